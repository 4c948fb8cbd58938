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

method "classical_credibility" {
  note = <<-END
    The first standard is the number of Poisson occurrences that keeps the count within the tolerance
    with the given probability. It is widened for the spread of severity, then restated in earned risks.
  END

  param "probability" { default = "0.95" }
  param "tolerance" { default = "0.05" }
  param "severity_factor" {
    note    = "One plus the square of severity's coefficient of variation."
    default = "1"
  }
  param "risks_per_occurrence" {}
  param "earned_risks" {}

  line "frequency_standard" {
    number  = "1"
    label   = "Occurrences for Full Credibility of Frequency"
    formula = "(normal_quantile((1 + probability) / 2) / tolerance) ^ 2"
    round   = 0
    format  = "#,##0"
  }
  line "modification" {
    number  = "2"
    label   = "Severity Modification Factor"
    formula = "severity_factor"
    format  = "0.000"
  }
  line "severity_standard" {
    number  = "3"
    label   = "Occurrences Adjusted for Severity, (1) x (2)"
    formula = "frequency_standard * modification"
    round   = 0
    format  = "#,##0"
  }
  line "selected_standard" {
    number  = "4"
    label   = "Selected Occurrences"
    formula = "severity_standard"
    format  = "#,##0"
  }
  line "risk_ratio" {
    number  = "5"
    label   = "Earned Risks per Occurrence"
    formula = "risks_per_occurrence"
    format  = "0.0"
  }
  line "standard" {
    number  = "6"
    label   = "Earned Risks for Full Credibility, (4) x (5)"
    formula = "selected_standard * risk_ratio"
    round   = 0
    format  = "#,##0"
  }
  line "risks" {
    number  = "7"
    label   = "Earned Risks"
    formula = "earned_risks"
    format  = "#,##0"
  }
  line "credibility" {
    number  = "8"
    label   = "Credibility, Square Root of (7) / (6)"
    formula = "square_root_rule(risks, standard)"
    round   = 3
  }
}
