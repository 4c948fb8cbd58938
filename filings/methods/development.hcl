# Development: from losses as they stand to losses as they will be settled.

method "development" {
  note = "A link ratio stands under the earlier of its two ages. Each step of the factor to ultimate is rounded."

  param "triangle" {}
  param "origin" { note = "The dimension of the accident or policy years." }
  param "age" { note = "The dimension of the evaluations." }
  param "years" {
    note    = "How many of the latest link ratios to average."
    default = "5"
  }
  param "trim" {
    note    = "How many of the highest of those, and as many of the lowest, to leave out."
    default = "1"
  }
  param "tail" {
    note    = "Development after the last age."
    default = "1"
  }

  column "losses" {
    label   = "Losses"
    formula = "triangle"
    format  = "#,##0"
  }
  column "link" {
    label   = "Link Ratios"
    formula = "next(losses, age) / losses"
    round   = 3
  }

  line "average" {
    label   = "Average"
    formula = "trimmed_mean(latest(link, origin, years), origin, trim)"
    round   = 3
  }
  line "to_ultimate" {
    label   = "Factor to Ultimate"
    formula = "age == last(age, age) ? tail : average * next(to_ultimate, age)"
    round   = 3
  }

  chart "emergence" {
    title  = "Share of ultimate losses at each age"
    x      = "age"
    format = "0%"

    series "share" {
      label   = "Share of ultimate"
      formula = "1 / to_ultimate"
    }
  }
}

method "weighted_development" {
  note = <<-END
    Credibility is L / (L + K), where L is the losses at the earlier age in the latest years that
    have the link ratio. At an age with no K, the broader experience stands alone.
  END

  param "triangle" { note = "The narrower experience, such as one state's." }
  param "origin" {}
  param "age" {}
  param "own_links" { note = "The average link ratios of that triangle." }
  param "broader_links" { note = "Those of the broader experience." }
  param "k" { note = "The losses that earn a credibility of one half, by age." }
  param "years" {
    note    = "How many years make up L."
    default = "3"
  }
  param "tail" { default = "1" }

  line "broader" {
    label   = "Average of the Broader Experience"
    formula = "broader_links"
    round   = 3
  }
  line "credibility" {
    label   = "Credibility"
    formula = <<-END
      let linked = present(next(triangle, age)) ? triangle : missing;
      volume_credibility(sum(latest(linked, origin, years), origin), k)
    END
    round   = 3
  }
  line "weighted" {
    label   = "Credibility-Weighted Average"
    formula = "blend(own_links, broader, credibility) ?? broader"
    round   = 3
  }
  line "to_ultimate" {
    label   = "Factor to Ultimate"
    formula = "age == last(age, age) ? tail : weighted * next(to_ultimate, age)"
    round   = 3
  }

  chart "links" {
    title  = "Link ratios"
    x      = "age"
    format = "0.000"

    series "own" {
      label   = "Own experience"
      formula = "own_links"
      style   = "points"
    }
    series "others" {
      label   = "Broader experience"
      formula = "broader"
      style   = "points"
    }
    series "used" {
      label   = "Credibility-weighted"
      formula = "weighted"
    }
  }
}
