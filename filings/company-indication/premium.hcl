# Exhibits 5 and 6: the premium that the experience years would bring in at current rates, in the future period.

exhibit "on_level" {
  number = "5"
  method = "on_level"
  args = {
    changes       = "rate_changes.change"
    premium       = "experience.earned_premium"
    term          = "policy_term"
    last_month    = "last_month"
    places        = "4"
    amount_places = "0"
  }
}

exhibit "projected_premium" {
  number = "6"
  method = "premium_trend"
  args = {
    premium        = "on_level.on_level"
    exposures      = "experience.exposures"
    latest_average = "last(premium_fit.observed, quarter)"
    rate           = "trends.premium"
    years          = "years_between(dates.latest_point, dates.written)"
    places         = "4"
    average_places = "2"
    amount_places  = "0"
  }
}
