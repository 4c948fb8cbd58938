# Every filing gives these.

input "effective_date" {
  label  = "Assumed Effective Date"
  type   = "date"
  format = "m/d/yyyy"
}

input "last_revision" {
  label  = "Effective Date of the Present Loss Costs"
  type   = "date"
  format = "m/d/yyyy"
}

input "year_end_month" {
  label = "Last Month of the Fiscal Year"
}

input "year_weights" {
  label  = "Year Weights"
  over   = ["year"]
  format = "0.00"
}

input "exposure_growth" {
  label  = "Annual Trend in Sales and Payroll"
  over   = ["exposure_base"]
  format = "0.0%"
}

input "regional_excess" {
  label          = "Regional Excess Component of Extended Coverage"
  printed_places = 3
}

# The review's own choices. A filing may change any of them.

input "accident_lag" {
  label = "Months from the Effective Date to the Average Accident"
  note  = "Annual policies, written evenly over a year."
  value = 12
}

input "writing_lag" {
  label = "Months from the Effective Date to the Average Writing"
  value = 6
}

input "max_increase" {
  label  = "Cap on the Rise in a Loss Cost"
  note   = "For property and for lessors and occupants. 0.25 is 25%, and null is no cap."
  type   = "number"
  value  = null
  format = "0.0%"
}

input "max_decrease" {
  label  = "Cap on the Fall in a Loss Cost"
  note   = "For property and for lessors and occupants. 0.25 is 25%, and null is no cap."
  type   = "number"
  value  = null
  format = "0.0%"
}

input "latest_quarter_weight" {
  label  = "Weight of the Last Quarter in the Latest Index"
  note   = "The contents index is the less steady, so it is smoothed over two quarters."
  over   = ["coverage"]
  value  = { buildings = 1, contents = 0.67 }
  format = "0%"
}

input "development_constant" {
  label  = "Losses at Which Statewide Development Is Half Credible"
  note   = "Later link ratios are multistate only."
  over   = ["age"]
  sparse = true
  value  = { 15 = 5000000, 27 = 65000000 }
  format = "$#,##0"
}

input "development_tail" {
  label  = "Development After the Last Age"
  value  = 1
  format = "0.000"
}

input "credibility_probability" {
  label  = "Probability for Full Credibility"
  over   = ["segment"]
  value  = 0.95
  format = "0%"
}

input "credibility_tolerance" {
  label  = "Tolerance for Full Credibility"
  value  = 0.05
  format = "0%"
}

input "least_wind_share" {
  label  = "Least Windstorm or Hail Share"
  over   = ["coverage"]
  value  = { buildings = 0.10, contents = 0.05 }
  format = "0%"
}

input "greatest_wind_share" {
  label  = "Greatest Windstorm or Hail Share"
  value  = 0.50
  format = "0%"
}

# Exhibit C3 may be carried over from a multistate study with an older index and other dates.
# Left as they are here, and without table "study_cost_factors", it follows Exhibit C2.

input "study_annual_rate" {
  label          = "Annual Rate of the Index in the Trend Study"
  over           = ["coverage"]
  type           = "number"
  value          = null
  printed_places = 4
}

input "study_midpoint" {
  label  = "Middle of the Latest Quarter in the Trend Study"
  type   = "date"
  value  = null
  format = "m/d/yyyy"
}

input "study_accident_lag" {
  label = "Months from the Effective Date to the Average Accident in the Trend Study"
  type  = "number"
  value = null
}
