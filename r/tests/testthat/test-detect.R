test_that("awkward names and ids come back as they were, in the C locale, with several series", {
  needs_command("sf", "spdep")
  withr::local_locale(c(LC_CTYPE = "C"))
  withr::local_envvar(LC_ALL = "C")
  ids <- c("K\u00f6ln", "Ash, ZZ", "NA", "007", "say \"x\"", "St Ives", "=1+1", "\u6771\u4eac")
  weeks <- rbind(cbind(weekly(ids, ids[c(1, 2, 5)]), disease = "R\u00f6teln"), cbind(weekly(ids), disease = "mumps"))
  names(weeks) <- c("the area", "week, of onset", "F\u00e4lle", "disease")
  map <- squares(ids)
  nb <- structure(spdep::droplinks(spdep::poly2nb(map), 8L), region.id = ids)
  found <- quietly(detect(
    weeks, neighbours = nb, boundaries = map, id = "the area", period = "week, of onset", observed = "F\u00e4lle",
    by = "disease"
  ))

  expect_identical(unique(found$signals$series), "R\u00f6teln")
  expect_setequal(unlist(found$signals$areas), ids[c(1, 2, 5)])
  expect_identical(found$tested$reported, c(8, 8))
  expect_match(found$notes, "8 areas, 13 edges, 1 island", all = FALSE)
  expect_equal(as.numeric(sum(sf::st_area(sf::st_as_sf(found)))), 3e6)
  expect_true("mumps: No signal in 2024-07-22 (8 areas with a count)" %in% drawn_text(plot(found, series = "mumps")))
})

test_that("without a signal the columns are the same, and an earlier result's settings repeat it", {
  needs_command("sf")
  ids <- 1e5 * 1:8
  joined <- function(raised) merge(squares(ids), weekly(ids, raised))
  loud <- quietly(detect(joined(1e5), period = "week", min_cases = 3))
  calm <- quietly(detect(joined(NULL), settings = loud))

  expect_identical(loud$signals$areas, list("100000"))
  expect_false(any(grepl("share an id", loud$warnings)))
  expect_identical(calm$settings, loud$settings)
  expect_identical(calm$signals, loud$signals[0, ])
  expect_identical(nrow(sf::st_as_sf(calm)), 0L)
  expect_output(print(calm), "^No signal in 2024-07-22")
  expect_true("No signal in 2024-07-22 (8 areas with a count)" %in% drawn_text(plot(calm)))
})

test_that("cases at projected points give a circle and their ids, and one without an id its row", {
  needs_command("sf")
  cases <- withr::with_seed(1, data.frame(
    case = paste0("c", 1:630), onset = as.Date("2024-01-01") + c(sample(0:209, 600, TRUE), rep(209, 30)),
    east = 4e5 + c(runif(600, 0, 2e4), runif(30, 5000, 5300)),
    north = 58e5 + c(runif(600, 0, 2e4), runif(30, 5000, 5300)), sex = c("f", "m")
  ))
  cases$case[630] <- NA
  points <- sf::st_as_sf(cases, coords = c("east", "north"), crs = 32633)
  found <- quietly(
    detect(points, line_list = TRUE, period = "onset", interval = "week", case_id = "case", within = "sex")
  )

  expect_true(all(c("c601", "c629", "row-630") %in% found$signals$cases[[1]]))
  expect_match(found$warnings, "blank in 1 row of `data`: row 630", all = FALSE)
  expect_setequal(found$signals$profile[[1]]$value, c("f", "m"))
  centre <- sf::st_transform(sf::st_as_sf(found)[1, ], 32633)
  expect_lt(as.numeric(sf::st_distance(centre, points[630, ])), 1000 * found$signals$radius_km[1] + 100)
  expect_true("new signal" %in% drawn_text(plot(found, boundaries = squares(1:8))))
  expect_error(detect(points, boundaries = squares(1:8)), "Name the column of their areas")
  expect_error(detect(sf::st_set_crs(points, NA)), "no coordinate system")
})

test_that("an nb list is joined by position unless it has ids", {
  needs_packages("sf", "spdep")
  is_numbered <- function(map, nb = spdep::poly2nb(map)) {
    isTRUE(write_neighbours(nb, withr::local_tempfile(), list(data = sf::st_drop_geometry(map)))$numbered)
  }
  expect_true(is_numbered(squares(letters[1:8])))
  expect_true(is_numbered(squares(8:1)[c(3, 1, 2, 7), ]))
  expect_false(is_numbered(squares(1:8)[c(3, 1, 2, 7), ]))
  map <- squares(letters[1:8])
  named <- structure(spdep::poly2nb(map), region.id = map$code)
  expect_false(is_numbered(map, spdep::nb2listw(named)))
  expect_error(is_numbered(map, structure(named[1:4], class = "nb")), "beyond its 4")
})

test_that("only what describes an area goes with its shape", {
  needs_packages("sf")
  cases <- squares(1:4)[c(1, 1, 2), ]
  cases$person <- c("A. B.", "C. D.", "E. F.")
  expect_named(sf::st_drop_geometry(each_shape_once(cases, list())), "code")
  expect_named(sf::st_drop_geometry(each_shape_once(cases[2:3, ], list(case_id = "person"))), "code")
})
