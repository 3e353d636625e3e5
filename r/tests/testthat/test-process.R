test_that("a missing command, and one that dies, are errors", {
  withr::local_options(loomap.command = "/absent/loomap")
  expect_error(detect(weekly("a")), "Cannot find the command /absent/loomap", class = "loomap_error")
  local_script("kill -9 $$")
  error <- expect_error(detect(weekly("a")), "ended with status -9")
  expect_false(inherits(error, "loomap_input_error"))
})

test_that("a token and the values of `where` are on no command line", {
  withr::local_envvar(LOOMAP_TOKEN = "the-secret")
  local_script("echo \"error: $* with $LOOMAP_TOKEN\" | tr -d - >&2", "exit 1")
  error <- expect_error(detect(weekly("a"), server = "http://127.0.0.1:1", where = "person=Ann"))
  parts <- strsplit(conditionMessage(error), " with ")[[1]]
  expect_match(parts[1], "server=http://127.0.0.1:1")
  expect_no_match(parts[1], "secret|Ann")
  expect_identical(parts[2], "thesecret")
})

test_that("an interrupt asks the command to end, and removes the cases", {
  script <- local_script(
    "trap 'touch \"$0.ended\"; exit' TERM", "kill -INT $PPID", "for _ in $(seq 600); do sleep 0.1; done"
  )
  expect_identical(tryCatch(detect(weekly("a")), interrupt = function(signal) "interrupted"), "interrupted")
  expect_true(file.remove(paste0(script, ".ended")))
  expect_length(temporary_folders(), 0)
})
