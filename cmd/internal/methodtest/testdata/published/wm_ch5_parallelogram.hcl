dimension "term" { keys = [12, 6] }
dimension "year" { keys = [2011, 2012] }
dimension "effective" {}
dimension "law_date" {}

# The book's one list of changes is read twice, once for each kind.
table "rates" {
  source = "rate_changes.csv"
  keys   = ["effective"]
}

table "laws" {
  source = "rate_changes.csv"
  keys   = ["law_date"]

  column "law_date" { heading = "effective" }
}

exhibit "calendar" {
  method = "on_level"
  args   = { changes = "rates.applies_to == 'written' ? rates.change : 0", term = "term", places = "4" }
}

exhibit "policy" {
  method = "on_level"
  args   = { changes = "rates.applies_to == 'written' ? rates.change : 0", policy_year = "true", places = "4" }
}

exhibit "law" {
  method = "on_level_with_law"
  args = {
    changes     = "rates.applies_to == 'written' ? rates.change : 0"
    law_changes = "laws.applies_to == 'in_force' ? laws.change : 0"
    places      = "4"
  }

  column "average" { round = "missing" }
}
