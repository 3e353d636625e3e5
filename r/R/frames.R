# The answer's arrays of objects as data frames.

# `columns` gives the names and types that hold even without a row, or with only nulls. Other members follow them.
as_frame <- function(objects, columns = list()) {
  members <- union(names(columns), if (length(objects) > 0) names(objects[[1]]))
  frame <- lapply(members, function(member) as_column(lapply(objects, `[[`, member), columns[[member]]))
  names(frame) <- members
  list2DF(frame, nrow = length(objects))
}

as_column <- function(values, type) {
  if (is.function(type)) {
    return(lapply(values, type))
  }
  if (any(vapply(values, is.list, NA))) {
    return(values)
  }
  known <- lengths(values) > 0
  found <- unlist(values[known])
  column <- rep(if (is.null(type)) NA else type[NA_integer_], length(values))
  column[known] <- found
  # Whether a number happens to be whole does not decide its type.
  if (is.null(type) && (is.null(found) || is.numeric(found))) as.numeric(column) else column
}

as_ids <- function(values) {
  as.character(unlist(values))
}

# Prints the first rows of a table whose cells are text already.
print_rows <- function(rows, n, member) {
  rows <- rows[vapply(rows, function(column) !all(is.na(column)), NA)]
  cells <- lapply(names(rows), function(name) {
    column <- c(name, utils::head(rows[[name]], n))
    column[is.na(column)] <- ""
    format(column, justify = if (all(grepl("^[<>0-9.e%-]*$|^\\d+ to \\d+$", column[-1]))) "right" else "left")
  })
  cat("\n", paste0(trimws(do.call(paste, c(" ", cells, sep = "  ")), "right"), "\n"), sep = "")
  if (nrow(rows) > n) {
    cat("   and ", nrow(rows) - n, " more in $", member, "\n", sep = "")
  }
}

# A result that is printed later still says what was wrong.
print_warnings <- function(x) {
  for (text in x$warnings) {
    cat("", strwrap(paste("Warning:", text), exdent = 2), sep = "\n")
  }
  invisible(x)
}

rounded <- function(numbers) {
  ifelse(is.na(numbers), NA, ifelse(abs(numbers) >= 100, sprintf("%.0f", numbers), sprintf("%.3g", numbers)))
}

whole <- function(numbers) {
  ifelse(is.na(numbers), NA, sprintf("%.0f", numbers))
}

p_text <- function(p) {
  ifelse(p < 0.001, "<0.001", ifelse(p > 0.999, ">0.999", sprintf("%.3f", p)))
}

percent <- function(shares) {
  ifelse(is.na(shares), NA, sprintf("%.0f%%", 100 * shares))
}

interval_text <- function(lower, upper) {
  ifelse(is.na(lower), NA, paste(whole(lower), "to", whole(upper)))
}
