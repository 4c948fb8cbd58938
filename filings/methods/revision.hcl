# Revision: from the overall change and the relativities to the loss costs of a two-way table.

method "revision" {
  note = <<-END
    The first pass applies the selected change and the relative changes. Its rounding, and the
    difference in weights, leave it off the selected change; the build-back factor corrects that once.
    If that would take a loss cost beyond a cap, the capped loss costs are filed instead.
  END

  param "row" { note = "The dimension of one rating variable." }
  param "col" { note = "The dimension of the other." }
  param "loss_cost" { note = "The present loss cost of each cell." }
  param "weights" { note = "Each cell's aggregate loss costs at current level." }
  param "change" { note = "The selected overall change." }
  param "relativity" { note = "Each cell's relative change." }
  param "capped" {
    note    = "The result of the capping method, which is missing unless a cap binds."
    default = "missing"
  }
  param "places" { default = "3" }

  column "current" {
    label   = "Present Loss Cost"
    formula = "loss_cost"
    round   = "places"
  }
  column "first_pass" {
    label   = "First Pass"
    formula = "current * (1 + change) * relativity"
    round   = "places"
  }
  column "revised" {
    label   = "Revised Loss Cost"
    formula = "capped ?? (first_pass * build_back)"
    round   = "places"
  }

  line "build_back" {
    label   = "Build-Back Factor"
    formula = "(1 + change) / weighted_mean(first_pass / current, weights, row, col)"
    round   = 3
  }
}

function "held_within" {
  note    = "Like clamp, but a missing bound is no bound."
  params  = ["x", "low", "high"]
  formula = "x < (low ?? x) ? low : x > (high ?? x) ? high : x"
}

method "capping" {
  note = <<-END
    This applies only if a loss cost would otherwise change by more than a cap. The capped cells stop
    at their caps, and one factor on all the others makes up the difference, on unrounded values.
    That factor can push further cells to a cap, so the trials first find which cells end there,
    each trial halving the step. A loss cost that would round to beyond its cap is rounded the other way.
  END

  param "row" {}
  param "col" {}
  param "trial" { note = "A dimension of the keys 1, 2, 3 and so on. Thirty trials settle nine digits." }
  param "loss_cost" { note = "The present loss cost of each cell." }
  param "uncapped" { note = "What each cell would be revised to if there were no caps." }
  param "weights" {}
  param "change" { note = "The selected overall change. It can be met only if it is itself within the caps." }
  param "relativity" {}
  param "max_increase" {
    note    = "0.25 holds every rise to 25%. Missing is no cap."
    default = "missing"
  }
  param "max_decrease" {
    note    = "0.25 holds every fall to 25%. Missing is no cap."
    default = "missing"
  }
  param "places" { default = "3" }

  column "indicated" {
    label   = "Indicated Factor"
    formula = <<-END
      let wanted = uncapped / loss_cost;
      any(held_within(wanted, lowest, highest) != wanted, row, col) ? (1 + change) * relativity : missing
    END
    format  = "0.0000"
  }
  column "at_cap" {
    label   = "Factor at a Cap"
    formula = <<-END
      let wanted = indicated * last(search, trial);
      let held = held_within(wanted, lowest, highest);
      held != wanted ? held : missing
    END
    format  = "0.0000"
  }
  column "factor" {
    label   = "Final Factor"
    formula = "at_cap ?? held_within(indicated * build_back, lowest, highest)"
    total   = "weighted_mean(factor, weights, row, col)"
    format  = "0.0000"

    total_label = "Weighted Average"
  }
  column "revised" {
    label   = "Capped Loss Cost"
    formula = <<-END
      let unit = 10 ^ -places;
      held_within(round(loss_cost * factor, places),
                  ceil(loss_cost * lowest / unit) * unit,
                  floor(loss_cost * highest / unit) * unit)
    END
    round   = "places"
  }

  # At the low end of the search no cell is above the selected change, and at the high end none is below it.
  column "search" {
    label   = "Trial Build-Back Factor"
    formula = <<-END
      let low = (1 + change) / largest(indicated, row, col);
      let high = (1 + change) / smallest(indicated > 0 ? indicated : missing, row, col);
      let tried = previous(search, trial) ?? low;
      let reached = weighted_mean(held_within(indicated * tried, lowest, highest), weights, row, col);
      tried + (trial == 1 or reached < 1 + change ? 1 : -1) * (high - low) / 2 ^ trial
    END
    format  = "0.000000"
  }

  line "lowest" {
    label   = "Lowest Factor Allowed"
    formula = "1 - max_decrease"
    format  = "0.0000"
  }
  line "highest" {
    label   = "Highest Factor Allowed"
    formula = "1 + max_increase"
    format  = "0.0000"
  }
  line "build_back" {
    label   = "Build-Back Factor on the Uncapped Cells"
    formula = <<-END
      let wanted = sum(weights * (1 + change - (at_cap ?? 0)), row, col);
      let free = sum(present(at_cap) ? missing : weights * indicated, row, col);
      free == 0 ? last(search, trial) : wanted / free
    END
    format  = "0.000000"
  }

  check "caps_are_sizes" {
    formula = "(max_increase ?? 0) >= 0 and (max_decrease ?? 0) >= 0"
    message = "Write each cap as a positive fraction: max_decrease = 0.25 holds every fall to 25%."
  }
  check "change_can_be_met" {
    formula = "held_within(1 + change, lowest, highest) == 1 + change"
    message = "The selected change is itself beyond a cap, so no build-back can meet it. Widen the cap, or select a smaller change."
  }
}

method "level_changes" {
  note = "Each cell's change is rounded, and then weighted by its aggregate loss costs."

  param "row" {}
  param "col" {}
  param "weights" { note = "Each cell's aggregate loss costs at current level." }
  param "current" {}
  param "revised" {}

  column "loss_costs" {
    label   = "Aggregate Loss Costs at Current Level"
    formula = "weights"
    total   = "sum(loss_costs, row)"
    format  = "$#,##0"
  }
  column "change" {
    label   = "Loss Cost Level Change"
    formula = "revised / current - 1"
    total   = "loss_costs.total == 0 ? missing : weighted_mean(change, loss_costs, row)"
    round   = 3
    format  = "+0.0%;-0.0%;0.0%"
  }
  column "all_loss_costs" {
    label   = "Combined Loss Costs"
    formula = "sum(loss_costs, col)"
    total   = "sum(all_loss_costs, row)"
    format  = "$#,##0"
  }
  column "all_change" {
    label   = "Combined Change"
    formula = "all_loss_costs == 0 ? missing : weighted_mean(change, loss_costs, col)"
    total   = "weighted_mean(change, loss_costs, row, col)"
    round   = 3
    format  = "+0.0%;-0.0%;0.0%"
  }

  chart "changes" {
    title  = "Loss cost level changes"
    x      = "row"
    format = "+0.0%;-0.0%;0.0%"

    series "filed" {
      label   = "Change"
      formula = "change"
      style   = "bars"
    }
  }
}
