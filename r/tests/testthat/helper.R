# A test skips without the command, the examples or a suggested package, unless all tests are required.
needs <- function(is_there, what) {
  if (!is_there && nzchar(Sys.getenv("LOOMAP_TESTS_REQUIRED"))) {
    stop(what, " is missing")
  }
  testthat::skip_if_not(is_there, paste(what, "is missing"))
}

needs_command <- function(...) {
  needs(nzchar(Sys.which("loomap")), "the command loomap")
  needs_packages(...)
}

needs_packages <- function(...) {
  for (package in c(...)) needs(requireNamespace(package, quietly = TRUE), package)
}

example <- function(file) {
  path <- file.path(Sys.getenv("LOOMAP_EXAMPLES"), file)
  needs(file.exists(path), "the folder LOOMAP_EXAMPLES")
  path
}

# What the command itself prints as CSV.
command_csv <- function(...) {
  utils::read.csv(text = processx::run("loomap", c(..., "--format", "csv"))$stdout, na.strings = "")
}

quietly <- function(run) {
  suppressWarnings(suppressMessages(run, "loomap_note"), "loomap_warning")
}

# Squares in rows of four, from the bottom left, in metres of UTM zone 33.
squares <- function(ids) {
  corner <- c(xmin = 4e5, ymin = 58e5, xmax = 4e5 + 4000, ymax = 58e5 + 1000 * length(ids) / 4)
  sf::st_sf(code = ids, geometry = sf::st_make_grid(sf::st_as_sfc(sf::st_bbox(corner, crs = 32633)), 1000))
}

# Thirty ordinary weeks, in the last of which the `raised` areas have 40 cases more.
weekly <- function(ids, raised = NULL) {
  weeks <- expand.grid(code = ids, week = as.Date("2024-01-01") + 7 * 0:29, stringsAsFactors = FALSE)
  weeks$cases <- withr::with_seed(1, stats::rpois(nrow(weeks), 6))
  weeks$cases <- weeks$cases + 40 * (weeks$week == max(weeks$week) & weeks$code %in% raised)
  weeks
}

# Puts a shell script in the command's place, for as long as the calling test runs.
local_script <- function(..., frame = parent.frame()) {
  testthat::skip_on_os("windows")
  script <- withr::local_tempfile(lines = c("#!/bin/sh", ...), .local_envir = frame)
  Sys.chmod(script, "0700")
  withr::local_options(loomap.command = script, .local_envir = frame)
  script
}

temporary_folders <- function() {
  list.files(tempdir(), "^loomap")
}

# The text that a plot draws.
drawn_text <- function(drawing) {
  path <- withr::local_tempfile()
  withr::with_pdf(path, drawing, compress = FALSE, useKerning = FALSE)
  shown <- grep(" Tj$", readLines(path, warn = FALSE), value = TRUE, useBytes = TRUE)
  trimws(gsub("\\", "", sub("^[^(]*[(](.*)[)] Tj$", "\\1", shown), fixed = TRUE))
}
