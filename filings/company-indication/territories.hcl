# Exhibits 18 to 20: the selected change, shared among the territories.

exhibit "relativities" {
  number = "18"
  note   = "Premium at the base territory's rates stands for exposures, which allows for differences in the homes insured."
  method = "one_way"
  args = {
    losses      = "territories.losses"
    exposures   = "territories.premium / territories.relativity"
    current     = "territories.relativity"
    credibility = "square_root_rule(territories.claims, credibility.standard)"
    level       = "territory"
    base_level  = "base_territory"
    places      = "4"
  }

  column "exposures" { label = "Premium at Base Rates" }
}

exhibit "balance" {
  number = "19"
  method = "off_balance"
  args = {
    premium        = "territories.premium"
    current        = "territories.relativity"
    proposed       = "relativities.indicated"
    level          = "territory"
    overall_change = "summary.selected"
  }
}

exhibit "capped" {
  number = "20"
  method = "capped_relativities"
  args = {
    premium    = "balance.premium"
    change     = "balance.change"
    proposed   = "balance.proposed"
    level      = "territory"
    base_level = "base_territory"
    cap        = "summary.selected + territory_swing"
    floor      = "summary.selected - territory_swing"
  }

  column "relativity" {
    round  = 3
    format = "0.000"
  }
}
