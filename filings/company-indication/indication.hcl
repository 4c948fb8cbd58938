# Exhibits 1 to 4: the result, and the last steps to it.

exhibit "summary" {
  number = "1"
  title  = "Summary"

  column "premium" {
    label   = "Premium at Current Rates"
    formula = "balance.premium"
    total   = "sum(premium, territory)"
    format  = "$#,##0"
  }
  column "current_rate" {
    label   = "Current Rate"
    formula = "current_base_rate * territories.relativity"
    round   = 0
    format  = "$#,##0"
  }
  column "proposed_rate" {
    label   = "Proposed Rate"
    formula = "base_rate * capped.relativity"
    round   = 0
    format  = "$#,##0"
  }
  column "change" {
    label   = "Rate Change"
    formula = "proposed_rate / current_rate - 1"
    total   = "weighted_mean(change, premium, territory)"
    format  = "+0.0%;-0.0%;0.0%"
  }

  line "indicated" {
    label   = "Indicated Rate Change"
    formula = "indication.change"
    format  = "+0.0%;-0.0%;0.0%"
  }
  line "selected" {
    label   = "Selected Rate Change"
    formula = "indicated"
    format  = "+0.0%;-0.0%;0.0%"
  }
  line "base_rate" {
    label   = "Proposed Base Rate"
    formula = "current_base_rate * (1 + balance.base_change) * capped.base_adjustment"
    round   = 2
    format  = "$#,##0.00"
  }

  chart "changes" {
    title  = "Rate change by territory"
    x      = "territory"
    format = "+0.0%;-0.0%;0.0%"

    series "each" {
      label   = "Territory"
      formula = "change"
      style   = "bars"
    }
    series "overall" {
      label   = "Selected Overall"
      formula = "selected"
    }
  }
}

exhibit "indication" {
  number = "2"
  method = "loss_ratio_indication"
  args = {
    premium     = "projected_premium.projected"
    losses      = "projected_losses.projected"
    catastrophe = "catastrophes.load"
    reinsurance = "reinsurance.net_cost"
    fixed       = "expenses.fixed.total"
    variable    = "expenses.variable.total"
    profit      = "profit.provision"
    credibility = "credibility.credibility"
    complement  = "present_rates.expected - 1"
    places      = "3"
  }
}

exhibit "pure_premium" {
  number = "3"
  title  = "Cross-check by the pure premium method"
  note   = "This is before credibility, so it should agree with line (10) of the indication but for rounding."
  method = "pure_premium_indication"
  args = {
    exposures    = "experience.exposures"
    losses       = "projected_losses.projected"
    catastrophe  = "indication.catastrophe * pure_premium.current_rate"
    reinsurance  = "indication.reinsurance * pure_premium.current_rate"
    fixed        = "indication.fixed * pure_premium.current_rate"
    variable     = "indication.variable"
    profit       = "indication.profit"
    current_rate = "projected_premium.projected.total / projected_premium.exposures.total"
    rate_places  = "2"
  }
}

exhibit "credibility" {
  number = "4"
  method = "classical_credibility"
  args = {
    volume      = "sum(experience.claims, year)"
    probability = "credibility_probability"
    tolerance   = "credibility_tolerance"
  }
}

exhibit "present_rates" {
  number = "4"
  method = "trended_present_rates"
  args = {
    loss_factor    = "1 + trends.losses"
    premium_factor = "1 + trends.premium"
    months         = "months_between(last(effective, effective), effective_date)"
    last_indicated = "last_indicated"
    last_taken     = "last(rate_changes.change, effective)"
  }
}
