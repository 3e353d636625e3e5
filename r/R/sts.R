# The package surveillance's time series, as a table and a map.

unpack_sts <- function(series, given) {
  need("surveillance")
  are_places <- !identical(given[["by"]], "unit")
  placed <- any(c("boundaries", "neighbours", "locations") %in% names(given))
  c(
    list(data = sts_table(series, given), period = "period", observed = "observed"),
    if (are_places) list(id = "unit"),
    if (series@multinomialTS) list(trials = "trials"),
    if (series@freq == 52 && !series@epochAsDate) list(weeks = "iso"),
    if (are_places && !placed) sts_map(series)
  )
}

sts_table <- function(series, given) {
  counts <- series@observed
  units <- rep(colnames(counts), each = nrow(counts))
  table <- data.frame(unit = units, period = rep(sts_periods(series), ncol(counts)), observed = as.vector(counts))
  sizes <- as.vector(series@populationFrac)
  if (series@multinomialTS) {
    table$trials <- sizes
  } else if (length(unique(sizes)) > 1 && is.null(given[["population_file"]])) {
    # Equal sizes are what an sts has when it was given none. Shares would seem to be fewer people than cases.
    table$population <- if (all(sizes <= 1, na.rm = TRUE)) 1e9 * sizes else sizes
  }
  # The marks are often the truth that a method is to be scored against, so they are used only on request.
  if (identical(given[["known_column"]], "state")) {
    table$state <- as.vector(series@state) != 0
  }
  structure(table, sts_rows = function(row) paste((row - 1) %% nrow(counts) + 1, "of", utf8(units[row])))
}

sts_periods <- function(series) {
  frequency <- series@freq
  if (series@epochAsDate) {
    dates <- surveillance::epoch(series)
    year <- as.POSIXlt(dates)$year + 1900L
    part <- as.POSIXlt(dates)$mon %/% (12 / frequency) + 1
  } else {
    year <- surveillance::year(series)
    part <- surveillance::epochInYear(series)
    dates <- as.Date(sprintf("%04d-01-01", year[1])) + part[1] - 1 + series@epoch - series@epoch[1]
  }
  switch(as.character(frequency),
    "1" = sprintf("%04d", year),
    "4" = sprintf("%04d-Q%d", year, part),
    "12" = sprintf("%04d-%02d", year, part),
    "52" = if (series@epochAsDate) date_text(dates) else sprintf("%04d-W%02d", year, part),
    "365" = date_text(dates),
    # The command has no calendar of fortnights and the like, and would take their dates for weeks with gaps.
    paste("step", seq_along(dates))
  )
}

# An sts without dates has 52 weeks in every year. The zeros that the command offers for a week 53 would be wrong.
without_week_53 <- function(lines) {
  lines[!grepl("^warning: There are no rows for \\d+ periods?: (\\d{4}-W53(, )?)+[.]", lines)]
}

sts_map <- function(series) {
  ids <- colnames(series@observed)
  implied <- list()
  if (length(ids) > 1 && length(series@map) > 0) {
    need("sp")
    shapes <- sf::st_geometry(as_sf(series@map))[match(ids, row.names(series@map))]
    implied$boundaries <- sf::st_sf(id = ids, geometry = shapes)
  }
  orders <- series@neighbourhood
  if (any(orders > 0, na.rm = TRUE)) {
    # Whole numbers are orders of neighbourhood, of which 1 is adjacency. Others are weights.
    whole <- all(orders == round(orders), na.rm = TRUE) && all(orders < length(ids) | !is.finite(orders))
    implied$neighbours <- matrix(if (whole) orders %in% 1 else orders, length(ids), dimnames = list(ids, ids))
  }
  implied
}
