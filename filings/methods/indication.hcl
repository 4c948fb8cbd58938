# The indication: by how much the overall level should change.

method "indication" {
  param "period" { note = "The dimension of the experience years." }
  param "base" { note = "What the present loss costs would have brought in, trended." }
  param "incurred" { note = "Losses, developed, trended and loaded for adjustment expenses." }
  param "weights" {
    note    = "The weight of each year."
    default = "1"
  }
  param "z" {
    note    = "The credibility of the experience."
    default = "1"
  }
  param "complement" {
    note    = "The experience ratio that takes the rest of the weight."
    default = "1"
  }

  column "loss_costs" {
    number  = "1"
    label   = "Aggregate Loss Costs at Current Level"
    formula = "base"
    format  = "$#,##0"
  }
  column "losses" {
    number  = "2"
    label   = "Incurred Losses and Loss Adjustment Expenses"
    formula = "incurred"
    format  = "$#,##0"
  }
  column "ratio" {
    number  = "3"
    label   = "Experience Ratio"
    formula = "losses / loss_costs"
    round   = 3
  }

  line "weighted" {
    number  = "4"
    label   = "Weighted Experience Ratio"
    formula = "weighted_mean(ratio, weights, period)"
    round   = 3
  }
  line "credibility" {
    number  = "5"
    label   = "Credibility"
    formula = "z"
    round   = 3
  }
  line "expected" {
    number  = "6"
    label   = "Expected Experience Ratio"
    formula = "complement"
    round   = 3
  }
  line "blended" {
    number  = "7"
    label   = "Credibility-Weighted Experience Ratio"
    formula = "blend(weighted, expected, credibility)"
    round   = 3
  }
  line "factor" {
    number  = "8"
    label   = "Indicated Loss Cost Level Factor"
    formula = "blended"
    round   = 3
  }
  line "indicated" {
    label   = "Indicated Loss Cost Level Change"
    formula = "factor - 1"
    round   = 3
    format  = "+0.0%;-0.0%;0.0%"
  }
  line "selected" {
    number  = "9"
    label   = "Selected Loss Cost Level Change"
    formula = "indicated"
    format  = "+0.0%;-0.0%;0.0%"
  }

  chart "experience_ratios" {
    title  = "Experience ratios"
    x      = "period"
    format = "0.000"

    series "yearly" {
      label   = "Each year"
      formula = "ratio"
      style   = "bars"
    }
    series "overall" {
      label   = "Credibility-weighted"
      formula = "blended"
    }
  }
}
