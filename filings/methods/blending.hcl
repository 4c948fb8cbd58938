# Credibility, and what takes the rest of the weight.

# With full credibility the complement may be missing, and with none the experience may.
function "credibility_weighted" {
  params  = ["experience", "z", "complement"]
  formula = "z == 1 ? experience : z == 0 ? complement : z * experience + (1 - z) * complement"
}

# Limited fluctuation credibility, by the square root rule.
method "claim_credibility" {
  title = "Credibility"

  param "claims" {}
  param "probability" { default = "0.90" } # that the experience is within the tolerance of its mean
  param "tolerance" { default = "0.05" }
  param "severity_cv" { default = "0" }    # claim sizes' standard deviation over their mean; 0 for frequency alone
  param "standard" { default = "missing" } # for full credibility, in place of those three
  param "places" { default = "missing" }

  line "claims" {
    number  = "1"
    label   = "Claims"
    formula = "claims"
    format  = "#,##0"
  }
  line "standard" {
    number  = "2"
    label   = "Claims for Full Credibility"
    formula = "standard ?? round((normal_quantile((1 + probability) / 2) / tolerance) ^ 2 * (1 + severity_cv ^ 2), 0)"
    format  = "#,##0"
  }
  line "z" {
    number  = "3"
    label   = "Credibility"
    formula = "min(1, sqrt(claims / standard))"
    round   = "places"
    format  = "0.0%"
  }
}

# Bühlmann-Straub credibility, with both variances estimated from the experience itself.
# The complement is the credibility-weighted mean, so the estimates add back to the actual losses.
method "buhlmann_straub" {
  title = "Bühlmann-Straub credibility"
  rows  = ["risk"]

  param "losses" {}                 # by risk and year
  param "exposures" {}              # by risk and year; a year with none does not count
  param "risk" {}                   # dimension: the classes, territories or accounts
  param "year" { default = "year" } # dimension
  param "places" { default = "missing" }

  column "weight" {
    number  = "1"
    label   = "Exposures"
    formula = "sum(present(losses) and exposures > 0 ? exposures : missing, year)"
    total   = "sum(weight, risk)"
    format  = "#,##0"
  }
  column "average" {
    number  = "2"
    label   = "Losses for Each Exposure"
    formula = "sum(exposures > 0 ? losses : missing, year) / weight"
    total   = "weighted_mean(average, weight, risk)"
    format  = "#,##0.000"
  }
  column "z" {
    number  = "3"
    label   = "Credibility"
    formula = "(weight / (weight + k)) ?? 0"
    round   = "places"
    format  = "0.0%"
  }
  column "estimate" {
    number  = "4"
    label   = "Credibility-Weighted Estimate"
    formula = "credibility_weighted(average, z, complement)"
    total   = "weighted_mean(estimate, weight, risk)"
    format  = "#,##0.000"
  }

  line "within" {
    number  = "5"
    label   = "Expected Process Variance"
    formula = <<-END
      let squares = exposures > 0 ? exposures * (losses / exposures - average) ^ 2 : missing;
      sum(squares, risk, year) / (count(squares, risk, year) - count(weight, risk))
    END
    format  = "#,##0.000"
  }
  line "between" {
    number  = "6"
    label   = "Variance of the Hypothetical Means"
    note    = "An estimate below zero is taken as zero: the risks do not differ, and none has credibility."
    formula = <<-END
      let squares = sum(weight * (average - average.total) ^ 2, risk);
      let spread = weight.total - sum(weight ^ 2, risk) / weight.total;
      max(0, (squares - (count(weight, risk) - 1) * within) / spread)
    END
    format  = "#,##0.000"
  }
  line "k" {
    number  = "7"
    label   = "Credibility Constant"
    formula = "between == 0 ? missing : within / between"
    format  = "#,##0.000"
  }
  line "complement" {
    number  = "8"
    label   = "Complement of Credibility"
    formula = "sum(z, risk) == 0 ? average.total : weighted_mean(average, z, risk)"
    format  = "#,##0.000"
  }
}

# The change that present rates need if the last review was right: what it indicated
# but was not taken, and the trend since. It is a complement for a loss ratio indication.
method "trended_present_rates" {
  title = "Trended present rates"

  param "loss_trend" {}                    # a year
  param "years" {}                         # from the last revision's effective date to this one's
  param "premium_trend" { default = "0" }  # a year
  param "last_indicated" { default = "0" } # the rate change that the last review indicated
  param "last_taken" { default = "0" }     # and the one that was made
  param "places" { default = "missing" }

  line "residual" {
    number  = "1"
    label   = "Change Indicated but Not Taken"
    formula = "(1 + last_indicated) / (1 + last_taken) - 1"
    round   = "places"
    format  = "+0.0%;-0.0%;0.0%"
  }
  line "net_trend" {
    number  = "2"
    label   = "Annual Net Trend"
    formula = "(1 + loss_trend) / (1 + premium_trend) - 1"
    round   = "places"
    format  = "+0.0%;-0.0%;0.0%"
  }
  line "years" {
    number  = "3"
    label   = "Years of Trend"
    formula = "years"
    format  = "0.000"
  }
  line "change" {
    number  = "4"
    label   = "Change in Trended Present Rates"
    formula = "(1 + residual) * (1 + net_trend) ^ years - 1"
    round   = "places"
    format  = "+0.0%;-0.0%;0.0%"
  }
}
