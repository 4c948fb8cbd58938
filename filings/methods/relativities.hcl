# Relativities: how the overall change is shared among the levels of a rating variable.

function "experience_ratio" {
  note    = "Losses over loss costs. Where there is no business at all, there is no ratio."
  params  = ["losses", "loss_costs"]
  formula = "losses == 0 and loss_costs == 0 ? missing : losses / loss_costs"
}

method "relativities" {
  note = <<-END
    Credibility tempers each relative change as a power, (5) ^ (7). Columns (9) and (10) scale
    the result to average one, weighted by (1), so that it leaves the overall level alone.
  END

  param "level" { note = "The dimension of the rating variable." }
  param "base" { note = "Aggregate loss costs at current level." }
  param "incurred" { note = "Adjusted losses." }
  param "relative_change" { note = "From minimum_bias, solved together with the other rating variables." }
  param "volume" { note = "The earned risks of each level." }
  param "standard" { note = "The earned risks that have full credibility." }

  column "loss_costs" {
    number  = "1"
    label   = "Aggregate Loss Costs at Current Level"
    formula = "base"
    total   = "sum(loss_costs, level)"
    format  = "$#,##0"
  }
  column "losses" {
    number  = "2"
    label   = "Adjusted Losses"
    formula = "incurred"
    total   = "sum(losses, level)"
    format  = "$#,##0"
  }
  column "ratio" {
    number  = "3"
    label   = "Experience Ratio"
    formula = "experience_ratio(losses, loss_costs)"
    total   = "losses.total / loss_costs.total"
    round   = 3
  }
  column "relativity" {
    number  = "4"
    label   = "Experience Relativity"
    formula = "ratio / ratio.total"
    total   = "ratio.total / ratio.total"
    round   = 3
  }
  column "bailey" {
    number  = "5"
    label   = "Minimum Bias Relative Change"
    formula = "relative_change"
    round   = 3
  }
  column "risks" {
    number  = "6"
    label   = "Earned Risks"
    formula = "volume"
    total   = "sum(risks, level)"
    format  = "#,##0"
  }
  column "credibility" {
    number  = "7"
    label   = "Credibility"
    formula = "square_root_rule(risks, standard)"
    round   = 3
  }
  column "weighted" {
    number  = "8"
    label   = "Credibility Weighted Change"
    formula = "credibility == 0 ? 1 : bailey ^ credibility"
    round   = 3
  }
  column "balanced" {
    number  = "9"
    label   = "Balanced Change"
    formula = "weighted / weighted_mean(weighted, loss_costs, level)"
    total   = "weighted_mean(balanced, loss_costs, level)"
    round   = 3
  }
  column "final" {
    number  = "10"
    label   = "Final Balanced Change"
    formula = "balanced / balanced.total"
    total   = "weighted_mean(final, loss_costs, level)"
    round   = 3
  }

  check "every_level_has_losses" {
    formula = "weighted > 0"
    message = "A relative change of zero stays zero however little credibility it has. Select a change for this level."
  }
}
