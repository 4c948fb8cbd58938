# Where the filing's figures disagree with one another. The exhibits keep them as printed,
# and `ratespec validate` shows each as a warning.

check "liability_loss_costs_agree" {
  severity = "warning"
  formula  = "B2_2_territory.loss_costs.total == sum(B1_2.loss_costs, year)"
  message  = "Exhibit B2-2 has about 2% less in aggregate loss costs than the five years of Exhibit B1-2."
}

check "liability_losses_agree" {
  severity = "warning"
  formula  = "B2_2_territory.losses.total == sum(B1_2.losses, year)"
  message  = "Exhibit B2-2 has about 2% less in losses than the five years of Exhibit B1-2."
}

check "liability_risks_agree" {
  severity = "warning"
  formula  = "B2_2_territory.risks.total == C10.risks['lessors_occupants']"
  message  = "Exhibit B2-2 has about 2% fewer earned risks than Exhibit C10."
}

check "minimum_bias_weights_agree" {
  severity = "warning"
  formula  = "round(weighted_mean(B2_2_interest.bailey, A2_2.loss_costs.total, interest), 3) == 1"
  message  = "The filing says that minimum bias is weighted by the latest year's loss costs, but Exhibit B2's changes average 1 only on those of all five years."
}

check "accident_dates_agree" {
  severity = "warning"
  formula  = "C3.average_accident == dates.average_accident"
  message  = "Exhibit C3 projects to an earlier average accident date than Exhibit C2."
}

check "midpoint_is_weighted" {
  severity = "warning"
  formula  = "mean(year, year) == weighted_mean(year, year_weights, year)"
  message  = "The filing describes the start of Exhibit C3's line (5b) as a weighted midpoint, but it is the unweighted one."
}

check "exposure_year_end_agrees" {
  severity = "warning"
  formula  = "year_end_month == 6"
  message  = "A footnote to Exhibit C9 has the fiscal year end in June, but its factors are those of a year that ends in September."
}

check "burglary_years_agree" {
  severity = "warning"
  formula  = "last(present(C11_2.losses) ? expense_year : missing, expense_year) == 2017"
  message  = "Exhibit C11-2 heads its later amounts 2013 to 2017, and their ratios 2014 to 2018. The data here follows the ratios."
}

# Property does agree, but for rounding. This would say so if a change to the data put it out.

check "property_agrees" {
  severity = "warning"
  formula  = <<-END
    abs(B2_1_territory.loss_costs.total - sum(B1_1.loss_costs, year)) <= 1 and
    abs(B2_1_territory.losses.total - sum(B1_1.losses, year)) <= 1 and
    abs(B2_1_territory.risks.total - C10.risks["property"]) <= 1
  END
  message  = "Exhibit B2-1 does not add up to Exhibits B1-1 and C10."
}
