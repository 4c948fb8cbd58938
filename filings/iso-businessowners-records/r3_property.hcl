# R3 and R7: a property claim is trended (R3), smoothed (R4 to R6), and loaded (R7).

table "property_claims" {
  label = "Property Claim Records"
  note  = "One record for each coverage that an occurrence damaged, with its territory and cause."

  column "occurrence" {
    note = "Names one event on one policy."
    type = "text"
  }
  column "accident_date" { type = "date" }
  column "coverage" { type = "text" }
  column "deductible" {
    note   = "The policy's deductible."
    type   = "number"
    format = "#,##0"
  }
  column "loss" {
    note   = "Paid and outstanding, net of that deductible, without expenses."
    type   = "number"
    format = "#,##0"
  }

  column "accident_year" { formula = "fiscal_year(accident_date, year_end_month)" }
  column "rated_as" { formula = "at(coverage_codes.rated_as, coverage_code, coverage)" }
  column "type_of_loss" { formula = "at(causes.type_of_loss, cause, cause)" }
  column "treatment" { formula = "claim_treatment(accident_year, rated_as, loss)" }
  column "experience_year" {
    note    = "Missing for a record that is left out, and so is all that follows."
    formula = "treatment == 'used' ? accident_year : missing"
  }
  column "share" {
    label   = "Share of Its Occurrence"
    formula = <<-END
      let used = treatment == "used" ? loss : missing;
      used / group_sum(used, occurrence)
    END
    format  = "0.0%"
  }
  column "deductible_share" {
    formula = "one_deductible_per_occurrence ? share : 1"
    format  = "0.0%"
  }
  column "whole" {
    label   = "Whole Loss to the Insured"
    formula = "loss + deductible * deductible_share"
    format  = "#,##0"
  }
  column "future_whole" {
    label   = "Whole Loss at Future Costs"
    formula = "whole * at(R3_factors.cost, year, experience_year, peril, type_of_loss, coverage, rated_as)"
    format  = "#,##0"
  }
  column "trended" {
    label   = "Trended Loss at the Standard Deductible"
    formula = "max(0, future_whole - standard_deductible * deductible_share)"
    format  = "#,##0"
  }

  # Taking losses back to a breakpoint's cost level splits them just as bringing the breakpoint
  # forward would, and lets a building and its contents each keep their own trend.
  column "fire_size" {
    label   = "Fire Occurrence at the Breakpoints' Cost Level"
    formula = "group_sum(type_of_loss == 'fire' ? trended / at(R4.cost_level, coverage, rated_as) : 0, occurrence)"
    format  = "#,##0"
  }
  column "burglary_size" {
    label   = "Burglary Occurrence at the Breakpoint's Cost Level"
    formula = "group_sum(type_of_loss == 'burglary' ? trended / R5.cost_level : 0, occurrence)"
    format  = "#,##0"
  }

  column "normal" {
    label   = "Normal Loss"
    formula = <<-END
      trended == 0 ? 0
        : type_of_loss == "fire" ? trended * normal_fire(fire_size) / fire_size
        : type_of_loss == "burglary" ? trended * min(burglary_size, burglary_breakpoint) / burglary_size
        : trended * at(R6.normal_share, year, experience_year, peril, type_of_loss)
    END
    format  = "#,##0"
  }
  column "smoothed" {
    label   = "Smoothed Loss"
    formula = "normal * at(R7.excess_factor, peril, type_of_loss)"
    format  = "#,##0"
  }
  column "projected" {
    label   = "Smoothed Loss with Frequency Trend"
    formula = "smoothed * at(R3_factors.frequency, year, experience_year, peril, type_of_loss, coverage, rated_as)"
    format  = "#,##0"
  }
  column "adjusted" {
    label   = "Adjusted Loss"
    formula = "projected * at(R7.expense_factor, peril, type_of_loss)"
    format  = "#,##0"
  }
}

function "property_total" {
  note    = "Adds up an amount on each claim by year and type of loss."
  params  = ["amount"]
  formula = "sum_by(amount, year, property_claims.experience_year, peril, property_claims.type_of_loss)"
}

exhibit "R3_factors" {
  number = "R3"
  title  = "Property Loss Trend: Factors"
  note   = <<-END
    For fire, EC and AOP, (1) is the current cost factor x the loss projection factor x the severity part of
    the loss trend adjustment, and (2) is that adjustment's frequency part. Burglary has its own selected rates.
    Yearly rates run from the middle of the accident year to the average accident date.
  END
  rows   = ["peril", "year"]
  across = ["coverage"]

  column "cost" {
    number  = "1"
    label   = "Cost Trend Factor"
    formula = <<-END
      peril == "burglary"
        ? compound(C4_7.selected_severity, months)
        : C2.current_cost * C2.projection * compound(C3_adjustment.tempered - 1, months)
    END
    round   = 3
  }
  column "frequency" {
    number  = "2"
    label   = "Frequency Trend Factor"
    formula = "compound(peril == 'burglary' ? C4_7.selected_frequency : C3_adjustment.frequency - 1, months)"
    round   = 3
  }

  line "months" {
    label   = "Months of Trend"
    formula = "trend_months(dates.midpoint, dates.average_accident)"
    format  = "0.0"
  }
}

exhibit "R3" {
  number = "R3"
  title  = "Property Loss Trend: Losses at the Standard Deductible"
  note   = <<-END
    Costs act on the whole loss, so the policy's deductible is added back before trend, and the standard one
    taken off after it. Unless one_deductible_per_occurrence is false, the records of an occurrence share one
    deductible in proportion to their losses. Nothing is added for losses that a deductible kept from being reported.
  END
  rows   = ["peril", "year"]

  column "reported" {
    number  = "1"
    label   = "Reported Losses"
    formula = "property_total(property_claims.loss)"
    total   = "sum(reported, year)"
    format  = "$#,##0"
  }
  column "deductibles" {
    number  = "2"
    label   = "Policy Deductibles"
    formula = "property_total(property_claims.whole - property_claims.loss)"
    total   = "sum(deductibles, year)"
    format  = "$#,##0"
  }
  column "cost_trend" {
    number  = "3"
    label   = "Cost Trend"
    formula = "property_total(property_claims.future_whole - property_claims.whole)"
    total   = "sum(cost_trend, year)"
    format  = "$#,##0"
  }
  column "standard" {
    number  = "4"
    label   = "Standard Deductibles"
    formula = "property_total(property_claims.future_whole - property_claims.trended)"
    total   = "sum(standard, year)"
    format  = "$#,##0"
  }
  column "trended" {
    number  = "5"
    label   = "Trended Losses, (1) + (2) + (3) - (4)"
    formula = "property_total(property_claims.trended)"
    total   = "sum(trended, year)"
    format  = "$#,##0"
  }
}

exhibit "R7" {
  number = "R7"
  title  = "Adjusted Property Losses"
  note   = "Frequency trend comes after the smoothing, because it changes the number of losses and not their size."
  rows   = ["peril", "year"]

  column "reported" {
    number  = "1"
    label   = "Reported Losses"
    formula = "R3.reported"
    total   = "sum(reported, year)"
    format  = "$#,##0"
  }
  column "trended" {
    number  = "2"
    label   = "Trended Losses"
    formula = "R3.trended"
    total   = "sum(trended, year)"
    format  = "$#,##0"
  }
  column "normal" {
    number  = "3"
    label   = "Normal Losses"
    formula = "property_total(property_claims.normal)"
    total   = "sum(normal, year)"
    format  = "$#,##0"
  }
  column "smoothed" {
    number  = "4"
    label   = "Smoothed Losses, (3) x (7)"
    formula = "property_total(property_claims.smoothed)"
    total   = "sum(smoothed, year)"
    format  = "$#,##0"
  }
  column "projected" {
    number  = "5"
    label   = "With Frequency Trend"
    formula = "property_total(property_claims.projected)"
    total   = "sum(projected, year)"
    format  = "$#,##0"
  }
  column "adjusted" {
    number  = "6"
    label   = "Adjusted Losses, (5) x (8)"
    formula = "property_total(property_claims.adjusted)"
    total   = "sum(adjusted, year)"
    format  = "$#,##0"
  }

  line "excess_factor" {
    number  = "7"
    label   = "Excess Factor"
    formula = "by(peril, {fire: R4.excess_factor, burglary: R5.excess_factor, ec: C5.multiplier, aop: C6.multiplier})"
    format  = "0.000"
  }
  line "expense_factor" {
    number  = "8"
    label   = "Loss Adjustment Expense Factor"
    formula = "C11.property"
    format  = "0.000"
  }
}
