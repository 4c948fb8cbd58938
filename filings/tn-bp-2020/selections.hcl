# The actuary's judgment. The filing gives its selections without an argument for each, so a reason
# here says where the figure stands among those that the exhibit computes.

# Property trend

select "C4_1.selected_severity" {
  value  = 0.070
  reason = "Close to the ten-year fit to normal losses, 6.9%."
}

select "C4_1.selected_frequency" {
  value  = -0.055
  reason = "Close to the ten-year fit, -5.6%."
}

select "C4_2.selected_severity" {
  value  = 0.080
  reason = "Within the fits to normal losses, 6.9% to 8.4%."
}

select "C4_2.selected_frequency" {
  value  = -0.065
  reason = "The ten-year fit."
}

select "C4_3.selected_severity" {
  value  = 0.085
  reason = "Between the ten-year fits to total and normal losses, 5.9% and 9.8%."
}

select "C4_4.selected_severity" {
  value  = 0.035
  reason = "A little below the ten-year fit to normal losses, 3.9%. None of the fits is close."
}

select "C4_5.selected_severity" {
  value  = 0.060
  reason = "Between the ten-year and eight-year fits to normal losses, 5.5% and 7.0%."
}

select "C4_6.selected_severity" {
  value  = 0.065
  reason = "Close to the ten-year fit to normal losses, 6.6%."
}

select "C4_7.selected_severity" {
  value  = 0.040
  reason = "Within the fits to normal losses, 3.2% to 4.5%."
}

select "C4_7.selected_frequency" {
  value  = -0.010
  reason = "The ten-year fit."
}

# Liability trend

select "C7_1.selected_severity" {
  value  = 0.055
  reason = "Between the ten-year fits to total and normal losses, 3.6% and 9.3%."
}

select "C7_1.selected_frequency" {
  value  = -0.040
  reason = "Close to the ten-year fit, -4.1%."
}

select "C7_2.selected_severity" {
  value  = 0.120
  reason = "Between the ten-year fits to total and normal losses, 10.3% and 14.4%."
}

select "C7_2.selected_frequency" {
  value  = -0.115
  reason = "Between the eight-year and six-year fits, -12.1% and -11.2%."
}

select "C7_3.selected_severity" {
  value  = 0.125
  reason = "Below every fit: the lowest is 14.5%."
}

select "C7_3.selected_frequency" {
  value  = -0.070
  reason = "A slower fall than any fit: the slowest is -7.7%."
}

select "C7_4.selected_severity" {
  value  = 0.085
  reason = "Between the ten-year fits to total and normal losses, 4.6% and 9.9%."
}

select "C7_4.selected_frequency" {
  value  = -0.045
  reason = "Within the fits, -3.8% to -5.4%."
}

# Credibility

select "C10.selected_standard" {
  value  = { property = 8300, lessors_occupants = 5200, sales = 7600, payroll = 5200 }
  reason = "Line (3), to the nearest hundred."
}

# Loss adjustment expenses

select "C11_1.selected" {
  value  = { fire = 0.095, allied = 0.115 }
  reason = "A little above the five-year averages, 9.2% and 11.2%."
}

select "C11_2.selected" {
  value  = 0.210
  reason = "Near the middle of ten years that run from 12.1% to 40.3%."
}

select "C11_3.selected" {
  value  = 0.085
  reason = "As in the prior review, and near the top of the ten years, 6.4% to 8.8%."
}
