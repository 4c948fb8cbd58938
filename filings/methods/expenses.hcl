# Expenses: the load for what it costs to settle claims.

method "expense_ratio" {
  param "period" { note = "The dimension of the calendar years." }
  param "base" { note = "The losses that the expenses are measured against." }
  param "spent" { note = "The expenses." }
  param "allocated" {
    note    = "Expenses that are reported with the losses, and so count in the base."
    default = "missing"
  }

  column "losses" {
    label   = "Losses Incurred"
    formula = "base"
    format  = "#,##0"
  }
  column "allocated" {
    label   = "Allocated Expenses Incurred"
    formula = "allocated"
    format  = "#,##0"
  }
  column "expenses" {
    label   = "Adjustment Expenses Incurred"
    formula = "spent"
    format  = "#,##0"
  }
  column "ratio" {
    label   = "Ratio of Expenses to Losses"
    formula = "expenses / (losses + (allocated ?? 0))"
    round   = 3
    format  = "0.0%"
  }

  line "selected" {
    label   = "Selected Ratio"
    formula = "mean(ratio, period)"
    round   = 3
    format  = "0.0%"
  }
}
