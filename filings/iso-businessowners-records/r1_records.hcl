# R1: every record is either used, or counted here with the reason why not.

dimension "treatment" {
  label  = "Records"
  keys   = ["used", "other_year", "miscellaneous", "no_loss"]
  labels = ["Used", "Outside the Experience Years", "Miscellaneous Coverages", "Closed Without Payment"]
}

function "claim_treatment" {
  params  = ["accident_year", "rated_as", "amount"]
  formula = <<-END
    not present(lookup(year, year, accident_year)) ? "other_year"
      : not present(rated_as) ? "miscellaneous"
      : amount == 0 ? "no_loss"
      : "used"
  END
}

exhibit "R1" {
  number = "R1"
  title  = "Records Used and Left Out"
  note   = "A record with more than one reason to be left out is counted under the first."

  column "policy_records" {
    label   = "Policy Records"
    formula = "sum_by(1, treatment, policies.treatment)"
    total   = "sum(policy_records, treatment)"
    format  = "#,##0"
  }
  column "property_records" {
    label   = "Property Claim Records"
    formula = "sum_by(1, treatment, property_claims.treatment)"
    total   = "sum(property_records, treatment)"
    format  = "#,##0"
  }
  column "property_losses" {
    label   = "Reported Property Losses"
    formula = "sum_by(property_claims.loss, treatment, property_claims.treatment)"
    total   = "sum(property_losses, treatment)"
    format  = "$#,##0"
  }
  column "liability_records" {
    label   = "Liability Claim Records"
    formula = "sum_by(1, treatment, liability_claims.treatment)"
    total   = "sum(liability_records, treatment)"
    format  = "#,##0"
  }
  column "liability_losses" {
    label   = "Reported Indemnity and ALAE"
    formula = "sum_by(liability_claims.indemnity + liability_claims.alae, treatment, liability_claims.treatment)"
    total   = "sum(liability_losses, treatment)"
    format  = "$#,##0"
  }
}

# What no record may say.

check "policy_dates" {
  formula = "policies.expiry >= policies.effective"
  message = "A policy cannot expire before it takes effect. Mend the record."
}

check "policy_terms" {
  formula = "policies.expiry <= add_months(policies.effective, longest_term)"
  message = "This term is too long to be true. Mend its dates, or raise longest_term."
}

check "property_accident_dates" {
  formula = "property_claims.accident_date <= valuation_date"
  message = "An accident cannot come after the valuation date. Mend the record, or valuation_date."
}

check "liability_accident_dates" {
  formula = "liability_claims.accident_date <= valuation_date"
  message = "An accident cannot come after the valuation date. Mend the record, or valuation_date."
}

check "property_amounts" {
  formula = "min(property_claims.loss, property_claims.deductible) >= 0"
  message = "A loss or deductible cannot be negative. Net a recovery against its claim."
}

check "liability_amounts" {
  formula = "min(liability_claims.indemnity, liability_claims.alae) >= 0"
  message = "Indemnity and ALAE cannot be negative. Net a recovery against its claim."
}

# These three matter once a table is made sparse, when a blank would drop its record unseen.

check "policies_are_whole" {
  formula = <<-END
    (policies.treatment ?? "used") == "used"
      ? present(policies.risks * policies.at_base * policies.rating_factor)
      : present(policies.coverage)
  END
  message = "This record has a blank that its rating needs. Fill it in, or take the record out."
}

check "property_claims_are_whole" {
  formula = <<-END
    (property_claims.treatment ?? "used") == "used"
      ? present(property_claims.territory) and present(property_claims.adjusted)
      : present(property_claims.accident_date) and present(property_claims.coverage)
  END
  message = "This record has a blank that its adjustment needs. Fill it in, or take the record out."
}

check "liability_claims_are_whole" {
  formula = <<-END
    (liability_claims.treatment ?? "used") == "used"
      ? present(liability_claims.territory) and present(liability_claims.adjusted)
      : present(liability_claims.accident_date) and present(liability_claims.coverage)
  END
  message = "This record has a blank that its adjustment needs. Fill it in, or take the record out."
}

function "days_off_its_occurrence" {
  note    = "How far a record's date is from the average of its occurrence's records."
  params  = ["day", "occurrence"]
  formula = <<-END
    let days = day - valuation_date;
    days - group_sum(days, occurrence) / group_sum(1, occurrence)
  END
}

check "property_occurrences" {
  formula = "days_off_its_occurrence(property_claims.accident_date, property_claims.occurrence) == 0"
  message = "The records of an occurrence must have one accident date. Give different events different identifiers."
}

check "liability_occurrences" {
  formula = "days_off_its_occurrence(liability_claims.accident_date, liability_claims.occurrence) == 0"
  message = "The records of an occurrence must have one accident date. Give different events different identifiers."
}
