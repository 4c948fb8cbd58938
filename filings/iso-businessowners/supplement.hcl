# The supplement: this review's factors beside the last one's. Nothing else depends on it,
# and a filing may leave out any of its tables.

dimension "review" {
  label  = "Review"
  keys   = ["current", "prior"]
  labels = ["Current", "Prior"]
}

dimension "loss_type" {
  label  = "Type of Loss"
  keys   = ["liability", "fire", "ec", "aop", "burglary"]
  labels = ["Liability", "Fire", "Extended Coverage", "All Other Property", "Burglary"]
}

dimension "internal_series" {
  label  = "Type of Loss"
  keys   = ["burglary", "lessors", "occupants"]
  labels = ["Burglary", "Liability Lessors", "Liability Occupants"]
}

dimension "damage" {
  label  = "Kind of Loss"
  keys   = ["property_damage", "time_element"]
  labels = ["Property Damage", "Time Element"]
}

input "prior_expenses" {
  label          = "Prior Review's Loss Adjustment Expense Ratios"
  over           = ["loss_type"]
  type           = "number"
  value          = null
  printed_places = 3
  format         = "0.0%"
}

input "prior_development" {
  label          = "Prior Review's Factors to Ultimate"
  over           = ["age"]
  type           = "number"
  value          = null
  sparse         = true
  printed_places = 3
  format         = "0.000"
}

input "prior_external_trend" {
  label          = "Prior Review's External Loss Trend"
  over           = ["coverage"]
  type           = "number"
  value          = null
  printed_places = 3
  format         = "0.0%"
}

input "prior_adjustments" {
  label          = "Prior Review's Loss Trend Adjustments"
  over           = ["peril", "coverage"]
  type           = "number"
  value          = null
  sparse         = true
  printed_places = 3
  format         = "0.0%"
}

input "prior_internal_trend" {
  label          = "Prior Review's Internal Loss Trend"
  over           = ["internal_series"]
  type           = "number"
  value          = null
  printed_places = 3
  format         = "0.0%"
}

input "prior_premium_trend" {
  label          = "Prior Review's Premium Trend"
  over           = ["coverage"]
  type           = "number"
  value          = null
  printed_places = 3
  format         = "0.0%"
}

input "prior_net_trend" {
  label          = "Prior Review's Net Trend"
  over           = ["segment"]
  type           = "number"
  value          = null
  printed_places = 3
  format         = "0.0%"
}

table "loss_shares" {
  label          = "Shares of Adjusted Property Losses"
  keys           = ["coverage", "damage"]
  across         = "peril"
  optional       = true
  printed_places = 3
  format         = "0.0%"
}

function "beside_prior" {
  params  = ["current", "prior"]
  formula = "by(review, {current: current, prior: prior})"
}

exhibit "supplement_expenses" {
  number = "Supplement"
  title  = "Supplementary Information: Loss Adjustment Expenses"
  across = ["review"]

  column "ratio" {
    label   = "Ratio to Losses"
    formula = <<-END
      let load = loss_type == "liability" ? C11.liability : lookup(C11.property, peril, loss_type);
      beside_prior(load - 1, prior_expenses)
    END
    format  = "0.0%"
  }
}

exhibit "supplement_development" {
  number = "Supplement"
  title  = "Supplementary Information: Loss Development of Lessors and Occupants"
  across = ["review"]

  column "to_ultimate" {
    label   = "Factor to Ultimate"
    formula = "beside_prior(position(age) <= count(year, year) ? C8_1_weighted.to_ultimate : missing, prior_development)"
    format  = "0.000"
  }
}

exhibit "supplement_external" {
  number = "Supplement"
  title  = "Supplementary Information: External Loss Trend"
  across = ["review"]

  column "rate" {
    label   = "Annual Change"
    formula = "beside_prior(C3.annual - 1, prior_external_trend)"
    format  = "+0.0%;-0.0%;0.0%"
  }
}

exhibit "supplement_adjustments" {
  number = "Supplement"
  title  = "Supplementary Information: Loss Trend Adjustments"
  across = ["review", "coverage"]

  column "rate" {
    label   = "Annual Change"
    formula = "beside_prior(C1.adjustment, prior_adjustments)"
    format  = "+0.0%;-0.0%;0.0%"
  }
}

exhibit "supplement_internal" {
  number = "Supplement"
  title  = "Supplementary Information: Internal Loss Trend"
  across = ["review"]

  column "rate" {
    label   = "Annual Change"
    formula = <<-END
      let factor = by(internal_series, {
        burglary:  B3_property.trend["burglary"]["contents"],
        lessors:   B3_liability.trend["lessors"],
        occupants: B3_liability.trend["occupants"]
      });
      beside_prior(factor - 1, prior_internal_trend)
    END
    format  = "+0.0%;-0.0%;0.0%"
  }
}

exhibit "supplement_premium" {
  number = "Supplement"
  title  = "Supplementary Information: Premium Trend"
  across = ["review"]

  column "rate" {
    label   = "Annual Change"
    formula = "beside_prior(C9.annual_rate, prior_premium_trend)"
    format  = "+0.0%;-0.0%;0.0%"
  }
}

exhibit "supplement_net" {
  number = "Supplement"
  title  = "Supplementary Information: Net Trend"
  across = ["review"]

  column "rate" {
    label   = "Annual Change"
    formula = "beside_prior(B3.net - 1, prior_net_trend)"
    format  = "+0.0%;-0.0%;0.0%"
  }
}

exhibit "supplement_shares" {
  number = "Supplement"
  title  = "Supplementary Information: Adjusted Property Losses by Type of Loss"
  across = ["peril"]

  column "share" {
    label   = "Share of Losses"
    formula = "loss_shares.value"
    format  = "0.0%"
  }
}
