# Section C, property trend: price indices (C2), adjusted (C3) towards the line's own trends (C4).

exhibit "C1" {
  number = "C1"
  title  = "Summary of Loss Trend Factors: Fire, Extended Coverage and All Other Property"
  across = ["coverage"]

  column "current_cost" {
    label   = "Current Cost Factors"
    formula = "C2.current_cost"
    format  = "0.000"
  }
  line "projection" {
    label   = "Loss Projection Factor"
    formula = "C2.projection"
    format  = "0.000"
  }
  line "adjustment" {
    label   = "Annual Loss Trend Adjustments"
    formula = "C3_adjustment.final - 1"
    format  = "+0.0%;-0.0%;0.0%"
  }
}

exhibit "C2" {
  number = "C2"
  title  = "Current Cost Factors and Loss Projection Factors"
  across = ["coverage"]
  method = "external_trend"
  args = {
    quarter          = "quarter"
    period           = "year"
    quarterly_index  = "cost_index.value"
    earlier_averages = "earlier_index.value"
    latest_weight    = "latest_quarter_weight"
    last_month       = "year_end_month"
    target_date      = "dates.average_accident"
  }
}

exhibit "C3" {
  number = "C3"
  title  = "Loss Trend Adjustments: External Rate of Change"
  note   = <<-END
    Line (4b) runs from the middle of the index's latest quarter to the average accident date,
    and line (5b) from the middle of the experience period, with the years weighted equally.
  END
  across = ["coverage"]

  column "weight" {
    number  = "1"
    label   = "Weight"
    formula = "year_weights"
    format  = "0.00"
  }
  column "current_cost" {
    number  = "2"
    label   = "Current Cost Factors"
    formula = "study_cost_factors.value ?? C2.current_cost"
    format  = "0.000"
  }

  line "average" {
    number  = "3"
    label   = "Average Current Cost Factor"
    formula = "weighted_mean(current_cost, weight, year)"
    round   = 3
  }
  line "annual_rate" {
    number  = "4a"
    label   = "Annual Rate of Change"
    formula = "study_annual_rate ?? C2.annual_rate"
    format  = "0.0000"
  }
  line "projection_months" {
    number  = "4b"
    label   = "Months of Projection"
    formula = "trend_months(study_midpoint ?? C2.midpoint, average_accident)"
    format  = "0.00"
  }
  line "projection" {
    number  = "4c"
    label   = "Loss Projection Factor"
    formula = "compound(annual_rate, projection_months)"
    round   = 3
  }
  line "total_trend" {
    number  = "5a"
    label   = "Total Trend, (3) x (4c)"
    formula = "average * projection"
    round   = 3
  }
  line "total_months" {
    number  = "5b"
    label   = "Months of Total Trend"
    formula = "present(total_trend) ? mean(trend_months(dates.midpoint, average_accident), year) : missing"
    format  = "0.00"
  }
  line "annual" {
    number  = "5c"
    label   = "Annualized Total Trend"
    formula = "total_trend ^ (12 / total_months)"
    round   = 3
  }
  line "average_accident" {
    label   = "Average Accident Date"
    formula = "add_months(effective_date, study_accident_lag ?? accident_lag)"
    format  = "m/d/yyyy"
  }
}

exhibit "C3_internal" {
  number = "C3"
  title  = "Loss Trend Adjustments: Internal Rate of Change"

  column "severity" {
    number  = "6"
    label   = "Selected Severity"
    formula = <<-END
      1 + by(peril, {
        fire: by(coverage, {buildings: C4_1.selected_severity, contents: C4_2.selected_severity}),
        ec:   by(coverage, {buildings: C4_3.selected_severity, contents: C4_4.selected_severity}),
        aop:  by(coverage, {buildings: C4_5.selected_severity, contents: C4_6.selected_severity})
      })
    END
    round   = 3
  }
  column "frequency" {
    label   = "Selected Frequency"
    formula = <<-END
      1 + by(peril, {
        fire: by(coverage, {buildings: C4_1.selected_frequency, contents: C4_2.selected_frequency}),
        ec:   by(coverage, {buildings: C4_3.selected_frequency, contents: C4_4.selected_frequency}),
        aop:  by(coverage, {buildings: C4_5.selected_frequency, contents: C4_6.selected_frequency})
      })
    END
    round   = 3
  }
}

exhibit "C3_adjustment" {
  number = "C3"
  title  = "Loss Trend Adjustments: Calculation"
  rows   = ["coverage", "peril"]
  method = "trend_adjustment"
  args = {
    external_factor  = "present(C3_internal.severity) ? C3.annual : missing"
    severity_factor  = "C3_internal.severity"
    frequency_factor = "present(C3_internal.severity) ? (C3_internal.frequency ?? 1) : missing"
    internal_weight  = "2 / 3"
  }

  column "external" { number = "7" }
  column "internal" { number = "8" }
  column "indicated" { number = "9" }
  column "tempered" { number = "10" }
  column "frequency" { number = "11" }
  column "final" { number = "12" }
}

exhibit "C4_1" {
  number = "C4-1"
  title  = "Multistate Trend: Fire, Buildings"
  method = "internal_trend"
  args = {
    period        = "trend_year"
    window        = "window"
    losses        = "property_trend.total_losses['fire_buildings']"
    normal_losses = "property_trend.normal_losses['fire_buildings']"
    occurrences   = "property_trend.occurrences['fire_buildings']"
    exposures     = "property_trend.exposures['fire_buildings']"
    per           = "100000"
  }

  column "frequency" { label = "Occurrences per 100,000 Exposures" }
}

exhibit "C4_2" {
  number = "C4-2"
  title  = "Multistate Trend: Fire, Contents"
  method = "internal_trend"
  args = {
    period        = "trend_year"
    window        = "window"
    losses        = "property_trend.total_losses['fire_contents']"
    normal_losses = "property_trend.normal_losses['fire_contents']"
    occurrences   = "property_trend.occurrences['fire_contents']"
    exposures     = "property_trend.exposures['fire_contents']"
    per           = "100000"
  }

  column "frequency" { label = "Occurrences per 100,000 Exposures" }
}

exhibit "C4_3" {
  number = "C4-3"
  title  = "Multistate Trend: Extended Coverage, Buildings"
  method = "internal_trend"
  args = {
    period        = "trend_year"
    window        = "window"
    losses        = "property_trend.total_losses['ec_buildings']"
    normal_losses = "property_trend.normal_losses['ec_buildings']"
    occurrences   = "property_trend.occurrences['ec_buildings']"
    exposures     = "property_trend.exposures['ec_buildings']"
    per           = "100000"
  }

  column "frequency" { label = "Occurrences per 100,000 Exposures" }
}

exhibit "C4_4" {
  number = "C4-4"
  title  = "Multistate Trend: Extended Coverage, Contents"
  method = "internal_trend"
  args = {
    period        = "trend_year"
    window        = "window"
    losses        = "property_trend.total_losses['ec_contents']"
    normal_losses = "property_trend.normal_losses['ec_contents']"
    occurrences   = "property_trend.occurrences['ec_contents']"
    exposures     = "property_trend.exposures['ec_contents']"
    per           = "100000"
  }

  column "frequency" { label = "Occurrences per 100,000 Exposures" }
}

exhibit "C4_5" {
  number = "C4-5"
  title  = "Multistate Trend: All Other Property, Buildings"
  method = "internal_trend"
  args = {
    period        = "trend_year"
    window        = "window"
    losses        = "property_trend.total_losses['aop_buildings']"
    normal_losses = "property_trend.normal_losses['aop_buildings']"
    occurrences   = "property_trend.occurrences['aop_buildings']"
    exposures     = "property_trend.exposures['aop_buildings']"
    per           = "100000"
  }

  column "frequency" { label = "Occurrences per 100,000 Exposures" }
}

exhibit "C4_6" {
  number = "C4-6"
  title  = "Multistate Trend: All Other Property, Contents"
  method = "internal_trend"
  args = {
    period        = "trend_year"
    window        = "window"
    losses        = "property_trend.total_losses['aop_contents']"
    normal_losses = "property_trend.normal_losses['aop_contents']"
    occurrences   = "property_trend.occurrences['aop_contents']"
    exposures     = "property_trend.exposures['aop_contents']"
    per           = "100000"
  }

  column "frequency" { label = "Occurrences per 100,000 Exposures" }
}

exhibit "C4_7" {
  number = "C4-7"
  title  = "Multistate Trend: Burglary"
  method = "internal_trend"
  args = {
    period        = "trend_year"
    window        = "window"
    losses        = "property_trend.total_losses['burglary']"
    normal_losses = "property_trend.normal_losses['burglary']"
    occurrences   = "property_trend.occurrences['burglary']"
    exposures     = "property_trend.exposures['burglary']"
    per           = "100000"
  }

  column "frequency" { label = "Occurrences per 100,000 Exposures" }
}
