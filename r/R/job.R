# One run of the command, from the arguments of detect(), nowcast() or analyze() to the answer's members.

run_job <- function(command, frame) {
  given <- given_arguments(command, frame)
  if (command == "detect" && is.null(given[["locations"]]) && are_points(given[["boundaries"]])) {
    names(given)[names(given) == "boundaries"] <- "locations"
  }
  job <- unpack_data(command, given)

  # The folder holds cases, and goes after an error or an interrupt too.
  folder <- tempfile("loomap")
  dir.create(folder, mode = "0700")
  on.exit(unlink(folder, recursive = TRUE))

  inputs <- write_inputs(job, folder, data_name(frame))
  options <- encode_options(job)
  words <- c(command, inputs$data$path, "--format=json", flag_words(job, inputs), option_words(options, job, folder))
  wording <- list(inputs = inputs, options = options, columns = column_names(job$data))
  run <- run_command(words, folder, on_note = function(note) inform(in_r_words(note, wording)))
  if (run$status != 0) {
    raise_failure(run, wording)
  }
  if (inherits(given[["data"]], "sts")) {
    run$lines <- without_week_53(run$lines)
  }

  answer <- with_frame_cases(read_json(run$output), inputs$data)
  answer$warnings <- raise_warnings(run$lines, answer, wording)
  answer$warning_details <- NULL
  answer$notes <- in_r_words(lines_of("note", run$lines), wording)
  structure(answer, map = kept_map(job, answer$notes, answer$settings))
}

given_arguments <- function(command, frame) {
  known <- setdiff(names(formals(command)), "...")
  refuse_others(eval(quote(...length()), frame), eval(quote(...names()), frame), known, command)
  given <- c(list(data = get("data", frame)), mget(setdiff(known, "data"), frame))
  Filter(Negate(is.null), given)
}

# An argument that was ignored would change the answer unnoticed.
refuse_others <- function(count, names, known, command) {
  if (count == 0) {
    return()
  }
  other <- names[!is.na(names) & nzchar(names)][1]
  if (length(other) == 0 || is.na(other)) {
    refuse("Every argument after `data` needs its name, as in `boundaries = map`.")
  }
  distances <- utils::adist(other, known)
  nearest <- if (other == "map") "boundaries" else known[distances == min(distances) & distances <= 2]
  refuse(
    command, "() has no argument `", other, "`. ",
    if (length(nearest) > 0) paste0("Did you mean `", nearest[1], "`?") else paste0("See ?loomap::", command, ".")
  )
}

# The arguments with a plain table as `data`. What else that object held becomes arguments, unless they are given.
unpack_data <- function(command, given) {
  data <- given[["data"]]
  implied <- if (inherits(data, "sts") && command == "detect") {
    unpack_sts(data, given)
  } else if (is_map(data)) {
    unpack_sf(as_sf(data), command, given)
  } else if (!is.data.frame(data) && !is_path(data)) {
    refuse("`data` must be a data frame", if (command == "detect") ", an sts", " or a path, not ", class(data)[1], ".")
  }
  job <- c(implied[names(implied) == "data"], given, implied)
  job[!duplicated(names(job))]
}

# It becomes the title of the report, and the name of a study on a server.
data_name <- function(frame) {
  name <- substitute(data, frame)
  if (is.name(name) && grepl("^[A-Za-z][A-Za-z0-9._]{0,39}$", as.character(name), perl = TRUE)) {
    as.character(name)
  } else {
    "data"
  }
}

# For each file that the command is to read: its `path`, its `name` for the user, the command's `spellings` of a
# temporary one, and for a table what its `rows` are called in R, by their lines.
write_inputs <- function(job, folder, data_name) {
  arguments <- c("data", setdiff(intersect(names(job), names(flag_kinds)[flag_kinds == "file"]), "settings"))
  inputs <- lapply(arguments, function(argument) {
    value <- job[[argument]]
    if (is_path(value)) {
      path <- path.expand(native(value))
      return(list(path = path, name = utf8(path)))
    }
    stem <- file.path(folder, if (argument == "data") data_name else paste0("R-", argument))
    input <- write_input(value, argument, stem, job)
    # A server is not told the folder.
    spellings <- c(input$path, if (!is.null(job[["server"]])) basename(input$path))
    c(input, list(name = paste0("`", argument, "`"), spellings = spellings))
  })
  names(inputs) <- arguments
  inputs
}

write_input <- function(value, argument, stem, job) {
  if (argument == "locations" && is_map(value)) {
    value <- with_degrees(as_sf(value), argument)
  }
  if (argument == "boundaries" || (argument == "neighbours" && is_map(value))) {
    write_boundaries(value, argument, stem)
  } else if (argument == "neighbours") {
    write_neighbours(value, stem, job)
  } else if (is.data.frame(value)) {
    write_table(if (argument == "data") with_row_names(value, job) else value, argument, stem)
  } else {
    refuse("`", argument, "` must be a data frame or a path, not ", class(value)[1], ".")
  }
}

is_path <- function(value) {
  is.character(value) && length(value) == 1 && !is.na(value)
}
