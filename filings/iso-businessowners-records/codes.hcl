# What the codes in the records mean. A code that is not in these tables is an error.
# A company with codes of its own gives each table its own source.

dimension "coverage_code" {
  label = "Coverage Code"
  type  = "text"
}

dimension "cause" {
  label = "Cause of Loss"
  type  = "text"
}

table "coverage_codes" {
  label  = "Coverage Codes"
  source = "data/coverage_codes.csv"
  keys   = ["coverage_code"]

  column "rated_as" {
    label  = "Rated As"
    note   = "A key of rated_coverage, or blank for a miscellaneous coverage, which is left out."
    type   = "text"
    sparse = true
  }
}

table "causes" {
  label  = "Causes of Loss"
  source = "data/causes.csv"
  keys   = ["cause"]

  column "type_of_loss" {
    label = "Type of Loss"
    note  = "fire, ec, aop or burglary."
    type  = "text"
  }
  column "wind_or_hail" {
    label = "Windstorm or Hail"
    type  = "boolean"
  }
}

dimension "rated_coverage" {
  label  = "Coverage"
  note   = "All that has a base loss cost."
  keys   = ["buildings", "contents", "lessors", "occupants", "sales", "payroll"]
  labels = ["Buildings", "Contents", "Lessors", "Occupants", "Sales", "Payroll"]
}

dimension "liability_class" {
  label  = "Class"
  keys   = ["lessors", "occupants", "sales", "payroll"]
  labels = ["Lessors", "Occupants", "Sales", "Payroll"]
}

input "segment_of" {
  label = "Indication to Which Each Coverage Belongs"
  over  = ["rated_coverage"]
  value = {
    buildings = "property"
    contents  = "property"
    lessors   = "lessors_occupants"
    occupants = "lessors_occupants"
    sales     = "sales"
    payroll   = "payroll"
  }
}
