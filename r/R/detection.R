# The result of detect().

new_detection <- function(answer) {
  text <- character()
  number <- numeric()
  answer$signals <- as_frame(answer$signals, list(
    series = text, period = text, kind = text, areas = as_ids, names = as_ids, since = text, until = text,
    observed = number, predicted = number, ratio = number, p = number, recurrence = number, status = text,
    pattern = number, past_periods = number, past_as_strong = number, complete = number,
    within = function(groups) lapply(groups, as_ids), among = text, profile = profile_frame,
    latitude = number, longitude = number, radius_km = number, cases = as_ids
  ))
  answer$tested <- as_frame(answer$tested, list(series = text, period = text))
  class(answer) <- "loomap_detection"
  answer
}

# A row for each value of each column of `within`.
profile_frame <- function(profiles) {
  rows <- lapply(profiles, function(profile) {
    lapply(profile$values, function(row) c(column = profile$column, row, high = row$value %in% profile$high))
  })
  columns <- list(column = "", value = "", observed = 0, usual = 0, high = NA)
  as_frame(unlist(rows, recursive = FALSE), columns)
}

as.data.frame.loomap_detection <- function(x, ...) {
  x$signals
}

print.loomap_detection <- function(x, n = 20, ...) {
  last <- x$tested[!duplicated(x$tested$series, fromLast = TRUE), ]
  newest <- tested_key(x$signals) %in% tested_key(last)
  cat(verdict(sum(newest), last), ".\n", sep = "")
  print_signals(x$signals[newest, ][order(x$signals$p[newest]), ], n, period = length(unique(last$period)) > 1)
  if (nrow(x$tested) > nrow(last)) {
    earlier <- x$tested[!tested_key(x$tested) %in% tested_key(last), ]
    cat("\nBefore that: ", verdict(sum(!newest), earlier), ".\n", sep = "")
    signals <- x$signals[!newest, ]
    print_signals(signals[order(-match(signals$period, earlier$period), signals$p), ], n, period = TRUE)
  }
  cat("\nIn all areas:\n")
  print_rows(n = n, member = "tested", data.frame(
    series = last$series, period = last$period, observed = whole(last$observed), predicted = rounded(last$predicted),
    "95% band" = interval_text(last$lower, last$upper),
    complete = if (all(last$complete %in% 1)) NA else percent(last$complete),
    check.names = FALSE
  ))
  print_warnings(x)
}

tested_key <- function(rows) {
  paste(rows$series, rows$period, sep = "\n")
}

verdict <- function(count, tested) {
  periods <- unique(tested$period[!is.na(tested$period)])
  series <- length(unique(tested$series))
  paste0(
    if (count == 0) "No signal" else counted(count, "signal"),
    if (length(periods) == 1) paste(" in", periods),
    if (length(periods) > 1) paste(" in", length(periods), "tested periods"),
    if (series > 1) paste(", among", series, "series")
  )
}

print_signals <- function(signals, n, period) {
  if (nrow(signals) > 0) {
    print_rows(n = n, member = "signals", data.frame(
      series = signals$series, period = if (period) signals$period else NA, status = signals$status,
      since = signals$since, observed = whole(signals$observed), predicted = rounded(signals$predicted),
      p = p_text(signals$p), pattern = whole(signals$pattern), where = signal_places(signals, 5)
    ))
  }
}

signal_places <- function(signals, most) {
  places <- ifelse(signals$kind == "map", "the whole map", vapply(signals$names, some, "", most))
  paste0(places, ifelse(is.na(signals$among), "", paste0("; ", signals$among)))
}

st_as_sf.loomap_detection <- function(x, ..., boundaries = NULL, boundary_id = NULL) { # nolint: object_name_linter.
  signals <- x$signals
  if (!has_map(x, boundaries) && !anyNA(signals$latitude[signals$kind != "map"])) {
    centres <- Map(function(east, north) sf::st_point(c(east, north)), signals$longitude, signals$latitude)
    return(sf::st_set_geometry(signals, sf::st_sfc(centres, crs = 4326)))
  }
  shapes <- area_shapes(x, unlist(signals$areas), boundaries, boundary_id)
  features <- Map(function(kind, areas) which(kind == "map" | shapes$id %in% areas), signals$kind, signals$areas)
  sf::st_set_geometry(signals, united(shapes, unname(features)))
}

plot.loomap_detection <- function(x, type = NULL, period = NULL, series = NULL, ..., boundaries = NULL,
                                  boundary_id = NULL) {
  if (is.null(type)) {
    replayed <- anyDuplicated(x$tested$series) > 0 && is.null(period)
    type <- if (replayed) "time" else if (has_map(x, boundaries)) "map" else "signals"
  }
  type <- match.arg(type, c("map", "time", "signals"))
  tested <- rows_with(rows_with(x$tested, "series", series), "period", period)
  shapes <- if (type == "map") area_shapes(x, unlist(x$signals$areas), boundaries, boundary_id)
  in_panels(unique(tested$series), function(one) {
    totals <- tested[tested$series %in% one, ]
    if (type != "time") {
      totals <- totals[nrow(totals), ]
    }
    signals <- x$signals[tested_key(x$signals) %in% tested_key(totals), ]
    switch(type,
      map = draw_signal_map(shapes, signals),
      time = draw_totals(totals, signals),
      signals = draw_ratios(totals, signals)
    )
    entitle(c(one, verdict(nrow(signals), totals)), ...)
  })
  invisible(x)
}

draw_signal_map <- function(shapes, signals) {
  fill <- rep(colours[["plain"]], nrow(shapes))
  fill[any(signals$kind == "map")] <- colours[["faint"]]
  fill[shapes$id %in% unlist(signals$areas[signals$status != "new"])] <- colours[["continuing"]]
  fill[shapes$id %in% unlist(signals$areas[signals$status == "new"])] <- colours[["high"]]
  key <- c("new signal" = "high", "continuing signal" = "continuing", "rise across the whole map" = "faint")
  draw_map(shapes, fill, key)
}

draw_totals <- function(totals, signals) {
  draw_series(totals$period, totals$observed, totals$predicted, totals$lower, totals$upper)
  marked <- which(totals$period %in% signals$period)
  graphics::points(marked, totals$observed[marked], pch = 17, cex = 1.2, col = colours[["high"]])
  draw_series_key("observed", "signal")
}

# Each signal's cases, and the total's, against their prediction.
draw_ratios <- function(total, signals) {
  signals <- utils::head(signals, 10)
  observed <- rev(c(signals$observed, total$observed))
  predicted <- rev(c(signals$predicted, total$predicted))
  rows <- seq_along(observed)
  graphics::plot(
    NA, xlim = c(0, max(1, observed, predicted, total$upper, na.rm = TRUE)), ylim = c(0.6, length(rows) + 0.8),
    xlab = "cases", ylab = "", yaxt = "n", bty = "n"
  )
  graphics::segments(total$lower, 1, total$upper, 1, lwd = 12, lend = "butt", col = colours[["band"]])
  graphics::segments(predicted, rows, observed, rows, col = colours[["border"]])
  graphics::points(predicted, rows, pch = 18, cex = 1.5, col = colours[["low"]])
  graphics::points(observed, rows, pch = 19, col = ifelse(rows == 1, "black", colours[["high"]]))
  labels <- paste0(rev(c(signal_places(signals, 3), "all areas")), ": ", whole(observed))
  labels <- paste0(labels, ifelse(is.na(predicted), "", paste(" against", rounded(predicted), "predicted")))
  graphics::text(0, rows, labels, adj = c(0, -1.6), cex = 0.85)
}
