dimension "vehicle_type" {}
dimension "age_band" {}

table "cells" {
  source = "cells.csv"
  keys   = ["vehicle_type", "age_band"]
}

exhibit "fit" {
  method = "minimum_bias"
  args = {
    losses      = "cells.claims"
    exposures   = "cells.exposure"
    first       = "vehicle_type"
    first_base  = "1"
    second      = "age_band"
    second_base = "1"
  }
}
