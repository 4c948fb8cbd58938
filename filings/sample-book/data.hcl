# The book.

table "policies" { source = "data/policies.csv" }
table "property_claims" { source = "data/property_claims.csv" }
table "liability_claims" { source = "data/liability_claims.csv" }
table "monthly" { source = "data/monthly.csv" }

# The present manual.

table "base_loss_costs" { source = "data/base_loss_costs.csv" }
table "occupancy_factors" { source = "data/occupancy_factors.csv" }
table "construction_factors" { source = "data/construction_factors.csv" }
table "protection_factors" { source = "data/protection_factors.csv" }

# What comes from beyond the book: trend, development and expenses.

table "cost_index" { source = "data/cost_index.csv" }
table "written_increases" { source = "data/written_increases.csv" }
table "property_trend" { source = "data/property_trend.csv" }
table "liability_trend" { source = "data/liability_trend.csv" }
table "statewide_triangle" { source = "data/statewide_triangle.csv" }
table "multistate_triangle" { source = "data/multistate_triangle.csv" }
table "sales_triangle" { source = "data/sales_triangle.csv" }
table "payroll_triangle" { source = "data/payroll_triangle.csv" }
table "fire_allied_expenses" { source = "data/fire_allied_expenses.csv" }
table "burglary_expenses" { source = "data/burglary_expenses.csv" }
table "liability_expenses" { source = "data/liability_expenses.csv" }
