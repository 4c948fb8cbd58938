# Exhibit 17: what the premium must cover besides losses.

exhibit "expenses" {
  number = "17"
  method = "expenses"
  args = {
    ratios      = "expense_data.ratio"
    fixed_share = "expense_data.fixed_share"
    places      = "3"
  }
}

exhibit "profit" {
  number = "17"
  method = "profit"
  args = {
    target_return       = "target_return"
    premium_to_surplus  = "premium_to_surplus"
    reserves_to_premium = "reserves_to_premium"
    investment_yield    = "investment_yield"
    tax_rate            = "tax_rate"
    places              = "3"
  }
}

exhibit "reinsurance" {
  number = "17"
  method = "reinsurance"
  args = {
    cost       = "reinsurance_premium"
    recoveries = "reinsurance_recoveries"
    base       = "last(projected_premium.projected, year)"
    places     = "3"
  }

  line "base" { label = "Latest Year's Projected Premium" }
  line "net_cost" {
    label  = "Net Cost of Reinsurance, to Premium"
    format = "0.0%"
  }
}
