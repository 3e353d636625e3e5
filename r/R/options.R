# R's values as the command's options and flags.

# Options go in a file: there a name may hold a comma or any letter, and other users of the machine cannot read them.
option_words <- function(options, job, folder) {
  # Only as flags do these replace the default prior that earlier settings spell out.
  as_flags <- names(options) %in% c("model", "prior_scale")
  saved <- earlier_settings(job[["settings"]])
  saved[names(options)[!as_flags]] <- options[!as_flags]
  path <- file.path(folder, "R-settings.json")
  write_lines(if (length(saved) > 0) jsonlite::toJSON(saved, auto_unbox = TRUE, digits = NA) else "{}", path)
  # The advice's parser relies on this flag being the last.
  c(flag_with(names(options)[as_flags], unlist(options[as_flags])), flag_with("settings", path))
}

earlier_settings <- function(settings) {
  if (is_path(settings)) {
    path <- settings
    settings <- tryCatch(
      suppressWarnings(read_json(path)),
      error = function(e) {
        cause <- if (file.exists(path)) sub("(?s)\\s*\n.*", "", conditionMessage(e), perl = TRUE) else "no such file"
        refuse("`settings` cannot be read from ", path, " as JSON in UTF-8: ", substr(cause, 1, 80))
      }
    )
  }
  if (!is.null(settings) && (!is.list(settings) || length(names(settings)) != length(settings))) {
    refuse("`settings` must be an earlier result, a named list or a path.")
  }
  as.list(Filter(Negate(is.null), if ("settings" %in% names(settings)) settings[["settings"]] else settings))
}

flag_words <- function(job, inputs) {
  words <- lapply(setdiff(intersect(names(job), names(flag_kinds)), "settings"), function(argument) {
    value <- job[[argument]]
    switch(flag_kinds[[argument]],
      file = flag_with(argument, inputs[[argument]]$path),
      path = flag_with(argument, path.expand(native(one_text(value, argument)))),
      switch = if (one_switch(value, argument)) flag_name(argument),
      list = flag_with(argument, texts(value, argument)),
      flag_with(argument, one_text(value, argument))
    )
  })
  unlist(words)
}

flag_name <- function(argument) {
  paste0("--", chartr("_", "-", argument), recycle0 = TRUE)
}

flag_with <- function(argument, value) {
  paste0(flag_name(argument), "=", native(as.character(value)), recycle0 = TRUE)
}

encode_options <- function(job) {
  arguments <- intersect(names(job), names(option_kinds))
  options <- lapply(arguments, function(argument) {
    value <- job[[argument]]
    switch(option_kinds[[argument]],
      switch = one_switch(value, argument),
      list = as.list(list_items(texts(value, argument), column_names(job$data))),
      repeated = as.list(if (argument == "group") group_items(value) else texts(value, argument)),
      pairs = as.list(pair_items(value, argument)),
      if (is_split_date(value, argument)) joined(value, argument) else one_text(value, argument)
    )
  })
  names(options) <- arguments
  options
}

# As in c("year", "month", "day").
is_split_date <- function(value, argument) {
  argument %in% c("period", "reported") && length(value) %in% 2:3
}

# "age,sex" is two columns, as on the command line, unless one has that name.
list_items <- function(items, columns) {
  unlist(lapply(items, function(item) if (item %in% columns) item else strsplit(item, ",", fixed = TRUE)[[1]]))
}

# A vector of ids is one group, and a list of them several.
group_items <- function(groups) {
  if (!is.list(groups)) {
    listed <- texts(groups, "group")
    if (all(grepl(",", listed, fixed = TRUE))) {
      return(listed)
    }
    groups <- list(groups)
  }
  vapply(unname(groups), function(group) {
    ids <- texts(group, "group")
    paste(ifelse(grepl("[,\"]", ids), csv_quoted(ids), ids), collapse = ",")
  }, "")
}

# list(sex = "f", age = c(1, 2)) is "sex=f" and "age=1,2", and list(flu = list(min_cases = 3)) is "flu:min-cases=3".
pair_items <- function(pairs, argument) {
  keys <- if (is.null(names(pairs))) character(length(pairs)) else utf8(names(pairs))
  vapply(seq_along(pairs), function(k) {
    value <- pairs[[k]]
    if (!nzchar(keys[k])) {
      one_text(value, argument)
    } else if (argument == "per_series" && !is.null(names(value))) {
      names(value) <- chartr("_", "-", names(value))
      paste0(keys[k], ":", paste(pair_items(value, argument), collapse = ","))
    } else {
      paste0(keys[k], "=", joined(value, argument))
    }
  }, "")
}

joined <- function(value, argument) {
  if (length(value) == 0) {
    refuse("`", argument, "` is given no value.")
  }
  paste(texts(value, argument), collapse = ",")
}

texts <- function(value, argument) {
  if (is.list(value) && !is.object(value) && all(lengths(value) == 1)) {
    return(vapply(unname(value), one_text, "", argument))
  }
  if (!is_column(value)) {
    refuse("`", argument, "` must be text, numbers or dates, not ", class(value)[1], ".")
  }
  text <- as_text(value, argument)
  if (anyNA(text)) {
    refuse("`", argument, "` cannot be NA.")
  }
  text
}

one_text <- function(value, argument) {
  text <- texts(value, argument)
  if (length(text) != 1) {
    refuse(
      "`", argument, "` must be one value, not ", length(text), ".",
      if (argument %in% column_options) " Give the column's name, in quotes."
    )
  }
  text
}

one_switch <- function(value, argument) {
  if (!isTRUE(value) && !isFALSE(value)) {
    refuse("`", argument, "` must be TRUE or FALSE.")
  }
  isTRUE(value)
}
