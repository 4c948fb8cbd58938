# R2: what the policies would have brought in at the present loss costs and at future exposures.

table "base_loss_costs" {
  label  = "Present Base Loss Costs"
  keys   = ["territory"]
  across = "rated_coverage"
  format = "0.000"
}

input "exposure_unit" {
  label  = "Dollars of Exposure That a Base Loss Cost Buys"
  over   = ["rated_coverage"]
  value  = { buildings = 100, contents = 100, lessors = 100, occupants = 100, sales = 1000, payroll = 1000 }
  format = "$#,##0"
}

# To rate on another variable, add a dimension and a table like these, and a term to policies.rating_factor.

dimension "occupancy" { label = "Occupancy" }
dimension "construction" { label = "Construction" }
dimension "protection" { label = "Protection Class" }

table "occupancy_factors" {
  label  = "Present Occupancy Factors"
  keys   = ["occupancy"]
  across = "rated_coverage"
  format = "0.000"
}

table "construction_factors" {
  label  = "Present Construction Factors"
  keys   = ["construction"]
  across = "rated_coverage"
  format = "0.000"
}

table "protection_factors" {
  label  = "Present Protection Factors"
  keys   = ["protection"]
  across = "rated_coverage"
  format = "0.000"
}

table "policies" {
  label = "Policy Records"
  note  = <<-END
    One record for each coverage of a policy, with its territory, occupancy, construction and protection.
    A change in mid-term is a further record from that day on, with the change in exposure and in risks.
  END

  column "effective" { type = "date" }
  column "expiry" {
    note = "The first day without cover."
    type = "date"
  }
  column "coverage" { type = "text" }
  column "risks" {
    note = "The number of locations insured."
    type = "number"
  }
  column "exposure" {
    note   = "The amount of insurance, or a year's sales or payroll, in dollars, of all those locations."
    type   = "number"
    format = "#,##0"
  }

  column "earned" {
    label   = "Share of the Fiscal Year in Force"
    formula = <<-END
      let start = add_months(dates.midpoint, -6);
      let end = add_months(dates.midpoint, 6);
      max(0, min(expiry, end) - max(effective, start)) / (end - start)
    END
    format  = "0.0000"
  }
  column "treatment" {
    formula = <<-END
      sum(earned, year) == 0 ? "other_year"
        : present(at(coverage_codes.rated_as, coverage_code, coverage)) ? "used"
        : "miscellaneous"
    END
  }
  column "rated_as" {
    note    = "Missing for a record that is left out, and so is all that follows."
    formula = "treatment == 'used' ? at(coverage_codes.rated_as, coverage_code, coverage) : missing"
  }
  column "at_base" {
    label   = "A Year's Loss Cost Before Rating Factors"
    formula = "exposure * at(base_loss_costs.value / exposure_unit, territory, territory, rated_coverage, rated_as)"
    format  = "#,##0.00"
  }
  column "rating_factor" {
    formula = <<-END
      at(occupancy_factors.value, occupancy, occupancy, rated_coverage, rated_as)
        * at(construction_factors.value, construction, construction, rated_coverage, rated_as)
        * at(protection_factors.value, protection, protection, rated_coverage, rated_as)
    END
    format  = "0.000"
  }
}

function "earn" {
  note    = "Earns a yearly amount on each policy record into years, territories and coverages."
  params  = ["yearly"]
  formula = "sum_by(yearly * policies.earned, territory, policies.territory, rated_coverage, policies.rated_as)"
}

table "earned" {
  label  = "Earned by Territory, Coverage and Year"
  keys   = ["territory", "rated_coverage", "year"]
  format = "#,##0"

  column "risks" { formula = "earn(policies.risks)" }
  column "rated" { formula = "earn(policies.at_base * policies.rating_factor)" }
  column "loss_costs" { formula = "rated * R2.exposure_trend" }
}

exhibit "R2" {
  number = "R2"
  title  = "Aggregate Loss Costs at Current Level"
  note   = <<-END
    Each record is rated afresh at the standard deductible and the basic limit. It earns by the day: a risk
    in force for a whole fiscal year earns 1, leap year or not. Exposure takes the trend factor of the year
    in which it is earned, and lessors and occupants take that of contents, as they do in Exhibit B3.
  END
  rows   = ["rated_coverage", "year"]

  column "risks" {
    number  = "1"
    label   = "Earned Risks"
    formula = "sum(earned.risks, territory)"
    total   = "sum(risks, year)"
    format  = "#,##0"
  }
  column "exposure" {
    number  = "2"
    label   = "Earned Exposure, in Hundreds or Thousands"
    formula = "sum(earn(policies.exposure), territory) / exposure_unit"
    total   = "sum(exposure, year)"
    format  = "#,##0"
  }
  column "at_base" {
    number  = "3"
    label   = "At Present Base Loss Costs"
    formula = "sum(earn(policies.at_base), territory)"
    total   = "sum(at_base, year)"
    format  = "$#,##0"
  }
  column "rated" {
    number  = "4"
    label   = "With Present Rating Factors"
    formula = "sum(earned.rated, territory)"
    total   = "sum(rated, year)"
    format  = "$#,##0"
  }
  column "exposure_trend" {
    number  = "5"
    label   = "Exposure Trend Factor"
    formula = <<-END
      let insurance = at(C9.factor, written_year, year);
      by(rated_coverage, {
        buildings: insurance["buildings"],
        contents:  insurance["contents"],
        lessors:   insurance["contents"],
        occupants: insurance["contents"],
        sales:     C9_sales_payroll.factor["sales"],
        payroll:   C9_sales_payroll.factor["payroll"]
      })
    END
    format  = "0.000"
  }
  column "loss_costs" {
    number  = "6"
    label   = "Aggregate Loss Costs, (4) x (5)"
    formula = "sum(earned.loss_costs, territory)"
    total   = "sum(loss_costs, year)"
    format  = "$#,##0"
  }
}
