# Section D: the windstorm or hail credits, and the pages of the manual.

exhibit "D1" {
  number = "D1"
  title  = "Windstorm or Hail Exclusion Credits"
  note   = "The share is rounded to the nearest 5%, and then held between its limits."

  column "losses" {
    number  = "1"
    label   = "Total Losses"
    formula = "B2_1_coverage.losses"
    format  = "#,##0"
  }
  column "wind_losses" {
    number  = "2"
    label   = "Wind and Hail Losses"
    formula = "wind_and_hail.losses"
    format  = "#,##0"
  }
  column "share" {
    number  = "3"
    label   = "Share, (2) / (1)"
    formula = "clamp(round_to(wind_losses / losses, 0.05), least_wind_share, greatest_wind_share)"
    format  = "0%"
  }
}

exhibit "manual_base" {
  number = "Manual"
  title  = "Loss Cost Pages: Table 1(LC), Base Loss Costs"

  column "buildings" {
    label   = "Building, per $100 of Limit"
    formula = "A3_property.revised['buildings']"
    format  = "0.000"
  }
  column "contents" {
    label   = "Business Personal Property, per $100 of Limit"
    formula = "A3_property.revised['contents']"
    format  = "0.000"
  }
  column "occupants" {
    label   = "Occupant Liability, per $100 of Limit"
    formula = "A3_liability.revised['occupants']"
    format  = "0.000"
  }
  column "sales" {
    label   = "Occupant Liability, per $1,000 of Sales"
    formula = "A3_sales_payroll.revised['sales']"
    format  = "0.000"
  }
  column "payroll" {
    label   = "Occupant Liability, per $1,000 of Payroll"
    formula = "A3_sales_payroll.revised['payroll']"
    format  = "0.000"
  }
  column "lessors" {
    label   = "Lessors Liability, per $100 of Limit"
    formula = "A3_liability.revised['lessors']"
    format  = "0.000"
  }
}

# The review does not revise this table. It prints as given, if a filing gives it.

dimension "protection_class" {
  label = "Public Protection Class"
  keys  = ["01-04", "05-08", "09-10"]
}

table "yards" {
  label    = "Permanent Yards"
  keys     = ["protection_class"]
  optional = true
  format   = "0.000"

  column "loss_cost" { label = "Loss Cost per $100" }
}

exhibit "manual_yards" {
  number = "Manual"
  title  = "Loss Cost Pages: Table 23.C.6.c.(3)(LC), Permanent Yards for Maintenance or Storage"

  line "loss_cost" {
    label   = "Loss Cost per $100, All Territories"
    formula = "yards.loss_cost"
    format  = "0.000"
  }
}

exhibit "manual_wind" {
  number = "Manual"
  title  = "Loss Cost Pages: Table 29.A.39.d.(LC), Windstorm or Hail Exclusion Credits"

  column "credit" {
    label   = "Credit"
    formula = "A3_property.revised * D1.share"
    round   = 3
  }
}

# Nor does the review revise this one.

dimension "employees" {
  label  = "Number of Employees"
  keys   = ["first_25", "additional"]
  labels = ["1-25", "Each Additional"]
}

dimension "business" {
  label  = "Business"
  keys   = ["mercantile_restaurant", "wholesale", "other"]
  labels = ["Mercantile, Restaurant", "Wholesale", "All Other"]
}

table "employment_practices" {
  label    = "Employment-Related Practices Liability"
  keys     = ["employees"]
  across   = "business"
  optional = true
  format   = "0.000"
}

exhibit "manual_employment" {
  number = "Manual"
  title  = "Loss Cost Pages: Table 29.B.7.b.(5)(LC), Employment-Related Practices Liability"

  column "loss_cost" {
    label   = "Loss Cost per Employee"
    formula = "employment_practices.value"
    format  = "$0.000"
  }
}
