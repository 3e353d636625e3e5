# sf's and sp's maps as boundaries and points.

is_map <- function(value) {
  inherits(value, c("sf", "sfc", "Spatial"))
}

need <- function(package) {
  if (!requireNamespace(package, quietly = TRUE)) {
    refuse("This needs the package ", package, ". Install it.")
  }
}

as_sf <- function(map) {
  need("sf")
  sf::st_as_sf(map)
}

are_points <- function(value) {
  if (!is_map(value)) {
    return(FALSE)
  }
  shapes <- sf::st_geometry(as_sf(value))
  length(shapes) > 0 && (inherits(shapes, "sfc_POINT") || all(sf::st_is(shapes, "POINT") | sf::st_is_empty(shapes)))
}

unpack_sf <- function(map, command, given) {
  if (are_points(map)) {
    return(unpack_points(map, command, given))
  }
  placed <- any(c("boundaries", "coordinates", "locations") %in% names(given))
  c(list(data = sf::st_drop_geometry(map)), if (!placed) list(boundaries = each_shape_once(map, given)))
}

unpack_points <- function(points, command, given) {
  has_areas <- any(c("boundaries", "neighbours") %in% names(given))
  if (has_areas && is.null(given[["id"]]) && is.null(given[["settings"]])) {
    refuse("`data` holds points. Name the column of their areas with `id`; sf::st_join() can add one.")
  }
  if (command == "detect" && !has_areas && is.null(given[["coordinates"]])) {
    return(list(data = with_degrees(points, "data"), coordinates = c("latitude", "longitude")))
  }
  list(data = sf::st_drop_geometry(points))
}

# A table that was joined to its map repeats each shape. Only what describes the area goes with it, and no case's id.
each_shape_once <- function(map, given) {
  map <- map[!sf::st_is_empty(map), ]
  shapes <- unclass(sf::st_geometry(map))
  first <- !duplicated(shapes)
  table <- sf::st_drop_geometry(map)
  describes_area <- function(column) {
    if (!is_column(column) || all(first)) {
      return(is_column(column))
    }
    !any(!duplicated(Map(list, shapes, as_text(column, NULL))) & !first)
  }
  names <- tolower(column_names(table))
  kept <- names %in% tolower(utf8(as.character(c(given[["id"]], given[["boundary_id"]]))))
  if (!any(kept)) {
    kept <- vapply(table, describes_area, NA) & !names %in% tolower(utf8(as.character(given[["case_id"]])))
  }
  sf::st_sf(table[first, kept, drop = FALSE], .shape = sf::st_geometry(map)[first])
}

# The attributes, with the points' latitude and longitude in place of any columns that could be taken for them.
with_degrees <- function(points, argument) {
  if (!are_points(points)) {
    refuse("`", argument, "` must hold points. Take those of polygons with sf::st_point_on_surface().")
  }
  if (is.na(sf::st_crs(points))) {
    refuse("The points of `", argument, "` have no coordinate system. Set it with sf::st_set_crs().")
  }
  shapes <- sf::st_geometry(points)
  placed <- !sf::st_is_empty(shapes)
  degrees <- matrix(NA_real_, length(shapes), 2)
  if (any(placed)) {
    degrees[placed, ] <- sf::st_coordinates(sf::st_transform(shapes[placed], "OGC:CRS84"))[, 1:2]
  }
  table <- sf::st_drop_geometry(points)
  table <- table[!grepl("latitud|longitud|intptl(at|on)", column_names(table), ignore.case = TRUE)]
  table$latitude <- degrees[, 2]
  table$longitude <- degrees[, 1]
  table
}

# In the map's own coordinates: another projection could open gaps between borders, and `snap` is in these units.
write_boundaries <- function(map, argument, stem) {
  if (!is_map(map)) {
    refuse(
      "`", argument, "` must be an sf of polygons or a path, not ", class(map)[1], ".",
      if (inherits(map, c("nb", "listw", "matrix"))) " Give it as `neighbours`."
    )
  }
  map <- as_sf(map)
  shapes <- sf::st_zm(sf::st_geometry(map))
  curved <- sf::st_is(shapes, c("MULTISURFACE", "CURVEPOLYGON"))
  shapes[curved] <- sf::st_cast(shapes[curved], "MULTIPOLYGON")
  columns <- text_columns(sf::st_drop_geometry(map), argument)
  names(columns) <- make.unique(names(columns))
  properties <- list2DF(columns, nrow = length(shapes))
  path <- paste0(stem, ".geojson")
  sf::st_write(sf::st_sf(properties, .shape = shapes), path, driver = "GeoJSON", quiet = TRUE)
  list(path = path)
}
