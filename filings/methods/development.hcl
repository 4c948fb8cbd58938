# Development: from losses as they stand to losses as they will be settled.

# To leave out a link ratio, select null for NAME.link[2021,12]. To choose a factor, select NAME.average[12].
method "development" {
  title  = "Loss development"
  note   = "A link ratio stands under the earlier of its two ages."
  across = ["age"]

  param "triangle" {}                                 # cumulative, by origin and age
  param "origin" { default = "origin" }               # dimension
  param "age" { default = "age" }                     # dimension
  param "years" { default = "count(origin, origin)" } # how many of the latest to average; a dimension gives several sets
  param "trim" { default = "1" }                      # how many high ratios, and as many low ones, a medial average leaves out
  param "exclude" { default = "false" }               # a condition: the ratios to leave out, such as a whole diagonal
  param "selected" { default = "missing" }            # by age, such as NAME.medial; else the all-year volume-weighted average
  param "tail" { default = "1" }                      # development after the last link ratio
  param "places" { default = "3" }                    # of averages and factors; missing leaves them unrounded
  param "link_places" { default = "places" }          # of each link ratio
  param "round_each_step" { default = "false" }       # true builds a factor to ultimate on the rounded one after it

  column "losses" {
    label   = "Losses"
    formula = "triangle"
    format  = "#,##0"
  }
  column "link" {
    label   = "Link Ratios"
    formula = "exclude ? missing : link_ratio(losses, age)"
    round   = "link_places"
  }

  line "simple" {
    label   = "Simple Average"
    formula = "mean(latest_origins(link, losses, origin, age, years), origin)"
    round   = "places"
  }
  line "volume" {
    label   = "Volume-Weighted Average"
    formula = <<-END
      let earlier = latest_origins(exclude ? missing : losses, losses, origin, age, years);
      volume_average(earlier, next(losses, age), link, origin)
    END
    round   = "places"
  }
  line "geometric" {
    label   = "Geometric Average"
    formula = "geometric_mean(latest_origins(link, losses, origin, age, years), origin)"
    round   = "places"
  }
  line "medial" {
    label   = "Average Without High and Low"
    formula = "trimmed_mean(latest_origins(link, losses, origin, age, years), origin, trim)"
    round   = "places"
  }
  line "average" {
    label   = "Selected Link Ratio"
    formula = "selected ?? volume_average(exclude ? missing : losses, next(losses, age), link, origin)"
    round   = "places"
  }
  line "to_ultimate" {
    label   = "Factor to Ultimate"
    formula = <<-END
      round_each_step
        ? (average ?? 1) * (next(to_ultimate, age) ?? tail)
        : remaining_product(average ?? 1, age) * tail
    END
    round   = "places"
  }

  check "tail" {
    formula = "present(tail)"
    message = "The tail factor is missing. Select one."
  }
  check "ages" {
    formula  = "present(average) or count(next(losses, age), origin) == 0"
    message  = "This age has no link ratio to average, so it counts as 1. Select one."
    severity = "warning"
  }

  chart "emergence" {
    title  = "Share of ultimate losses at each age"
    x      = "age"
    format = "0%"

    series "share" {
      label   = "Share of ultimate"
      formula = "to_ultimate == 0 ? missing : 1 / to_ultimate"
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

# A tail from the way link ratios fall toward 1: a straight line through ln(ratio - 1),
# carried on past the last ratio at the same spacing of ages. Ratios of 1 or less are not fitted.
method "fitted_tail" {
  title  = "Tail factor by exponential decay"
  across = ["age"]

  param "links" {}                       # by age, such as development.average
  param "age" { default = "age" }        # dimension
  param "from_age" { default = "0" }     # the first age to fit
  param "periods" { default = "100" }    # how many link ratios the tail spans
  param "places" { default = "missing" } # of the tail factor

  line "fitted_to" {
    label   = "Link Ratio Fitted To"
    formula = "links > 1 and age >= from_age ? links : missing"
    format  = "0.0000"
  }
  line "fitted" {
    label   = "Fitted Link Ratio"
    formula = "count(fitted_to, age) < 2 ? missing : 1 + exp_fit(fitted_to - 1, age)"
    format  = "0.0000"
  }
  line "decay" {
    label   = "Decay from One Age to the Next"
    formula = "last(present(links) and fitted > 1 ? (fitted - 1) / (previous(fitted, age) - 1) : missing, age)"
    format  = "0.0000"
  }
  line "factor" {
    label   = "Tail Factor"
    formula = <<-END
      let last_fitted = last(present(links) ? fitted : missing, age);
      decay < 1 ? tail_product((last_fitted - 1) * decay, decay, periods) : missing
    END
    round   = "places"
    format  = "0.0000"
  }

  check "decays" {
    formula  = "present(factor)"
    message  = "No tail can be fitted: it needs two or more link ratios above 1 that fall with age."
    severity = "warning"
  }

  chart "curve" {
    title  = "Link ratios and the fitted curve"
    x      = "age"
    format = "0.000"

    series "ratio" {
      label   = "Link Ratio"
      formula = "links"
      style   = "points"
    }
    series "curve" {
      label   = "Fitted"
      formula = "fitted"
    }
  }
}
