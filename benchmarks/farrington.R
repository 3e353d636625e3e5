# Runs farringtonFlexible (package surveillance) on the influenza weeks from 2007, for the total and for each district.
# The settings are those that Noufaily and others (2013) recommend. Prints the alarms as CSV.
suppressMessages(library(surveillance))
rows <- read.csv(commandArgs(TRUE)[1], colClasses = c(id = "character"))
counts <- tapply(rows$observed, rows[c("period", "id")], sum)
counts <- cbind(total = rowSums(counts), counts)
weeks <- which(rownames(counts) >= "2007-W01")
control <- list(
  b = 5, w = 3, noPeriods = 10, pastWeeksNotIncluded = 26, weightsThreshold = 2.58,
  pThresholdTrend = 1, thresholdMethod = "nbPlugin", alpha = 0.01
)
cat("period,id,observed\n")
for (id in colnames(counts)) {
  series <- sts(counts[, id], frequency = 52, start = c(2001, 1))
  # An alarm needs five cases in four weeks, so other weeks need no fit.
  for (week in weeks[stats::filter(counts[, id], rep(1, 4), sides = 1)[weeks] >= 5 & counts[weeks, id] > 0]) {
    control$range <- week
    if (isTRUE(alarms(suppressWarnings(farringtonFlexible(series, control)))[1])) {
      cat(rownames(counts)[week], ",", id, ",", counts[week, id], "\n", sep = "")
    }
  }
}
