# Trend: how fast costs, claim counts and exposures move, and how far to carry them.

function "trend_months" {
  note    = "Months between two dates, to the nearest half, so that the 15th is mid-month."
  params  = ["from", "to"]
  formula = "round_to(months_between(from, to), 0.5)"
}

function "compound" {
  note    = "The factor by which an annual rate grows in so many months."
  params  = ["rate", "months"]
  formula = "(1 + rate) ^ (months / 12)"
}

method "internal_trend" {
  note = <<-END
    Each observed rate is that of an exponential curve, fitted by least squares to the
    unrounded figures of the latest years. Unless another rate is selected, the first fit is used.
  END

  param "period" { note = "The dimension of the years." }
  param "window" { note = "A dimension whose keys are the numbers of years to fit." }
  param "losses" {}
  param "occurrences" {}
  param "normal_losses" {
    note    = "Losses without their excess part. If given, the default selection rests on them."
    default = "missing"
  }
  param "exposures" {
    note    = "Without them there is no frequency trend."
    default = "missing"
  }
  param "per" {
    note    = "Frequency is counted per this many exposures."
    default = "1"
  }

  column "exposure" {
    label   = "Trended Exposures"
    formula = "exposures"
    format  = "#,##0"
  }
  column "total_amount" {
    label   = "Total Losses"
    formula = "losses"
    format  = "#,##0"
  }
  column "normal_amount" {
    label   = "Normal Losses"
    formula = "normal_losses"
    format  = "#,##0"
  }
  column "number" {
    label   = "Occurrences"
    formula = "occurrences"
    format  = "#,##0"
  }
  column "total_cost" {
    label   = "Occurrence Cost (Total)"
    formula = "total_amount / number"
    format  = "#,##0"
  }
  column "normal_cost" {
    label   = "Occurrence Cost (Normal)"
    formula = "normal_amount / number"
    format  = "#,##0"
  }
  column "frequency" {
    label   = "Occurrence Frequency"
    formula = "per * number / exposure"
    format  = "0.0000"
  }

  column "total_rate" {
    label   = "Severity Trend (Total)"
    formula = "exp_rate(latest(total_cost, period, window), period)"
    format  = "0.0%"
  }
  column "normal_rate" {
    label   = "Severity Trend (Normal)"
    formula = "exp_rate(latest(normal_cost, period, window), period)"
    format  = "0.0%"
  }
  column "frequency_rate" {
    label   = "Frequency Trend"
    formula = "exp_rate(latest(frequency, period, window), period)"
    format  = "0.0%"
  }
  column "total_r2" {
    label   = "R-Squared (Total)"
    formula = "exp_r2(latest(total_cost, period, window), period)"
    format  = "0.000"
  }
  column "normal_r2" {
    label   = "R-Squared (Normal)"
    formula = "exp_r2(latest(normal_cost, period, window), period)"
    format  = "0.000"
  }
  column "frequency_r2" {
    label   = "R-Squared (Frequency)"
    formula = "exp_r2(latest(frequency, period, window), period)"
    format  = "0.000"
  }

  line "selected_severity" {
    label   = "Selected Annual Change in Severity"
    formula = "first(normal_rate ?? total_rate, window)"
    round   = 3
    format  = "0.0%"
  }
  line "selected_frequency" {
    label   = "Selected Annual Change in Frequency"
    formula = "first(frequency_rate, window)"
    round   = 3
    format  = "0.0%"
  }

  chart "severity" {
    title  = "Cost of an occurrence"
    x      = "period"
    format = "#,##0"

    series "total" {
      label   = "Total"
      formula = "total_cost"
      style   = "points"
    }
    series "total_fitted" {
      label   = "Total, fitted"
      formula = "exp_fit(total_cost, period)"
    }
    series "normal" {
      label   = "Normal"
      formula = "normal_cost"
      style   = "points"
    }
    series "normal_fitted" {
      label   = "Normal, fitted"
      formula = "exp_fit(normal_cost, period)"
    }
  }
  chart "incidence" {
    title  = "Frequency"
    x      = "period"
    format = "0.0000"

    series "observed" {
      label   = "Observed"
      formula = "frequency"
      style   = "points"
    }
    series "fitted" {
      label   = "Fitted"
      formula = "exp_fit(frequency, period)"
    }
  }
}

method "external_trend" {
  note = <<-END
    A current cost factor brings a year's losses to the latest level of a price index.
    The projection factor carries them on from the middle of the latest quarter, at the fitted rate.
  END

  param "quarter" { note = "The dimension of the index: the last day of each quarter." }
  param "period" { note = "The dimension of the experience years." }
  param "quarterly_index" {}
  param "target_date" { note = "The average accident date to which losses are projected." }
  param "last_month" {
    note    = "The month in which an experience year ends."
    default = "12"
  }
  param "earlier_averages" {
    note    = "The index's average in years for which it lacks some quarter."
    default = "missing"
  }
  param "latest_weight" {
    note    = "The last quarter's share in the latest level. The quarter before has the rest."
    default = "1"
  }
  param "quarters_fitted" { default = "12" }

  column "index" {
    label   = "Quarterly Index"
    formula = "quarterly_index"
    format  = "0.0"
  }
  column "average" {
    label   = "Average Index"
    formula = <<-END
      let within = fiscal_year(quarter, last_month) == period ? index : missing;
      count(within, quarter) == 4 ? mean(within, quarter) : earlier_averages
    END
    round   = 1
  }
  column "current_cost" {
    label   = "Current Cost Factor"
    formula = "latest_level / average"
    round   = 3
  }

  line "latest_level" {
    label   = "Latest Level of the Index"
    formula = "last(latest_weight * index + (1 - latest_weight) * previous(index, quarter), quarter)"
    round   = 1
  }
  line "annual_rate" {
    label   = "Annual Rate of Change"
    formula = "exp_rate(latest(index, quarter, quarters_fitted), quarter)"
    round   = 4
    format  = "+0.00%;-0.00%;0.00%"
  }
  line "projection" {
    label   = "Loss Projection Factor"
    formula = "compound(annual_rate, months)"
    round   = 3
  }
  line "midpoint" {
    label   = "Middle of the Latest Quarter"
    formula = <<-END
      let month_before = add_months(last(present(index) ? quarter : missing, quarter), -1);
      make_date(year_of(month_before), month_of(month_before), 15)
    END
    format  = "m/d/yyyy"
  }
  line "months" {
    label   = "Months to the Average Accident Date"
    formula = "trend_months(midpoint, target_date)"
    format  = "0.0"
  }

  check "quarters_are_dated_by_their_end" {
    formula = "quarter == end_of_month(quarter, 0)"
    message = "Date each quarter of the index by its last day, such as 2020-06-30."
  }

  chart "indices" {
    title  = "Price index"
    x      = "quarter"
    format = "0.0"

    series "observed" {
      label   = "Index"
      formula = "index"
      style   = "points"
    }
    series "fitted" {
      label   = "Fitted"
      formula = "exp_fit(latest(index, quarter, quarters_fitted), quarter)"
    }
  }
}

method "trend_adjustment" {
  note = <<-END
    The adjustment moves an external trend part of the way to the trend in the line's own
    severity, and adds the trend in its frequency, of which a price index knows nothing.
  END

  param "external_factor" { note = "One plus the annual rate, as are the next two." }
  param "severity_factor" {}
  param "frequency_factor" { default = "1" }
  param "internal_weight" { note = "How far to go towards the internal trend, from 0 to 1." }

  column "external" {
    label   = "Annual External"
    formula = "external_factor"
    round   = 3
  }
  column "internal" {
    label   = "Annual Internal"
    formula = "severity_factor"
    round   = 3
  }
  column "indicated" {
    label   = "Indicated Severity Adjustment"
    formula = "internal / external"
    round   = 3
  }
  column "tempered" {
    label   = "Formula Severity Adjustment"
    formula = "1 + (indicated - 1) * internal_weight"
    round   = 3
  }
  column "frequency" {
    label   = "Frequency Effect"
    formula = "frequency_factor"
    round   = 3
  }
  column "final" {
    label   = "Final Adjustment"
    formula = "tempered * frequency"
    round   = 3
  }
}

method "exposure_trend" {
  note = <<-END
    A year's written factor compounds the increases of all later years. A fiscal year takes
    from each of the two calendar years that it spans, in proportion to its months in them.
  END

  param "period" { note = "The dimension of the calendar years, from one before the first fiscal year." }
  param "increases" { note = "Each year's growth in the amounts written." }
  param "months" { note = "From the middle of the latest fiscal year to the average date of writing." }
  param "last_month" { default = "12" }

  column "increase" {
    number  = "1"
    label   = "Annual Written Increase"
    formula = "increases"
    format  = "0.0%"
  }
  column "calendar" {
    number  = "2"
    label   = "Calendar Year Written Factor"
    formula = "period == last(period, period) ? 1 : next(calendar, period) * (1 + next(increase, period))"
    round   = 3
  }
  column "fiscal" {
    number  = "3"
    label   = "Fiscal Year Written Factor"
    formula = "last_month / 12 * calendar + (1 - last_month / 12) * previous(calendar, period)"
    round   = 3
  }
  column "projection" {
    number  = "4"
    label   = "Projection Factor"
    formula = "present(fiscal) ? compound(annual_rate, months) : missing"
    round   = 3
  }
  column "factor" {
    number  = "5"
    label   = "Exposure Trend Factor"
    formula = "fiscal * projection"
    round   = 3
  }

  line "annual_rate" {
    label   = "Projected Annual Increase"
    formula = "last(increase, period)"
    format  = "0.0%"
  }
}
