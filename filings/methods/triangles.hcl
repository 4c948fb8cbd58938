# Functions of triangles.
# A blank cell of a triangle is missing. A zero is a figure like any other.

function "cumulative" {
  note    = "A cumulative triangle from an incremental one. Give 0, not a blank, for an age with no movement."
  params  = ["increments", "age"]
  formula = "running_sum(increments, age)"
}

function "incremental" {
  note    = "An incremental triangle from a cumulative one."
  params  = ["triangle", "age"]
  formula = "position(age) == 1 ? triangle : triangle - previous(triangle, age)"
}

function "age_at" {
  note    = "Whole months from the start of an origin period to the end of the month of a valuation."
  params  = ["start", "valuation"]
  formula = "valuation < start ? missing : floor(months_between(start, valuation)) + 1"
}

function "to_triangle" {
  note    = "Adds amounts up by origin and age. A cell that no amount falls in is missing."
  params  = ["amounts", "origin", "its_origin", "age", "its_age"]
  formula = <<-END
    let entries = sum_by(present(amounts) ? 1 : 0, origin, its_origin, age, its_age);
    entries > 0 ? sum_by(amounts ?? 0, origin, its_origin, age, its_age) : missing
  END
}

function "latest_age" {
  note    = "The age of each origin's latest valuation."
  params  = ["triangle", "age"]
  formula = "last(present(triangle) ? age : missing, age)"
}

function "link_ratio" {
  note    = "The next amount over this one. There is none from zero."
  params  = ["triangle", "age"]
  formula = "triangle == 0 ? missing : next(triangle, age) / triangle"
}

function "volume_average" {
  note    = <<-END
    The later amounts over the earlier ones. Growth from zero has no link ratio, but it is growth, so it counts
    here. Any other cell counts only if its link ratio is not left out.
  END
  params  = ["earlier", "later", "links", "origin"]
  formula = <<-END
    let counts = present(later) and (present(links) or earlier == 0);
    let volume = sum(counts ? earlier : missing, origin);
    volume == 0 ? missing : sum(counts ? later : missing, origin) / volume
  END
}

function "geometric_mean" {
  note    = "Missing if any cell is negative."
  params  = ["x", "along"]
  formula = "smallest(x, along) < 0 ? missing : product(x, along) ^ (1 / max(1, count(x, along)))"
}

function "latest_origins" {
  note    = <<-END
    Keeps x for the latest n origins that have reached the next age. An origin that is left out, or starts from
    zero, is still one of the n.
  END
  params  = ["x", "triangle", "origin", "age", "n"]
  formula = "present(latest(next(triangle, age), origin, n)) ? x : missing"
}
