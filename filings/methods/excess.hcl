# Excess: a long-run load in place of the catastrophes that a few years happen to hold.

method "excess_multiplier" {
  note = <<-END
    The multiplier loads normal losses for the excess losses of the long run. The yearly ratios are
    added unrounded. A year whose excess ratio rounds to 0.000 counts as having none.
  END

  param "period" { note = "The dimension of the years." }
  param "earned" { note = "Earned premiums." }
  param "incurred" { note = "Incurred losses, unadjusted." }
  param "normal" { note = "The part of those that is below the cut-off." }
  param "retained" {
    note    = "The excess loss ratio that stays with the state. Where it is missing, all of it does."
    default = "missing"
  }
  param "regional_load" {
    note    = "The load for the excess losses that the states of a region share."
    default = "missing"
  }

  column "premiums" {
    number  = "1"
    label   = "Earned Premiums"
    formula = "earned"
    format  = "#,##0"
  }
  column "losses" {
    number  = "2"
    label   = "Incurred Losses"
    formula = "incurred"
    format  = "#,##0"
  }
  column "normal_losses" {
    number  = "3"
    label   = "Normal Incurred Losses"
    formula = "normal"
    format  = "#,##0"
  }
  column "normal_ratio" {
    number  = "4"
    label   = "Normal Loss Ratio"
    formula = "normal_losses / premiums"
    total   = "sum(normal_ratio, period)"
    format  = "0.000"
  }
  column "state_ratio" {
    number  = "5"
    label   = "State Excess Loss Ratio"
    formula = <<-END
      let excess = (losses - normal_losses) / premiums;
      retained ?? (round(excess, 3) > 0 ? excess : missing)
    END
    total   = "sum(state_ratio, period) ?? 0"
    format  = "0.000"
  }
  column "regional_ratio" {
    number  = "6"
    label   = "Regional Excess Loss Ratio"
    formula = "present(retained) ? losses / premiums - normal_ratio - state_ratio : missing"
    total   = "sum(regional_ratio, period)"
    format  = "0.000"
  }

  line "state_component" {
    number  = "7"
    label   = "State Excess Component, Total (5) / Total (4)"
    formula = "state_ratio.total / normal_ratio.total"
    round   = 3
  }
  line "regional_component" {
    number  = "8"
    label   = "Regional Excess Component"
    formula = "regional_load"
    format  = "0.000"
  }
  line "multiplier" {
    number  = "9"
    label   = "State Excess Multiplier"
    formula = "(1 + state_component) * (1 + (regional_component ?? 0))"
    round   = 3
  }

  chart "loss_ratios" {
    title  = "Loss ratios, before and after the cut-off"
    x      = "period"
    format = "0.000"

    series "unadjusted" {
      label   = "Unadjusted"
      formula = "losses / premiums"
      style   = "bars"
    }
    series "below_cut_off" {
      label   = "Normal"
      formula = "normal_ratio"
    }
  }
}
