/**
 * The counts and exposures of each series and period, which every command starts from.
 *
 * <p>A table passes through these packages in turn. {@code decode} and {@code table} make bytes into a table of text,
 * in which each distinct value of a column is parsed once. {@code reshape} turns tables into tables, {@code column}
 * gives the columns their roles, and {@code map} joins the neighbours, boundaries or points. This package then makes
 * the counts, which {@code study} and {@code series} turn into the input of {@code analyze} and {@code detect}. {@code
 * cases} is matched to the signals afterwards, so that no id reaches the engine or a report.
 *
 * <p>The readers do what the options say. {@code layout} and {@code advice} find the options for a new file. Stored
 * files are read without them, so they never refuse one. Add a new kind of download to the {@code Download} of {@code
 * RandomLayoutsTest}.
 */
@NullMarked
package org.loomap.formats.counts;

import org.jspecify.annotations.NullMarked;
