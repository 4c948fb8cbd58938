# The overall rate indication, by loss ratios and by pure premiums.

method "loss_ratio_indication" {
  title = "Indicated rate change, by the loss ratio method"
  rows  = ["year"]

  param "premium" {}  # projected, at current rates, by year
  param "losses" {}   # projected, with adjustment expenses, by year
  param "variable" {} # expenses; this and the next four are ratios to premium
  param "profit" {}
  param "fixed" { default = "0" }
  param "catastrophe" { default = "0" }
  param "reinsurance" { default = "0" }
  param "year" { default = "year" }       # dimension
  param "weights" { default = "missing" } # by year; without them each year counts by its premium
  param "credibility" { default = "1" }
  param "complement" { default = "missing" } # a rate change, such as NAME.expected - 1 of trended_present_rates
  param "places" { default = "missing" }     # 3 rounds to a tenth of a point

  column "premium" {
    number  = "1"
    label   = "Projected Premium at Current Rates"
    formula = "premium"
    total   = "sum(premium, year)"
    format  = "#,##0"
  }
  column "losses" {
    number  = "2"
    label   = "Projected Losses and Adjustment Expenses"
    formula = "losses"
    total   = "sum(losses, year)"
    format  = "#,##0"
  }
  column "ratio" {
    number  = "3"
    label   = "Loss Ratio"
    formula = "losses / premium"
    total   = "losses.total / premium.total"
    round   = "places"
    format  = "0.0%"
  }
  column "weights" {
    label   = "Weight"
    formula = "weights"
    format  = "0%"
  }

  line "selected" {
    number  = "4"
    label   = "Selected Loss Ratio"
    formula = "weighted_mean(ratio, weights, year) ?? ratio.total"
    round   = "places"
    format  = "0.0%"
  }
  line "catastrophe" {
    number  = "5"
    label   = "Catastrophe Load"
    formula = "catastrophe"
    round   = "places"
    format  = "0.0%"
  }
  line "reinsurance" {
    number  = "6"
    label   = "Net Cost of Reinsurance"
    formula = "reinsurance"
    round   = "places"
    format  = "0.0%"
  }
  line "fixed" {
    number  = "7"
    label   = "Fixed Expenses"
    formula = "fixed"
    round   = "places"
    format  = "0.0%"
  }
  line "variable" {
    number  = "8"
    label   = "Variable Expenses"
    formula = "variable"
    round   = "places"
    format  = "0.0%"
  }
  line "profit" {
    number  = "9"
    label   = "Underwriting Profit"
    formula = "profit"
    round   = "places"
    format  = "0.0%"
  }
  line "indicated" {
    number  = "10"
    label   = "Change Indicated by the Experience"
    formula = "(selected + catastrophe + reinsurance + fixed) / (1 - variable - profit) - 1"
    round   = "places"
    format  = "+0.0%;-0.0%;0.0%"
  }
  line "credibility" {
    number  = "11"
    label   = "Credibility"
    formula = "credibility"
    round   = "places"
    format  = "0.0%"
  }
  line "complement" {
    number  = "12"
    label   = "Complement of Credibility"
    formula = "complement"
    round   = "places"
    format  = "+0.0%;-0.0%;0.0%"
  }
  line "change" {
    number  = "13"
    label   = "Indicated Rate Change"
    formula = "credibility == 1 ? indicated : blend(indicated, complement, credibility)"
    round   = "places"
    format  = "+0.0%;-0.0%;0.0%"
  }

  check "years" {
    formula = "present(premium) == present(losses)"
    message = "Each year needs both its premium and its losses."
  }
  check "provisions" {
    formula = "variable + profit < 1"
    message = "Variable expenses and profit take the whole premium. Give them as fractions: 0.25 for 25%."
  }
  check "credibility" {
    formula = "credibility == 1 or 0 <= credibility < 1 and present(complement)"
    message = "Credibility is from 0 to 1, and below 1 it needs a complement."
  }

  chart "ratios" {
    title  = "Projected loss ratios"
    x      = "year"
    format = "0.0%"

    series "each" {
      label   = "Loss Ratio"
      formula = "ratio"
      style   = "bars"
    }
    series "needed" {
      label   = "Loss Ratio That Current Rates Allow"
      formula = "1 - variable - profit - fixed - reinsurance - catastrophe"
    }
  }
}

method "pure_premium_indication" {
  title = "Indicated rate, by the pure premium method"
  rows  = ["year"]

  param "exposures" {} # earned, by year
  param "losses" {}    # projected, with adjustment expenses, by year
  param "variable" {}  # expenses; this and profit are ratios to premium
  param "profit" {}
  param "fixed" { default = "0" } # this and the next two are amounts for each exposure
  param "catastrophe" { default = "0" }
  param "reinsurance" { default = "0" }
  param "year" { default = "year" }       # dimension
  param "weights" { default = "missing" } # by year; without them each year counts by its exposures
  param "credibility" { default = "1" }
  param "complement" { default = "missing" }   # a pure premium
  param "current_rate" { default = "missing" } # the projected average premium at current rates
  param "rate_places" { default = "missing" }  # 2 rounds to the cent

  column "exposures" {
    number  = "1"
    label   = "Earned Exposures"
    formula = "exposures"
    total   = "sum(exposures, year)"
    format  = "#,##0"
  }
  column "losses" {
    number  = "2"
    label   = "Projected Losses and Adjustment Expenses"
    formula = "losses"
    total   = "sum(losses, year)"
    format  = "#,##0"
  }
  column "pure_premium" {
    number  = "3"
    label   = "Pure Premium"
    formula = "losses / exposures"
    total   = "losses.total / exposures.total"
    round   = "rate_places"
    format  = "#,##0.00"
  }
  column "weights" {
    label   = "Weight"
    formula = "weights"
    format  = "0%"
  }

  line "selected" {
    number  = "4"
    label   = "Selected Pure Premium"
    formula = "weighted_mean(pure_premium, weights, year) ?? pure_premium.total"
    round   = "rate_places"
    format  = "#,##0.00"
  }
  line "credibility" {
    number  = "5"
    label   = "Credibility"
    formula = "credibility"
    format  = "0.0%"
  }
  line "complement" {
    number  = "6"
    label   = "Complement of Credibility"
    formula = "complement"
    round   = "rate_places"
    format  = "#,##0.00"
  }
  line "weighted" {
    number  = "7"
    label   = "Credibility-Weighted Pure Premium"
    formula = "credibility == 1 ? selected : blend(selected, complement, credibility)"
    round   = "rate_places"
    format  = "#,##0.00"
  }
  line "catastrophe" {
    number  = "8"
    label   = "Catastrophe Load"
    formula = "catastrophe"
    round   = "rate_places"
    format  = "#,##0.00"
  }
  line "reinsurance" {
    number  = "9"
    label   = "Net Cost of Reinsurance"
    formula = "reinsurance"
    round   = "rate_places"
    format  = "#,##0.00"
  }
  line "fixed" {
    number  = "10"
    label   = "Fixed Expenses"
    formula = "fixed"
    round   = "rate_places"
    format  = "#,##0.00"
  }
  line "variable" {
    number  = "11"
    label   = "Variable Expenses"
    formula = "variable"
    format  = "0.0%"
  }
  line "profit" {
    number  = "12"
    label   = "Underwriting Profit"
    formula = "profit"
    format  = "0.0%"
  }
  line "rate" {
    number  = "13"
    label   = "Indicated Average Rate"
    formula = "(weighted + catastrophe + reinsurance + fixed) / (1 - variable - profit)"
    round   = "rate_places"
    format  = "#,##0.00"
  }
  line "current_rate" {
    number  = "14"
    label   = "Projected Average Premium at Current Rates"
    formula = "current_rate"
    round   = "rate_places"
    format  = "#,##0.00"
  }
  line "change" {
    number  = "15"
    label   = "Indicated Rate Change"
    formula = "rate / current_rate - 1"
    format  = "+0.0%;-0.0%;0.0%"
  }

  check "years" {
    formula = "present(exposures) == present(losses)"
    message = "Each year needs both its exposures and its losses."
  }
  check "provisions" {
    formula = "variable + profit < 1"
    message = "Variable expenses and profit take the whole premium. Give them as fractions: 0.25 for 25%."
  }
  check "credibility" {
    formula = "credibility == 1 or 0 <= credibility < 1 and present(complement)"
    message = "Credibility is from 0 to 1, and below 1 it needs a complement."
  }
}
