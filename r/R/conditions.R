# The command's notes, warnings and errors as R's conditions.

inform <- function(text) {
  message(condition(c("loomap_note", "message"), paste0(text, "\n")))
}

caution <- function(text, code = NA_character_) {
  in_full(warning(condition(c("loomap_warning", "warning"), text, code = code)))
}

refuse <- function(..., class = "loomap_input_error") {
  in_full(stop(condition(c(class, "loomap_error", "error"), paste0(...))))
}

condition <- function(class, text, ...) {
  structure(list(message = text, call = NULL, ...), class = c(class, "condition"))
}

# R cuts a message at 1000 bytes, and the advice comes last.
in_full <- function(signal) {
  before <- options(warning.length = 8170)
  on.exit(options(before))
  signal
}

# Gives their texts. The answer has the codes, but not the warnings about the run itself.
raise_warnings <- function(lines, answer, wording) {
  texts <- unique(in_r_words(lines_of("warning", lines), wording))
  Map(caution, texts, warning_codes(answer)[match(texts, in_r_words(as_ids(answer$warnings), wording))])
  texts
}

warning_codes <- function(answer) {
  vapply(answer$warning_details, `[[`, "", "code")
}

raise_failure <- function(run, wording) {
  lines <- run$lines[!grepl("^(note|warning): ", run$lines, ignore.case = TRUE)]
  advice <- grepl("^(try|or|either|perhaps): loomap ", lines)
  lines[advice] <- vapply(lines[advice], advice_in_r, "", wording)
  lines[!advice] <- in_r_words(sub("^error: ", "", lines[!advice]), wording)
  if (length(lines) == 0) {
    lines <- paste0("loomap ended with status ", run$status, ", and gave no reason.")
  }
  refuse(paste(lines, collapse = "\n"), class = if (run$status == 2) "loomap_input_error")
}
