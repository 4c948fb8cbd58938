# Loads on losses, and the losses with all their adjustments.

# Large losses are taken out of the experience, and their long-run share is put back.
method "excess_load" {
  title = "Excess loss load"
  rows  = ["year"]

  param "losses" {}                 # in full, by year, for as many years as there are
  param "excess" {}                 # the part of them above the threshold
  param "year" { default = "year" } # dimension
  param "places" { default = "missing" }

  column "losses" {
    number  = "1"
    label   = "Total Losses"
    formula = "losses"
    total   = "sum(losses, year)"
    format  = "#,##0"
  }
  column "excess" {
    number  = "2"
    label   = "Excess Losses"
    formula = "excess"
    total   = "sum(excess, year)"
    format  = "#,##0"
  }
  column "limited" {
    number  = "3"
    label   = "Losses Below the Threshold"
    formula = "losses - (excess ?? 0)"
    total   = "sum(limited, year)"
    format  = "#,##0"
  }
  column "ratio" {
    number  = "4"
    label   = "Excess Ratio"
    formula = "limited == 0 ? missing : excess / limited"
    total   = "(losses.total - limited.total) / limited.total"
    round   = "places"
    format  = "0.0%"
  }

  line "factor" {
    number  = "5"
    label   = "Excess Loss Factor"
    formula = "1 + ratio.total"
    round   = "places"
    format  = "0.000"
  }

  check "excess" {
    formula = "excess <= losses"
    message = "The excess losses are a part of the total losses, so they cannot be larger."
  }
}

# Catastrophes as a long-run ratio to a base that grows with them, and a model's estimate of those too rare to see.
method "catastrophe_load" {
  title = "Catastrophe load"
  rows  = ["year"]

  param "losses" {}                 # from catastrophes, by year; 0 in a year that had none
  param "base" {}                   # by year: amount-of-insurance years, or other losses
  param "projected_base" {}         # that base in the future period, for each exposure or unit of premium
  param "year" { default = "year" } # dimension
  param "lae" { default = "1" }     # the factor for adjustment expenses that the losses lack
  param "modeled" { default = "0" } # for each exposure or unit of premium
  param "places" { default = "missing" }
  param "load_places" { default = "missing" }

  column "base" {
    number  = "1"
    label   = "Base"
    formula = "base"
    total   = "sum(base, year)"
    format  = "#,##0"
  }
  column "losses" {
    number  = "2"
    label   = "Catastrophe Losses"
    formula = "losses"
    total   = "sum(losses, year)"
    format  = "#,##0"
  }
  column "ratio" {
    number  = "3"
    label   = "Ratio to Base"
    formula = "losses / base"
    round   = "places"
    format  = "0.000"
  }

  line "average" {
    number  = "4"
    label   = "Average Ratio"
    formula = "mean(ratio, year)"
    round   = "places"
    format  = "0.000"
  }
  line "provision" {
    number  = "5"
    label   = "With Adjustment Expenses"
    formula = "average * lae"
    round   = "places"
    format  = "0.000"
  }
  line "projected_base" {
    number  = "6"
    label   = "Projected Base"
    formula = "projected_base"
    round   = "load_places"
    format  = "#,##0.000"
  }
  line "historical" {
    number  = "7"
    label   = "Load from Experience"
    formula = "provision * projected_base"
    round   = "load_places"
    format  = "#,##0.000"
  }
  line "modeled" {
    number  = "8"
    label   = "Load from a Model"
    formula = "modeled"
    round   = "load_places"
    format  = "#,##0.000"
  }
  line "load" {
    number  = "9"
    label   = "Catastrophe Load"
    formula = "historical + modeled"
    round   = "load_places"
    format  = "#,##0.000"
  }

  check "quiet_years" {
    formula = "present(losses) or not present(base)"
    message = "Give 0 for a year with no catastrophe. A blank year would be left out of the average and raise it."
  }

  chart "history" {
    title  = "Catastrophe ratio by year"
    x      = "year"
    format = "0.000"

    series "each" {
      label   = "Ratio to Base"
      formula = "ratio"
      style   = "bars"
    }
    series "level" {
      label   = "Average"
      formula = "average"
    }
  }
}

method "projected_losses" {
  title = "Projected losses and adjustment expenses"
  rows  = ["year"]

  param "losses" {}                     # by year
  param "year" { default = "year" }     # dimension
  param "development" { default = "1" } # these four are factors, each for all years or by year
  param "trend" { default = "1" }
  param "excess" { default = "1" }
  param "lae" { default = "1" }
  param "amount_places" { default = "missing" }

  column "losses" {
    number  = "1"
    label   = "Losses"
    formula = "losses"
    total   = "sum(losses, year)"
    format  = "#,##0"
  }
  column "development" {
    number  = "2"
    label   = "Development Factor"
    formula = "development"
    format  = "0.0000"
  }
  column "trend" {
    number  = "3"
    label   = "Trend Factor"
    formula = "trend"
    format  = "0.0000"
  }
  column "excess" {
    number  = "4"
    label   = "Excess Loss Factor"
    formula = "excess"
    format  = "0.000"
  }
  column "lae" {
    number  = "5"
    label   = "Adjustment Expense Factor"
    formula = "lae"
    format  = "0.000"
  }
  column "projected" {
    number  = "6"
    label   = "Projected Losses and Expenses"
    formula = "losses * development * trend * excess * lae"
    total   = "sum(projected, year)"
    round   = "amount_places"
    format  = "#,##0"
  }

  check "factors" {
    formula = "present(projected) == present(losses)"
    message = "A factor is missing for this year."
  }
}

# Increased limit factors from claims. A claim says nothing of the layers above its
# policy's limit, so each layer is averaged over the claims whose policies cover all of it.
method "increased_limits" {
  title = "Increased limit factors"
  rows  = ["limit"]

  param "amounts" {}                           # of each claim, trended and developed
  param "claim" {}                             # the table of claims, or a dimension of size groups
  param "basic_limit" {}                       # one of the limits
  param "limit" { default = "limit" }          # dimension, rising
  param "policy_limit" { default = "missing" } # of each claim; missing if its amount is not capped
  param "counts" { default = "1" }             # for size groups: how many claims have that average amount
  param "expense" { default = "0" }            # adjustment expense on each claim, outside the limit
  param "places" { default = "missing" }

  column "layer" {
    number  = "1"
    label   = "Average Cost in the Layer up to This Limit"
    formula = <<-END
      let below = previous(limit, limit) ?? 0;
      let covered = (policy_limit ?? limit) >= limit;
      weighted_mean(covered ? clamp(amounts, below, limit) - below : missing, counts, claim)
    END
    format  = "#,##0"
  }
  column "severity" {
    number  = "2"
    label   = "Limited Average Severity"
    formula = "running_sum(layer, limit)"
    format  = "#,##0"
  }
  column "factor" {
    number  = "3"
    label   = "Increased Limit Factor"
    formula = "(severity + expense) / (at(severity, limit, basic_limit) + expense)"
    round   = "places"
    format  = "0.000"
  }

  check "layers" {
    formula  = "present(layer)"
    message  = "No claim is from a policy with so high a limit, so it has no factor."
    severity = "warning"
  }
}
