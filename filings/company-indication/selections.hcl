# The actuary's judgments, each with its reason. They are made up, and go with the made-up data: delete them.

select "development.link[2022,24]" {
  value  = null
  reason = "One liability claim was reserved late. It is not expected to recur."
}

select "trends.frequency" {
  value  = -0.015
  reason = "The fits differ with the window. This lies between the long and the short ones."
}

select "summary.selected" {
  value  = 0.025
  reason = "The indication, rounded down to a half point."
}
