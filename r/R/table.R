# Data frames as CSV files.

write_table <- function(table, argument, stem) {
  columns <- text_columns(table, argument)
  if (nrow(table) == 0 || length(columns) == 0) {
    refuse("`", argument, "` has no ", if (nrow(table) == 0) "rows." else "columns of text, numbers or dates.")
  }
  # The command skips such a row as an empty line, but in a line list it was a case.
  empty <- which(Reduce(`&`, lapply(columns, is.na)))
  if (length(empty) > 0) {
    caution(paste0("Left out ", counted(length(empty), "row"), " of `", argument, "` with only NA: ", some(empty), "."))
  }
  written <- write_cells(columns, paste0(stem, ".csv"), ",")
  if (!is.null(attr(table, "sts_rows"))) {
    written$rows <- function(line) attr(table, "sts_rows")(frame_row(line))
  }
  written
}

# Each row is one line, so that a line's number tells the row's.
write_cells <- function(columns, path, separator) {
  header <- paste(csv_quoted(names(columns)), collapse = separator)
  write_lines(c(header, do.call(paste, c(unname(lapply(columns, csv_quoted)), sep = separator))), path)
  list(path = path, rows = frame_row)
}

# A file's lines count its header.
frame_row <- function(line) {
  line - 1L
}

csv_quoted <- function(text) {
  distinct <- unique(text)
  cells <- paste0("\"", gsub("\"", "\"\"", gsub("[\\x01-\\x1f]", " ", distinct, perl = TRUE), fixed = TRUE), "\"")
  cells[is.na(distinct)] <- ""
  cells[match(text, distinct)]
}

# Geometries, matrices and other lists have no place in a table, but a list of each area's neighbours has.
text_columns <- function(table, argument) {
  columns <- as.list(table)
  names(columns) <- column_names(table)
  for (k in which(grepl("^neighbou?rs$", names(columns), ignore.case = TRUE) & vapply(columns, is.list, NA))) {
    if (inherits(columns[[k]], c("nb", "sgbp"))) {
      refuse("Column `", names(columns)[k], "` holds positions, not ids. Give an nb list as the argument `neighbours`.")
    }
    columns[[k]] <- vapply(columns[[k]], function(ids) paste(as_text(ids, argument), collapse = ";"), "")
  }
  columns <- Filter(is_column, columns)
  Map(as_text, columns, paste0(argument, "$", names(columns), recycle0 = TRUE))
}

column_names <- function(table) {
  if (is.data.frame(table)) utf8(names(table))
}

# scale() gives a matrix of one column.
is_column <- function(values) {
  (is.atomic(values) && NROW(values) == length(values)) || inherits(values, "POSIXlt")
}

# In a table of numbers alone, row names such as the counties' are the ids.
with_row_names <- function(table, job) {
  ids <- attr(table, "row.names")
  unnamed <- is.null(job[["id"]]) && is.null(job[["period"]]) && all(vapply(table, is.numeric, NA))
  if (unnamed && is.character(ids) && !all(grepl("^([1-9][0-9]*)([.][0-9]+)?$", ids))) {
    return(data.frame(row_name = ids, table, check.names = FALSE))
  }
  table
}
