test_that("detect gives the command's numbers on the example, from a tibble of factors and an sf", {
  needs_command("sf", "tibble")
  table <- example("nc-sids/simulated-weeks.csv")
  map <- example("nc-sids/boundaries.geojson")
  weeks <- tibble::as_tibble(read.csv(table, stringsAsFactors = TRUE))
  counties <- sf::read_sf(map)
  found <- quietly(detect(weeks, boundaries = counties, period = "week", from = "2025-W16"))
  printed <- command_csv("detect", table, "--boundaries", map, "--period", "week", "--from", "2025-W16")

  expect_setequal(names(found$signals), names(printed))
  same <- c("period", "kind", "since", "until", "observed", "predicted", "ratio", "p", "recurrence", "status")
  expect_equal(found$signals[same], printed[same], tolerance = 0)
  expect_identical(found$signals$areas, strsplit(printed$areas, " "))
  expect_identical(found$tested$period, c("2025-W16", "2025-W17"))
  expect_identical(as.data.frame(found), found$signals)
  expect_output(print(found), "^1 signal in 2025-W17.*129 +51.5 +<0.001 +Edgecombe, Greene.*Before that: 1 signal")

  shapes <- sf::st_as_sf(found)
  expect_equal(sf::st_crs(shapes), sf::st_crs(counties))
  expect_equal(sf::st_bbox(shapes[2, ]), sf::st_bbox(counties[counties$id %in% found$signals$areas[[2]], ]))
  expect_true("2 signals in 2 tested periods" %in% drawn_text(plot(found)))
  expect_true("new signal" %in% drawn_text(plot(found, period = "2025-W16")))
  expect_true("all areas: 506 against 431 predicted" %in% drawn_text(plot(found, "signals")))
  expect_error(plot(found, period = "2020"), "It has 2025-W16, 2025-W17")
})

test_that("nowcast gives the command's numbers on the example, from dates, NA and times in a far zone", {
  needs_command("sf")
  table <- example("nc-sids/simulated-cases.csv")
  cases <- read.csv(table, na.strings = "")
  cases$onset <- as.Date(cases$onset)
  cases$reported <- as.POSIXct(paste(cases$reported, "00:30"), tz = "Asia/Tokyo")
  final <- quietly(nowcast(cases, line_list = TRUE, period = "onset", reported = "reported", interval = "week"))
  printed <- command_csv("nowcast", table, "--line-list", "--period=onset", "--reported=reported", "--interval=week")

  expect_equal(final$nowcast[-1], printed[-1], tolerance = 0)
  expect_output(print(final), "as of 2025-04-24.*2025-W17 +8 +9% +77")
  expect_true("Wake, as of 2025-04-24" %in% drawn_text(plot(final, id = "Wake")))
  expect_error(sf::st_as_sf(final), "no map")
  shapes <- sf::st_as_sf(final, boundaries = example("nc-sids/boundaries.geojson"))
  expect_identical(shapes$id, printed$id[printed$id != "*"])
  expect_false(any(sf::st_is_empty(shapes)))
})

test_that("analyze gives the command's numbers on the example, from an nb list and shuffled rows", {
  needs_command("spdep")
  table <- example("nc-sids/areas.csv")
  gal <- example("nc-sids/neighbours.gal")
  areas <- read.csv(table)[100:1, ]
  names(areas)[names(areas) == "nonwhite_share"] <- "share, of births"
  fit <- quietly(analyze(
    areas, neighbours = spdep::read.gal(gal, override.id = TRUE), covariates = "share, of births",
    draws = 100, loocv = "none", group = c(37001, 37003), predictive = 37001
  ))
  printed <- command_csv("analyze", table, "--neighbours", gal, "--covariates=nonwhite_share", "--draws=100",
                         "--loocv=none")[100:1, ]

  expect_identical(fit$areas$id, as.character(printed$id))
  same <- c("p", "q", "rr_mean", "expected", "flag")
  expect_equal(as.list(fit$areas[same]), as.list(printed[same]), tolerance = 0)
  expect_identical(fit$groups$areas, list(c("37001", "37003")))
  expect_equal(sum(fit$predictive$masses[[1]]$loo), 1, tolerance = 0.01)
  expect_output(print(fit), "^NOT CONVERGED.*Anson.*Raise `draws`")
  expect_true("Anson" %in% drawn_text(plot(fit)))
})
