dimension "case" { keys = ["nonbase", "base"] }
dimension "level" {}
dimension "name" {}

table "levels" {
  source = "levels.csv"
  keys   = ["level"]
}

table "given" {
  source = "parameters.csv"
  keys   = ["name"]
}

exhibit "balanced" {
  method = "off_balance"
  args = {
    premium        = "levels.premium"
    current        = "levels.current"
    proposed       = "by(case, {nonbase: levels.selected_nonbase_case, base: levels.selected_base_case})"
    level          = "level"
    overall_change = "given.value['overall_change']"
    places         = "4"
    amount_places  = "0"
  }
}

exhibit "capped" {
  method = "capped_relativities"
  args = {
    premium       = "levels.premium"
    change        = "balanced.change"
    proposed      = "balanced.proposed"
    level         = "level"
    base_level    = "given.value['base_level']"
    cap           = "given.value['cap']"
    places        = "4"
    amount_places = "0"
  }
}
