dimension "year" {}
dimension "origin" {}
dimension "age" {}
dimension "quarter" {}
dimension "paid_year" {}
dimension "cat_year" {}
dimension "name" {}
dimension "fit_year" { keys = [2011, 2012, 2013, 2014, 2015, 2016, 2017, 2018] }
dimension "window" { keys = [7, 3] }
dimension "points" { keys = [24, 20, 16, 12, 8, 6, 4] }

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

table "regional" {
  source = "loss_trend.csv"
  keys   = ["quarter"]

  column "quarter" { heading = "year_ending" }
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

table "storms" {
  source = "cat.csv"
  keys   = ["cat_year"]

  column "cat_year" { heading = "year" }
}

exhibit "development" {
  method = "development"
  args = {
    triangle        = "reported.value"
    years           = "window"
    selected        = "age < 63 ? development.medial[7] : 1"
    places          = "4"
    round_each_step = "true"
  }
}

exhibit "ultimates" {
  method = "ultimates"
  args   = { triangle = "reported.value", to_ultimate = "development.to_ultimate" }
}

exhibit "loss_fit" {
  method = "trend_fit"
  args   = { amounts = "regional.pure_premium", period = "quarter", points = "points" }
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
    losses        = "experience.noncat_loss_alae"
    development   = "at(ultimates.factor, origin, year)"
    trend         = "loss_trend.factor"
    lae           = "1 + ulae.selected"
    amount_places = "0"
  }
}

exhibit "insured_amount" {
  method = "trend_fit"
  args = {
    amounts = "lookup(storms.aiy_000, cat_year, fit_year)"
    per     = "lookup(experience.earned_exposure, year, fit_year)"
    period  = "fit_year"
    places  = "2"
  }
}

exhibit "catastrophes" {
  method = "catastrophe_load"
  args = {
    losses         = "storms.cat_loss_alae"
    base           = "storms.aiy_000"
    year           = "cat_year"
    lae            = "1 + ulae.selected"
    projected_base = "interpolate(insured_amount.exponential, fit_year, last(year, year) + given('projected_loss_trend_years'))"
    modeled        = "given('modeled_cat')"
    places         = "3"
    load_places    = "2"
  }
}

exhibit "growth" {
  method = "trend_factors"
  args = {
    amount        = "last(experience.earned_exposure, year)"
    rate          = "given('exposure_growth')"
    years         = "given('projection_years')"
    amount_places = "0"
  }
}

exhibit "reinsurance" {
  method = "reinsurance"
  args   = { cost = "given('reinsurance_cost')", recoveries = "given('reinsurance_recoveries')", base = "growth.trended", places = "2" }
}

exhibit "fixed_expense" {
  method = "trend_factors"
  args = {
    amount        = "given('fixed_expense_2015')"
    rate          = "given('expense_trend')"
    years         = "given('projection_years')"
    places        = "4"
    amount_places = "2"
  }
}

exhibit "credibility" {
  method = "classical_credibility"
  args   = { volume = "given('claims')", full_claims = "given('full_credibility')", places = "3" }
}

exhibit "indication" {
  method = "pure_premium_indication"
  args = {
    exposures   = "experience.earned_exposure"
    losses      = "losses.projected"
    credibility = "credibility.credibility"
    complement  = "given('regional_pure_premium')"
    catastrophe = "catastrophes.load"
    reinsurance = "reinsurance.net_cost"
    fixed       = "fixed_expense.trended"
    variable    = "given('variable_expense')"
    profit      = "given('profit')"
    rate_places = "2"
  }
}
