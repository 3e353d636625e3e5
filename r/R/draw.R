# What the plots share.

colours <- c(
  high = "#b2182b", continuing = "#ef8a62", faint = "#fddbc7", plain = "#f4f4f4", band = "#d1e5f0", low = "#2166ac",
  border = "#9a9a9a", missing = "#c8c8c8"
)

# All rows where nothing is `wanted`.
rows_with <- function(rows, column, wanted) {
  if (is.null(wanted)) {
    return(rows)
  }
  wanted <- texts(wanted, column)
  absent <- setdiff(wanted, rows[[column]])
  if (length(absent) > 0) {
    there <- setdiff(rows[[column]], NA)
    listed <- if (length(there) > 0) paste0(" It has ", some(there), ".")
    refuse("The result has no `", column, "` ", some(absent), ".", listed)
  }
  rows[rows[[column]] %in% wanted, ]
}

# Up to six on a page. A single one leaves the layout alone, so that a user can arrange it or draw on it.
in_panels <- function(panels, draw, side_by_side = FALSE) {
  count <- min(length(panels), 6)
  if (count > 1) {
    columns <- if (side_by_side || count > 3) 2 else 1
    before <- graphics::par(
      mfrow = c(ceiling(count / columns), columns), mar = c(4, 4, 2.5, 1), ask = interactive() && length(panels) > count
    )
    on.exit(graphics::par(before))
  }
  lapply(panels, draw)
}

entitle <- function(parts, main = paste(parts[!is.na(parts)], collapse = ": "), ...) {
  graphics::title(main = main, font.main = 1, cex.main = 1, ...)
}

# `key` gives the names of colours, by their meaning. Only those that are `used` are explained.
draw_map <- function(shapes, fill, key, used = fill, over = function() NULL) {
  before <- graphics::par(mar = c(2, 0.5, 2.5, 0.5))
  on.exit(graphics::par(before))
  if (are_points(shapes)) {
    plot(sf::st_geometry(shapes), bg = fill, col = colours[["border"]], pch = 21, cex = 0.8)
  } else {
    plot(sf::st_geometry(shapes), col = fill, border = colours[["border"]], lwd = 0.4)
  }
  over()
  key <- key[colours[key] %in% used]
  if (length(key) > 0) {
    region <- graphics::par("usr")
    graphics::legend(
      mean(region[1:2]), region[3], names(key), fill = colours[key], border = colours[["border"]],
      horiz = TRUE, xjust = 0.5, bty = "n", cex = 0.85, xpd = NA
    )
  }
}

# Counts against their prediction and its band, period by period.
draw_series <- function(periods, observed, predicted, lower, upper) {
  at <- seq_along(periods)
  top <- max(1, observed, predicted, upper, na.rm = TRUE)
  graphics::plot(
    NA, xlim = range(at) + c(-0.5, 0.5), ylim = c(0, 1.15 * top), xlab = "", ylab = "cases", xaxt = "n", las = 1,
    bty = "n"
  )
  ticks <- rev(seq(length(at), 1, by = -ceiling(length(at) / 6)))
  graphics::axis(1, ticks, periods[ticks])
  graphics::rect(at - 0.5, lower, at + 0.5, upper, col = colours[["band"]], border = NA)
  graphics::segments(at - 0.5, predicted, at + 0.5, predicted, col = colours[["low"]], lwd = 2, lend = "butt")
  graphics::points(at, observed, pch = 19, cex = if (length(at) > 60) 0.4 else 0.8)
}

draw_series_key <- function(counts, marks = NULL) {
  labels <- paste0(c(counts, "predicted", "95% band", marks), "   ")
  graphics::legend(
    "top", labels, horiz = TRUE, bty = "n", cex = 0.85, pch = c(19, NA, 15, 17), lwd = c(NA, 2, NA, NA),
    pt.cex = c(0.8, 1, 1.8, 1.2), col = c("black", colours[c("low", "band", "high")]), seg.len = 1
  )
}
