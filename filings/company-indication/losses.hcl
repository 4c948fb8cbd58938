# Exhibits 7 to 12: the losses of the experience years, as they would be in the future period.

exhibit "projected_losses" {
  number = "7"
  method = "projected_losses"
  args = {
    losses        = "ultimates.to_date"
    development   = "round(ultimates.selected / ultimates.to_date, 4)"
    trend         = "loss_trend.factor"
    excess        = "excess.factor"
    lae           = "1 + ulae.selected"
    amount_places = "0"
  }
}

exhibit "development" {
  number = "8"
  method = "development"
  args = {
    triangle = "reported.value"
    years    = "link_years"
    selected = "first(development.volume, link_years)"
  }
}

exhibit "ultimates" {
  number = "9"
  note   = "A year that is younger than 24 months gives half its weight to Bornhuetter-Ferguson."
  method = "ultimates"
  args = {
    triangle       = "at(reported.value, origin, year)"
    origin         = "year"
    to_ultimate    = "development.to_ultimate"
    premium        = "experience.earned_premium"
    expected_ratio = "expected_loss_ratio"
    bf_weight      = "ultimates.months < 24 ? 0.5 : 0"
    amount_places  = "0"
  }

  column "factor" { format = "0.000" }
}

exhibit "excess" {
  number = "10"
  method = "excess_load"
  args = {
    losses = "history.losses"
    excess = "history.excess"
    year   = "history_year"
    places = "3"
  }
}

exhibit "catastrophes" {
  number = "11"
  note   = "Catastrophes are measured against other losses, so the load on premium is their ratio times the projected loss ratio."
  method = "catastrophe_load"
  args = {
    losses         = "history.catastrophes"
    base           = "history.losses"
    year           = "history_year"
    projected_base = "indication.selected"
    modeled        = "modeled_catastrophes"
    places         = "3"
    load_places    = "3"
  }

  column "base" { label = "Non-Catastrophe Losses" }
  line "projected_base" { label = "Projected Loss Ratio, with Adjustment Expenses" }
}

exhibit "ulae" {
  number = "12"
  title  = "Unallocated loss adjustment expense"
  method = "adjustment_expense"
  args = {
    base   = "adjustment.paid_losses"
    spent  = "adjustment.unallocated"
    period = "paid_year"
  }

  column "losses" { label = "Paid Losses" }
  column "expenses" { label = "Paid Unallocated Expenses" }
}
