# Section C, liability: trend (C7) and development (C8).

exhibit "C7_1" {
  number = "C7-1"
  title  = "Multistate Trend: Liability Lessors"
  method = "internal_trend"
  args = {
    period        = "trend_year"
    window        = "window"
    losses        = "liability_trend.total_losses['lessors']"
    normal_losses = "liability_trend.normal_losses['lessors']"
    occurrences   = "liability_trend.occurrences['lessors']"
    exposures     = "liability_trend.exposures['lessors']"
    per           = "100000"
  }

  column "frequency" { label = "Occurrences per 100,000 Exposures" }
}

exhibit "C7_2" {
  number = "C7-2"
  title  = "Multistate Trend: Liability Occupants"
  method = "internal_trend"
  args = {
    period        = "trend_year"
    window        = "window"
    losses        = "liability_trend.total_losses['occupants']"
    normal_losses = "liability_trend.normal_losses['occupants']"
    occurrences   = "liability_trend.occurrences['occupants']"
    exposures     = "liability_trend.exposures['occupants']"
    per           = "100000"
  }

  column "frequency" { label = "Occurrences per 100,000 Exposures" }
}

exhibit "C7_3" {
  number = "C7-3"
  title  = "Multistate Trend: Liability Sales"
  method = "internal_trend"
  args = {
    period        = "trend_year"
    window        = "window"
    losses        = "liability_trend.total_losses['sales']"
    normal_losses = "liability_trend.normal_losses['sales']"
    occurrences   = "liability_trend.occurrences['sales']"
    exposures     = "liability_trend.exposures['sales']"
    per           = "100"
  }

  column "frequency" { label = "Occurrences per 100 Exposures" }
}

exhibit "C7_4" {
  number = "C7-4"
  title  = "Multistate Trend: Liability Payroll"
  method = "internal_trend"
  args = {
    period        = "trend_year"
    window        = "window"
    losses        = "liability_trend.total_losses['payroll']"
    normal_losses = "liability_trend.normal_losses['payroll']"
    occurrences   = "liability_trend.occurrences['payroll']"
    exposures     = "liability_trend.exposures['payroll']"
    per           = "100"
  }

  column "frequency" { label = "Occurrences per 100 Exposures" }
}

function "best_three_of_five" {
  note    = "The average of the latest five link ratios without the highest and the lowest. The method's other averages are not shown."
  params  = ["links"]
  formula = "trimmed_mean(latest(links, origin, 5), origin, 1)"
}

exhibit "C8_1" {
  number = "C8-1"
  title  = "Loss Development of Lessors and Occupants: Statewide"
  method = "development"
  args = {
    triangle = "statewide_triangle.value"
    years    = "missing"
  }

  line "average" {
    number  = "1a"
    label   = "Statewide, Best 3 of 5"
    formula = "best_three_of_five(link)"
  }

  # The state's link ratios go to ultimate only once they are weighted, below.
  line "to_ultimate" { remove = true }
  chart "emergence" { remove = true }
}

exhibit "C8_1_weighted" {
  number = "C8-1"
  title  = "Loss Development of Lessors and Occupants: Weighted with Multistate"
  method = "weighted_development"
  args = {
    triangle      = "C8_1.losses"
    origin        = "origin"
    age           = "age"
    own_links     = "C8_1.average"
    broader_links = "C8_2.average"
    k             = "development_constant"
    tail          = "development_tail"
  }

  line "broader" {
    number = "1b"
    label  = "Multistate, Best 3 of 5"
  }
  line "credibility" { number = "2" }
  line "weighted" { number = "3" }
}

exhibit "C8_2" {
  number = "C8-2"
  title  = "Multistate Loss Development: Liability Lessors and Occupants"
  method = "development"
  args = {
    triangle        = "multistate_triangle.value"
    years           = "missing"
    tail            = "development_tail"
    round_each_step = "true"
  }

  line "average" {
    label   = "Best 3 of 5"
    formula = "best_three_of_five(link)"
  }
}

exhibit "C8_3" {
  number = "C8-3"
  title  = "Multistate Loss Development: Liability Sales"
  method = "development"
  args = {
    triangle        = "sales_triangle.value"
    years           = "missing"
    tail            = "development_tail"
    round_each_step = "true"
  }

  line "average" {
    label   = "Best 3 of 5"
    formula = "best_three_of_five(link)"
  }
}

exhibit "C8_4" {
  number = "C8-4"
  title  = "Multistate Loss Development: Liability Payroll"
  method = "development"
  args = {
    triangle        = "payroll_triangle.value"
    years           = "missing"
    tail            = "development_tail"
    round_each_step = "true"
  }

  line "average" {
    label   = "Best 3 of 5"
    formula = "best_three_of_five(link)"
  }
}
