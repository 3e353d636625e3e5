\name{analyze}
\alias{analyze}
\title{Give Each Area Its Leave-One-Out Predictive p-Value}
\description{
Fits a Bayesian model of disease mapping, and asks of each area how surprising its count is to the model fitted without
it. An argument that is \code{NULL} has the command's default.
}
% Written by tools/update-arguments from the command's flags.
\usage{
analyze(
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
  group = NULL,
  group_by = NULL,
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
  model = NULL,
  family = NULL,
  prior_scale = NULL,
  prior_coefficient_sd = NULL,
  loocv = NULL,
  max_refits = NULL,
  chains = NULL,
  warmup = NULL,
  draws = NULL,
  thin = NULL,
  max_extensions = NULL,
  seed = NULL,
  threshold = NULL,
  integration = NULL,
  threads = NULL,
  server = NULL,
  out = NULL,
  predictive = NULL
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
\item{group}{A vector of ids, or a list of such vectors. Test the total of these areas, by a refit without all of them.}
\item{group_by}{Column of groups, such as health boards, whose totals are tested.}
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
\item{model}{One of \code{"car"}, \code{"leroux"}, \code{"bym2"}, \code{"iid"}. Model of the areas' effects (default car).}
\item{family}{One of \code{"poisson"}, \code{"binomial"}. Distribution of the counts (default poisson).}
\item{prior_scale}{Prior of tau or sigma, such as 'half-cauchy(1)'.}
\item{prior_coefficient_sd}{Prior sd of the intercept and standardised coefficients.}
\item{loocv}{One of \code{"auto"}, \code{"all"}, \code{"none"}. Areas to refit (default auto: where the shortcut fails its checks).}
\item{max_refits}{Most automatic refits, worst area first.}
\item{chains}{Number of chains.}
\item{warmup}{Sweeps that each chain discards.}
\item{draws}{Draws that each chain keeps.}
\item{thin}{Sweeps per kept draw.}
\item{max_extensions}{How often an unconverged run is lengthened.}
\item{seed}{Fixes every number (default 1).}
\item{threshold}{Flag an area when either tail is below this (default 0.05).}
\item{integration}{One of \code{"quadrature"}, \code{"monte-carlo"}. How an area's own effect is integrated out.}
\item{threads}{Threads to use (default: all cores). Changes no digit.}
\item{server}{Run on this loomap server. A token is read from LOOMAP_TOKEN.}
\item{out}{Also write areas.csv, summary.json and report.html there.}
\item{predictive}{A vector. Add these areas' predictive distributions and 95\% intervals.}
}
% End of what is written.
\value{
A list of class \code{loomap_analysis}, with \link[=loomap-results]{methods}.
\item{converged}{If it is \code{FALSE}, do not act on anything else.}
\item{areas}{A data frame with a row for each area and period. \code{p} is near 0 for a high count and near 1 for a low
  one, \code{q} allows for testing every area, and \code{rr_mean} is the relative risk. loomap's manual describes every
  column.}
\item{parameters, groups, predictive}{Data frames of the model's parameters, the tested groups, and the predictive
  distributions that were asked for.}
\item{notes, warnings}{What was said during the run.}
The other members are those of the command's summary, such as \code{checks}, \code{elpd_loo} and \code{settings}.
}
\references{
Li, Feng and Qiu (2017), Statistics in Medicine, \doi{10.1002/sim.7278}.
}
\examples{
if (nzchar(Sys.which("loomap")) && requireNamespace("sf", quietly = TRUE)) {
  counties <- sf::read_sf(system.file("shape/nc.shp", package = "sf"))
  fit <- analyze(counties, id = "FIPS", observed = "SID74", population = "BIR74")
  print(fit)
  plot(fit)
}
}
