exhibit "dates" {
  title = "Dates Behind the Trend Periods"

  column "midpoint" {
    label   = "Middle of the Year"
    formula = "add_months(make_date(year, year_end_month, 1), -5)"
    format  = "m/d/yyyy"
  }
  column "months_to_writing" {
    label   = "Months to the Average Date of Writing"
    formula = "trend_months(midpoint, average_writing)"
    format  = "0.0"
  }

  line "effective" {
    label   = "Assumed Effective Date"
    formula = "effective_date"
    format  = "m/d/yyyy"
  }
  line "average_writing" {
    label   = "Average Date of Writing"
    formula = "add_months(effective, writing_lag)"
    format  = "m/d/yyyy"
  }
  line "average_accident" {
    label   = "Average Accident Date"
    formula = "add_months(effective, accident_lag)"
    format  = "m/d/yyyy"
  }
}
