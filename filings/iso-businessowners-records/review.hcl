# The tables that ../iso-businessowners starts from, computed from the records.

table "other_states" {
  label    = "Sales and Payroll in Other States"
  note     = "Already adjusted, as in Exhibits R2 and R8. Without it, Exhibits B1-3 and B1-4 rest on the book alone."
  keys     = ["exposure_base", "year"]
  optional = true
  format   = "#,##0"

  column "loss_costs" { label = "Aggregate Loss Costs at Current Level" }
  column "losses" { label = "Adjusted Losses" }
  column "earned_risks" { label = "Earned Risks" }
}

function "from_other_states" {
  params  = ["amount"]
  formula = "lookup(amount, exposure_base, segment) ?? 0"
}

# Section A.

table "property_current" {
  column "loss_cost" { formula = "at(base_loss_costs.value, rated_coverage, coverage)" }
  column "aggregate" { formula = "at(last(earned.loss_costs, year), rated_coverage, coverage)" }
}

table "liability_current" {
  column "loss_cost" { formula = "at(base_loss_costs.value, rated_coverage, interest)" }
  column "aggregate" { formula = "at(last(earned.loss_costs, year), rated_coverage, interest)" }
}

table "sales_payroll_current" {
  column "loss_cost" { formula = "at(base_loss_costs.value, rated_coverage, exposure_base)" }
}

table "sales_payroll_volume" {
  column "aggregate" { formula = "at(last(R2.loss_costs, year), rated_coverage, exposure_base)" }
}

# Section B.

table "experience" {
  column "loss_costs" {
    note    = "A year with no business at all has no experience ratio."
    formula = <<-END
      let total = sum_by(R2.loss_costs, segment, segment_of) + from_other_states(other_states.loss_costs);
      total == 0 and losses == 0 ? missing : total
    END
  }
  column "losses" {
    formula = <<-END
      segment == "property"
        ? sum(R7.adjusted, peril)
        : sum_by(R8.adjusted, segment, at(segment_of, rated_coverage, liability_class)) + from_other_states(other_states.losses)
    END
  }
}

table "partial_ratios" {
  column "value" { formula = "R7.adjusted / experience.loss_costs['property']" }
}

table "property_losses" {
  column "value" {
    note    = "Burglary counts wholly as contents here, as in ISO's Exhibit B3."
    formula = <<-END
      peril == "burglary"
        ? by(coverage, {contents: R7.adjusted.total})
        : sum_by(property_claims.adjusted, peril, property_claims.type_of_loss, coverage, property_claims.rated_as)
    END
  }
}

table "liability_losses" {
  column "losses" { formula = "at(R8.adjusted.total, liability_class, interest)" }
}

table "property_cells" {
  column "loss_costs" { formula = "at(sum(earned.loss_costs, year), rated_coverage, coverage)" }
  column "earned_risks" { formula = "at(sum(earned.risks, year), rated_coverage, coverage)" }
  column "losses" {
    formula = "sum_by(property_claims.adjusted, territory, property_claims.territory, coverage, property_claims.rated_as)"
  }
}

table "liability_cells" {
  column "loss_costs" { formula = "at(sum(earned.loss_costs, year), rated_coverage, interest)" }
  column "earned_risks" { formula = "at(sum(earned.risks, year), rated_coverage, interest)" }
  column "losses" {
    formula = <<-END
      let by_class = sum_by(liability_claims.adjusted, territory, liability_claims.territory, liability_class, liability_claims.rated_as);
      at(by_class, liability_class, interest)
    END
  }
}

# Section C.

table "ec_history" {
  column "premiums" { formula = "home_years(monthly.ec_premium)" }
  column "losses" { formula = "home_years(monthly.ec)" }
  column "normal_losses" { formula = "home_years(monthly.ec_normal)" }
  column "state_excess" { formula = "losses > normal_losses ? home_years(monthly.ec_state_excess) / premiums : missing" }
}

table "aop_history" {
  column "premiums" { formula = "home_years(monthly.aop_premium)" }
  column "losses" { formula = "home_years(monthly.aop)" }
  column "normal_losses" { formula = "home_years(monthly.aop_normal)" }
}

input "regional_excess" { remove = true }

exhibit "C5" {
  line "regional_component" { formula = "R6_region.component" }
}

table "credibility_data" {
  column "severity_factor" { formula = "R9.severity_factor" }
  column "risks_per_occurrence" { formula = "R9.risks_per_occurrence" }
  column "earned_risks" { formula = "R9.risks + from_other_states(sum(other_states.earned_risks, year))" }
}

# Section D.

table "wind_and_hail" {
  column "losses" {
    formula = <<-END
      let windy = at(causes.wind_or_hail, cause, property_claims.cause);
      sum_by(windy ? property_claims.adjusted : 0, coverage, property_claims.rated_as)
    END
  }
}
