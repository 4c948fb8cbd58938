# R4 and R5: the excess part of each large fire or burglary gives way to an average load.

function "tapered" {
  note    = "Nearly all of a small x, half of one that equals the ceiling, and never as much as the ceiling."
  params  = ["x", "ceiling"]
  formula = "ceiling * x / (x + ceiling)"
}

function "normal_fire" {
  note    = "The normal part of a fire: all of 50,000, then 150,000 of 250,000, and 215,217.39 of 1,000,000."
  params  = ["size"]
  formula = "size <= fire_breakpoint ? size : fire_breakpoint + tapered(size - fire_breakpoint, fire_ceiling - fire_breakpoint)"
}

check "fire_breakpoints_in_order" {
  formula = "0 < fire_breakpoint and fire_breakpoint <= fire_ceiling"
  message = "The fire breakpoint must be positive, and no more than the ceiling."
}

function "excess_factor_of" {
  note    = "With no losses there is nothing to load."
  params  = ["total", "normal"]
  formula = "normal == 0 ? 1 : total / normal"
}

method "large_losses" {
  param "type" { note = "The type of loss." }
  param "cost_level" { note = "Future costs over those at which the breakpoint is stated." }
  param "breakpoint" {}

  column "trended" {
    number  = "1"
    label   = "Trended Losses"
    formula = "at(R3.trended, peril, type)"
    total   = "sum(trended, year)"
    format  = "$#,##0"
  }
  column "excess" {
    number  = "2"
    label   = "Excess Losses, (1) - (3)"
    formula = "trended - normal"
    total   = "sum(excess, year)"
    format  = "$#,##0"
  }
  column "normal" {
    number  = "3"
    label   = "Normal Losses"
    formula = "at(R7.normal, peril, type)"
    total   = "sum(normal, year)"
    format  = "$#,##0"
  }
  column "smoothed" {
    number  = "4"
    label   = "Smoothed Losses, (3) x (5)"
    formula = "normal * excess_factor"
    total   = "sum(smoothed, year)"
    format  = "$#,##0"
  }

  line "excess_factor" {
    number  = "5"
    label   = "Excess Factor, Total (1) / Total (3)"
    formula = "excess_factor_of(trended.total, normal.total)"
    round   = 3
  }
  line "cost_level" {
    number  = "6"
    label   = "Factor from the Breakpoint's Costs to Future Costs"
    formula = "cost_level"
    round   = 3
  }
  line "breakpoint" {
    number  = "7"
    label   = "Breakpoint at Future Costs"
    formula = "breakpoint * cost_level"
    format  = "$#,##0"
  }
}

exhibit "R4" {
  number = "R4"
  title  = "Large Losses: Fire"
  note   = <<-END
    An occurrence is split as a whole, and its records share the normal part in proportion. The breakpoints move as
    the losses do: by the price index, the projection factor and the severity adjustment, from fire_level_date.
    The excess factor is the book's own, which only spreads its large fires. Select a multistate one if you have it.
  END
  method = "large_losses"
  args = {
    type       = "'fire'"
    breakpoint = "fire_breakpoint"
    cost_level = <<-END
      let months = trend_months(fire_level_date, dates.average_accident);
      C2.latest_level / fire_level_index * C2.projection * compound(C3_adjustment.tempered["fire"] - 1, months)
    END
  }

  line "ceiling" {
    number  = "8"
    label   = "Ceiling at Future Costs"
    formula = "fire_ceiling * cost_level"
    format  = "$#,##0"
  }
}

exhibit "R5" {
  number = "R5"
  title  = "Large Losses: Burglary"
  note   = <<-END
    An occurrence is normal up to the breakpoint, which moves from burglary_level_date at the selected severity
    trend. The excess factor is the book's own. Select a multistate one if you have it.
  END
  method = "large_losses"
  args = {
    type       = "'burglary'"
    breakpoint = "burglary_breakpoint"
    cost_level = "compound(C4_7.selected_severity, trend_months(burglary_level_date, dates.average_accident))"
  }
}
