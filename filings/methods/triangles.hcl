# Triangles, their link ratios, and factors to ultimate.
# A blank cell of a triangle is missing. A zero is a figure like any other.

function "cumulative" {
  params  = ["increments", "age"]
  formula = "running_sum(increments, age)"
}

function "incremental" {
  params  = ["triangle", "age"]
  formula = "position(age) == 1 ? triangle : triangle - previous(triangle, age)"
}

# Whole months from the start of an origin period to the end of the month of a valuation.
function "age_at" {
  params  = ["start", "valuation"]
  formula = "valuation < start ? missing : floor(months_between(start, valuation)) + 1"
}

# Adds amounts up by origin and age. A cell that no amount falls in is missing.
function "to_triangle" {
  params  = ["amounts", "origin", "its_origin", "age", "its_age"]
  formula = <<-END
    let entries = sum_by(present(amounts) ? 1 : 0, origin, its_origin, age, its_age);
    entries > 0 ? sum_by(amounts ?? 0, origin, its_origin, age, its_age) : missing
  END
}

# The age of each origin's latest valuation.
function "latest_age" {
  params  = ["triangle", "age"]
  formula = "last(present(triangle) ? age : missing, age)"
}

function "link_ratio" {
  params  = ["triangle", "age"]
  formula = "triangle == 0 ? missing : next(triangle, age) / triangle"
}

# The later amounts over the earlier ones. Growth from zero has no link ratio, but it is
# growth, so it counts here. Any other cell counts only if its link ratio is not left out.
function "volume_average" {
  params  = ["earlier", "later", "links", "origin"]
  formula = <<-END
    let counts = present(later) and (present(links) or earlier == 0);
    let volume = sum(counts ? earlier : missing, origin);
    volume == 0 ? missing : sum(counts ? later : missing, origin) / volume
  END
}

function "geometric_mean" {
  params  = ["x", "along"]
  formula = "smallest(x, along) < 0 ? missing : product(x, along) ^ (1 / max(1, count(x, along)))"
}

# Keeps x for the latest n origins that have reached the next age.
# An origin that is left out, or starts from zero, is still one of the n.
function "latest_origins" {
  params  = ["x", "triangle", "origin", "age", "n"]
  formula = "present(latest(next(triangle, age), origin, n)) ? x : missing"
}

# Link ratios, their averages, the selected ratios and the factors to ultimate.
# To leave out a ratio, select null for NAME.link[2021,12]. To choose one, select NAME.selected[12].
method "link_ratios" {
  title  = "Loss development"
  rows   = ["origin"]
  across = ["age"]

  param "triangle" {}                          # cumulative, by origin and age
  param "origin" { default = "origin" }        # dimension
  param "age" { default = "age" }              # dimension
  param "recent" { default = "missing" }       # n for the averages of the latest n; a dimension gives several
  param "drop" { default = "1" }               # how many high and low ratios a medial average leaves out
  param "exclude" { default = "false" }        # a condition: the ratios to leave out, such as a whole diagonal
  param "selected" { default = "missing" }     # by age, such as NAME.medial; where missing, the volume-weighted average
  param "tail" { default = "1" }               # from the last selected ratio to ultimate
  param "places" { default = "missing" }       # of averages and factors
  param "link_places" { default = "places" }   # of each link ratio
  param "round_each_step" { default = "false" } # whether a factor to ultimate is built on the rounded one after it

  column "triangle" {
    label   = "Cumulative Amount"
    formula = "triangle"
    format  = "#,##0"
  }
  column "link" {
    label   = "Link Ratio to the Next Age"
    formula = "exclude ? missing : link_ratio(triangle, age)"
    round   = "link_places"
    format  = "0.0000"
  }

  line "simple" {
    label   = "Simple Average"
    formula = "mean(link, origin)"
    round   = "places"
    format  = "0.0000"
  }
  line "volume" {
    label   = "Volume-Weighted Average"
    formula = "volume_average(exclude ? missing : triangle, next(triangle, age), link, origin)"
    round   = "places"
    format  = "0.0000"
  }
  line "geometric" {
    label   = "Geometric Average"
    formula = "geometric_mean(link, origin)"
    round   = "places"
    format  = "0.0000"
  }
  line "medial" {
    label   = "Average Without High and Low"
    formula = "trimmed_mean(link, origin, drop)"
    round   = "places"
    format  = "0.0000"
  }
  line "recent_simple" {
    label   = "Recent Simple Average"
    formula = "mean(latest_origins(link, triangle, origin, age, recent), origin)"
    round   = "places"
    format  = "0.0000"
  }
  line "recent_volume" {
    label   = "Recent Volume-Weighted Average"
    formula = <<-END
      let earlier = latest_origins(exclude ? missing : triangle, triangle, origin, age, recent);
      volume_average(earlier, next(triangle, age), link, origin)
    END
    round   = "places"
    format  = "0.0000"
  }
  line "recent_geometric" {
    label   = "Recent Geometric Average"
    formula = "geometric_mean(latest_origins(link, triangle, origin, age, recent), origin)"
    round   = "places"
    format  = "0.0000"
  }
  line "recent_medial" {
    label   = "Recent Average Without High and Low"
    formula = "trimmed_mean(latest_origins(link, triangle, origin, age, recent), origin, drop)"
    round   = "places"
    format  = "0.0000"
  }
  line "selected" {
    label   = "Selected Link Ratio"
    formula = "selected ?? volume"
    round   = "places"
    format  = "0.0000"
  }
  line "tail" {
    label   = "Tail Factor"
    formula = "tail"
    round   = "places"
    format  = "0.0000"
  }
  line "to_ultimate" {
    label   = "Factor to Ultimate"
    note    = "An age with no selected link ratio counts as 1."
    formula = <<-END
      round_each_step
        ? (selected ?? 1) * (next(to_ultimate, age) ?? tail)
        : remaining_product(selected ?? 1, age) * tail
    END
    round   = "places"
    format  = "0.0000"
  }

  check "tail" {
    formula = "present(tail)"
    message = "The tail factor is missing, so there are no factors to ultimate. Select one."
  }
  check "ages" {
    formula  = "present(selected) or count(present(triangle) ? next(triangle, age) : missing, origin) == 0"
    message  = "The amounts at this age add up to zero or are all left out, so its link ratio counts as 1. Select one."
    severity = "warning"
  }
}

# A tail from the way link ratios fall toward 1: a straight line through ln(ratio - 1),
# carried on past the last ratio at the same spacing of ages. Ratios of 1 or less are not fitted.
method "fitted_tail" {
  title  = "Tail factor by exponential decay"
  across = ["age"]

  param "links" {}                       # by age, such as development.selected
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
