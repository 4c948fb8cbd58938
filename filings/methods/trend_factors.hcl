# Trend: fits to past points, the dates that it runs between, and the factors.

function "years_between" {
  note    = "Years from one date to another, in months of 30 days."
  params  = ["from", "to"]
  formula = "months_between(from, to) / 12"
}

function "months_after" {
  note    = "As add_months, but half a month is 15 days."
  params  = ["day", "months"]
  formula = "add_months(day, floor(months)) + round(30 * (months - floor(months)), 0)"
}

# Exponential and straight-line fits to a ratio, such as severity, frequency or average premium.
# Periods are years or dates. Either way the changes are annual, so quarterly points need nothing more.
# To leave out a point, select null for NAME.observed[KEY].
method "trend_fit" {
  title = "Trend"
  rows  = ["period"]

  param "amounts" {}                                    # by period
  param "per" { default = "1" }                         # what they are divided by
  param "period" { default = "period" }                 # dimension of years or dates
  param "points" { default = "count(amounts, period)" } # how many of the latest to fit; a dimension gives several fits
  param "places" { default = "missing" }                # of the observed and fitted values

  column "observed" {
    label   = "Observed"
    formula = "amounts / per"
    round   = "places"
    format  = "#,##0.00"
  }
  column "exponential" {
    label   = "Exponential Fit"
    formula = "fit_window(exp_fit(latest(observed, period, points), period), observed, period, points)"
    round   = "places"
    format  = "#,##0.00"
  }
  column "linear" {
    label   = "Linear Fit"
    formula = "fit_window(linear_fit(latest(observed, period, points), period), observed, period, points)"
    round   = "places"
    format  = "#,##0.00"
  }

  line "change" {
    label   = "Exponential: Annual Change"
    formula = "exp_rate(latest(observed, period, points), period)"
    format  = "+0.0%;-0.0%;0.0%"
  }
  line "r2" {
    label   = "Exponential: R-Squared"
    formula = "exp_r2(if_varying(latest(observed, period, points), period), period)"
    format  = "0.000"
  }
  line "slope" {
    label   = "Linear: Annual Amount"
    formula = "linear_slope(latest(observed, period, points), period)"
    round   = "places"
    format  = "#,##0.00"
  }
  line "linear_change" {
    label   = "Linear: Annual Change on the Latest Fitted Value"
    formula = "slope / last(present(observed) ? linear : missing, period)"
    format  = "+0.0%;-0.0%;0.0%"
  }
  line "linear_r2" {
    label   = "Linear: R-Squared"
    formula = "linear_r2(if_varying(latest(observed, period, points), period), period)"
    format  = "0.000"
  }

  check "points" {
    formula  = "points <= count(amounts, period)"
    message  = "There are fewer points than this, so the fit is to those that there are."
    severity = "warning"
  }

  chart "fit" {
    title = "Observed and fitted"
    x     = "period"

    series "points" {
      label   = "Observed"
      formula = "observed"
      style   = "points"
    }
    series "curve" {
      label   = "Exponential Fit"
      formula = "exponential"
    }
  }
}

function "if_varying" {
  note    = "Missing if all the points are equal, when a fit has no R-squared."
  params  = ["x", "period"]
  formula = "smallest(x, period) < largest(x, period) ? x : missing"
}

function "fit_window" {
  note    = "Keeps fitted values from the first point that was fitted on."
  params  = ["fitted", "observed", "period", "points"]
  formula = "period >= first(present(latest(observed, period, points)) ? period : missing, period) ? fitted : missing"
}

# The dates to which premium and losses are trended.
method "future_dates" {
  title = "The period that the new rates will cover"

  param "effective_date" {}
  param "months_in_effect" { default = "12" } # until the next revision
  param "term" { default = "12" }             # of a policy, in months

  line "effective_date" {
    number  = "1"
    label   = "Effective Date"
    formula = "effective_date"
  }
  line "written" {
    number  = "2"
    label   = "Average Written Date"
    formula = "months_after(effective_date, months_in_effect / 2)"
  }
  line "earned" {
    number  = "3"
    label   = "Average Earned and Accident Date"
    formula = "months_after(effective_date, (months_in_effect + term) / 2)"
  }
}

# Trend factors in one step, or in two: at a current rate up to the latest data, and at a projected rate after.
method "trend_factors" {
  title = "Trend factors"

  param "rate" {}                                # of change a year
  param "years" {}                               # for which it runs, such as years_between(midpoint, future.earned)
  param "projected_rate" { default = "missing" } # for a second step
  param "projected_years" { default = "missing" }
  param "amount" { default = "missing" } # to be trended
  param "places" { default = "missing" }
  param "amount_places" { default = "missing" }

  column "rate" {
    label   = "Annual Trend"
    formula = "rate"
    format  = "+0.0%;-0.0%;0.0%"
  }
  column "years" {
    label   = "Years of Trend"
    formula = "years"
    format  = "0.000"
  }
  column "current" {
    label   = "Current Trend Factor"
    formula = "present(projection) ? (1 + rate) ^ years : missing"
    round   = "places"
    format  = "0.0000"
  }
  column "factor" {
    label   = "Trend Factor"
    formula = "(current * projection) ?? ((1 + rate) ^ years)"
    round   = "places"
    format  = "0.0000"
  }
  column "trended" {
    label   = "Trended Amount"
    formula = "amount * factor"
    round   = "amount_places"
    format  = "#,##0.00"
  }

  line "projected_rate" {
    label   = "Projected Annual Trend"
    formula = "projected_rate"
    format  = "+0.0%;-0.0%;0.0%"
  }
  line "projected_years" {
    label   = "Years of Projection"
    formula = "projected_years"
    format  = "0.000"
  }
  line "projection" {
    label   = "Projected Trend Factor"
    formula = "(1 + projected_rate) ^ projected_years"
    round   = "places"
    format  = "0.0000"
  }

  check "second_step" {
    formula = "present(projected_rate) == present(projected_years)"
    message = "A second step needs both projected_rate and projected_years."
  }
}
