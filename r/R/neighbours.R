# spdep's lists, and matrices, as neighbour files.

write_neighbours <- function(neighbours, stem, job) {
  if (inherits(neighbours, "listw")) {
    neighbours <- structure(neighbours$neighbours, class = "nb")
  }
  if (inherits(neighbours, c("nb", "sgbp"))) {
    write_nb(neighbours, stem, job)
  } else if (is.data.frame(neighbours)) {
    write_table(neighbours, "neighbours", stem)
  } else if (length(dim(neighbours)) == 2) {
    write_matrix(as.matrix(neighbours), stem)
  } else {
    refuse("`neighbours` must be an nb list, a matrix, an sf, a data frame or a path, not ", class(neighbours)[1], ".")
  }
}

write_nb <- function(nb, stem, job) {
  # spdep gives an island the one neighbour 0.
  links <- lapply(unclass(nb), function(others) as.integer(others[others != 0]))
  if (!all(unlist(links) %in% seq_along(links))) {
    refuse("`neighbours` has links to areas beyond its ", length(links), ". Cut an nb list with subset(), not with [.")
  }
  ids <- as_text(attr(nb, "region.id"), "neighbours")
  if (are_row_numbers(ids, job)) {
    # INLA's format has no ids, so the command checks the order against any boundaries, and warns.
    path <- paste0(stem, ".graph")
    lines <- paste(seq_along(links), lengths(links), vapply(links, paste, "", collapse = " "))
    write_lines(c(as.character(length(links)), lines), path)
    return(list(path = path, rows = frame_row, numbered = TRUE))
  }
  if (length(ids) != length(links) || anyNA(ids) || anyDuplicated(ids) > 0) {
    refuse("The \"region.id\" of `neighbours` must name each of its ", counted(length(links), "area"), " once.")
  }
  # The final semicolon tells the command that commas and spaces are parts of ids.
  listed <- vapply(links, function(others) paste0(ids[others], ";", collapse = "", recycle0 = TRUE), "")
  write_cells(list(id = ids, neighbours = listed), paste0(stem, ".tsv"), "\t")
}

# spdep calls the areas by the row names of the map, which are seldom ids. Those of a sorted or cut map look like some.
are_row_numbers <- function(ids, job) {
  numbers <- seq_along(ids)
  if (identical(ids, as.character(numbers)) || identical(ids, as.character(numbers - 1L))) {
    return(TRUE)
  }
  tables <- Filter(is.data.frame, list(job$data, job[["boundaries"]]))
  are_the_ids <- function(column) is_column(column) && identical(as_text(column, NULL), ids)
  are_row_names <- function(table) setequal(ids, row.names(table))
  in_its_order <- function(table) table[match(ids, row.names(table)), , drop = FALSE]
  mapped <- lapply(Filter(are_row_names, tables), in_its_order)
  all(grepl("^[1-9][0-9]*$", ids)) && length(mapped) > 0 &&
    !any(unlist(lapply(mapped, function(table) vapply(table, are_the_ids, NA))))
}

write_matrix <- function(links, stem) {
  if (nrow(links) != ncol(links) || !(is.numeric(links) || is.logical(links))) {
    refuse("`neighbours` must be a square matrix of 0 and 1. Give pairs of ids as a data frame.")
  }
  ids <- if (is.null(rownames(links))) colnames(links) else rownames(links)
  numbered <- is.null(ids)
  ids <- if (numbered) as.character(seq_len(nrow(links))) else utf8(ids)
  columns <- c(list(ids), lapply(seq_along(ids), function(k) as_text(links[, k], NULL)))
  names(columns) <- c("id", if (is.null(colnames(links))) ids else utf8(colnames(links)))
  c(write_cells(columns, paste0(stem, ".csv"), ","), numbered = numbered)
}
