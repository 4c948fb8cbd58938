dimension "origin" {}
dimension "age" {}

table "losses" {
  source = "triangle.csv"
  keys   = ["origin", "age"]
  sparse = true

  column "age" { heading = "age_months" }
}

exhibit "development" {
  method = "development"
  args   = { triangle = "losses.value", places = "missing" }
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
  method = "development"
  args   = { triangle = "losses.value", tail = "1.05", places = "missing" }
}

exhibit "curve" {
  method = "fitted_tail"
  args   = { links = "with_curve.average", periods = "101" }
}

exhibit "with_curve" {
  method = "development"
  args   = { triangle = "losses.value", tail = "curve.factor", places = "missing" }
}

exhibit "ultimates_with_curve" {
  method = "ultimates"
  args   = { triangle = "losses.value", to_ultimate = "with_curve.to_ultimate" }
}
