dimension "basis" { keys = ["reported", "paid"] }
dimension "window" { keys = [5, 4, 3] }
dimension "origin" {}
dimension "age" {}

table "losses" {
  source = "triangle.csv"
  keys   = ["origin", "age"]
  sparse = true

  column "age" { heading = "age_months" }
}

table "chosen" {
  source = "selected.csv"
  keys   = ["age"]

  column "age" { heading = "age_months" }
}

table "premium" {
  source = "premium.csv"
  keys   = ["origin"]
}

exhibit "development" {
  method = "development"
  args = {
    triangle    = "by(basis, {reported: losses.reported, paid: losses.paid})"
    years       = "window"
    selected    = "by(basis, {reported: chosen.reported, paid: chosen.paid})"
    places      = "3"
    link_places = "missing"
  }
}

exhibit "ultimates" {
  method = "ultimates"
  args = {
    triangle       = "by(basis, {reported: losses.reported, paid: losses.paid})"
    to_ultimate    = "development.to_ultimate"
    premium        = "premium.earned_premium"
    expected_ratio = "premium.expected_claim_ratio"
  }
}
