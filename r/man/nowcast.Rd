\name{nowcast}
\alias{nowcast}
\title{Predict Counts Whose Reports Are Still on the Way}
\description{
Learns the delays from onset (\code{period}) to report (\code{reported}), and predicts what the latest counts will be in
the end. It needs no map and no populations. An argument that is \code{NULL} has the command's default. The package
\pkg{surveillance} has a function of the same name, so write \code{loomap::nowcast()} where both are attached.
}
% Written by tools/update-arguments from the command's flags.
\usage{
nowcast(
  data,
  ...,
  neighbours = NULL,
  boundaries = NULL,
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
  last = NULL,
  sum = NULL,
  seed = NULL,
  out = NULL
)
}
\arguments{
\item{data}{A data frame, an \code{sf} or a file. See \link{loomap-package}.}
\item{...}{Must be empty: the other arguments are given by their full names.}
\item{neighbours}{An \code{nb} or \code{listw}, a matrix, a data frame of pairs, or a file: GAL, GWT, INLA, BayesX, WinBUGS, matrix or edge list.}
\item{boundaries}{An \code{sf} of polygons, in any projection, or a file: GeoJSON, TopoJSON, GeoPackage or a shapefile, plain or zipped.}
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
\item{last}{How many periods to answer for (default: 28 days, 8 weeks, else 3).}
\item{sum}{Give sums of so many periods, each ending in its own.}
\item{seed}{Fixes every number (default 1).}
\item{out}{Also write nowcast.csv, nowcast.json and report.html there.}
}
% End of what is written.
\value{
A list of class \code{loomap_nowcast}, with \link[=loomap-results]{methods}.
\item{nowcast}{A data frame with a row for each \code{series}, \code{id} and \code{period}; the total's id is
  \code{"*"}. It has the cases \code{observed} so far, the share that should be \code{complete}, the \code{predicted}
  final count, and its quantiles from \code{q0.025} to \code{q0.975}.}
\item{as_of, interval, settings}{When the table was drawn, the length of a period, and the options that were used.}
\item{notes, warnings}{What was said during the run.}
}
\examples{
set.seed(1)
cases <- data.frame(onset = as.Date("2024-01-01") + sample(0:139, 2000, replace = TRUE))
cases$reported <- cases$onset + rpois(2000, 5)

if (nzchar(Sys.which("loomap"))) {
  final <- nowcast(cases, line_list = TRUE, period = "onset", reported = "reported",
                   interval = "week", as_of = as.Date("2024-05-16"))
  print(final)
  plot(final)
}
}
