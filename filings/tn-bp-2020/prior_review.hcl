# The factors of the 2019 review, as the supplement prints them.

input "prior_expenses" {
  value = { liability = 0.085, fire = 0.100, ec = 0.125, aop = 0.125, burglary = 0.220 }
}

input "prior_development" {
  value = { 15 = 1.960, 27 = 1.406, 39 = 1.127, 51 = 1.038, 63 = 1.016 }
}

input "prior_external_trend" {
  value = { buildings = 0.028, contents = 0.016 }
}

input "prior_adjustments" {
  value = {
    fire = { buildings = -0.029, contents = -0.017 }
    ec   = { buildings = 0.027, contents = 0.009 }
    aop  = { buildings = 0.014, contents = 0.022 }
  }
}

input "prior_internal_trend" {
  value = { burglary = 0.024, lessors = 0.009, occupants = -0.012 }
}

input "prior_premium_trend" {
  value = { buildings = 0.026, contents = 0.019 }
}

input "prior_net_trend" {
  value = { property = 0.005, lessors_occupants = -0.024, sales = 0.029, payroll = 0.008 }
}

scenario "prior_review" {
  note = <<-END
    This review's experience, with the 2019 review's factors. Exhibit B1's losses are printed already
    adjusted, so the factors reach the indications only through the expected experience ratios.
  END

  set = {
    "C11_1.selected" = { fire = 0.100, allied = 0.125 }
    "C11_2.selected" = 0.220
    "C11_3.selected" = 0.085

    "C8_1_weighted.to_ultimate[15]" = 1.960
    "C8_1_weighted.to_ultimate[27]" = 1.406
    "C8_1_weighted.to_ultimate[39]" = 1.127
    "C8_1_weighted.to_ultimate[51]" = 1.038
    "C8_1_weighted.to_ultimate[63]" = 1.016

    "C3.annual"                            = { buildings = 1.028, contents = 1.016 }
    "C3_adjustment.final[fire]"            = { buildings = 0.971, contents = 0.983 }
    "C3_adjustment.final[ec]"              = { buildings = 1.027, contents = 1.009 }
    "C3_adjustment.final[aop]"             = { buildings = 1.014, contents = 1.022 }
    "B3_property.trend[burglary,contents]" = 1.024
    "B3_liability.trend"                   = { lessors = 1.009, occupants = 0.988 }
    "C9.annual_rate"                       = { buildings = 0.026, contents = 0.019 }

    # These rest on the prior review's weights as well, so they do not quite follow from the factors above.
    "B3.net" = { property = 1.005, lessors_occupants = 0.976, sales = 1.029, payroll = 1.008 }
  }
}
