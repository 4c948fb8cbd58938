# Premium at current rates, by the parallelogram method, and premium trend.
# Policies are taken to be written evenly over time, and to earn evenly over their term.

function "year_start" {
  note    = "The first day of the year that ends in a given month: year_start(2025, 6) is July 1, 2024."
  params  = ["year", "last_month"]
  formula = "add_months(make_date(year, last_month, 1), -11)"
}

function "months_into" {
  note    = "Months from a period's first day to a date. Every month has 30 days, so leap years change nothing."
  params  = ["start", "day"]
  formula = "12 * (year_of(day) - year_of(start)) + month_of(day) - month_of(start) + (day_of(day) - day_of(start)) / 30"
}

function "earned_within" {
  note    = "With one policy written a month, the number of whole policies' premiums earned in the first m months."
  params  = ["m", "term"]
  formula = "clamp(m, 0, term) ^ 2 / (2 * term) + max(0, m - term)"
}

function "share_after" {
  note    = <<-END
    The area of the parallelogram diagram that lies past two lines: the share of a period's premium that is written
    from month `written` on and earned from month `earned` on, counting from its start.
  END
  params  = ["written", "earned", "months", "term", "policy_year"]
  formula = <<-END
    let area = policy_year
      ? earned_within(months + term - earned, term) - earned_within(clamp(written, 0, months) + term - earned, term)
      : earned_within(months - written, term) - earned_within(clamp(earned, 0, months) - written, term);
    area / months
  END
}

# On-level factors for rate changes that apply to policies as they are written or renewed.
method "on_level" {
  title = "Premium at current rate level"
  rows  = ["year"]

  param "changes" {}                                         # by effective date: 0.05 is +5%
  param "effective" { default = "effective" }                # dimension of dates
  param "year" { default = "year" }                          # dimension
  param "term" { default = "12" }                            # of a policy, in months
  param "policy_year" { default = "false" }                  # true for policy years, and for written premium
  param "last_month" { default = "12" }                      # of the year: 6 for years that end on June 30
  param "start" { default = "year_start(year, last_month)" } # of each period, if they are not years
  param "months" { default = "12" }                          # in a period
  param "premium" { default = "missing" }                    # by year
  param "places" { default = "missing" }                     # of levels and factors
  param "amount_places" { default = "missing" }

  column "change" {
    label   = "Rate Change"
    formula = "changes"
    format  = "+0.0%;-0.0%;0.0%"
  }
  column "level" {
    label   = "Rate Level"
    formula = "(previous(level, effective) ?? 1) * (1 + (change ?? 0))"
    round   = "places"
    format  = "0.0000"
  }
  column "average" {
    label   = "Average Rate Level"
    formula = "1 + (sum(share * (level - (previous(level, effective) ?? 1)), effective) ?? 0)"
    round   = "places"
    format  = "0.0000"
  }
  column "factor" {
    label   = "On-Level Factor"
    formula = "current / average"
    round   = "places"
    format  = "0.0000"
  }
  column "premium" {
    label   = "Premium"
    formula = "present(factor) ? premium : missing"
    total   = "sum(premium, year)"
    format  = "#,##0"
  }
  column "on_level" {
    label   = "Premium at Current Rates"
    formula = "premium * factor"
    total   = "sum(on_level, year)"
    round   = "amount_places"
    format  = "#,##0"
  }

  line "share" {
    label   = "Share of Premium at This Level or a Later One"
    formula = "share_after(months_into(start, effective), 0, months, term, policy_year)"
    format  = "0.00%"
  }
  line "current" {
    label   = "Current Rate Level"
    formula = "last(level, effective) ?? 1"
    round   = "places"
    format  = "0.0000"
  }

  check "changes" {
    formula = "change > -1"
    message = "A rate change is a fraction above -1: write -0.05 or -5% for a cut of five percent."
  }
  check "size" {
    formula  = "change < 0.8"
    message  = "This looks like a factor or a number of points. Write 0.05 or 5% for a rise of five percent."
    severity = "warning"
  }
}

# On-level factors where some changes, as when a law changes, also apply to the policies in force.
# Those have a table and a dimension of their own, since a policy can meet one of each kind.
method "on_level_with_law" {
  title = "Premium at current rate level, with changes to policies in force"
  rows  = ["year"]

  param "changes" {}                          # by effective date, for policies as they are written
  param "law_changes" {}                      # by law_date, for all policies in force
  param "effective" { default = "effective" } # dimension of dates
  param "law_date" { default = "law_date" }   # another dimension of dates
  param "year" { default = "year" }           # the rest are as in on_level
  param "term" { default = "12" }
  param "policy_year" { default = "false" }
  param "last_month" { default = "12" }
  param "start" { default = "year_start(year, last_month)" }
  param "months" { default = "12" }
  param "premium" { default = "missing" }
  param "places" { default = "missing" }
  param "amount_places" { default = "missing" }

  column "level" {
    label   = "Rate Level as Written"
    formula = "(previous(level, effective) ?? 1) * (1 + (changes ?? 0))"
    round   = "places"
    format  = "0.0000"
  }
  column "law_level" {
    label   = "Level of Policies in Force"
    formula = "(previous(law_level, law_date) ?? 1) * (1 + (law_changes ?? 0))"
    round   = "places"
    format  = "0.0000"
  }
  column "average" {
    label   = "Average Rate Level"
    note    = "Each step in a level counts for the share of premium that comes after it, and each pair of steps for the share after both."
    formula = <<-END
      let written = months_into(start, effective);
      let earned = months_into(start, law_date);
      let step = level - (previous(level, effective) ?? 1);
      let law_step = law_level - (previous(law_level, law_date) ?? 1);
      1 + (sum(step * share_after(written, 0, months, term, policy_year), effective) ?? 0)
        + (sum(law_step * share_after(-term, earned, months, term, policy_year), law_date) ?? 0)
        + (sum(step * law_step * share_after(written, earned, months, term, policy_year), effective, law_date) ?? 0)
    END
    round   = "places"
    format  = "0.0000"
  }
  column "factor" {
    label   = "On-Level Factor"
    formula = "current / average"
    round   = "places"
    format  = "0.0000"
  }
  column "on_level" {
    label   = "Premium at Current Rates"
    formula = "premium * factor"
    total   = "sum(on_level, year)"
    round   = "amount_places"
    format  = "#,##0"
  }

  line "current" {
    label   = "Current Rate Level"
    formula = "(last(level, effective) ?? 1) * (last(law_level, law_date) ?? 1)"
    round   = "places"
    format  = "0.0000"
  }

  check "levels" {
    formula = "level > 0 and law_level > 0"
    message = "A rate change is a fraction above -1: write -0.05 or -5% for a cut of five percent."
  }
}

# Two-step premium trend: to the latest average premium as it was observed, then on at a selected rate.
# For one step, or two steps at selected rates, use trend_factors.
method "premium_trend" {
  title = "Projected premium"
  rows  = ["year"]

  param "premium" {}                # earned, at current rates, by year
  param "exposures" {}              # earned, by year
  param "latest_average" {}         # the latest period's average written premium at current rates
  param "rate" {}                   # of change a year from then on
  param "years" {}                  # from that period's average written date to the future one
  param "year" { default = "year" } # dimension
  param "places" { default = "missing" }
  param "average_places" { default = "missing" } # of the average premiums
  param "amount_places" { default = "missing" }

  column "premium" {
    number  = "1"
    label   = "Earned Premium at Current Rates"
    formula = "premium"
    total   = "sum(premium, year)"
    format  = "#,##0"
  }
  column "exposures" {
    number  = "2"
    label   = "Earned Exposures"
    formula = "exposures"
    total   = "sum(exposures, year)"
    format  = "#,##0"
  }
  column "average" {
    number  = "3"
    label   = "Average Earned Premium"
    formula = "premium / exposures"
    round   = "average_places"
    format  = "#,##0.00"
  }
  column "current" {
    number  = "4"
    label   = "Current Trend Factor"
    formula = "latest_average / average"
    round   = "places"
    format  = "0.0000"
  }
  column "factor" {
    number  = "5"
    label   = "Total Trend Factor"
    formula = "current * projection"
    round   = "places"
    format  = "0.0000"
  }
  column "projected" {
    number  = "6"
    label   = "Projected Premium"
    formula = "premium * factor"
    total   = "sum(projected, year)"
    round   = "amount_places"
    format  = "#,##0"
  }

  line "latest_average" {
    number  = "7"
    label   = "Latest Average Written Premium"
    formula = "latest_average"
    round   = "average_places"
    format  = "#,##0.00"
  }
  line "rate" {
    number  = "8"
    label   = "Projected Annual Trend"
    formula = "rate"
    format  = "+0.0%;-0.0%;0.0%"
  }
  line "years" {
    number  = "9"
    label   = "Years of Projection"
    formula = "years"
    format  = "0.000"
  }
  line "projection" {
    number  = "10"
    label   = "Projected Trend Factor"
    formula = "(1 + rate) ^ years"
    round   = "places"
    format  = "0.0000"
  }
}
