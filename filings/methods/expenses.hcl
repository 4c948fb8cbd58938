# Expenses, and what else a rate must cover besides losses.

method "adjustment_expense" {
  title = "Loss adjustment expense"

  param "period" { note = "The dimension of the calendar years." }
  param "base" { note = "The losses that the expenses are measured against." }
  param "spent" { note = "The expenses." }
  param "allocated" {
    note    = "Expenses that are reported with the losses, and so count in the base."
    default = "missing"
  }
  param "weighted" {
    note    = "Whether the selected ratio is that of the totals. If not, it is the mean of the years' ratios."
    default = "true"
  }
  param "places" { default = "3" }

  column "losses" {
    label   = "Losses Incurred"
    formula = "base"
    format  = "#,##0"
  }
  column "allocated" {
    label   = "Allocated Expenses Incurred"
    formula = "allocated"
    format  = "#,##0"
  }
  column "expenses" {
    label   = "Adjustment Expenses Incurred"
    formula = "spent"
    format  = "#,##0"
  }
  column "ratio" {
    label   = "Ratio of Expenses to Losses"
    formula = "expenses / (losses + (allocated ?? 0))"
    round   = "places"
    format  = "0.0%"
  }

  line "selected" {
    label   = "Selected Ratio"
    formula = "weighted ? sum(expenses, period) / sum(losses + (allocated ?? 0), period) : mean(ratio, period)"
    round   = "places"
    format  = "0.0%"
  }

  check "years" {
    formula = "present(losses) == present(expenses)"
    message = "Each year needs both its losses and its expenses."
  }
}

method "expenses" {
  title = "Underwriting expenses"
  rows  = ["category"]

  param "ratios" {}                         # to premium, by category
  param "fixed_share" { default = "0" }     # of each, the part that does not vary with premium
  param "category" { default = "category" } # dimension
  param "fixed_trend" { default = "1" }     # the trend factor of fixed expenses over that of average premium
  param "places" { default = "missing" }

  column "ratio" {
    number  = "1"
    label   = "Ratio to Premium"
    formula = "ratios"
    total   = "sum(ratio, category)"
    round   = "places"
    format  = "0.0%"
  }
  column "fixed_share" {
    number  = "2"
    label   = "Share That Is Fixed"
    formula = "fixed_share"
    format  = "0%"
  }
  column "fixed" {
    number  = "3"
    label   = "Fixed"
    formula = "ratio * fixed_share * fixed_trend"
    total   = "sum(fixed, category)"
    round   = "places"
    format  = "0.0%"
  }
  column "variable" {
    number  = "4"
    label   = "Variable"
    formula = "ratio * (1 - fixed_share)"
    total   = "sum(variable, category)"
    round   = "places"
    format  = "0.0%"
  }

  check "shares" {
    formula = "present(fixed) == present(ratio) and 0 <= (fixed_share ?? 0) <= 1"
    message = "Each category needs a fixed share from 0 to 1."
  }
}

# The underwriting profit that, with investment income, earns a target return on surplus.
method "profit" {
  title = "Underwriting profit provision"

  param "target_return" {} # on surplus, after tax
  param "premium_to_surplus" {}
  param "investment_yield" { default = "0" }    # before tax
  param "reserves_to_premium" { default = "0" } # the policyholders' funds that are invested
  param "tax_rate" { default = "0" }
  param "places" { default = "missing" }

  line "target_return" {
    number  = "1"
    label   = "Target Return on Surplus, After Tax"
    formula = "target_return"
    format  = "0.0%"
  }
  line "needed" {
    number  = "2"
    label   = "Return Needed on Premium, Before Tax"
    formula = "target_return / premium_to_surplus / (1 - tax_rate)"
    round   = "places"
    format  = "0.0%"
  }
  line "investment" {
    number  = "3"
    label   = "Investment Income on Reserves and Surplus, to Premium"
    formula = "investment_yield * (reserves_to_premium + 1 / premium_to_surplus)"
    round   = "places"
    format  = "0.0%"
  }
  line "provision" {
    number  = "4"
    label   = "Underwriting Profit Provision"
    formula = "needed - investment"
    round   = "places"
    format  = "0.0%"
  }
}

method "reinsurance" {
  title = "Net cost of reinsurance"

  param "cost" {}       # the premium to be ceded
  param "recoveries" {} # expected, with any ceding commission
  param "base" {}       # exposures or premium, projected to the same period
  param "places" { default = "missing" }

  line "cost" {
    number  = "1"
    label   = "Reinsurance Premium"
    formula = "cost"
    format  = "#,##0"
  }
  line "recoveries" {
    number  = "2"
    label   = "Expected Recoveries"
    formula = "recoveries"
    format  = "#,##0"
  }
  line "base" {
    number  = "3"
    label   = "Projected Base"
    formula = "base"
    format  = "#,##0"
  }
  line "net_cost" {
    number  = "4"
    label   = "Net Cost for Each Unit of Base"
    formula = "(cost - recoveries) / base"
    round   = "places"
    format  = "#,##0.000"
  }
}

# What turns an advisory loss cost into a company's rate: one multiplier,
# or a smaller one and an expense constant that carries the fixed expenses.
method "loss_cost_multiplier" {
  title = "Loss cost multiplier"

  param "variable" {} # expenses; these three are ratios to premium
  param "profit" {}
  param "fixed" { default = "0" }
  param "modification" { default = "1" }            # the company's losses over the advisory loss costs
  param "average_loss_cost" { default = "missing" } # of a policy, as modified; give it for an expense constant
  param "places" { default = "missing" }
  param "amount_places" { default = "missing" }

  line "modification" {
    number  = "1"
    label   = "Loss Cost Modification Factor"
    formula = "modification"
    format  = "0.000"
  }
  line "provisions" {
    number  = "2"
    label   = "Expenses and Profit"
    formula = "fixed + variable + profit"
    round   = "places"
    format  = "0.0%"
  }
  line "loss_ratio" {
    number  = "3"
    label   = "Expected Loss Ratio"
    formula = "1 - provisions"
    round   = "places"
    format  = "0.0%"
  }
  line "multiplier" {
    number  = "4"
    label   = "Loss Cost Multiplier"
    formula = "modification / loss_ratio"
    round   = "places"
    format  = "0.000"
  }
  line "variable_multiplier" {
    number  = "5"
    label   = "Multiplier to Use with an Expense Constant"
    formula = "present(average_loss_cost) ? modification / (loss_ratio + fixed) : missing"
    round   = "places"
    format  = "0.000"
  }
  line "expense_constant" {
    number  = "6"
    label   = "Expense Constant"
    formula = "average_loss_cost * (1 / loss_ratio - 1 / (loss_ratio + fixed))"
    round   = "amount_places"
    format  = "#,##0.00"
  }

  check "provisions" {
    formula = "loss_ratio > 0"
    message = "Expenses and profit take the whole premium. Give them as fractions: 0.25 for 25%."
  }
}
