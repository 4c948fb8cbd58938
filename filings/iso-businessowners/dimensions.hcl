# These take their keys from a filing's data.

dimension "territory" { label = "Territory" }

dimension "year" {
  label = "Fiscal Year"
  note  = "The experience period. A year is named for the calendar year in which it ends."
  type  = "number"
}

dimension "trend_year" {
  label = "Accident Year"
  type  = "number"
}

dimension "excess_year" {
  label = "Fiscal Year"
  note  = "The long run over which excess losses are averaged."
  type  = "number"
}

dimension "written_year" {
  label = "Year"
  note  = "The experience years, and the one before them."
  type  = "number"
}

dimension "expense_year" {
  label = "Calendar Year"
  type  = "number"
}

dimension "origin" {
  label = "Accident Year"
  type  = "number"
}

dimension "age" {
  label = "Months"
  type  = "number"
}

dimension "quarter" {
  label  = "Quarter Ending"
  type   = "date"
  format = "m/d/yyyy"
}

# These are the same in every state.

dimension "segment" {
  label  = "Coverage"
  note   = "The four parts that each have an indication of their own."
  keys   = ["property", "lessors_occupants", "sales", "payroll"]
  labels = ["Property", "Lessors/Occupants", "Sales", "Payroll"]
}

dimension "peril" {
  label  = "Type of Loss"
  keys   = ["fire", "ec", "burglary", "aop"]
  labels = ["Fire", "EC", "Burglary", "AOP"]

  aliases = { "Extended Coverage" = "ec", "All Other Property" = "aop" }
}

dimension "coverage" {
  label  = "Coverage"
  keys   = ["buildings", "contents"]
  labels = ["Buildings", "Contents"]

  aliases = { "BPP" = "contents", "Business Personal Property" = "contents" }
}

dimension "interest" {
  label  = "Insured"
  note   = "Liability that is rated on the amount of insurance."
  keys   = ["lessors", "occupants"]
  labels = ["Lessors", "Occupants"]
}

dimension "exposure_base" {
  label  = "Exposure Base"
  note   = "Liability that is rated on something else."
  keys   = ["sales", "payroll"]
  labels = ["Sales", "Payroll"]
}

dimension "property_series" {
  label = "Trend Series"
  keys  = ["fire_buildings", "fire_contents", "ec_buildings", "ec_contents", "aop_buildings", "aop_contents", "burglary"]
}

dimension "liability_series" {
  label = "Trend Series"
  keys  = ["lessors", "occupants", "sales", "payroll"]
}

dimension "window" {
  label = "Years Fitted"
  keys  = [10, 8, 6]
}

dimension "expense_line" {
  label  = "Line"
  keys   = ["fire", "allied"]
  labels = ["Fire", "Allied Lines"]
}

dimension "writer" {
  label  = "Writers"
  keys   = ["agency", "direct"]
  labels = ["Agency", "Direct"]
}
