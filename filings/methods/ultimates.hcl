# Ultimate losses from a triangle, and how uncertain they are.

function "weighted_part" {
  note    = "A weight of zero asks nothing of an estimate, which may then be missing."
  params  = ["weight", "estimate"]
  formula = "weight == 0 ? 0 : weight * estimate"
}

# Chain ladder, and with premium also Bornhuetter-Ferguson, Benktander and Cape Cod.
# The selected ultimate is a blend. Each weight may differ by origin, and chain ladder takes the rest.
method "ultimates" {
  title = "Ultimate losses"
  rows  = ["origin"]

  param "triangle" {}                            # cumulative, by origin and age
  param "to_ultimate" {}                         # factors by age
  param "origin" { default = "origin" }          # dimension
  param "age" { default = "age" }                # dimension
  param "premium" { default = "missing" }        # or exposures, by origin
  param "expected_ratio" { default = "missing" } # of losses to that premium, for Bornhuetter-Ferguson and Benktander
  param "cost_level" { default = "1" }           # for Cape Cod: the factor that brings each origin's loss ratio to one level
  param "bf_weight" { default = "0" }
  param "benktander_weight" { default = "0" }
  param "cape_cod_weight" { default = "0" }
  param "amount_places" { default = "missing" }

  column "months" {
    label   = "Age"
    formula = "latest_age(triangle, age)"
  }
  column "to_date" {
    label   = "Losses to Date"
    formula = "last(triangle, age)"
    total   = "sum(to_date, origin)"
    format  = "#,##0"
  }
  column "factor" {
    label   = "Factor to Ultimate"
    formula = "at(to_ultimate, age, months)"
    format  = "0.0000"
  }
  column "chain_ladder" {
    label   = "Chain Ladder"
    formula = "to_date * factor"
    total   = "sum(chain_ladder, origin)"
    round   = "amount_places"
    format  = "#,##0"
  }
  column "premium" {
    label   = "Premium"
    formula = "present(to_date) ? premium : missing"
    total   = "sum(premium, origin)"
    format  = "#,##0"
  }
  column "to_come" {
    label   = "Share Still to Come"
    formula = "present(premium) and factor != 0 ? 1 - 1 / factor : missing"
    format  = "0.0%"
  }
  column "expected" {
    label   = "Expected Losses"
    formula = "premium * expected_ratio"
    total   = "sum(expected, origin)"
    round   = "amount_places"
    format  = "#,##0"
  }
  column "bf" {
    label   = "Bornhuetter Ferguson"
    formula = "to_date + to_come * expected"
    total   = "sum(bf, origin)"
    round   = "amount_places"
    format  = "#,##0"
  }
  column "benktander" {
    label   = "Benktander"
    formula = "to_date + to_come * bf"
    total   = "sum(benktander, origin)"
    round   = "amount_places"
    format  = "#,##0"
  }
  column "cape_cod" {
    label   = "Cape Cod"
    formula = "to_date + to_come * premium * cape_cod_ratio / cost_level"
    total   = "sum(cape_cod, origin)"
    round   = "amount_places"
    format  = "#,##0"
  }
  column "selected" {
    label   = "Selected Ultimate"
    formula = <<-END
      weighted_part(1 - bf_weight - benktander_weight - cape_cod_weight, chain_ladder)
        + weighted_part(bf_weight, bf)
        + weighted_part(benktander_weight, benktander)
        + weighted_part(cape_cod_weight, cape_cod)
    END
    total   = "sum(selected, origin)"
    round   = "amount_places"
    format  = "#,##0"
  }
  column "development" {
    label   = "Development to Come"
    formula = "selected - to_date"
    total   = "sum(development, origin)"
    format  = "#,##0"
  }

  line "cape_cod_ratio" {
    label   = "Cape Cod Loss Ratio"
    formula = <<-END
      let used_premium = sum(premium * (1 - to_come), origin);
      used_premium == 0 ? missing : sum(present(to_come) ? to_date * cost_level : missing, origin) / used_premium
    END
    format  = "0.0%"
  }

  check "weights" {
    formula = "min(bf_weight, benktander_weight, cape_cod_weight) >= 0 and bf_weight + benktander_weight + cape_cod_weight <= 1"
    message = "The weights must not be negative, nor add up to more than 1."
  }
  check "estimates" {
    formula = "present(selected) or not present(to_date)"
    message = "This origin has losses but no ultimate. Give its factor and weights, and the premium and expected ratio that those weights need."
  }
}

# Mack's (1993) standard error of the chain ladder with volume-weighted link ratios and no tail.
# His sums are arranged by age here, so that nothing is divided by a projected amount that may be zero.
method "mack" {
  title  = "Standard error of the chain ladder"
  rows   = ["origin"]
  across = ["age"]

  param "triangle" {}                                     # cumulative, by origin and age
  param "origin" { default = "origin" }                   # dimension
  param "age" { default = "age" }                         # dimension
  param "links" { default = "link_ratio(triangle, age)" } # give NAME.link to leave out the ratios that it does

  column "projected" {
    label   = "Completed Triangle"
    formula = "triangle ?? previous(projected * (factor ?? 1), age)"
    format  = "#,##0"
  }
  column "ultimate" {
    label   = "Ultimate"
    formula = "last(projected, age)"
    total   = "sum(ultimate, origin)"
    format  = "#,##0"
  }
  column "reserve" {
    label   = "Development to Come"
    formula = "ultimate - last(triangle, age)"
    total   = "sum(reserve, origin)"
    format  = "#,##0"
  }
  column "error" {
    label   = "Standard Error"
    formula = "mack_error(age >= latest_age(triangle, age) ? projected : 0, factor, variance, volume, age)"
    total   = "mack_error(sum(age >= latest_age(triangle, age) ? projected : 0, origin), factor, variance, volume, age)"
    format  = "#,##0"
  }
  column "variation" {
    label   = "Error over Development"
    formula = "reserve > 0 ? error / reserve : missing"
    total   = "reserve.total > 0 ? error.total / reserve.total : missing"
    format  = "0.0%"
  }

  line "volume" {
    label   = "Volume"
    formula = "sum(present(links) ? triangle : missing, origin)"
    format  = "#,##0"
  }
  line "factor" {
    label   = "Volume-Weighted Link Ratio"
    formula = "volume_average(triangle, next(triangle, age), links, origin)"
    format  = "0.000"
  }
  line "variance" {
    label   = "Sigma Squared"
    note    = "An age with one link ratio takes Mack's extrapolation from the two ages before it."
    formula = <<-END
      let ratios = count(links, origin);
      let squares = present(links) ? triangle * (link_ratio(triangle, age) - factor) ^ 2 : missing;
      let one_back = previous(variance, age);
      let two_back = previous(one_back, age);
      ratios == 0 ? missing
        : ratios > 1 ? sum(squares, origin) / (ratios - 1)
        : two_back == 0 ? 0
        : min(one_back ^ 2 / two_back, one_back, two_back)
    END
    format  = "#,##0.00"
  }

  check "estimable" {
    formula  = "present(error) or not present(ultimate)"
    message  = "There is no standard error here: Mack's model needs amounts that are not negative, and enough link ratios at each age."
    severity = "warning"
  }
}

function "mack_error" {
  note    = <<-END
    The standard error of amounts that have still to develop from each age: the variance of the process and of the
    estimated link ratio, each carried to ultimate by the later ratios.
  END
  params  = ["open", "factor", "variance", "volume", "age"]
  formula = <<-END
    let later = next(remaining_product(factor ?? 1, age), age) ?? 1;
    let part = (open ?? 0) == 0 or not present(factor) ? 0
      : open > 0 and variance >= 0 and volume > 0 ? variance * later ^ 2 * (open + open ^ 2 / volume)
      : missing;
    count(open, age) > 0 and all(present(part), age) ? sqrt(sum(part, age)) : missing
  END
}
