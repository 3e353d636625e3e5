test_that("an error names the argument and the data frame's row, and leaves no file", {
  needs_command()
  weeks <- weekly(letters[1:4])
  weeks$cases[c(7, 9)] <- c(-1, 0.5)
  error <- expect_error(detect(weeks, id = "code", period = "week"), class = "loomap_input_error")
  expect_match(conditionMessage(error), "`data`, row 7, column 'cases'")
  expect_no_match(conditionMessage(error), "--|[.]csv")
  expect_length(temporary_folders(), 0)
})

test_that("advice is arguments that work, and a warning has its code", {
  needs_command()
  weeks <- cbind(weekly(letters[1:4], "a"), sex = "f")
  error <- expect_error(detect(weeks, where = list(sex = "f")), "\ntry: ")
  advice <- sub("(?s).*\ntry: ([^\n]*).*", "\\1", conditionMessage(error), perl = TRUE)
  caught <- list()
  found <- withCallingHandlers(
    suppressMessages(eval(str2lang(paste0("detect(weeks, ", advice, ")")))),
    loomap_warning = function(warning) {
      caught[[warning$code]] <<- conditionMessage(warning)
      invokeRestart("muffleWarning")
    }
  )
  expect_identical(found$signals$areas, list("a"))
  expect_identical(unname(unlist(caught)), found$warnings)
  expect_match(caught$no_neighbours, "Give `neighbours`, `boundaries` or `locations`.", fixed = TRUE)
})

test_that("flags become arguments, and only a data frame's rows move", {
  inputs <- list(
    data = list(spellings = "/tmp/a/weeks.csv", name = "`data`", rows = frame_row),
    population_file = list(name = "my/weeks.csv")
  )
  wording <- list(inputs = inputs, columns = "sex", options = list(where = list("a=b"), period = "x"))
  words <- function(text) in_r_words(text, wording)
  expect_identical(
    words("Give --zero absent, --by sex --line-list or --where 'it=Bob'\\''s'. --from needs --last 3. Not '--id'."),
    paste(
      "Give `zero = \"absent\"`, `by = \"sex\", line_list = TRUE` or `where = \"it=Bob's\"`. `from` needs",
      "`last = 3`. Not '--id'."
    )
  )
  expect_identical(words("/tmp/a/weeks.csv: row 3, 100001 and 4 more."), "`data`: row 2, 100000 and 4 more.")
  expect_identical(words("my/weeks.csv, row 3: not in /tmp/a/weeks.csv"), "my/weeks.csv, row 3: not in `data`")
  expect_identical(
    advice_in_r("or: loomap detect '--settings=/R-settings.json' --period y,w --where 'c d=e' --cumulative", wording),
    "or: period = \"y,w\", where = c(\"a=b\", \"c d=e\"), cumulative = TRUE"
  )
})
