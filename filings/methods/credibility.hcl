# Credibility: how much weight a body of experience can bear.

function "square_root_rule" {
  note    = "Classical credibility: full at the standard, and the square root of the shortfall below it."
  params  = ["volume", "standard"]
  formula = "min(1, sqrt(volume / standard))"
}

function "volume_credibility" {
  note    = "Bayesian credibility: one half where the volume equals k."
  params  = ["volume", "k"]
  formula = "volume / (volume + k)"
}

function "blend" {
  note    = "Gives the observed figure the weight z, and its complement the rest."
  params  = ["observed", "complement", "z"]
  formula = "z * observed + (1 - z) * complement"
}

# The first standard is the number of Poisson claims that keeps the count within the tolerance with
# the given probability. It is widened for the spread of severity, then restated in the units of volume.
method "classical_credibility" {
  title = "Credibility"

  param "volume" {}                          # claims, or exposures
  param "volume_per_claim" { default = "1" } # if the volume is exposures
  param "probability" { default = "0.90" }
  param "tolerance" { default = "0.05" }
  param "severity_factor" { default = "1" }   # one plus the square of severity's coefficient of variation
  param "full_claims" { default = "missing" } # a standard to use in place of those three
  param "places" { default = "3" }

  line "frequency_standard" {
    number  = "1"
    label   = "Claims for Full Credibility of Frequency"
    formula = "present(full_claims) ? missing : (normal_quantile((1 + probability) / 2) / tolerance) ^ 2"
    round   = 0
    format  = "#,##0"
  }
  line "modification" {
    number  = "2"
    label   = "Severity Modification Factor"
    formula = "present(full_claims) ? missing : severity_factor"
    format  = "0.000"
  }
  line "severity_standard" {
    number  = "3"
    label   = "Claims Adjusted for Severity, (1) x (2)"
    formula = "frequency_standard * modification"
    round   = 0
    format  = "#,##0"
  }
  line "selected_standard" {
    number  = "4"
    label   = "Selected Claims"
    formula = "full_claims ?? severity_standard"
    format  = "#,##0"
  }
  line "risk_ratio" {
    number  = "5"
    label   = "Volume for Each Claim"
    formula = "volume_per_claim"
    format  = "0.0"
  }
  line "standard" {
    number  = "6"
    label   = "Volume for Full Credibility, (4) x (5)"
    formula = "selected_standard * risk_ratio"
    round   = 0
    format  = "#,##0"
  }
  line "risks" {
    number  = "7"
    label   = "Volume"
    formula = "volume"
    format  = "#,##0"
  }
  line "credibility" {
    number  = "8"
    label   = "Credibility, Square Root of (7) / (6)"
    formula = "square_root_rule(risks, standard)"
    round   = "places"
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
    formula = "volume_credibility(weight, k) ?? 0"
    round   = "places"
    format  = "0.0%"
  }
  column "estimate" {
    number  = "4"
    label   = "Credibility-Weighted Estimate"
    formula = "blend(average ?? 0, complement, z)"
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

method "trended_present_rates" {
  title = "Trended present rates"
  note  = <<-END
    If the last review was right, the present rates are out only by any change that it indicated but
    was not made, and by the net trend since. That is the ratio to expect before looking at any experience.
  END

  param "loss_factor" {} # one plus the annual trend, as is the next
  param "premium_factor" { default = "1" }
  param "months" {}                              # from when the present rates took effect to when the new ones will
  param "last_indicated" { default = "missing" } # the rate change that the last review indicated
  param "last_taken" { default = "0" }           # and the one that was made
  param "places" { default = "3" }

  column "loss_trend" {
    label   = "Loss Trend Factor"
    formula = "loss_factor"
    round   = "places"
  }
  column "premium_trend" {
    label   = "Premium Trend Factor"
    formula = "premium_factor"
    round   = "places"
  }
  column "net" {
    label   = "Annual Net Trend Factor"
    formula = "loss_trend / premium_trend"
    round   = "places"
  }
  column "residual" {
    label   = "Factor Indicated but Not Taken"
    formula = "(1 + last_indicated) / (1 + last_taken)"
    round   = "places"
  }
  column "expected" {
    label   = "Expected Experience Ratio"
    formula = "(residual ?? 1) * compound(net - 1, months)"
    round   = "places"
  }

  line "months" {
    label   = "Months Since the Last Revision"
    formula = "months"
    format  = "0.0"
  }
}
