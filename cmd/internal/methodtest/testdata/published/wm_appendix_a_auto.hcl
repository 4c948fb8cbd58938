dimension "year" {}
dimension "origin" {}
dimension "age" {}
dimension "effective" {}
dimension "premium_quarter" {}
dimension "loss_quarter" {}
dimension "paid_year" {}
dimension "category" {}
dimension "name" {}
dimension "window" { keys = [7, 3] }
dimension "points" { keys = [20, 16, 12, 8, 6, 4] }

function "given" {
  params  = ["key"]
  formula = "at(parameters.value, name, key)"
}

table "parameters" {
  source = "parameters.csv"
  keys   = ["name"]
}

table "experience" {
  source = "experience.csv"
  keys   = ["year"]
}

table "rates" {
  source = "rate_changes.csv"
  keys   = ["effective"]
}

table "written" {
  source = "premium_trend.csv"
  keys   = ["premium_quarter"]

  column "premium_quarter" { heading = "year_ending" }
}

table "closed" {
  source = "loss_trend.csv"
  keys   = ["loss_quarter"]

  column "loss_quarter" { heading = "year_ending" }
}

table "reported" {
  source = "triangle.csv"
  keys   = ["origin", "age"]
  sparse = true

  column "age" { heading = "age_months" }
}

table "paid" {
  source = "ulae.csv"
  keys   = ["paid_year"]

  column "paid_year" { heading = "year" }
}

table "expense_ratios" {
  source = "expenses.csv"
  keys   = ["category"]
}

exhibit "on_level" {
  method = "on_level"
  args   = { changes = "rates.change", term = "given('term_months')", premium = "experience.earned_premium", places = "4" }
}

exhibit "premium_fit" {
  method = "trend_fit"
  args = {
    amounts = "written.written_premium_crl"
    per     = "written.written_exposure"
    period  = "premium_quarter"
    points  = "points"
    places  = "2"
  }
}

exhibit "premium" {
  method = "premium_trend"
  args = {
    premium        = "on_level.on_level"
    exposures      = "experience.earned_exposure"
    latest_average = "last(premium_fit.observed, premium_quarter)"
    rate           = "given('premium_trend')"
    years          = "given('premium_trend_years')"
    places         = "4"
    average_places = "2"
    amount_places  = "0"
  }
}

exhibit "development" {
  method = "development"
  args   = { triangle = "reported.value", years = "window", selected = "development.medial[7]", places = "4" }
}

exhibit "ultimates" {
  method = "ultimates"
  args   = { triangle = "reported.value", to_ultimate = "development.to_ultimate" }
}

exhibit "frequency" {
  method = "trend_fit"
  args   = { amounts = "closed.closed_claims", per = "closed.earned_exposure", period = "loss_quarter", points = "points", places = "4" }
}

exhibit "severity" {
  method = "trend_fit"
  args   = { amounts = "closed.paid_losses", per = "closed.closed_claims", period = "loss_quarter", points = "points", places = "2" }
}

exhibit "pure_premium" {
  method = "trend_fit"
  args   = { amounts = "closed.paid_losses", per = "closed.earned_exposure", period = "loss_quarter", points = "points", places = "2" }
}

exhibit "loss_trend" {
  method = "trend_factors"
  args = {
    rate            = "given('current_loss_trend')"
    years           = "last(year, year) - year"
    projected_rate  = "given('projected_loss_trend')"
    projected_years = "given('projected_loss_trend_years')"
    places          = "4"
  }
}

exhibit "ulae" {
  method = "adjustment_expense"
  args   = { base = "paid.paid_loss_alae", spent = "paid.paid_ulae", period = "paid_year", places = "3" }
}

exhibit "losses" {
  method = "projected_losses"
  args = {
    losses        = "at(ultimates.to_date, origin, year)"
    development   = "at(ultimates.factor, origin, year)"
    trend         = "loss_trend.factor"
    lae           = "1 + ulae.selected"
    amount_places = "0"
  }
}

exhibit "expenses" {
  method = "expenses"
  args   = { ratios = "expense_ratios.selected_ratio", fixed_share = "expense_ratios.fixed_share", places = "3" }
}

exhibit "credibility" {
  method = "classical_credibility"
  args   = { volume = "given('claims')", full_claims = "given('full_credibility')", places = "3" }
}

exhibit "present_rates" {
  method = "trended_present_rates"
  args = {
    last_indicated = "given('last_indication')"
    last_taken     = "given('last_change')"
    loss_factor    = "1 + given('projected_loss_trend')"
    premium_factor = "1 + given('premium_trend')"
    months         = "12 * given('complement_trend_years')"
    places         = "3"
  }
}

exhibit "indication" {
  method = "loss_ratio_indication"
  args = {
    premium     = "premium.projected"
    losses      = "losses.projected"
    fixed       = "expenses.fixed.total"
    variable    = "expenses.variable.total"
    profit      = "given('profit')"
    credibility = "credibility.credibility"
    complement  = "present_rates.expected - 1"
    places      = "3"
  }
}
