# Joins results to the shapes of their areas.

# The map stays with the result, as an object or as a path, with the property in which the command found the ids.
# Cases' own points do not.
kept_map <- function(job, notes, settings) {
  if (!is.null(job[["locations"]]) || length(settings[["coordinates"]]) > 0) {
    return(list(points = TRUE, source = if (is_map(job[["locations"]])) job[["locations"]]))
  }
  map <- if (is.null(job[["boundaries"]]) && is_map(job[["neighbours"]])) job[["neighbours"]] else job[["boundaries"]]
  if (is.null(map)) {
    return(NULL)
  }
  said <- "^The ids of .* are its property '(.*)'[.]$"
  list(
    source = if (is_path(map)) normalizePath(native(map)) else map,
    layer = job[["layer"]],
    id = sub(said, "\\1", utils::tail(grep(said, notes, value = TRUE), 1))
  )
}

has_map <- function(x, boundaries) {
  !is.null(boundaries) || !is.null(attr(x, "map")$source)
}

is_of_points <- function(x) {
  isTRUE(attr(x, "map")$points)
}

chosen_map <- function(x, boundaries) {
  if (!has_map(x, boundaries)) {
    refuse("The result has no map. Give one as `boundaries`.")
  }
  kept <- if (is.null(boundaries)) attr(x, "map") else list(source = boundaries)
  if (is_path(kept$source)) read_map(kept$source, kept$layer) else as_sf(kept$source)
}

# An sf of `id` and `geometry`, with a row for each feature and the ids spelt as these `ids` are.
area_shapes <- function(x, ids, boundaries, boundary_id) {
  map <- chosen_map(x, boundaries)
  columns <- text_columns(sf::st_drop_geometry(map), "boundaries")
  used <- if (is.null(boundaries)) intersect(attr(x, "map")$id, names(columns))
  named <- if (is.null(boundary_id)) used else one_text(boundary_id, "boundary_id")
  if (!all(named %in% names(columns))) {
    refuse("`boundaries` has no column '", named, "' for `boundary_id`. It has ", some(names(columns)), ".")
  }
  ids <- unique(ids)
  found <- best_match(lapply(if (length(named) > 0) columns[named] else columns, match_ids, ids), ids)
  lacking <- setdiff(ids, ids[found])
  if (length(lacking) > 0) {
    caution(paste0("`boundaries` has no shape for ", some(lacking), "."))
  }
  shapes <- sf::st_zm(sf::st_geometry(map))
  sf::st_sf(id = if (length(ids) > 0) ids[found] else rep(NA_character_, length(shapes)), geometry = shapes)
}

read_map <- function(path, layer) {
  need("sf")
  source <- paste0(if (grepl("[.]zip$", path, ignore.case = TRUE)) "/vsizip/", path.expand(path))
  tryCatch(
    do.call(sf::st_read, c(list(source, quiet = TRUE), layer = layer)),
    error = function(e) refuse("sf cannot read ", path, ". Give the map as `boundaries`.")
  )
}

# Like the command, this falls back on ignoring case and leading zeros.
match_ids <- function(column, ids) {
  loose <- function(text) sub("^0+(?=.)", "", tolower(trimws(text)), perl = TRUE)
  found <- match(column, ids)
  free <- setdiff(seq_along(ids), found)
  found[is.na(found)] <- free[match(loose(column[is.na(found)]), loose(ids[free]))]
  found
}

best_match <- function(matches, ids) {
  if (length(ids) == 0) {
    return(integer())
  }
  counts <- vapply(matches, function(found) length(unique(found[!is.na(found)])), 1L)
  if (!any(counts > 0)) {
    refuse("No column of `boundaries` holds ids such as ", some(ids, 3), ".")
  }
  best <- matches[counts == max(counts)]
  if (length(unique(best)) > 1) {
    refuse("Several columns of `boundaries` hold these ids. Name one with `boundary_id`: ", some(names(best)), ".")
  }
  best[[1]]
}

# One geometry for each set of features, and an empty one for none.
united <- function(shapes, sets) {
  # In the plane, since the sphere's rules refuse many real maps.
  plane <- sf::st_set_crs(sf::st_geometry(shapes), NA)
  keys <- vapply(sets, paste, "", collapse = " ")
  each <- lapply(sets[!duplicated(keys)], function(set) {
    if (length(set) == 0) {
      sf::st_multipolygon()
    } else if (length(set) == 1) {
      plane[[set]]
    } else {
      sf::st_union(sf::st_make_valid(plane[set]))[[1]]
    }
  })
  each <- lapply(each, function(shape) if (inherits(shape, "POLYGON")) sf::st_multipolygon(list(shape)) else shape)
  sf::st_sfc(each[match(keys, unique(keys))], crs = sf::st_crs(shapes))
}

# For a frame with an `id` in each row.
with_shapes <- function(frame, x, boundaries, boundary_id) {
  shapes <- area_shapes(x, frame$id, boundaries, boundary_id)
  ids <- unique(frame$id)
  features <- unname(split(seq_along(shapes$id), factor(shapes$id, ids, exclude = NULL)))[seq_along(ids)]
  sf::st_set_geometry(frame, united(shapes, features)[match(frame$id, ids)])
}
