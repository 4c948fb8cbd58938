# Section C: exposure trend (C9), credibility (C10) and loss adjustment expenses (C11).

exhibit "C9" {
  number = "C9"
  title  = "Exposure Trend Factors: Buildings and Contents"
  rows   = ["coverage", "written_year"]
  method = "exposure_trend"
  args = {
    period     = "written_year"
    increases  = "written_increases.value"
    last_month = "year_end_month"
    months     = "last(dates.months_to_writing, year)"
  }
}

exhibit "C9_sales_payroll" {
  number = "C9"
  title  = "Exposure Trend Factors: Sales and Payroll"
  note   = "Each factor runs from the middle of its year to the average date of writing."

  column "factor" {
    label   = "Exposure Trend Factor"
    formula = "compound(annual_rate, dates.months_to_writing)"
    round   = 3
  }
  line "annual_rate" {
    label   = "Selected Annual Trend"
    formula = "exposure_growth"
    format  = "0.0%"
  }
}

exhibit "C10" {
  number = "C10"
  title  = "Statewide Credibility"
  note   = <<-END
    The first standard is the number of Poisson occurrences that keeps the count within the tolerance
    with the given probability. It is widened for the spread of severity, then restated in earned risks.
  END
  method = "classical_credibility"
  args = {
    probability      = "credibility_probability"
    tolerance        = "credibility_tolerance"
    severity_factor  = "credibility_data.severity_factor"
    volume_per_claim = "credibility_data.risks_per_occurrence"
    volume           = "credibility_data.earned_risks"
  }

  line "frequency_standard" { label = "Occurrences for Full Credibility of Frequency" }
  line "severity_standard" { label = "Occurrences Adjusted for Severity, (1) x (2)" }
  line "selected_standard" { label = "Selected Occurrences" }
  line "risk_ratio" { label = "Earned Risks per Occurrence" }
  line "standard" { label = "Earned Risks for Full Credibility, (4) x (5)" }
  line "risks" { label = "Earned Risks" }
}

exhibit "C11" {
  number = "C11"
  title  = "Loss Adjustment Expense Factors"
  note   = "Property losses are loaded for all adjustment expenses. Liability losses include the allocated ones, and are loaded for the rest."

  line "property" {
    label   = "Property"
    formula = <<-END
      1 + by(peril, {
        fire:     C11_1.selected["fire"],
        ec:       C11_1.selected["allied"],
        aop:      C11_1.selected["allied"],
        burglary: C11_2.selected
      })
    END
    round   = 3
  }
  line "liability" {
    label   = "Liability"
    formula = "1 + C11_3.selected"
    round   = 3
  }
}

exhibit "C11_1_writers" {
  number = "C11-1"
  title  = "Multistate Expense Experience: Fire and Allied Lines, by Type of Writer"
  rows   = ["expense_line", "writer"]
  across = ["expense_year"]

  column "losses" {
    label   = "Direct Losses Incurred"
    formula = "fire_allied_expenses.losses"
    format  = "#,##0"
  }
  column "expenses" {
    label   = "Direct Loss Adjustment Expenses Incurred"
    formula = "fire_allied_expenses.expenses"
    format  = "#,##0"
  }
}

exhibit "C11_1" {
  number = "C11-1"
  title  = "Multistate Expense Experience: Fire and Allied Lines, Combined"
  note   = "Amounts are in thousands of dollars, before reinsurance."
  method = "adjustment_expense"
  args = {
    period   = "expense_year"
    base     = "sum(C11_1_writers.losses, writer)"
    spent    = "sum(C11_1_writers.expenses, writer)"
    weighted = "false"
  }
}

exhibit "C11_2" {
  number = "C11-2"
  title  = "Multistate Expense Experience: Burglary"
  note   = "Amounts are in thousands of dollars, before reinsurance."
  method = "adjustment_expense"
  args = {
    period   = "expense_year"
    base     = "burglary_expenses.losses"
    spent    = "burglary_expenses.expenses"
    weighted = "false"
  }

  column "losses" { number = "1" }
  column "expenses" { number = "2" }
  column "ratio" { number = "3" }
}

exhibit "C11_3" {
  number = "C11-3"
  title  = "Multistate Expense Experience: General Liability"
  note   = "Amounts are in thousands of dollars, before reinsurance."
  method = "adjustment_expense"
  args = {
    period    = "expense_year"
    base      = "liability_expenses.losses"
    allocated = "liability_expenses.allocated"
    spent     = "liability_expenses.unallocated"
    weighted  = "false"
  }

  column "losses" { number = "1" }
  column "allocated" { number = "2" }
  column "expenses" {
    number = "3"
    label  = "Unallocated Expenses Incurred"
  }
  column "ratio" {
    number = "4"
    label  = "Ratio of (3) to (1) + (2)"
  }
  column "history" {
    label   = "Ratio, with Earlier Years"
    formula = "ratio ?? earlier_liability_expenses.ratio"
    format  = "0.0%"
  }
}
