# R's values as UTF-8 text that the command reads as they were meant, whatever the locale and options().

# NA stays NA. `what` names the values in a warning.
as_text <- function(values, what) {
  # A time counts on the day that R prints for it, which is that of its own time zone.
  if (inherits(values, "POSIXt")) {
    values <- as.Date(as.POSIXlt(values))
  }
  # A long table has few distinct values.
  first <- which(!duplicated(unclass(values)))
  if (inherits(values, "integer64") || length(first) == length(values)) {
    return(unname(each_as_text(values, what)))
  }
  each_as_text(values[first], what)[match(unclass(values), unclass(values)[first])]
}

each_as_text <- function(values, what) {
  if (inherits(values, "Date")) {
    return(date_text(values))
  }
  plain <- as.vector(unclass(values))
  # A class such as zoo's yearmon has labels of its own for its numbers.
  are_numbers <- is.double(plain) && (!is.object(values) || identical(as.character(values), as.character(plain)))
  if (are_numbers) number_text(plain) else utf8(as.character(values), what)
}

# format() would write the year 0024 as 24, which the command takes for 2024.
date_text <- function(dates) {
  parts <- as.POSIXlt(dates)
  text <- sprintf("%04d-%02d-%02d", parts$year + 1900L, parts$mon + 1L, parts$mday)
  text[!is.finite(unclass(dates))] <- NA
  text
}

number_text <- function(numbers) {
  text <- sprintf("%.0f", numbers + 0) # the sum turns -0 into 0
  text[is.na(numbers)] <- NA
  # A count that was computed can be off in its last digit.
  fractional <- which(numbers != round(numbers) & signif(numbers, 15) != round(numbers))
  digits <- sprintf("%.15g", numbers[fractional])
  inexact <- as.numeric(digits) != numbers[fractional]
  digits[inexact] <- sprintf("%.17g", numbers[fractional][inexact])
  # 1.234 could be taken for grouped thousands.
  text[fractional] <- sub("^(-?[1-9][0-9]{0,2}[.][0-9]{3})$", "\\10", digits)
  text
}

utf8 <- function(text, what = NULL) {
  text <- as.vector(text)
  if (is_legacy_locale()) {
    text <- enc2utf8(text)
  } else {
    # In the C locale enc2utf8() would spell out the bytes of what read.csv() took from a UTF-8 file.
    declared <- Encoding(text) == "latin1"
    text[declared] <- enc2utf8(text[declared])
  }
  invalid <- !validUTF8(text)
  if (any(invalid)) {
    text[invalid] <- iconv(text[invalid], "CP1252", "UTF-8", sub = "?")
    if (!is.null(what)) {
      caution(paste0("Text in `", what, "` is not UTF-8, and was read as Windows-1252. Check names in the result."))
    }
  }
  Encoding(text) <- "UTF-8"
  text
}

# For a command line. In the C locale the command takes the bytes as UTF-8, so R must not translate them.
native <- function(text) {
  if (is_legacy_locale()) {
    return(enc2native(text))
  }
  declared <- Encoding(text) == "latin1"
  text[declared] <- enc2utf8(text[declared])
  Encoding(text) <- "unknown"
  text
}

is_legacy_locale <- function() {
  !l10n_info()[["UTF-8"]] && !Sys.getlocale("LC_CTYPE") %in% c("C", "POSIX")
}

write_lines <- function(lines, path) {
  connection <- file(path, "wb")
  on.exit(close(connection))
  writeLines(lines, connection, useBytes = TRUE)
}

# "a, b, c and 4 more"
some <- function(items, most = 10) {
  more <- length(items) - most
  separator <- if (any(grepl(",", items, fixed = TRUE))) "; " else ", "
  paste0(paste(utils::head(items, most), collapse = separator), if (more > 0) paste(" and", more, "more"))
}

# "1 area", "2 areas"
counted <- function(count, noun) {
  paste0(count, " ", noun, ifelse(count == 1, "", "s"))
}
