package org.loomap.formats;

import org.jspecify.annotations.Nullable;

/**
 * The files of one study.
 *
 * @param boundaries a shapefile comes zipped with its .dbf
 * @param referenceRates a rate for each stratum, in place of the data's own
 * @param populationFile a SaTScan population file, which makes {@code table} a SaTScan case file
 * @param locations an id, a latitude and a longitude for each place
 * @param keptFrom020 whether they belong to a study that release 0.2.0 or earlier stored. Its history names the periods and
 *     areas that that release found, so they are found the same way
 */
public record InputFiles(
        InputFile table,
        @Nullable InputFile neighbours,
        @Nullable InputFile boundaries,
        @Nullable InputFile referenceRates,
        @Nullable InputFile populationFile,
        @Nullable InputFile locations,
        boolean keptFrom020) {
    public InputFiles(
            InputFile table,
            @Nullable InputFile neighbours,
            @Nullable InputFile boundaries,
            @Nullable InputFile referenceRates,
            @Nullable InputFile populationFile,
            @Nullable InputFile locations) {
        this(table, neighbours, boundaries, referenceRates, populationFile, locations, false);
    }

    public InputFiles(
            InputFile table,
            @Nullable InputFile neighbours,
            @Nullable InputFile boundaries,
            @Nullable InputFile referenceRates,
            @Nullable InputFile populationFile) {
        this(table, neighbours, boundaries, referenceRates, populationFile, null);
    }

    public InputFiles(InputFile table, @Nullable InputFile neighbours, @Nullable InputFile boundaries) {
        this(table, neighbours, boundaries, null, null);
    }
}
