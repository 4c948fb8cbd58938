dimension "origin" {}
dimension "age" {}

table "losses" {
  source = "triangle.csv"
  keys   = ["origin", "age"]
  sparse = true

  column "age" { heading = "age_months" }
}

exhibit "development" {
  method = "link_ratios"
  args   = { triangle = "losses.value" }
}

exhibit "ultimates" {
  method = "ultimates"
  args   = { triangle = "losses.value", to_ultimate = "development.to_ultimate" }
}

exhibit "mack" {
  method = "mack"
  args   = { triangle = "losses.value" }
}

exhibit "given_tail" {
  method = "link_ratios"
  args   = { triangle = "losses.value", tail = "1.05" }
}

exhibit "curve" {
  method = "fitted_tail"
  args   = { links = "with_curve.selected", periods = "101" }
}

exhibit "with_curve" {
  method = "link_ratios"
  args   = { triangle = "losses.value", tail = "curve.factor" }
}

exhibit "ultimates_with_curve" {
  method = "ultimates"
  args   = { triangle = "losses.value", to_ultimate = "with_curve.to_ultimate" }
}
