# The data files. "Losses" include allocated adjustment expenses throughout.

dimension "territory" { label = "Territory" }
dimension "category" { label = "Expense" }
dimension "origin" { label = "Accident Year" }
dimension "history_year" { label = "Accident Year" }
dimension "paid_year" { label = "Calendar Year" }

dimension "effective" {
  label  = "Effective Date"
  format = "m/d/yyyy"
}
dimension "quarter" {
  label  = "Year Ending"
  format = "m/d/yyyy"
}
dimension "year" { label = "Year" }

# The windows that the exhibits compare. The first of each is the one that is used.
dimension "link_years" {
  label  = "Years Averaged"
  keys   = [5, 3]
  labels = ["Latest 5", "Latest 3"]
}
dimension "points" {
  label  = "Quarters Fitted"
  keys   = [20, 12]
  labels = ["20 Points", "12 Points"]
}
dimension "age" { label = "Months" }

table "experience" {
  note   = "The years of the indication: earned premium as it was charged, earned exposures, and non-catastrophe claims."
  source = "data/experience.csv"
  keys   = ["year"]
  format = "#,##0"
}

table "rate_changes" {
  note   = "Every overall rate change since a policy term before the first of those years, or else the latest one."
  source = "data/rate_changes.csv"
  keys   = ["effective"]
  format = "+0.0%;-0.0%;0.0%"
}

table "reported" {
  note   = "Cumulative reported losses, without catastrophes and the excess part of large claims. It must hold each experience year."
  source = "data/reported_losses.csv"
  keys   = ["origin"]
  across = "age"
  sparse = true
  format = "#,##0"
}

table "quarterly" {
  note   = "For trend: totals for the twelve months to the last day of each quarter. Written premium is at current rates."
  source = "data/quarterly.csv"
  keys   = ["quarter"]
  format = "#,##0"
}

table "history" {
  note   = "As many years as there are of non-catastrophe losses, the excess part of them, and catastrophe losses."
  source = "data/history.csv"
  keys   = ["history_year"]
  format = "#,##0"
}

table "adjustment" {
  note   = "Paid losses and unallocated adjustment expenses."
  source = "data/adjustment.csv"
  keys   = ["paid_year"]
  format = "#,##0"
}

table "expense_data" {
  note   = "Each underwriting expense as a ratio to premium, and the share of it that is fixed."
  source = "data/expenses.csv"
  keys   = ["category"]
  format = "0.0%"
}

table "territories" {
  note   = "The current relativity, and for the experience years together: premium at current rates, losses and claims."
  source = "data/territories.csv"
  keys   = ["territory"]
}
