\name{loomap-package}
\alias{loomap-package}
\alias{loomap}
\title{How R's Objects Reach loomap}
\description{
\code{\link{detect}}, \code{\link{nowcast}} and \code{\link{analyze}} run the command \command{loomap}, and give its
numbers. They find it on the \env{PATH}, or where \code{options(loomap.command = )} says. Its flags are their arguments,
in snake_case. Data reach it in temporary files, which are removed also after an error or an interrupt.
}
\section{Data frames}{
Name columns in quotes. A factor counts by its labels, and a time by the day that R prints for it. \code{NA} is a
missing value. Ids and periods come back as text: the number \code{1e5} as \code{"100000"}. Columns that are lists or
matrices are left out, but for a list of ids named \code{neighbours}.

\code{period = c("year", "week")} joins columns. \code{where = list(sex = "f", age = c("0-4", "5-9"))} keeps rows, and
\code{per_series = list(measles = list(alarm_rate = 0.2))} gives one series a setting of its own.
}
\section{Maps}{
An \code{sf} of polygons is \code{boundaries}, joined by whichever column holds the table's ids. It can also be
\code{data} itself. An \code{sf} of points, in any projection, is \code{data} for cases at their own points, or
\code{locations} for places. To count points in polygons, give each its area first, with \code{sf::st_join}.

An \code{nb} list is joined by its \code{"region.id"}. \code{spdep::poly2nb} fills that with row numbers, and the list is
then joined by position, with a warning. So set \code{attr(nb, "region.id") <- map$id}.
}
\section{sts}{
\code{detect} takes an \code{sts} of the package \pkg{surveillance}, with its map, its populations or binomial totals,
and the neighbours of order 1. Frequencies of 1, 4, 12, 52 and 365 have a calendar and a season. Weeks without dates are
labelled as the \code{sts} counts them, 52 to a year. With any other frequency the periods are \code{"step 1"},
\code{"step 2"} and so on, and no season is learnt. \code{known_column = "state"} keeps the marked outbreaks out of the
baseline. For units that are not places, such as diseases, give \code{by = "unit"}.
}
\section{Conditions}{
Notes on how the data were read are messages of class \code{loomap_note}. Warnings have the class \code{loomap_warning},
and most a \code{code} that stays when the words change. Errors have the class \code{loomap_error}, and also
\code{loomap_input_error} where the data or the arguments are at fault. They count rows by position in the data frame.
}
\section{A server}{
\code{server = "https://..."} runs \code{detect} or \code{analyze} there, and the study stays on the server. Set
\env{LOOMAP_TOKEN} or \env{LOOMAP_TOKEN_FILE}, for example in \file{.Renviron}. No argument takes a token.
}
