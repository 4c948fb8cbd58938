# R9: the number and spread of occurrences, from which Exhibit C10 sets its standards.

function "per_segment" {
  note    = "Adds up an amount on each property claim, and one on each liability claim."
  params  = ["property", "liability"]
  formula = <<-END
    segment == "property"
      ? sum(property_total(property), year, peril)
      : sum_by(sum(liability_total(liability), year), segment, at(segment_of, rated_coverage, liability_class))
  END
}

exhibit "R9" {
  number = "R9"
  title  = "Severity Modification Factors and Risks per Occurrence"
  note   = <<-END
    The sizes are each occurrence's normal losses: trended for property, and as reported for liability, whose
    count is not developed. Their variance is that of the whole population. All of it is the book's own
    experience. Select multistate figures for (5) and (7) if you have them.
  END

  column "occurrences" {
    number  = "1"
    label   = "Occurrences"
    formula = <<-END
      per_segment(property_claims.share,
                  liability_claims.normal / group_sum(liability_claims.normal, liability_claims.occurrence))
    END
    format  = "#,##0"
  }
  column "normal" {
    number  = "2"
    label   = "Normal Losses"
    formula = "per_segment(property_claims.normal, liability_claims.normal)"
    format  = "$#,##0"
  }
  column "average" {
    number  = "3"
    label   = "Mean, (2) / (1)"
    formula = "occurrences > 0 ? normal / occurrences : missing"
    format  = "$#,##0"
  }

  # Each record times its occurrence's total adds up to the squares of those totals.
  column "deviation" {
    number  = "4"
    label   = "Standard Deviation"
    formula = <<-END
      let squares = per_segment(
        property_claims.normal * group_sum(property_claims.normal, property_claims.occurrence),
        liability_claims.normal * group_sum(liability_claims.normal, liability_claims.occurrence));
      occurrences > 0 ? sqrt(max(0, squares / occurrences - average ^ 2)) : missing
    END
    format  = "$#,##0"
  }
  column "severity_factor" {
    number  = "5"
    label   = "Severity Modification, 1 + ((4) / (3)) ^ 2"
    formula = "1 + (deviation / average) ^ 2"
    round   = 3
  }
  column "risks" {
    number  = "6"
    label   = "Earned Risks"
    formula = "sum_by(R2.risks.total, segment, segment_of)"
    format  = "#,##0"
  }
  column "risks_per_occurrence" {
    number  = "7"
    label   = "Risks per Occurrence, (6) / (1)"
    formula = "occurrences > 0 ? risks / occurrences : missing"
    round   = 1
  }
}

check "every_segment_has_a_standard" {
  formula  = "present(C10.standard)"
  message  = "No claims, so no indication. If there is such business, select R9.severity_factor and R9.risks_per_occurrence."
  severity = "warning"
}
