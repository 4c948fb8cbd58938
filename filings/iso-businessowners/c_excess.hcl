# Section C, excess losses. The multipliers are already in the adjusted losses of Section B.

exhibit "C5" {
  number = "C5"
  title  = "Extended Coverage Excess Multiplier"
  method = "excess_multiplier"
  args = {
    period   = "excess_year"
    earned   = "ec_history.premiums"
    incurred = "ec_history.losses"
    normal   = "ec_history.normal_losses"
    retained = "ec_history.state_excess"
  }

  line "regional_component" { formula = "regional_excess" }
}

exhibit "C6" {
  number = "C6"
  title  = "All Other Property Excess Multiplier"
  method = "excess_multiplier"
  args = {
    period   = "excess_year"
    earned   = "aop_history.premiums"
    incurred = "aop_history.losses"
    normal   = "aop_history.normal_losses"
  }

  # The state keeps all of its excess: there is no regional layer.
  column "regional_ratio" { remove = true }
  line "regional_component" { remove = true }

  line "state_component" { number = "6" }
  line "multiplier" {
    number  = "7"
    formula = "1 + state_component"
  }
}
