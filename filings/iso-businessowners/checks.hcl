# What must be true of any filing for the exhibits to mean what they say.

check "year_weights_add_up" {
  formula = "sum(year_weights, year) == 1 and all(year_weights >= 0, year)"
  message = "The year weights must add up to 1, and none may be negative."
}

check "dates_in_order" {
  formula = "last_revision < effective_date and last(dates.midpoint, year) < effective_date"
  message = "The effective date must come after the last revision, and after the experience."
}

check "index_covers_every_year" {
  formula = "present(C2.average)"
  message = "Each experience year needs four quarters in table cost_index, or a row in table earlier_index."
}

check "written_years_match" {
  formula = "first(written_year, written_year) < first(year, year) and last(written_year, written_year) == last(year, year)"
  message = "Table written_increases must start before the first experience year, and end with the last."
}

check "development_reaches_ultimate" {
  formula = "age == last(age, age) or (present(C8_2.average) and present(C8_3.average) and present(C8_4.average))"
  message = "Every multistate triangle needs a link ratio at each age but the last. Add the data, or select the average."
}

check "property_has_relativities" {
  formula = "present(B2_1_territory.final) and present(B2_1_coverage.final)"
  message = "Give table property_cells a source, or else both property_by_territory and property_by_coverage."
}

check "liability_has_relativities" {
  formula = "present(B2_2_territory.final) and present(B2_2_interest.final)"
  message = "Give table liability_cells a source, or else both liability_by_territory and liability_by_interest."
}

check "trend_study_is_whole" {
  formula = "present(study_cost_factors.value) == present(study_annual_rate) and present(study_annual_rate) == present(study_midpoint)"
  message = "Give all of study_cost_factors, study_annual_rate and study_midpoint, or none of them."
}
