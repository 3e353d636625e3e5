\name{loomap-results}
\alias{loomap-results}
\alias{print.loomap_detection}
\alias{print.loomap_nowcast}
\alias{print.loomap_analysis}
\alias{plot.loomap_detection}
\alias{plot.loomap_nowcast}
\alias{plot.loomap_analysis}
\alias{as.data.frame.loomap_detection}
\alias{as.data.frame.loomap_nowcast}
\alias{as.data.frame.loomap_analysis}
\alias{st_as_sf.loomap_detection}
\alias{st_as_sf.loomap_nowcast}
\alias{st_as_sf.loomap_analysis}
\title{Print, Plot and Map a Result}
\description{
Methods for what \code{\link{detect}}, \code{\link{nowcast}} and \code{\link{analyze}} return.
}
\usage{
\method{print}{loomap_detection}(x, n = 20, ...)
\method{print}{loomap_nowcast}(x, n = 30, ...)
\method{print}{loomap_analysis}(x, n = 20, ...)

\method{plot}{loomap_detection}(x, type = NULL, period = NULL, series = NULL, ...,
  boundaries = NULL, boundary_id = NULL)
\method{plot}{loomap_nowcast}(x, id = "*", series = NULL, ...)
\method{plot}{loomap_analysis}(x, type = NULL, period = NULL, ...,
  boundaries = NULL, boundary_id = NULL)

\method{st_as_sf}{loomap_detection}(x, ..., boundaries = NULL, boundary_id = NULL)
\method{st_as_sf}{loomap_nowcast}(x, ..., boundaries = NULL, boundary_id = NULL)
\method{st_as_sf}{loomap_analysis}(x, ..., boundaries = NULL, boundary_id = NULL)

\method{as.data.frame}{loomap_detection}(x, ...)
\method{as.data.frame}{loomap_nowcast}(x, ...)
\method{as.data.frame}{loomap_analysis}(x, ...)
}
\arguments{
\item{x}{A result.}
\item{n}{The most rows that a table shows.}
\item{type}{For a detection: \code{"time"}, the total in each tested period; \code{"map"}; or \code{"signals"}, the
  cases of the ten strongest against their prediction. The default is the first of these that the result has the
  periods or the map for. For an analysis: \code{"map"}, or \code{"areas"}, each area's z by its expected count.}
\item{period, series, id}{Which to draw, each in a panel. A detection's map is of its last period by default.}
\item{boundaries}{An \code{sf} or a file, for a result that was computed without one. Where the places are
  points, \code{plot} draws the signals' circles on it.}
\item{boundary_id}{Its column of ids, where several could be.}
\item{...}{\code{plot} passes \code{main}, \code{sub} and the like to \code{\link[graphics]{title}}.}
}
\value{
\code{print} and \code{plot} return \code{x}, invisibly. \code{as.data.frame} gives \code{signals}, \code{nowcast} or
\code{areas}.

\code{sf::st_as_sf} gives that data frame with a geometry, in the map's own projection. A signal's is the union of its
areas, or all of the map for the kind \code{"map"}. Where the places are points, it is the centre of the signal's circle.
A nowcast's total is left out.
}
