# Exhibits 13 to 16: trend.

exhibit "trends" {
  number = "13"
  title  = "Selected annual trends"

  line "premium" {
    label   = "Average Premium"
    formula = "first(premium_fit.change, points)"
    round   = 3
    format  = "+0.0%;-0.0%;0.0%"
  }
  line "frequency" {
    label   = "Frequency"
    formula = "first(frequency_fit.change, points)"
    round   = 3
    format  = "+0.0%;-0.0%;0.0%"
  }
  line "severity" {
    label   = "Severity"
    formula = "first(severity_fit.change, points)"
    round   = 3
    format  = "+0.0%;-0.0%;0.0%"
  }
  line "losses" {
    label   = "Pure Premium"
    formula = "(1 + frequency) * (1 + severity) - 1"
    round   = 3
    format  = "+0.0%;-0.0%;0.0%"
  }
}

exhibit "dates" {
  number = "13"
  method = "future_dates"
  args = {
    effective_date   = "effective_date"
    months_in_effect = "months_in_effect"
    term             = "policy_term"
  }

  line "latest_point" {
    number  = "4"
    label   = "Middle of the Latest Twelve Months of Data"
    formula = "add_months(last(quarter, quarter) + 1, -6)"
  }
}

exhibit "loss_trend" {
  number = "13"
  title  = "Loss trend factors"
  method = "trend_factors"
  args = {
    rate   = "trends.losses"
    years  = "years_between(add_months(year_start(year, last_month), 6), dates.earned)"
    places = "4"
  }
}

exhibit "premium_fit" {
  number = "14"
  title  = "Average written premium at current rates"
  method = "trend_fit"
  args = {
    amounts = "quarterly.written_premium"
    per     = "quarterly.written_exposures"
    period  = "quarter"
    points  = "points"
  }
}

exhibit "frequency_fit" {
  number = "15"
  title  = "Closed claims for each 100 exposures"
  method = "trend_fit"
  args = {
    amounts = "100 * quarterly.closed_claims"
    per     = "quarterly.earned_exposures"
    period  = "quarter"
    points  = "points"
  }
}

exhibit "severity_fit" {
  number = "16"
  title  = "Average paid claim"
  method = "trend_fit"
  args = {
    amounts = "quarterly.paid_losses"
    per     = "quarterly.closed_claims"
    period  = "quarter"
    points  = "points"
  }
}
