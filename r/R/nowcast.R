# The result of nowcast().

new_nowcast <- function(answer) {
  answer$nowcast <- as_frame(answer$nowcast, list(series = "", id = "", period = ""))
  class(answer) <- "loomap_nowcast"
  answer
}

as.data.frame.loomap_nowcast <- function(x, ...) {
  x$nowcast
}

print.loomap_nowcast <- function(x, n = 30, ...) {
  total <- x$nowcast[x$nowcast$id == "*", ]
  areas <- counted(length(setdiff(x$nowcast$id, "*")), "area")
  cat("The total of ", areas, ", as of ", x$as_of, summed(x), ":\n", sep = "")
  # Where not all rows fit, the latest periods matter most.
  periods <- unique(total$period)
  shown <- total$period %in% utils::tail(periods, max(1, n %/% length(unique(total$series))))
  total <- total[order(!shown), ]
  print_rows(n = min(n, sum(shown)), member = "nowcast", data.frame(
    series = total$series, period = total$period, known = whole(total$observed), complete = percent(total$complete),
    predicted = whole(total$predicted), "50% interval" = interval_text(total$q0.25, total$q0.75),
    "95% interval" = interval_text(total$q0.025, total$q0.975),
    check.names = FALSE
  ))
  print_warnings(x)
}

summed <- function(x) {
  if (isTRUE(x$settings$sum > 1)) paste0(", in sums of ", x$settings$sum, " periods")
}

st_as_sf.loomap_nowcast <- function(x, ..., boundaries = NULL, boundary_id = NULL) { # nolint: object_name_linter.
  areas <- x$nowcast[x$nowcast$id != "*", ]
  row.names(areas) <- NULL
  with_shapes(areas, x, boundaries, boundary_id)
}

plot.loomap_nowcast <- function(x, id = "*", series = NULL, ...) {
  rows <- rows_with(rows_with(x$nowcast, "series", series), "id", id)
  panel <- paste(rows$series, rows$id, sep = "\n")
  in_panels(unique(panel), function(one) {
    own <- rows[panel == one, ]
    draw_series(own$period, own$observed, own$predicted, own$q0.025, own$q0.975)
    draw_series_key("known so far")
    place <- if (own$id[1] == "*") "All areas" else own$id[1]
    entitle(c(own$series[1], paste0(place, ", as of ", x$as_of, summed(x))), ...)
  })
  invisible(x)
}
