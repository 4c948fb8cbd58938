# Relativities, and rates that reach an overall change. For rating tables, see the functions band and interpolate.

function "rebased" {
  note    = "Relativities scaled so that the base level has 1."
  params  = ["relativities", "level", "base_level"]
  formula = "relativities / at(relativities, level, base_level)"
}

# One rating variable's relativities, weighted by credibility against the current ones.
# With exposures this is the pure premium approach. With premium at current rates over the
# current relativity in their place it is the loss ratio approach, which allows for the other variables.
method "one_way" {
  title = "Indicated relativities"
  rows  = ["level"]

  param "losses" {}                     # by level
  param "exposures" {}                  # by level
  param "level" {}                      # dimension
  param "base_level" {}                 # its key whose relativity is 1
  param "current" { default = "1" }     # relativities
  param "credibility" { default = "1" } # by level
  param "places" { default = "missing" }

  column "exposures" {
    number  = "1"
    label   = "Exposures"
    formula = "exposures"
    total   = "sum(exposures, level)"
    format  = "#,##0"
  }
  column "losses" {
    number  = "2"
    label   = "Losses"
    formula = "losses"
    total   = "sum(losses, level)"
    format  = "#,##0"
  }
  column "experience" {
    number  = "3"
    label   = "Experience Relativity to All Levels"
    formula = "exposures == 0 ? missing : (losses / exposures) / (losses.total / exposures.total)"
    round   = "places"
    format  = "0.0000"
  }
  column "current" {
    number  = "4"
    label   = "Current Relativity"
    formula = "current"
    format  = "0.0000"
  }
  column "complement" {
    number  = "5"
    label   = "Current Relativity to All Levels"
    formula = "current / weighted_mean(current, exposures, level)"
    round   = "places"
    format  = "0.0000"
  }
  column "credibility" {
    number  = "6"
    label   = "Credibility"
    formula = "present(experience) ? credibility : 0"
    round   = "places"
    format  = "0.0%"
  }
  column "weighted" {
    number  = "7"
    label   = "Blended Relativity"
    formula = "blend(experience ?? 0, complement, credibility)"
    round   = "places"
    format  = "0.0000"
  }
  column "indicated" {
    number  = "8"
    label   = "Indicated Relativity"
    formula = "rebased(weighted, level, base_level)"
    round   = "places"
    format  = "0.0000"
  }

  check "levels" {
    formula = "present(losses) == present(exposures)"
    message = "Each level needs both its exposures and its losses. Give 0 where it had none."
  }

  chart "relativities" {
    title  = "Current and indicated relativities"
    x      = "level"
    format = "0.00"

    series "now" {
      label   = "Current"
      formula = "current"
      style   = "bars"
    }
    series "new" {
      label   = "Indicated"
      formula = "indicated"
      style   = "bars"
    }
  }
}

# Two rating variables' relativities solved together, so that each level's fitted losses are its actual losses.
# For three or more, call the function minimum_bias in a column for each.
method "minimum_bias" {
  title = "Relativities by minimum bias"

  param "losses" {}     # by both variables
  param "exposures" {}  # by both variables
  param "first" {}      # dimension
  param "second" {}     # dimension
  param "first_base" {} # the key of each whose relativity is 1
  param "second_base" {}
  param "places" { default = "missing" }

  column "observed" {
    label   = "Observed Pure Premium"
    formula = "exposures == 0 ? missing : losses / exposures"
    format  = "#,##0.00"
  }
  column "fitted" {
    label   = "Fitted Pure Premium"
    formula = "base * first_relativity * second_relativity"
    format  = "#,##0.00"
  }

  line "first_relativity" {
    label   = "Relativity"
    formula = "rebased(minimum_bias(observed, exposures, first, second), first, first_base)"
    round   = "places"
    format  = "0.0000"
  }
  line "second_relativity" {
    label   = "Relativity"
    formula = "rebased(minimum_bias(observed, exposures, second, first), second, second_base)"
    round   = "places"
    format  = "0.0000"
  }
  line "base" {
    label   = "Base Pure Premium"
    formula = <<-END
      let units = present(observed) ? exposures * first_relativity * second_relativity : missing;
      sum(observed * exposures, first, second) / sum(units, first, second)
    END
    format  = "#,##0.00"
  }

  check "cells" {
    formula = "present(observed) or (exposures ?? 0) == 0 and (losses ?? 0) == 0"
    message = "A cell with losses needs exposures, and one with exposures needs losses, if only 0."
  }
}

# New relativities move the total premium. The off-balance factor on the base rate takes that back.
method "off_balance" {
  title = "Off-balance and the change by level"
  rows  = ["level"]

  param "premium" {}  # at current rates, by level
  param "current" {}  # relativities
  param "proposed" {} # relativities, to the same base
  param "level" {}    # dimension
  param "overall_change" { default = "0" }
  param "places" { default = "missing" }
  param "amount_places" { default = "missing" }

  column "premium" {
    number  = "1"
    label   = "Premium at Current Rates"
    formula = "premium"
    total   = "sum(premium, level)"
    format  = "#,##0"
  }
  column "current" {
    number  = "2"
    label   = "Current Relativity"
    formula = "current"
    format  = "0.0000"
  }
  column "proposed" {
    number  = "3"
    label   = "Proposed Relativity"
    formula = "proposed"
    format  = "0.0000"
  }
  column "shift" {
    number  = "4"
    label   = "Change in Relativity"
    formula = "proposed / current - 1"
    total   = "weighted_mean(shift, premium, level)"
    round   = "places"
    format  = "+0.0%;-0.0%;0.0%"
  }
  column "change" {
    number  = "5"
    label   = "Rate Change"
    formula = "(1 + shift) * factor * (1 + overall_change) - 1"
    total   = "new_premium.total / premium.total - 1"
    round   = "places"
    format  = "+0.0%;-0.0%;0.0%"
  }
  column "new_premium" {
    number  = "6"
    label   = "Premium at Proposed Rates"
    formula = "premium * (1 + change)"
    total   = "sum(new_premium, level)"
    round   = "amount_places"
    format  = "#,##0"
  }

  line "factor" {
    number  = "7"
    label   = "Off-Balance Factor"
    formula = "1 / (1 + shift.total)"
    round   = "places"
    format  = "0.0000"
  }
  line "base_change" {
    number  = "8"
    label   = "Change in the Base Rate"
    formula = "factor * (1 + overall_change) - 1"
    round   = "places"
    format  = "+0.0%;-0.0%;0.0%"
  }

  check "levels" {
    formula = "present(shift) or (premium ?? 0) == 0"
    message = "Each level that has premium needs a current and a proposed relativity."
  }
}

# Holds each level's rate change within limits, and spreads the premium that this moves over the other
# levels. A level that the spreading would push past a limit is held too. The base level may be among them.
method "capped_relativities" {
  title = "Capped rate changes"
  rows  = ["level"]

  param "premium" {}                    # at current rates, by level
  param "change" {}                     # by level, before capping, such as NAME.change of an off_balance exhibit
  param "proposed" {}                   # the relativities that give those changes
  param "level" {}                      # dimension
  param "base_level" {}                 # its key whose relativity stays as it is
  param "cap" { default = "missing" }   # the highest change, such as 0.20
  param "floor" { default = "missing" } # the lowest, such as -0.10
  param "places" { default = "missing" }
  param "amount_places" { default = "missing" }

  column "change" {
    number  = "1"
    label   = "Change Before Capping"
    formula = "change"
    round   = "places"
    format  = "+0.0%;-0.0%;0.0%"
  }
  column "uncapped" {
    number  = "2"
    label   = "Premium Before Capping"
    formula = "premium * (1 + change)"
    total   = "sum(uncapped, level)"
    round   = "amount_places"
    format  = "#,##0"
  }
  column "held_at" {
    number  = "3"
    label   = "Held At"
    formula = <<-END
      let spread = balancing_factor(uncapped, premium * (1 + floor), premium * (1 + cap), level);
      let reached = (1 + change) * spread - 1;
      (reached > cap ? cap : missing) ?? (reached < floor ? floor : missing)
    END
    format  = "+0.0%;-0.0%;0.0%"
  }
  column "shortfall" {
    number  = "4"
    label   = "Premium Given Up"
    formula = "(uncapped - premium * (1 + held_at)) ?? 0"
    total   = "sum(shortfall, level)"
    round   = "amount_places"
    format  = "#,##0"
  }
  column "adjustment" {
    number  = "5"
    label   = "Adjustment to the Rate"
    formula = <<-END
      present(held_at)
        ? (1 + held_at) / (1 + change)
        : 1 + shortfall.total / sum(present(held_at) ? 0 : uncapped, level)
    END
    round   = "places"
    format  = "0.0000"
  }
  column "to_old_base" {
    number  = "6"
    label   = "Relativity If the Base Rate Stayed"
    formula = "proposed * adjustment"
    round   = "places"
    format  = "0.0000"
  }
  column "relative" {
    number  = "7"
    label   = "Adjustment to the Relativity"
    formula = "adjustment / base_adjustment"
    round   = "places"
    format  = "0.0000"
  }
  column "relativity" {
    number  = "8"
    label   = "Final Relativity"
    formula = "proposed * relative"
    round   = "places"
    format  = "0.0000"
  }
  column "final_change" {
    number  = "9"
    label   = "Final Rate Change"
    formula = "(1 + change) * adjustment - 1"
    total   = "weighted_mean(final_change, premium, level)"
    format  = "+0.0%;-0.0%;0.0%"
  }

  line "base_adjustment" {
    number  = "10"
    label   = "Adjustment to the Base Rate"
    formula = "at(adjustment, level, base_level)"
    round   = "places"
    format  = "0.0000"
  }
}
