# What must hold of the data and the dates.

check "years_follow" {
  formula = "year == previous(year, year) + 1"
  message = "An experience year is left out."
}

check "one_valuation" {
  formula = <<-END
    let months = latest_age(reported.value, age);
    12 * origin + months == largest(12 * origin + months, origin) or months == last(age, age)
  END
  message = "This year's latest losses are not from the same valuation as the others'. Look for a blank or a stray cell in the triangle."
}

check "quarter_ends" {
  formula = "quarter == end_of_month(quarter, 0)"
  message = "Date each row of the quarterly data by its last day, such as 2025-12-31."
}

check "effective_date" {
  formula = "effective_date > last(effective, effective) and effective_date >= year_start(last(year, year) + 1, last_month)"
  message = "The new rates must take effect after the latest rate change and after the experience."
}

check "territories_add_up" {
  formula  = "abs(sum(territories.premium, territory) / on_level.on_level.total - 1) < 0.05"
  message  = "The territories' premium is more than 5% from the statewide premium at current rates."
  severity = "warning"
}

check "methods_agree" {
  formula  = "abs(pure_premium.change - indication.indicated) < 0.005"
  message  = "The loss ratio and pure premium methods differ by more than half a point. Look for a selection made in only one of them."
  severity = "warning"
}
