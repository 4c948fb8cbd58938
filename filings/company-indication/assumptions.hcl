# What the data cannot tell. All of these are made up.

input "effective_date" {
  label = "Proposed Effective Date"
  value = "2026-07-01"
}
input "months_in_effect" {
  label = "Months That the New Rates Will Be in Effect"
  value = 12
}
input "policy_term" {
  label = "Policy Term in Months"
  value = 12
}
input "last_month" {
  label = "Month in Which an Experience Year Ends"
  value = 12
}

input "last_indicated" {
  label  = "Change Indicated at the Latest Rate Change"
  value  = 0.085
  format = "+0.0%;-0.0%;0.0%"
}
input "credibility_probability" {
  label  = "Probability That Fully Credible Experience Is Within the Tolerance"
  value  = 0.90
  format = "0%"
}
input "credibility_tolerance" {
  label  = "Tolerance for Full Credibility"
  value  = 0.05
  format = "0%"
}
input "expected_loss_ratio" {
  label  = "Expected Ratio of Triangle Losses to Earned Premium"
  value  = 0.53
  format = "0.0%"
}
input "modeled_catastrophes" {
  label  = "Modeled Catastrophe Losses and Expenses, to Premium"
  value  = 0.045
  format = "0.0%"
}

input "reinsurance_premium" {
  label  = "Reinsurance Premium for the Future Year"
  value  = 235000
  format = "$#,##0"
}
input "reinsurance_recoveries" {
  label  = "Expected Reinsurance Recoveries"
  value  = 135000
  format = "$#,##0"
}

input "target_return" {
  label  = "Target Return on Surplus, After Tax"
  value  = 0.10
  format = "0.0%"
}
input "premium_to_surplus" {
  label  = "Premium to Surplus"
  value  = 1.25
  format = "0.00"
}
input "reserves_to_premium" {
  label  = "Invested Reserves to Premium"
  value  = 0.60
  format = "0.00"
}
input "investment_yield" {
  label  = "Investment Yield, Before Tax"
  value  = 0.038
  format = "0.0%"
}
input "tax_rate" {
  label  = "Income Tax Rate"
  value  = 0.21
  format = "0.0%"
}

input "base_territory" {
  label = "Base Territory"
  value = "Metro"
}
input "current_base_rate" {
  label  = "Current Base Rate"
  value  = 1240
  format = "$#,##0"
}
input "territory_swing" {
  label  = "How Far a Territory's Change May Be from the Overall One"
  value  = 0.10
  format = "0.0%"
}

scenario "higher_severity" {
  label = "Severity rises 9% a year"
  set   = { "trends.severity" = 0.09 }
}
scenario "six_month_delay" {
  label = "The rates take effect six months later"
  set   = { effective_date = "2027-01-01" }
}
