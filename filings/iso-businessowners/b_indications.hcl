# Section B: the overall changes (B1), their split by territory and coverage (B2), and the
# experience ratios to expect where the experience is not fully credible (B3).

exhibit "B1_1" {
  number = "B1-1"
  title  = "Statewide Loss Cost Level Change: Property"
  method = "indication"
  args = {
    period     = "year"
    base       = "experience.loss_costs['property']"
    incurred   = "experience.losses['property']"
    weights    = "year_weights"
    z          = "C10.credibility['property']"
    complement = "B3.expected['property']"
  }

  column "partial" {
    number  = "3a-3d"
    label   = "Partial Experience Ratios"
    formula = "partial_ratios.value"
    round   = 3
  }
}

exhibit "B1_2" {
  number = "B1-2"
  title  = "Statewide Loss Cost Level Change: Liability Lessors and Occupants"
  method = "indication"
  args = {
    period     = "year"
    base       = "experience.loss_costs['lessors_occupants']"
    incurred   = "experience.losses['lessors_occupants']"
    weights    = "year_weights"
    z          = "C10.credibility['lessors_occupants']"
    complement = "B3.expected['lessors_occupants']"
  }
}

exhibit "B1_3" {
  number = "B1-3"
  title  = "Statewide Loss Cost Level Change: Liability Sales"
  note   = "The experience is multistate: one state has too little."
  method = "indication"
  args = {
    period     = "year"
    base       = "experience.loss_costs['sales']"
    incurred   = "experience.losses['sales']"
    weights    = "year_weights"
    z          = "C10.credibility['sales']"
    complement = "B3.expected['sales']"
  }
}

exhibit "B1_4" {
  number = "B1-4"
  title  = "Statewide Loss Cost Level Change: Liability Payroll"
  note   = "The experience is multistate: one state has too little."
  method = "indication"
  args = {
    period     = "year"
    base       = "experience.loss_costs['payroll']"
    incurred   = "experience.losses['payroll']"
    weights    = "year_weights"
    z          = "C10.credibility['payroll']"
    complement = "B3.expected['payroll']"
  }
}

exhibit "B2_1_territory" {
  number = "B2-1"
  title  = "Relative Changes: Property by Territory"
  method = "relativities"
  args = {
    level           = "territory"
    base            = "sum(property_cells.loss_costs, coverage) ?? property_by_territory.loss_costs"
    incurred        = "sum(property_cells.losses, coverage) ?? property_by_territory.losses"
    volume          = "sum(property_cells.earned_risks, coverage) ?? property_by_territory.earned_risks"
    relative_change = "B2_1_cells.by_territory ?? property_by_territory.relative_change"
    standard        = "C10.standard['property']"
  }
}

exhibit "B2_1_coverage" {
  number = "B2-1"
  title  = "Relative Changes: Property by Coverage"
  method = "relativities"
  args = {
    level           = "coverage"
    base            = "sum(property_cells.loss_costs, territory) ?? property_by_coverage.loss_costs"
    incurred        = "sum(property_cells.losses, territory) ?? property_by_coverage.losses"
    volume          = "sum(property_cells.earned_risks, territory) ?? property_by_coverage.earned_risks"
    relative_change = "B2_1_cells.by_coverage ?? property_by_coverage.relative_change"
    standard        = "C10.standard['property']"
  }
}

# Exhibits B2_1_cells and B2_2_cells are empty unless the filing has the cells.

exhibit "B2_1_cells" {
  number = "B2-1"
  title  = "Relative Changes: Minimum Bias for Property"
  note   = "Each cell is weighted by its aggregate loss costs of all years."

  column "ratio" {
    label   = "Experience Ratio"
    formula = "experience_ratio(property_cells.losses, property_cells.loss_costs)"
    format  = "0.000"
  }
  column "by_territory" {
    label   = "Relative Change of the Territory"
    formula = "minimum_bias(ratio, property_cells.loss_costs, territory, coverage)"
    format  = "0.000"
  }
  line "by_coverage" {
    label   = "Relative Change of the Coverage"
    formula = "minimum_bias(ratio, property_cells.loss_costs, coverage, territory)"
    format  = "0.000"
  }
}

exhibit "B2_2_territory" {
  number = "B2-2"
  title  = "Relative Changes: Liability by Territory"
  method = "relativities"
  args = {
    level           = "territory"
    base            = "sum(liability_cells.loss_costs, interest) ?? liability_by_territory.loss_costs"
    incurred        = "sum(liability_cells.losses, interest) ?? liability_by_territory.losses"
    volume          = "sum(liability_cells.earned_risks, interest) ?? liability_by_territory.earned_risks"
    relative_change = "B2_2_cells.by_territory ?? liability_by_territory.relative_change"
    standard        = "C10.standard['lessors_occupants']"
  }
}

exhibit "B2_2_interest" {
  number = "B2-2"
  title  = "Relative Changes: Liability by Insured"
  method = "relativities"
  args = {
    level           = "interest"
    base            = "sum(liability_cells.loss_costs, territory) ?? liability_by_interest.loss_costs"
    incurred        = "sum(liability_cells.losses, territory) ?? liability_by_interest.losses"
    volume          = "sum(liability_cells.earned_risks, territory) ?? liability_by_interest.earned_risks"
    relative_change = "B2_2_cells.by_interest ?? liability_by_interest.relative_change"
    standard        = "C10.standard['lessors_occupants']"
  }
}

exhibit "B2_2_cells" {
  number = "B2-2"
  title  = "Relative Changes: Minimum Bias for Liability"
  note   = "Each cell is weighted by its aggregate loss costs of all years."

  column "ratio" {
    label   = "Experience Ratio"
    formula = "experience_ratio(liability_cells.losses, liability_cells.loss_costs)"
    format  = "0.000"
  }
  column "by_territory" {
    label   = "Relative Change of the Territory"
    formula = "minimum_bias(ratio, liability_cells.loss_costs, territory, interest)"
    format  = "0.000"
  }
  line "by_interest" {
    label   = "Relative Change of the Insured"
    formula = "minimum_bias(ratio, liability_cells.loss_costs, interest, territory)"
    format  = "0.000"
  }
}

exhibit "B3_property" {
  number = "B3"
  title  = "Expected Experience Ratios: Property Loss Trend"
  note   = "Burglary follows its own severity and frequency. The others follow the external trend, as adjusted in Exhibit C3."

  column "losses" {
    label   = "Adjusted Losses"
    formula = "property_losses.value"
    total   = "sum(losses, peril)"
    format  = "#,##0"
  }
  column "trend" {
    label   = "Trend Factor"
    formula = <<-END
      let burglary = (1 + C4_7.selected_severity) * (1 + C4_7.selected_frequency);
      not present(losses) ? missing : peril == "burglary" ? burglary : C3.annual * C3_adjustment.final
    END
    total   = "weighted_mean(trend, losses, peril)"
    round   = 3
  }

  line "combined" {
    label   = "All Property"
    formula = "weighted_mean(trend.total, losses.total, coverage)"
    round   = 3
  }
}

exhibit "B3_liability" {
  number = "B3"
  title  = "Expected Experience Ratios: Liability Loss Trend"

  column "losses" {
    label   = "Adjusted Losses"
    formula = "liability_losses.losses"
    format  = "#,##0"
  }
  column "trend" {
    label   = "Trend Factor"
    formula = <<-END
      by(interest, {
        lessors:   (1 + C7_1.selected_severity) * (1 + C7_1.selected_frequency),
        occupants: (1 + C7_2.selected_severity) * (1 + C7_2.selected_frequency)
      })
    END
    total   = "weighted_mean(trend, losses, interest)"
    round   = 3

    total_label = "Lessors/Occupants"
  }

  line "sales" {
    label   = "Sales"
    formula = "(1 + C7_3.selected_severity) * (1 + C7_3.selected_frequency)"
    round   = 3
  }
  line "payroll" {
    label   = "Payroll"
    formula = "(1 + C7_4.selected_severity) * (1 + C7_4.selected_frequency)"
    round   = 3
  }
}

exhibit "B3_premium" {
  number = "B3"
  title  = "Expected Experience Ratios: Property Premium Trend"

  column "losses" {
    label   = "Adjusted Losses"
    formula = "B3_property.losses.total"
    format  = "#,##0"
  }
  column "trend" {
    label   = "Trend Factor"
    formula = "1 + C9.annual_rate"
    total   = "weighted_mean(trend, losses, coverage)"
    round   = 3

    total_label = "All Property"
  }
}

exhibit "B3" {
  number = "B3"
  title  = "Expected Experience Ratios: Net Trend"
  method = "trended_present_rates"
  args = {
    months = "trend_months(last_revision, effective_date)"

    loss_factor = <<-END
      by(segment, {
        property:          B3_property.combined,
        lessors_occupants: B3_liability.trend.total,
        sales:             B3_liability.sales,
        payroll:           B3_liability.payroll
      })
    END

    # Lessors and occupants take the premium trend of contents.
    premium_factor = <<-END
      by(segment, {
        property:          B3_premium.trend.total,
        lessors_occupants: B3_premium.trend["contents"],
        sales:             1 + C9_sales_payroll.annual_rate["sales"],
        payroll:           1 + C9_sales_payroll.annual_rate["payroll"]
      })
    END
  }
}
