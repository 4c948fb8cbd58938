# The figures that the review starts from. A filing gives each table a source, or computes its columns.
# printed_places says that a figure was rounded before it got here, which `check --why` allows for.

# Section A: the present loss costs, and the latest year's volume at them.

table "property_current" {
  label = "Property at Present"
  keys  = ["territory", "coverage"]

  column "loss_cost" {
    label  = "Base Loss Cost"
    format = "0.000"
  }
  column "aggregate" {
    label          = "Latest Year's Aggregate Loss Costs at Current Level"
    printed_places = 0
    format         = "#,##0"
  }
}

table "liability_current" {
  label = "Lessors and Occupants at Present"
  keys  = ["territory", "interest"]

  column "loss_cost" {
    label  = "Base Loss Cost"
    format = "0.000"
  }
  column "aggregate" {
    label          = "Latest Year's Aggregate Loss Costs at Current Level"
    printed_places = 0
    format         = "#,##0"
  }
}

table "sales_payroll_current" {
  label = "Sales and Payroll at Present"
  keys  = ["territory", "exposure_base"]

  column "loss_cost" {
    label  = "Base Loss Cost"
    format = "0.000"
  }
}

table "sales_payroll_volume" {
  label          = "Sales and Payroll in the State"
  keys           = ["exposure_base"]
  printed_places = 0
  format         = "#,##0"

  column "aggregate" { label = "Latest Year's Aggregate Loss Costs at Current Level" }
}

# Section B: experience, with losses already developed, trended, smoothed and loaded.

table "experience" {
  label          = "Experience by Year"
  note           = "Statewide for property and for lessors and occupants; multistate for sales and payroll."
  keys           = ["segment", "year"]
  printed_places = 0
  format         = "#,##0"

  column "loss_costs" { label = "Aggregate Loss Costs at Current Level" }
  column "losses" { label = "Incurred Losses and Loss Adjustment Expenses" }
}

table "partial_ratios" {
  label          = "Property Experience Ratios by Type of Loss"
  keys           = ["year"]
  across         = "peril"
  printed_places = 3
}

table "property_losses" {
  label          = "Adjusted Property Losses of All Years"
  keys           = ["peril"]
  across         = "coverage"
  sparse         = true
  printed_places = 0
  format         = "#,##0"
}

table "liability_losses" {
  label          = "Adjusted Liability Losses of All Years"
  keys           = ["interest"]
  printed_places = 0
  format         = "#,##0"

  column "losses" { label = "Adjusted Losses" }
}

# Exhibit B2 takes the experience of all years in either of two forms. From the cells, it solves
# for the minimum bias changes. From the two margins alone it cannot, so they must hold those too.
# If a filing gives both forms, the cells are used.

table "property_cells" {
  label          = "Property by Territory and Coverage"
  keys           = ["territory", "coverage"]
  optional       = true
  printed_places = 0
  format         = "#,##0"

  column "loss_costs" { label = "Aggregate Loss Costs at Current Level" }
  column "losses" { label = "Adjusted Losses" }
  column "earned_risks" { label = "Earned Risks" }
}

table "property_by_territory" {
  label          = "Property by Territory"
  keys           = ["territory"]
  optional       = true
  printed_places = 0
  format         = "#,##0"

  column "loss_costs" { label = "Aggregate Loss Costs at Current Level" }
  column "losses" { label = "Adjusted Losses" }
  column "earned_risks" { label = "Earned Risks" }
  column "relative_change" {
    label          = "Minimum Bias Relative Change"
    printed_places = 3
    format         = "0.000"
  }
}

table "property_by_coverage" {
  label          = "Property by Coverage"
  keys           = ["coverage"]
  optional       = true
  printed_places = 0
  format         = "#,##0"

  column "loss_costs" { label = "Aggregate Loss Costs at Current Level" }
  column "losses" { label = "Adjusted Losses" }
  column "earned_risks" { label = "Earned Risks" }
  column "relative_change" {
    label          = "Minimum Bias Relative Change"
    printed_places = 3
    format         = "0.000"
  }
}

table "liability_cells" {
  label          = "Lessors and Occupants by Territory and Insured"
  keys           = ["territory", "interest"]
  optional       = true
  printed_places = 0
  format         = "#,##0"

  column "loss_costs" { label = "Aggregate Loss Costs at Current Level" }
  column "losses" { label = "Adjusted Losses" }
  column "earned_risks" { label = "Earned Risks" }
}

table "liability_by_territory" {
  label          = "Lessors and Occupants by Territory"
  keys           = ["territory"]
  optional       = true
  printed_places = 0
  format         = "#,##0"

  column "loss_costs" { label = "Aggregate Loss Costs at Current Level" }
  column "losses" { label = "Adjusted Losses" }
  column "earned_risks" { label = "Earned Risks" }
  column "relative_change" {
    label          = "Minimum Bias Relative Change"
    printed_places = 3
    format         = "0.000"
  }
}

table "liability_by_interest" {
  label          = "Lessors and Occupants by Insured"
  keys           = ["interest"]
  optional       = true
  printed_places = 0
  format         = "#,##0"

  column "loss_costs" { label = "Aggregate Loss Costs at Current Level" }
  column "losses" { label = "Adjusted Losses" }
  column "earned_risks" { label = "Earned Risks" }
  column "relative_change" {
    label          = "Minimum Bias Relative Change"
    printed_places = 3
    format         = "0.000"
  }
}

# Section C: trend.

table "cost_index" {
  label          = "Quarterly Price Indices"
  note           = "Building repair costs for buildings, and producer prices for contents."
  keys           = ["quarter"]
  across         = "coverage"
  printed_places = 1
}

table "earlier_index" {
  label          = "Average Price Indices of Earlier Years"
  note           = "For the years that cost_index does not cover in full."
  keys           = ["year"]
  across         = "coverage"
  optional       = true
  sparse         = true
  printed_places = 1
}

table "study_cost_factors" {
  label          = "Current Cost Factors in the Trend Study"
  keys           = ["year"]
  across         = "coverage"
  optional       = true
  printed_places = 3
}

table "property_trend" {
  label  = "Multistate Property Trend Data"
  keys   = ["property_series", "trend_year"]
  format = "#,##0"

  column "exposures" {
    label          = "Trended Exposures"
    sparse         = true
    printed_places = 0
  }
  column "total_losses" {
    label          = "Total Losses"
    printed_places = 0
  }
  column "normal_losses" {
    label          = "Normal Losses"
    printed_places = 0
  }
  column "occurrences" { label = "Incurred Occurrences" }
}

table "liability_trend" {
  label          = "Multistate Liability Trend Data"
  note           = "Losses and occurrences are developed to ultimate, so even the counts are rounded."
  keys           = ["liability_series", "trend_year"]
  printed_places = 0
  format         = "#,##0"

  column "exposures" { label = "Trended Exposures" }
  column "total_losses" { label = "Paid Total Losses" }
  column "normal_losses" { label = "Paid Normal Losses" }
  column "occurrences" { label = "Paid Occurrences" }
}

table "written_increases" {
  label          = "Annual Increases in Amounts of Insurance"
  keys           = ["written_year"]
  across         = "coverage"
  printed_places = 3
  format         = "0.0%"
}

# Section C: excess losses.

table "ec_history" {
  label          = "Extended Coverage in the Long Run"
  keys           = ["excess_year"]
  printed_places = 0
  format         = "#,##0"

  column "premiums" { label = "Earned Premiums" }
  column "losses" { label = "Incurred Losses" }
  column "normal_losses" { label = "Normal Incurred Losses" }
  column "state_excess" {
    label          = "State Excess Loss Ratio"
    sparse         = true
    printed_places = 3
    format         = "0.000"
  }
}

table "aop_history" {
  label          = "All Other Property in the Long Run"
  keys           = ["excess_year"]
  printed_places = 0
  format         = "#,##0"

  column "premiums" { label = "Earned Premiums" }
  column "losses" { label = "Incurred Losses" }
  column "normal_losses" { label = "Normal Incurred Losses" }
}

# Section C: development of liability losses at the basic limit.

table "statewide_triangle" {
  label          = "Statewide Lessors and Occupants Incurred Losses"
  keys           = ["origin"]
  across         = "age"
  sparse         = true
  printed_places = 0
  format         = "#,##0"
}

table "multistate_triangle" {
  label          = "Multistate Lessors and Occupants Incurred Losses"
  keys           = ["origin"]
  across         = "age"
  sparse         = true
  printed_places = 0
  format         = "#,##0"
}

table "sales_triangle" {
  label          = "Multistate Sales Incurred Losses"
  keys           = ["origin"]
  across         = "age"
  sparse         = true
  printed_places = 0
  format         = "#,##0"
}

table "payroll_triangle" {
  label          = "Multistate Payroll Incurred Losses"
  keys           = ["origin"]
  across         = "age"
  sparse         = true
  printed_places = 0
  format         = "#,##0"
}

# Section C: credibility, and loss adjustment expenses in thousands of dollars.

table "credibility_data" {
  label = "Credibility Data"
  keys  = ["segment"]

  column "severity_factor" {
    label          = "Severity Modification Factor"
    printed_places = 3
  }
  column "risks_per_occurrence" {
    label          = "Multistate Earned Risks per Occurrence"
    printed_places = 1
  }
  column "earned_risks" {
    label          = "Earned Risks of All Years"
    printed_places = 0
    format         = "#,##0"
  }
}

table "fire_allied_expenses" {
  label          = "Fire and Allied Lines Expenses"
  keys           = ["expense_line", "writer", "expense_year"]
  sparse         = true
  printed_places = 0
  format         = "#,##0"

  column "losses" { label = "Direct Losses Incurred" }
  column "expenses" { label = "Direct Loss Adjustment Expenses Incurred" }
}

table "burglary_expenses" {
  label          = "Burglary Expenses"
  keys           = ["expense_year"]
  sparse         = true
  printed_places = 0
  format         = "#,##0"

  column "losses" { label = "Direct Losses Incurred" }
  column "expenses" { label = "Direct Loss Adjustment Expenses Incurred" }
}

table "liability_expenses" {
  label          = "General Liability Expenses"
  keys           = ["expense_year"]
  sparse         = true
  printed_places = 0
  format         = "#,##0"

  column "losses" { label = "Direct Losses Incurred" }
  column "allocated" { label = "Allocated Expenses Incurred" }
  column "unallocated" { label = "Unallocated Expenses Incurred" }
}

table "earlier_liability_expenses" {
  label          = "General Liability Expense Ratios of Earlier Years"
  keys           = ["expense_year"]
  optional       = true
  sparse         = true
  printed_places = 3
  format         = "0.0%"

  column "ratio" { label = "Unallocated Expense Ratio" }
}

# Section D.

table "wind_and_hail" {
  label          = "Windstorm and Hail Losses of All Years"
  keys           = ["coverage"]
  printed_places = 0
  format         = "#,##0"

  column "losses" { label = "Adjusted Losses" }
}
