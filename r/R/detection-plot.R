# The plots of a detection.

plot.loomap_detection <- function(x, type = NULL, period = NULL, series = NULL, ..., boundaries = NULL,
                                  boundary_id = NULL) {
  if (is.null(type)) {
    replayed <- anyDuplicated(x$tested$series) > 0 && is.null(period)
    type <- if (replayed) "time" else if (has_map(x, boundaries)) "map" else "signals"
  }
  type <- match.arg(type, c("map", "time", "signals"))
  tested <- rows_with(rows_with(x$tested, "series", series), "period", period)
  draw_places <- if (type == "map") signal_map(x, boundaries, boundary_id)
  strongest_first <- intersect(c(x$signals$series[order(x$signals$p)], tested$series), tested$series)
  in_panels(strongest_first, side_by_side = type == "map", function(one) {
    totals <- tested[tested$series %in% one, ]
    if (type != "time") {
      totals <- totals[nrow(totals), ]
    }
    signals <- x$signals[tested_key(x$signals) %in% tested_key(totals), ]
    switch(type,
      map = draw_places(signals),
      time = draw_totals(totals, signals),
      signals = draw_ratios(totals, signals)
    )
    # On a map, an area without a count looks like one without a signal.
    extent <- if (type == "map" && !is_of_points(x)) paste0(" (", counted(totals$reported, "area"), " with a count)")
    entitle(c(one, paste0(verdict(nrow(signals), totals), extent)), ...)
  })
  invisible(x)
}

# A function that draws one period's signals.
signal_map <- function(x, boundaries, boundary_id) {
  if (is_of_points(x)) {
    ground <- sf::st_zm(sf::st_geometry(chosen_map(x, boundaries)))
    return(function(signals) draw_circles(ground, signals))
  }
  shapes <- area_shapes(x, unlist(x$signals$areas), boundaries, boundary_id)
  function(signals) draw_signal_areas(shapes, signals)
}

signal_key <- c("new signal" = "high", "continuing signal" = "continuing", "rise across the whole map" = "faint")

draw_circles <- function(ground, signals) {
  if (is.na(sf::st_crs(ground))) {
    refuse("`boundaries` has no coordinate system. Set it with sf::st_set_crs().")
  }
  local <- signals[signals$kind != "map", ]
  colour <- colours[ifelse(local$status == "new", "high", "continuing")]
  circles <- sf::st_sfc(Map(circle, local$longitude, local$latitude, local$radius_km), crs = "OGC:CRS84")
  fill <- colours[[if (any(signals$kind == "map")) "faint" else "plain"]]
  draw_map(ground, fill, signal_key, used = c(fill, colour), over = function() {
    if (length(circles) > 0) {
      outlines <- sf::st_transform(circles, sf::st_crs(ground))
      plot(outlines, col = colour, lwd = 2, add = TRUE)
      # A single place has no radius.
      plot(sf::st_centroid(sf::st_set_crs(outlines, NA)), col = colour, pch = 3, lwd = 2, add = TRUE)
    }
  })
}

circle <- function(east, north, kilometres) {
  turn <- seq(0, 2 * pi, length.out = 73)
  degrees <- max(kilometres, 0.001) / 111.2
  sf::st_linestring(cbind(east + degrees * cos(turn) / cos(north * pi / 180), north + degrees * sin(turn)))
}

draw_signal_areas <- function(shapes, signals) {
  fill <- rep(colours[["plain"]], nrow(shapes))
  fill[any(signals$kind == "map")] <- colours[["faint"]]
  fill[shapes$id %in% unlist(signals$areas[signals$status != "new"])] <- colours[["continuing"]]
  fill[shapes$id %in% unlist(signals$areas[signals$status == "new"])] <- colours[["high"]]
  draw_map(shapes, fill, signal_key)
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
