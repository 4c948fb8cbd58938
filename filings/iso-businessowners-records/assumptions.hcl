# Every filing gives these, and the keys of dimension "year".

input "valuation_date" {
  label  = "Date at Which the Claims Are Valued"
  note   = "It must put each experience year at one of the ages in the triangles."
  type   = "date"
  format = "m/d/yyyy"
}

input "home_state" {
  label = "State Under Review"
  note  = "As table monthly names it."
  type  = "text"
}

# The review's own figures. A filing may change any of them.

input "standard_deductible" {
  label  = "Deductible of the Base Loss Costs"
  value  = 500
  format = "$#,##0"
}

input "fire_breakpoint" {
  label  = "Largest Fire That Is Wholly Normal"
  value  = 50000
  format = "$#,##0"
}

input "fire_ceiling" {
  label  = "Amount That a Fire's Normal Part Approaches"
  value  = 250000
  format = "$#,##0"
}

input "burglary_breakpoint" {
  label  = "Normal Part of a Burglary"
  value  = 20000
  format = "$#,##0"
}

input "burglary_level_date" {
  label  = "Date of the Burglary Breakpoint's Cost Level"
  value  = "1989-07-01"
  format = "m/d/yyyy"
}

input "ec_cutoff" {
  label  = "Highest Normal Loss Ratio of a Month, Extended Coverage"
  value  = 2.5
  format = "0.0"
}

input "ec_state_ceiling" {
  label  = "Loss Ratio That a Month's State Excess Approaches"
  value  = 20
  format = "0.0"
}

input "aop_cutoff" {
  label  = "Highest Normal Loss Ratio of a Month, All Other Property"
  value  = 2.0
  format = "0.0"
}

input "basic_limit" {
  label  = "Limit on the Indemnity of an Occurrence"
  value  = 300000
  format = "$#,##0"
}

input "liability_breakpoint" {
  label  = "Normal Part of a Liability Occurrence, with Its Allocated Expense"
  value  = 50000
  format = "$#,##0"
}

# Where ISO's description leaves a step open, these say what is done.

input "fire_level_date" {
  label  = "Date of the Fire Breakpoints' Cost Level"
  note   = "ISO names both 1985 and 2008. Change fire_level_index with this."
  value  = "2008-07-01"
  format = "m/d/yyyy"
}

input "fire_level_index" {
  label  = "Price Indices at That Date"
  note   = "On the scale of table cost_index. ISO's indices are 100 in 2008."
  over   = ["coverage"]
  value  = 100
  format = "0.0"
}

input "one_deductible_per_occurrence" {
  label = "One Deductible for All Records of an Occurrence"
  note  = "If false, each record bore its own deductible, and bears the standard one."
  value = true
}

input "pool_liability_classes" {
  label = "One Liability Excess Factor for All Classes"
  note  = "If false, each class has its own in each year."
  value = true
}

input "longest_term" {
  label = "Months in the Longest Policy Term"
  note  = "A record that runs longer is taken to have a wrong date."
  value = 36
}
