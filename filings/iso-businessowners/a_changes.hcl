# Section A: what is filed. It rests on Section B.

table "statewide" {
  label = "Statewide Results"
  keys  = ["segment"]

  column "loss_costs" {
    label   = "Aggregate Loss Costs at Current Level"
    formula = <<-END
      by(segment, {
        property:          A2_1.all_loss_costs.total,
        lessors_occupants: A2_2.all_loss_costs.total,
        sales:             A2_3.loss_costs["sales"],
        payroll:           A2_3.loss_costs["payroll"]
      })
    END
    format  = "$#,##0"
  }
  column "liability_loss_costs" {
    label   = "Liability Loss Costs"
    formula = "segment == 'property' ? missing : loss_costs"
    format  = "$#,##0"
  }
  column "indicated" {
    label   = "Indicated Change"
    formula = <<-END
      by(segment, {
        property:          B1_1.indicated,
        lessors_occupants: B1_2.indicated,
        sales:             B1_3.indicated,
        payroll:           B1_4.indicated
      })
    END
    format  = "+0.0%;-0.0%;0.0%"
  }
  column "filed" {
    label   = "Filed Change"
    formula = <<-END
      by(segment, {
        property:          A2_1.all_change.total,
        lessors_occupants: A2_2.all_change.total,
        sales:             A2_3.change["sales"],
        payroll:           A2_3.change["payroll"]
      })
    END
    format  = "+0.0%;-0.0%;0.0%"
  }
}

dimension "summary_row" {
  label  = "Coverage"
  keys   = ["property", "lessors_occupants", "sales", "payroll", "liability"]
  labels = ["Property Total", "Lessors/Occupants", "Sales", "Payroll", "Liability Total"]
}

function "with_liability_total" {
  note    = "The rows of Exhibit A1: a figure for each segment, and one for liability as a whole."
  params  = ["by_segment", "liability"]
  formula = "summary_row == 'liability' ? liability : lookup(by_segment, segment, summary_row)"
}

exhibit "A1" {
  number = "A1"
  title  = "Loss Cost Level Change Summary"
  note   = "A filed change can differ from the indicated one, because loss costs are filed to three places."

  column "loss_costs" {
    label   = "Statewide Aggregate Loss Costs at Current Level"
    formula = "with_liability_total(statewide.loss_costs, sum(statewide.liability_loss_costs, segment))"
    total   = "sum(statewide.loss_costs, segment)"
    format  = "$#,##0"

    total_label = "Grand Total"
  }
  column "indicated" {
    label   = "Indicated Change"
    formula = <<-END
      let liability = weighted_mean(statewide.indicated, statewide.liability_loss_costs, segment);
      with_liability_total(statewide.indicated, liability)
    END
    total   = "weighted_mean(statewide.indicated, statewide.loss_costs, segment)"
    round   = 3
    format  = "+0.0%;-0.0%;0.0%"
  }
  column "filed" {
    label   = "Filed Change"
    formula = <<-END
      let liability = weighted_mean(statewide.filed, statewide.liability_loss_costs, segment);
      with_liability_total(statewide.filed, liability)
    END
    total   = "weighted_mean(statewide.filed, statewide.loss_costs, segment)"
    round   = 3
    format  = "+0.0%;-0.0%;0.0%"
  }

  chart "changes" {
    title  = "Indicated and filed changes"
    x      = "summary_row"
    format = "+0.0%;-0.0%;0.0%"

    series "as_indicated" {
      label   = "Indicated"
      formula = "indicated"
      style   = "bars"
    }
    series "as_filed" {
      label   = "Filed"
      formula = "filed"
      style   = "bars"
    }
  }
}

exhibit "A2_1" {
  number = "A2-1"
  title  = "Loss Cost Level Changes: Property"
  method = "level_changes"
  args = {
    row     = "territory"
    col     = "coverage"
    weights = "property_current.aggregate"
    current = "A3_property.current"
    revised = "A3_property.revised"
  }

  column "loss_costs" { total_label = "Statewide" }
}

exhibit "A2_2" {
  number = "A2-2"
  title  = "Loss Cost Level Changes: Liability Lessors and Occupants"
  method = "level_changes"
  args = {
    row     = "territory"
    col     = "interest"
    weights = "liability_current.aggregate"
    current = "A3_liability.current"
    revised = "A3_liability.revised"
  }

  column "loss_costs" { total_label = "Statewide" }
}

exhibit "A2_3" {
  number = "A2-3"
  title  = "Loss Cost Level Changes: Liability Sales and Payroll"

  column "loss_costs" {
    label   = "Statewide Aggregate Loss Costs at Current Level"
    formula = "sales_payroll_volume.aggregate"
    format  = "$#,##0"
  }
  column "change" {
    label   = "Loss Cost Level Change"
    formula = "by(exposure_base, {sales: B1_3.selected, payroll: B1_4.selected})"
    format  = "+0.0%;-0.0%;0.0%"
  }
}

exhibit "A3_property" {
  number = "A3"
  title  = "Present and Revised Loss Costs: Property"
  method = "revision"
  args = {
    row        = "territory"
    col        = "coverage"
    loss_cost  = "property_current.loss_cost"
    weights    = "property_current.aggregate"
    change     = "B1_1.selected"
    relativity = "B2_1_territory.final * B2_1_coverage.final"
    capped     = "A3_property_caps.revised"
  }
}

exhibit "A3_liability" {
  number = "A3"
  title  = "Present and Revised Loss Costs: Liability Lessors and Occupants"
  method = "revision"
  args = {
    row        = "territory"
    col        = "interest"
    loss_cost  = "liability_current.loss_cost"
    weights    = "liability_current.aggregate"
    change     = "B1_2.selected"
    relativity = "B2_2_territory.final * B2_2_interest.final"
    capped     = "A3_liability_caps.revised"
  }
}

exhibit "A3_sales_payroll" {
  number = "A3"
  title  = "Present and Revised Loss Costs: Liability Sales and Payroll"

  column "current" {
    label   = "Present Loss Cost"
    formula = "sales_payroll_current.loss_cost"
    round   = 3
  }
  column "revised" {
    label   = "Revised Loss Cost"
    formula = "current * (1 + A2_3.change)"
    round   = 3
  }
}

# The next two exhibits are empty unless a filing sets max_increase or max_decrease.

dimension "trial" {
  label = "Trial"
  keys = [
    1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15,
    16, 17, 18, 19, 20, 21, 22, 23, 24, 25, 26, 27, 28, 29, 30,
  ]
}

exhibit "A3_property_caps" {
  number = "A3"
  title  = "Present and Revised Loss Costs: Capping of Property"
  method = "capping"
  args = {
    row          = "territory"
    col          = "coverage"
    trial        = "trial"
    loss_cost    = "A3_property.current"
    uncapped     = "round(A3_property.first_pass * A3_property.build_back, 3)"
    weights      = "property_current.aggregate"
    change       = "B1_1.selected"
    relativity   = "B2_1_territory.final * B2_1_coverage.final"
    max_increase = "max_increase"
    max_decrease = "max_decrease"
  }
}

exhibit "A3_liability_caps" {
  number = "A3"
  title  = "Present and Revised Loss Costs: Capping of Liability Lessors and Occupants"
  method = "capping"
  args = {
    row          = "territory"
    col          = "interest"
    trial        = "trial"
    loss_cost    = "A3_liability.current"
    uncapped     = "round(A3_liability.first_pass * A3_liability.build_back, 3)"
    weights      = "liability_current.aggregate"
    change       = "B1_2.selected"
    relativity   = "B2_2_territory.final * B2_2_interest.final"
    max_increase = "max_increase"
    max_decrease = "max_decrease"
  }
}
