# R8: a liability claim is capped, smoothed, developed, trended and loaded, in that order.

table "liability_claims" {
  label = "Liability Claim Records"
  note  = "One record for each claimant or kind of payment, with its territory."

  column "occurrence" {
    note = "Names one event on one policy."
    type = "text"
  }
  column "accident_date" { type = "date" }
  column "coverage" { type = "text" }
  column "indemnity" {
    note   = "Paid and outstanding."
    type   = "number"
    format = "#,##0"
  }
  column "alae" {
    note   = "Allocated loss adjustment expense, paid and outstanding."
    type   = "number"
    format = "#,##0"
  }

  column "accident_year" { formula = "fiscal_year(accident_date, year_end_month)" }
  column "rated_as" { formula = "at(coverage_codes.rated_as, coverage_code, coverage)" }
  column "treatment" { formula = "claim_treatment(accident_year, rated_as, indemnity + alae)" }
  column "experience_year" {
    note    = "Missing for a record that is left out, and so is all that follows."
    formula = "treatment == 'used' ? accident_year : missing"
  }
  column "capped" {
    label   = "Indemnity Within the Basic Limit"
    formula = "part_within(basic_limit, treatment == 'used' ? indemnity : missing, occurrence)"
    format  = "#,##0"
  }
  column "normal" {
    label   = "Normal Loss and ALAE"
    formula = "part_within(liability_breakpoint, capped + alae, occurrence)"
    format  = "#,##0"
  }
  column "adjusted" {
    label   = "Adjusted Loss"
    formula = "normal * at(R8.factor, year, experience_year, liability_class, rated_as)"
    format  = "#,##0"
  }
}

function "part_within" {
  note    = "A record's part of a limit that applies to its whole occurrence."
  params  = ["limit", "amount", "occurrence"]
  formula = <<-END
    let whole = group_sum(amount, occurrence);
    whole > limit ? amount * limit / whole : amount
  END
}

function "liability_total" {
  note    = "Adds up an amount on each claim by year and class."
  params  = ["amount"]
  formula = "sum_by(amount, year, liability_claims.experience_year, liability_class, liability_claims.rated_as)"
}

exhibit "R8_limits" {
  number = "R8"
  title  = "Liability Losses: Basic Limit and Normal Losses"
  note   = <<-END
    The limit and the breakpoint apply to an occurrence as reported, before development and trend, since those are
    measured on limited losses. ALAE is outside the limit, and inside the breakpoint.
  END
  rows   = ["liability_class", "year"]

  column "indemnity" {
    number  = "1"
    label   = "Reported Indemnity"
    formula = "liability_total(liability_claims.indemnity)"
    total   = "sum(indemnity, year)"
    format  = "$#,##0"
  }
  column "over_limit" {
    number  = "2"
    label   = "Above the Basic Limit"
    formula = "liability_total(liability_claims.indemnity - liability_claims.capped)"
    total   = "sum(over_limit, year)"
    format  = "$#,##0"
  }
  column "alae" {
    number  = "3"
    label   = "Reported ALAE"
    formula = "liability_total(liability_claims.alae)"
    total   = "sum(alae, year)"
    format  = "$#,##0"
  }
  column "limited" {
    number  = "4"
    label   = "Basic Limit Losses, (1) - (2) + (3)"
    formula = "indemnity - over_limit + alae"
    total   = "sum(limited, year)"
    format  = "$#,##0"
  }
  column "excess" {
    number  = "5"
    label   = "Excess Losses, (4) - (6)"
    formula = "limited - normal"
    total   = "sum(excess, year)"
    format  = "$#,##0"
  }
  column "normal" {
    number  = "6"
    label   = "Normal Losses"
    formula = "liability_total(liability_claims.normal)"
    total   = "sum(normal, year)"
    format  = "$#,##0"
  }
}

exhibit "R8" {
  number = "R8"
  title  = "Liability Losses: Adjusted Losses"
  note   = <<-END
    A year's excess factor is its basic limit losses over its normal losses, for all classes together unless
    pool_liability_classes is false. It is the book's own, which only spreads the year's large losses. Select
    multistate ones if you have them. Trend runs from the middle of the accident year to the average accident date.
  END
  rows   = ["liability_class", "year"]

  column "normal" {
    number  = "1"
    label   = "Normal Losses"
    formula = "R8_limits.normal"
    total   = "sum(normal, year)"
    format  = "$#,##0"
  }
  column "excess_factor" {
    number  = "2"
    label   = "Excess Factor"
    formula = <<-END
      pool_liability_classes
        ? excess_factor_of(sum(R8_limits.limited, liability_class), sum(normal, liability_class))
        : excess_factor_of(R8_limits.limited, normal)
    END
    round   = 3
  }
  column "development" {
    number  = "3"
    label   = "Factor to Ultimate"
    formula = <<-END
      let to_ultimate = by(liability_class, {
        lessors:   C8_1_weighted.to_ultimate,
        occupants: C8_1_weighted.to_ultimate,
        sales:     C8_3.to_ultimate,
        payroll:   C8_4.to_ultimate
      });
      at(to_ultimate, age, maturity)
    END
    format  = "0.000"
  }
  column "trend" {
    number  = "4"
    label   = "Trend Factor"
    formula = "compound(annual_trend - 1, R3_factors.months)"
    round   = 3
  }
  column "factor" {
    number  = "5"
    label   = "(2) x (3) x (4) x (9)"
    formula = "excess_factor * development * trend * expense_factor"
    format  = "0.000"
  }
  column "adjusted" {
    number  = "6"
    label   = "Adjusted Losses, (1) x (5)"
    formula = "liability_total(liability_claims.adjusted)"
    total   = "sum(adjusted, year)"
    format  = "$#,##0"
  }

  line "maturity" {
    number  = "7"
    label   = "Age in Months at the Valuation Date"
    formula = "months_between(add_months(dates.midpoint, -6), valuation_date)"
    round   = 0
  }
  line "annual_trend" {
    number  = "8"
    label   = "Annual Trend in Severity and Frequency"
    formula = <<-END
      by(liability_class, {
        lessors:   B3_liability.trend["lessors"],
        occupants: B3_liability.trend["occupants"],
        sales:     B3_liability.sales,
        payroll:   B3_liability.payroll
      })
    END
    format  = "0.000"
  }
  line "expense_factor" {
    number  = "9"
    label   = "Unallocated Expense Factor"
    formula = "C11.liability"
    format  = "0.000"
  }
}
