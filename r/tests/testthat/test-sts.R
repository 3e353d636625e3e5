periods_of <- function(frequency, start = c(2020, frequency), ...) {
  sts_periods(surveillance::sts(matrix(1:6), start = start, frequency = frequency, ...)[2:4, ])
}

test_that("each frequency has its labels, also in a part of the series", {
  needs_packages("surveillance")
  expect_identical(periods_of(1), c("2021", "2022", "2023"))
  expect_identical(periods_of(4), c("2021-Q1", "2021-Q2", "2021-Q3"))
  expect_identical(periods_of(12, c(2020, 11)), c("2020-12", "2021-01", "2021-02"))
  expect_identical(periods_of(52, c(2020, 51)), c("2020-W52", "2021-W01", "2021-W02"))
  expect_identical(periods_of(365, c(2020, 58)), c("2020-02-28", "2020-02-29", "2020-03-01"))
  expect_identical(periods_of(26), paste("step", 1:3))
  monday <- as.Date("2020-12-21")
  expect_identical(periods_of(52, epoch = monday + 7 * 0:5), c("2020-12-28", "2021-01-04", "2021-01-11"))
  expect_identical(periods_of(4, epoch = seq(monday, by = "3 months", length.out = 6)), paste0("2021-Q", 1:3))
})

test_that("an sts brings its map, populations and first neighbours", {
  needs_command("surveillance", "sf", "sp")
  data("measlesWeserEms", package = "surveillance", envir = environment())
  measles <- suppressMessages(measlesWeserEms[1:62, 17:3])
  measles@start <- c(2004, 1)
  measles@observed[62, "03455"] <- 40
  expect_no_warning(found <- suppressMessages(detect(measles)))

  expect_identical(found$tested$period, "2005-W10")
  expect_identical(found$signals$areas[[1]], "03455")
  expect_match(found$notes, "population = 'population'", all = FALSE)
  expect_match(found$notes, paste("15 areas,", sum(measles@neighbourhood == 1) / 2, "edges"), all = FALSE)
  expect_equal(as.vector(sf::st_bbox(sf::st_as_sf(found)[1, ])), as.vector(sp::bbox(measles@map["03455", ])))
})

test_that("totals are trials, marks are used on request, and units can be series", {
  needs_packages("surveillance")
  data("abattoir", "ha.sts", package = "surveillance", envir = environment())
  expect_identical(unpack_sts(abattoir, list())$data$trials, as.vector(abattoir@populationFrac))
  expect_named(unpack_sts(ha.sts, list())$data, c("unit", "period", "observed"))
  expect_identical(sum(unpack_sts(ha.sts, list(known_column = "state"))$data$state), 48L)
  expect_false(any(c("id", "boundaries") %in% names(unpack_sts(ha.sts, list(by = "unit")))))
  written <- write_table(unpack_sts(ha.sts, list())$data, "data", withr::local_tempfile())
  expect_identical(written$rows(293L), "2 of frkr")
})
