library(testthat)
library(loomap)

test_check("loomap")
