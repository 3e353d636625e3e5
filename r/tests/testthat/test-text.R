test_that("numbers are written in full, whatever the options", {
  withr::local_options(OutDec = ",", scipen = -5, digits = 3)
  expect_identical(
    as_text(c(1e5, 36007000100, 2^53, -0, 0.1, 1.234, (0.1 + 0.2) * 10, NA, NaN, 1e5), "x"),
    c("100000", "36007000100", "9007199254740992", "0", "0.1", "1.2340", "3", NA, NA, "100000")
  )
  expect_identical(as_text(I(c(100000L, NA)), "x"), c("100000", NA))
})

test_that("any number is read back as it was", {
  numbers <- withr::with_seed(1, rnorm(2000) * 10^runif(2000, -20, 12))
  read <- jsonlite::fromJSON(paste0("[", paste(as_text(numbers, "x"), collapse = ","), "]"))
  expect_identical(read, numbers)
})

test_that("factors give their labels, and times the day of their own zone", {
  expect_identical(as_text(factor(c("02", NA, "NA", "02")), "x"), c("02", NA, "NA", "02"))
  expect_identical(as_text(as.Date(c("0024-03-01", NA)), "x"), c("0024-03-01", NA))
  late <- as.POSIXct("2024-03-01 23:30", tz = "America/New_York")
  expect_identical(as_text(late, "x"), "2024-03-01")
  expect_identical(as_text(as.POSIXlt(late), "x"), "2024-03-01")
})

test_that("text is UTF-8 in the C locale too", {
  withr::local_locale(c(LC_CTYPE = "C"))
  cologne <- "K\u00f6ln"
  undeclared <- rawToChar(charToRaw(cologne))
  expect_identical(utf8(c(undeclared, iconv(cologne, "UTF-8", "latin1"), cologne)), rep(cologne, 3))
  expect_warning(text <- as_text(rawToChar(as.raw(c(0x4b, 0xf6, 0x6c, 0x6e))), "town"), "`town` is not UTF-8")
  expect_identical(text, cologne)
})

test_that("a row is one line, without the columns that no table can hold", {
  table <- data.frame("a \"b\"" = c("x,\ny", NA), check.names = FALSE)
  table$scaled <- matrix(c(0.5, 2))
  table$wide <- matrix(1:4, 2)
  table$neighbours <- list(c(1e5, 2), NULL)
  path <- write_table(table, "data", withr::local_tempfile())$path
  expect_identical(readLines(path), c('"a ""b""","scaled","neighbours"', '"x, y","0.5","100000;2"', ',"2",""'))
  expect_warning(write_table(data.frame(onset = c(1, NA)), "data", path), "1 row of `data` with only NA: 2")
})
