# R6: extended coverage and all other property are smoothed by the month, over the long run.

dimension "state" {
  label = "State"
  note  = "The state under review, and any others of its region."
  type  = "text"
}

dimension "month" {
  label = "Calendar Month"
  keys  = [1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12]
}

table "monthly" {
  label  = "Monthly Premiums and Property Losses"
  note   = "As reported, with no trend or expenses. A month's year is the fiscal year that it falls in."
  keys   = ["state", "excess_year", "month"]
  format = "#,##0"

  column "excess_year" { heading = "year" }
  column "premium" { label = "Earned Premium of All Coverages" }
  column "ec" { label = "Extended Coverage Losses" }
  column "aop" { label = "All Other Property Losses" }
  column "other" { label = "All Other Losses That the Premium Pays For" }

  column "ec_premium" { formula = "premium * R6_region.ec_share" }
  column "ec_normal" { formula = "min(ec, ec_cutoff * ec_premium)" }
  column "ec_state_excess" { formula = "ec == ec_normal ? 0 : tapered(ec - ec_normal, ec_state_ceiling * ec_premium)" }
  column "ec_regional_excess" { formula = "ec - ec_normal - ec_state_excess" }

  column "aop_premium" { formula = "premium * R6_region.aop_share" }
  column "aop_normal" { formula = "min(aop, aop_cutoff * aop_premium)" }
}

function "home_years" {
  note    = "Adds the months of the state under review into years."
  params  = ["amount"]
  formula = "sum(at(amount, state, home_state), month)"
}

function "ec_ratio_points" {
  note    = "Each state's yearly ratios of an amount to EC premiums, added over the long run."
  params  = ["amount"]
  formula = "sum(sum(amount, month) / sum(monthly.ec_premium, month), excess_year)"
}

exhibit "R6_region" {
  number = "R6"
  title  = "Excess Losses by Month: The Region"
  note   = <<-END
    A state's premium is divided among the types of loss by their long-run shares of its losses. A month's EC loss
    ratio is normal up to the cut-off. The state keeps a tapering part of the rest, and the region shares what is left:
    10 splits into 2.5, 5.4545 and 2.0455. The averages weight each state by (3), which is not divided by type of loss.
  END

  column "ec_share" {
    number  = "1"
    label   = "EC Share of Losses"
    formula = "sum(monthly.ec, excess_year, month) / sum(monthly.ec + monthly.aop + monthly.other, excess_year, month)"
    format  = "0.0%"
  }
  column "aop_share" {
    number  = "2"
    label   = "AOP Share of Losses"
    formula = "sum(monthly.aop, excess_year, month) / sum(monthly.ec + monthly.aop + monthly.other, excess_year, month)"
    format  = "0.0%"
  }
  column "weight" {
    number  = "3"
    label   = "Latest Year's Premium"
    formula = "last(sum(monthly.premium, month), excess_year)"
    format  = "$#,##0"
  }
  column "normal" {
    number  = "4"
    label   = "Sum of Normal EC Loss Ratios"
    formula = "ec_ratio_points(monthly.ec_normal)"
    total   = "weighted_mean(normal, weight, state)"
    format  = "0.000"

    total_label = "Average"
  }
  column "state_excess" {
    number  = "5"
    label   = "Sum of State Excess Ratios"
    formula = "ec_ratio_points(monthly.ec_state_excess)"
    total   = "weighted_mean(state_excess, weight, state)"
    format  = "0.000"
  }
  column "regional_excess" {
    number  = "6"
    label   = "Sum of Regional Excess Ratios"
    formula = "ec_ratio_points(monthly.ec_regional_excess)"
    total   = "weighted_mean(regional_excess, weight, state)"
    format  = "0.000"
  }

  line "component" {
    number  = "7"
    label   = "Regional Excess Component, Average (6) / (Average (4) + Average (5))"
    formula = "regional_excess.total / (normal.total + state_excess.total)"
    round   = 3
  }
}

exhibit "R6" {
  number = "R6"
  title  = "Excess Losses by Month: EC and AOP in the Experience Years"
  note   = <<-END
    Every claim of a year takes that year's normal share. Columns (1) and (2) come from the monthly history, and
    (4) from the claims. (1) and (4) differ only if the two sources are valued or collected differently.
  END
  rows   = ["peril", "year"]

  column "incurred" {
    number  = "1"
    label   = "Incurred Losses in C5 and C6"
    formula = "at(by(peril, {ec: C5.losses, aop: C6.losses}), excess_year, year)"
    format  = "$#,##0"
  }
  column "normal" {
    number  = "2"
    label   = "Normal Losses in C5 and C6"
    formula = "at(by(peril, {ec: C5.normal_losses, aop: C6.normal_losses}), excess_year, year)"
    format  = "$#,##0"
  }
  column "normal_share" {
    number  = "3"
    label   = "Normal Share, (2) / (1)"
    formula = "incurred == 0 ? 1 : normal / incurred"
    format  = "0.000"
  }
  column "reported" {
    number  = "4"
    label   = "Reported Losses"
    formula = "present(incurred) ? R3.reported : missing"
    format  = "$#,##0"
  }
  column "trended" {
    number  = "5"
    label   = "Trended Losses"
    formula = "present(incurred) ? R3.trended : missing"
    format  = "$#,##0"
  }
  column "smoothed" {
    number  = "6"
    label   = "Smoothed Losses, (5) x (3) x the Excess Multiplier"
    formula = "trended * normal_share * R7.excess_factor"
    format  = "$#,##0"
  }
}

check "monthly_history_matches_claims" {
  formula  = "abs(R6.incurred - R6.reported) <= 0.1 * max(R6.incurred, R6.reported)"
  message  = "The monthly history and the claims differ by more than 10%. See that table monthly is this book's: Exhibit R6 shows both."
  severity = "warning"
}
