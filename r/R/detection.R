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
  cat("\nIn all areas with a count:\n")
  print_rows(n = n, member = "tested", data.frame(
    series = last$series, period = last$period, areas = whole(last$reported), observed = whole(last$observed),
    predicted = rounded(last$predicted), "95% band" = interval_text(last$lower, last$upper),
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
  paste0(places, ifelse(is.na(signals$among), "", paste0(" (", signals$among, ")")))
}

st_as_sf.loomap_detection <- function(x, ..., boundaries = NULL, boundary_id = NULL) { # nolint: object_name_linter.
  signals <- x$signals
  if (is_of_points(x) && is.null(boundaries)) {
    centres <- Map(function(east, north) sf::st_point(c(east, north)), signals$longitude, signals$latitude)
    return(sf::st_set_geometry(signals, sf::st_sfc(centres, crs = 4326)))
  }
  shapes <- area_shapes(x, unlist(signals$areas), boundaries, boundary_id)
  features <- Map(function(kind, areas) which(kind == "map" | shapes$id %in% areas), signals$kind, signals$areas)
  sf::st_set_geometry(signals, united(shapes, unname(features)))
}
