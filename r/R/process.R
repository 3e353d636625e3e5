# Finds and runs the command.

find_command <- function() {
  wanted <- getOption("loomap.command", "loomap")
  found <- Sys.which(path.expand(wanted))
  if (!nzchar(found)) {
    refuse(
      "Cannot find the command ", wanted, ". Put loomap's folder bin on the PATH, or give the file with ",
      "options(loomap.command = \"/path/to/loomap\")."
    )
  }
  unname(found)
}

# Gives the `status`, the file of the `output`, and the `lines` of stderr. A server's token is in the environment alone.
run_command <- function(words, folder, on_note) {
  output <- file.path(folder, "R-answer.json")
  command <- find_command()
  suspendInterrupts({
    process <- processx::process$new(command, words, stdout = output, stderr = "|", encoding = "UTF-8")
    on.exit(end_process(process))
  })
  lines <- character()
  while (process$is_incomplete_error()) {
    process$poll_io(200)
    new <- process$read_error_lines()
    lines <- c(lines, new)
    lapply(lines_of("note", new), on_note)
  }
  process$wait()
  list(status = process$get_exit_status(), output = output, lines = lines)
}

# Asked to end, the command first cancels what it has started on a server.
end_process <- function(process) {
  if (process$is_alive()) {
    process$signal(15L)
    process$wait(4000)
  }
  process$kill()
}

# What follows "note: ", "warning: " or "error: ".
lines_of <- function(kind, lines) {
  start <- paste0("^", kind, ": ")
  sub(start, "", grep(start, lines, ignore.case = TRUE, value = TRUE), ignore.case = TRUE)
}

read_json <- function(path) {
  text <- utf8(rawToChar(readBin(path, "raw", file.size(path))))
  # Simplifying would turn the id "NA" into NA.
  jsonlite::parse_json(sub("^\ufeff", "", text), simplifyVector = FALSE, bigint_as_char = TRUE)
}
