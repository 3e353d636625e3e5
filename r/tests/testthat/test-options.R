options_of <- function(...) {
  lapply(encode_options(list(data = data.frame("a,b" = 1, check.names = FALSE), ...)), unlist)
}

test_that("vectors, lists and dates become options", {
  expect_identical(
    options_of(
      period = c("year", "week"), strata = c("a,b", "c,d"), as_of = as.Date("2024-05-01"), seed = 1e6,
      where = list(sex = "f", age = c(1e5, 2), "x!=y"), merge = c(flu = "influenza"), line_list = FALSE,
      per_series = list(flu = list(alarm_rate = 0.2, longest = 6)), group = list(a = 1:2, b = "Ash, ZZ")
    ),
    list(
      period = "year,week", strata = c("a,b", "c", "d"), as_of = "2024-05-01", seed = "1000000",
      where = c("sex=f", "age=100000,2", "x!=y"), merge = "flu=influenza", line_list = FALSE,
      per_series = "flu:alarm-rate=0.2,longest=6", group = c("1,2", "\"Ash, ZZ\"")
    )
  )
})

test_that("an argument that cannot be meant is refused by its name", {
  table <- data.frame(week = 1:5)
  expect_error(detect(table, alarm.rate = 0.1), "Did you mean `alarm_rate`", class = "loomap_input_error")
  expect_error(nowcast(table, model = "iid"), "no argument `model`")
  expect_error(detect(table, "week"), "needs its name")
  expect_error(detect(table, period = table$week), "`period` must be one value, not 5. Give the column's name")
  expect_error(detect(table, period = date), "`period` must be text")
  expect_error(detect(table, history = NA), "`history` cannot be NA")
  expect_error(detect(table, line_list = "yes"), "`line_list` must be TRUE or FALSE")
  expect_error(detect(table, where = list(sex = character())), "`where` is given no value")
  expect_error(detect(table, boundaries = structure(list(), class = "nb")), "Give it as `neighbours`")
  expect_error(detect(table, settings = "absent.json"), "`settings` cannot be read from absent.json.*no such file")
  expect_error(detect(table[0, , drop = FALSE]), "`data` has no rows")
  expect_error(analyze(matrix(1)), "`data` must be a data frame or a path")
})
