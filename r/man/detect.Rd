\name{detect}
\alias{detect}
\title{Find Outbreaks}
\description{
Asks whether the last period holds an outbreak: in one area, in a cluster of neighbours, in scattered places, or across
the whole map. What is ordinary is learnt from the earlier periods. Without \code{period}, the map is tested against
itself. An argument that is \code{NULL} has the command's default.
}
% Written by tools/update-arguments from the command's flags.
\usage{
detect(
  data,
  ...,
  neighbours = NULL,
  boundaries = NULL,
  locations = NULL,
  reference_rates = NULL,
  population_file = NULL,
  settings = NULL,
  id = NULL,
  name = NULL,
  observed = NULL,
  expected = NULL,
  population = NULL,
  strata = NULL,
  trials = NULL,
  period = NULL,
  reported = NULL,
  by = NULL,
  within = NULL,
  coordinates = NULL,
  case_id = NULL,
  known_column = NULL,
  covariates = NULL,
  where = NULL,
  wide = NULL,
  line_list = NULL,
  interval = NULL,
  cumulative = NULL,
  zero = NULL,
  missing = NULL,
  skip_unmatched = NULL,
  date_order = NULL,
  weeks = NULL,
  as_of = NULL,
  max_delay = NULL,
  suppressed = NULL,
  sheet = NULL,
  encoding = NULL,
  decimal = NULL,
  boundary_id = NULL,
  layer = NULL,
  contiguity = NULL,
  snap = NULL,
  join_islands = NULL,
  symmetrise = NULL,
  family = NULL,
  from = NULL,
  history = NULL,
  alarm_rate = NULL,
  min_cases = NULL,
  longest = NULL,
  per_series = NULL,
  merge = NULL,
  hide_below = NULL,
  known = NULL,
  seed = NULL,
  threads = NULL,
  server = NULL,
  out = NULL
)
}
\arguments{
\item{data}{A data frame, an \code{sf}, an \code{sts} or a file. See \link{loomap-package}.}
\item{...}{Must be empty: the other arguments are given by their full names.}
\item{neighbours}{An \code{nb} or \code{listw}, a matrix, a data frame of pairs, or a file: GAL, GWT, INLA, BayesX, WinBUGS, matrix or edge list.}
\item{boundaries}{An \code{sf} of polygons, in any projection, or a file: GeoJSON, TopoJSON, GeoPackage or a shapefile, plain or zipped.}
\item{locations}{An \code{sf} of points, a data frame or a file. An id, a latitude and a longitude for each place; or SaTScan's.}
\item{reference_rates}{A data frame or a file. A rate for each stratum, in place of the data's own.}
\item{population_file}{A data frame or a file. Populations by id, and perhaps period and strata; or SaTScan's.}
\item{settings}{An earlier result, a named list or a file. Options as JSON, or an earlier summary.json. Arguments override it.}
\item{id}{Column of area ids.}
\item{name}{Column of area names.}
\item{observed}{Column of case counts.}
\item{expected}{Column of expected counts.}
\item{population}{Column of populations, from which expected counts are computed.}
\item{strata}{A vector. Columns to standardise over, such as age and sex.}
\item{trials}{Column of trials, for the binomial family.}
\item{period}{Column of periods.}
\item{reported}{Column that says when a row became known; \code{period} is then its onset.}
\item{by}{Column of separate series, such as diseases, which share the map.}
\item{within}{A vector, each like \code{"COL"}. Also search the groups of this column, such as age or serotype.}
\item{coordinates}{A vector. Columns of latitude and longitude, in place of a map.}
\item{case_id}{Column of a line list's case ids, which each signal then lists.}
\item{known_column}{Column that is 1 or true in the rows of a known outbreak.}
\item{covariates}{A vector. Columns to adjust for. Text becomes indicators.}
\item{where}{A named list, or a vector, each like \code{"COL=A,B"}. Keep the rows with one of these values; COL!=A,B leaves them out.}
\item{wide}{One of \code{"periods"}, \code{"areas"}. The table has a column of counts for each period, or for each area.}
\item{line_list}{\code{TRUE} or \code{FALSE}. A row is a case, or \code{observed} cases; rows are summed.}
\item{interval}{One of \code{"day"}, \code{"week"}, \code{"month"}, \code{"quarter"}, \code{"year"}. Pool the periods into these.}
\item{cumulative}{\code{TRUE} or \code{FALSE}. The counts are running totals: take their differences.}
\item{zero}{Some of \code{"blank"}, \code{"dash"}, \code{"absent"}. What means no cases: a blank count, a dash, an absent row.}
\item{missing}{A vector. What else means a missing count: a dash, or a code such as -999.}
\item{skip_unmatched}{\code{TRUE} or \code{FALSE}. Leave out rows without an area on the map.}
\item{date_order}{One of \code{"auto"}, \code{"dmy"}, \code{"mdy"}. Whether 03/04/2031 has the day or the month first.}
\item{weeks}{One of \code{"iso"}, \code{"mmwr"}. Weeks begin on Monday (iso) or on Sunday (mmwr).}
\item{as_of}{Day or period when the table was drawn (default: its latest).}
\item{max_delay}{A count is final so many periods later; needs \code{reported}.}
\item{suppressed}{The range in which a suppressed count lies, such as 1-9.}
\item{sheet}{Sheet of a workbook.}
\item{encoding}{Encoding of text that is not Unicode (default windows-1252).}
\item{decimal}{One of \code{"point"}, \code{"comma"}. Decimal mark, where the table leaves it open.}
\item{boundary_id}{Property of the boundaries that holds the ids.}
\item{layer}{Shapefile in a zip, layer of a GeoPackage, or object in TopoJSON.}
\item{contiguity}{One of \code{"queen"}, \code{"rook"}. Neighbours share a point (default) or a stretch of border.}
\item{snap}{Borders this close touch, in the boundaries' units.}
\item{join_islands}{\code{TRUE} or \code{FALSE}. Link each island to its nearest area; needs boundaries.}
\item{symmetrise}{\code{TRUE} or \code{FALSE}. Take one-way links as mutual.}
\item{family}{One of \code{"poisson"}, \code{"binomial"}. Distribution of the counts (default poisson).}
\item{from}{Test every period from this one on (default: only the last).}
\item{history}{How many periods back the baseline reaches (default: years).}
\item{alarm_rate}{Chance of a signal in a period without an outbreak (default 0.05).}
\item{min_cases}{Fewest cases in a signal (default 1).}
\item{longest}{Most periods that the search looks back (default: 91 days, 13 weeks, else 3).}
\item{per_series}{A named list, or a vector, each like \code{"NAME:KEY=V,.."}. One series' own alarm-rate, min-cases or longest.}
\item{merge}{A named list, or a vector, each like \code{"FROM=INTO"}. Count one series as part of another.}
\item{hide_below}{The report shows no count below this, and others only as ranges.}
\item{known}{A vector, each like \code{"FROM[..TO][@ID,..]"}. A known outbreak: tested, but kept out of the baseline.}
\item{seed}{Fixes every number (default 1).}
\item{threads}{Threads to use (default: all cores). Changes no digit.}
\item{server}{Run on this loomap server. A token is read from LOOMAP_TOKEN.}
\item{out}{Also write signals.csv, signals.json, report.html and any cases.csv there.}
}
% End of what is written.
\value{
A list of class \code{loomap_detection}, with \link[=loomap-results]{methods}.
\item{signals}{A data frame with a row for each signal, and the same columns if there is none. \code{kind} is
  \code{"area"}, \code{"cluster"} or \code{"map"}. \code{observed} and \code{predicted} are over its areas, from
  \code{since} to \code{until}. \code{p} is the chance that ordinary variation gives a signal as strong anywhere.
  \code{areas}, \code{names} and \code{cases} are lists of character vectors, \code{within} is a list of named lists,
  and \code{profile} a list of data frames. loomap's manual describes every column.}
\item{tested}{A data frame with a row for each series and tested period: the total's \code{observed} and
  \code{predicted}, its 95\% band from \code{lower} to \code{upper}, and the share that should be \code{complete}.}
\item{interval, settings}{The length of a period, and the options that were used.}
\item{notes, warnings}{What was said during the run.}
}
\examples{
# A small rise in one of three towns, in the last of 60 weeks.
set.seed(1)
weeks <- expand.grid(town = c("Ash", "Elm", "Oak"), week = as.Date("2024-01-01") + 7 * 0:59)
weeks$cases <- rpois(nrow(weeks), 5) + c(rep(0, nrow(weeks) - 1), 15)

if (nzchar(Sys.which("loomap"))) {
  found <- detect(weeks, id = "town", period = "week")
  print(found)
  plot(found)
}
}
