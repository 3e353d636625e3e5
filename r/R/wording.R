# The command's sentences in the words of its R user: arguments for flags and temporary files, and a data frame's rows.
# `wording` has the run's `inputs`, its `options` and the table's `columns`.

shell_word <- "(?:'[^']*'|\\\\'|[^ '])+"

in_r_words <- function(sentences, wording) {
  vapply(sentences, USE.NAMES = FALSE, FUN.VALUE = "", function(text) {
    text <- with_frame_rows(with_argument_files(text, wording$inputs), wording$inputs)
    text <- gsub("loomap (detect|nowcast|analyze) --help", "?loomap::\\1", text)
    text <- gsub("loomap (detect|nowcast|analyze)\\b", "\\1()", text)
    text <- gsub("` `", ", ", with_arguments(text, wording$columns), fixed = TRUE)
    if (isTRUE(wording$inputs$neighbours$numbered) && grepl("`neighbours`.* (no ids|position|numbers its)", text)) {
      text <- paste(text, "To join by id, give `neighbours` the ids, as in attr(nb, \"region.id\") <- map$id.")
    }
    text
  })
}

# A sentence's rows are those of the first file that it names, or else the table's.
with_frame_rows <- function(text, inputs) {
  at <- vapply(inputs, function(input) regexpr(input$name, text, fixed = TRUE), 1L)
  about <- if (all(at < 0)) inputs$data else inputs[at >= 0][[which.min(at[at >= 0])]]
  if (is.null(about$rows)) {
    return(text)
  }
  replace_each(text, "(?<!')\\b[Rr]ow \\d+(, \\d+(?=[,.)]| and \\d+ more))*", function(rows) {
    replace_each(rows, "\\d+", function(line) as.character(about$rows(as.integer(line))))
  })
}

# A case without an id is listed by its line, as "row-17", which would be another person's row of the data frame.
with_frame_cases <- function(answer, table) {
  if (!is.null(table$rows) && "case_ids_blank" %in% warning_codes(answer)) {
    answer$signals <- lapply(answer$signals, function(signal) {
      by_line <- grepl("^row-[0-9]+$", signal$cases)
      signal$cases[by_line] <- paste0("row-", table$rows(as.integer(substring(signal$cases[by_line], 5))))
      signal
    })
  }
  answer
}

with_argument_files <- function(text, inputs) {
  for (input in inputs) {
    for (spelling in utf8(as.character(input$spellings))) {
      text <- gsub(spelling, input$name, text, fixed = TRUE)
    }
  }
  # The temporary file's format is nothing that the user chose.
  sub("^(Neighbours from `\\w+`) \\([^()]*\\)", "\\1", text)
}

# "--zero absent" becomes `zero = "absent"`, and "--id names" becomes `id` names.
with_arguments <- function(text, columns) {
  flag <- "(?<![\\w'-])--[a-z]+(?:-[a-z]+)*"
  value <- "(?: (?:'[^']*'(?:\\\\''[^']*')*|(?!--)[^ ']*[^ '.,;:?)]))?"
  replace_each(text, paste0(flag, value), function(found) {
    argument <- argument_of(sub(" .*", "", found))
    after <- sub("^[^ ]+", "", found)
    word <- substring(after, 2)
    if (!argument %in% c(names(option_kinds), names(flag_kinds))) {
      found
    } else if (kind_of(argument) == "switch") {
      paste0("`", as_argument(argument, TRUE), "`", after)
    } else if (is_value(word, argument, columns)) {
      paste0("`", as_argument(argument, unquoted(word)), "`")
    } else {
      paste0("`", argument, "`", after)
    }
  })
}

is_value <- function(word, argument, columns) {
  items <- strsplit(word, ",", fixed = TRUE)[[1]]
  grepl("^'|[0-9=]", word) || (length(items) > 0 && all(items %in% c(option_choices[[argument]], columns, "dash")))
}

# "try: loomap detect ... --settings=FILE --id Kreis" becomes 'try: id = "Kreis"'. A list keeps its items.
advice_in_r <- function(line, wording) {
  added <- sub("^.*R-settings[.]json'?", "", line)
  words <- regmatches(added, gregexpr(shell_word, added, perl = TRUE))[[1]]
  values <- list()
  while (length(words) > 0) {
    argument <- argument_of(words[1])
    is_switch <- kind_of(argument) == "switch"
    earlier <- if (is.null(values[[argument]])) wording$options[[argument]] else values[[argument]]
    values[[argument]] <- if (is_switch) TRUE else c(if (is.list(earlier)) earlier, list(unquoted(words[2])))
    words <- words[-seq_len(if (is_switch) 1 else 2)]
  }
  arguments <- Map(as_argument, names(values), lapply(values, unlist))
  paste0(sub(":.*", "", line), ": ", paste(arguments, collapse = ", "))
}

argument_of <- function(flag) {
  chartr("-", "_", substring(flag, 3))
}

kind_of <- function(argument) {
  kind <- c(option_kinds, flag_kinds)[argument]
  if (is.na(kind)) "text" else unname(kind)
}

as_argument <- function(argument, value) {
  if (kind_of(argument) == "list") {
    value <- unique(unlist(strsplit(value, ",", fixed = TRUE)))
  }
  if (!kind_of(argument) %in% c("switch", "number")) {
    value <- paste0("\"", gsub("([\"\\\\])", "\\\\\\1", value), "\"")
  }
  paste(argument, "=", if (length(value) == 1) value else paste0("c(", paste(value, collapse = ", "), ")"))
}

unquoted <- function(word) {
  if (startsWith(word, "'")) gsub("'\\''", "'", substr(word, 2, nchar(word) - 1), fixed = TRUE) else word
}

replace_each <- function(text, pattern, replacement) {
  found <- gregexpr(pattern, text, perl = TRUE)
  regmatches(text, found) <- list(vapply(regmatches(text, found)[[1]], replacement, ""))
  text
}
