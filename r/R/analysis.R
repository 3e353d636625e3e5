# The result of analyze().

new_analysis <- function(answer) {
  answer$areas <- as_frame(answer$areas, list(id = "", name = ""))
  for (member in c("method", "flag")) {
    answer$areas[[member]] <- as.character(answer$areas[[member]])
  }
  for (member in c("reliable", "borderline", "disputed")) {
    answer$areas[[member]] <- as.logical(answer$areas[[member]])
  }
  by_period <- lapply(answer$periods, function(fit) lapply(fit$parameters, function(row) c(period = fit$period, row)))
  answer$parameters <- as_frame(c(answer$parameters, unlist(by_period, recursive = FALSE)))
  answer$groups <- as_frame(answer$groups, list(name = "", areas = as_ids))
  if (!is.null(answer$predictive)) {
    answer$predictive <- as_frame(answer$predictive, list(id = "", name = ""))
    answer$predictive$masses <- lapply(answer$predictive$masses, as_frame)
  }
  answer$periods <- if (!is.null(answer$periods)) {
    lapply(answer$periods, function(fit) fit[!names(fit) %in% c("warnings", "warning_details", "parameters", "groups")])
  }
  class(answer) <- "loomap_analysis"
  answer
}

as.data.frame.loomap_analysis <- function(x, ...) {
  x$areas
}

print.loomap_analysis <- function(x, n = 20, ...) {
  areas <- x$areas
  if (!x$converged) {
    cat("NOT CONVERGED. Do not act on these results.\n\n")
  }
  cat(flag_verdict(areas), ".\n", sep = "")
  flagged <- areas[areas$flag %in% c("high", "low"), ]
  flagged <- flagged[order(pmin(flagged$p, flagged$p_lower)), ]
  if (nrow(flagged) > 0) {
    print_rows(n = n, member = "areas", data.frame(
      period = period_of(flagged), id = flagged$id, name = flagged$name, flag = flagged$flag,
      observed = whole(flagged$observed), expected = rounded(flagged$expected),
      p = p_text(flagged$p), q = p_text(flagged$q), note = doubts(flagged)
    ))
  }
  groups <- x$groups
  if (nrow(groups) > 0) {
    print_rows(n = n, member = "groups", data.frame(
      period = period_of(groups), group = groups$name, observed = whole(groups$observed),
      predicted = rounded(groups$predicted), p = p_text(groups$p), note = ifelse(groups$reliable, NA, "unreliable")
    ))
  }
  sentences <- unlist(lapply(x$checks, `[[`, "sentence"))
  cat(if (length(sentences) > 0) c("", strwrap(sentences, exdent = 2)), sep = "\n")
  print_warnings(x)
}

period_of <- function(rows) {
  if (is.null(rows[["period"]])) rep(NA_character_, nrow(rows)) else rows[["period"]]
}

flag_verdict <- function(areas) {
  periods <- length(unique(period_of(areas)))
  paste0(
    "Of ", counted(length(unique(areas$id)), "area"), if (periods > 1) paste(" in", periods, "periods"), ", ",
    sum(areas$flag %in% "high"), " high and ", sum(areas$flag %in% "low"), " low; ",
    sum(areas$q < 0.1, na.rm = TRUE), " with q < 0.1"
  )
}

doubts <- function(areas) {
  found <- cbind(disputed = areas$disputed, unreliable = !areas$reliable, borderline = areas$borderline)
  apply(found, 1, function(row) if (any(row, na.rm = TRUE)) paste(names(which(row)), collapse = ", ") else NA)
}

st_as_sf.loomap_analysis <- function(x, ..., boundaries = NULL, boundary_id = NULL) { # nolint: object_name_linter.
  with_shapes(x$areas, x, boundaries, boundary_id)
}

plot.loomap_analysis <- function(x, type = NULL, period = NULL, ..., boundaries = NULL, boundary_id = NULL) {
  type <- match.arg(c(type, if (has_map(x, boundaries)) "map" else "areas")[1], c("map", "areas"))
  areas <- x$areas
  areas$period <- period_of(areas)
  areas <- rows_with(areas, "period", period)
  shapes <- if (type == "map") area_shapes(x, areas$id, boundaries, boundary_id)
  in_panels(unique(areas$period), side_by_side = TRUE, function(one) {
    own <- areas[areas$period %in% one, ]
    if (type == "map") draw_flag_map(shapes, own) else draw_scores(own)
    entitle(c(one, if (x$converged) flag_verdict(own) else "NOT CONVERGED"), ...)
  })
  invisible(x)
}

# A flag alone is weak evidence, so only an area that stands out, undisputed, gets the strong colour.
flag_colours <- function(areas) {
  strong <- (areas$q < 0.1) %in% TRUE & !areas$disputed %in% TRUE
  names <- ifelse(areas$flag %in% "high", ifelse(strong, "high", "faint"), ifelse(strong, "low", "band"))
  names[!areas$flag %in% c("high", "low")] <- "plain"
  names[is.na(areas$p)] <- "missing"
  unname(colours[names])
}

draw_flag_map <- function(shapes, areas) {
  fill <- flag_colours(areas)[match(shapes$id, areas$id)]
  fill[is.na(fill)] <- colours[["missing"]]
  key <- c("high, stands out" = "high", high = "faint", low = "band", "low, stands out" = "low", "no p" = "missing")
  draw_map(shapes, fill, key)
}

draw_scores <- function(areas) {
  areas <- areas[is.finite(areas$z), ]
  graphics::plot(
    areas$expected, areas$z, log = "x", ylim = range(-3, 3, areas$z), pch = 21, cex = 1.3, bg = flag_colours(areas),
    xlab = "expected cases", ylab = "z, against the prediction without the area", las = 1, bty = "n"
  )
  graphics::abline(h = 0, col = colours[["border"]])
  flagged <- areas[areas$flag != "none", ]
  flagged <- utils::head(flagged[order(-abs(flagged$z)), ], 3)
  if (nrow(flagged) > 0) {
    labels <- ifelse(is.na(flagged$name), flagged$id, flagged$name)
    graphics::text(flagged$expected, flagged$z, labels, pos = 3, cex = 0.75, xpd = NA)
  }
}
