package org.loomap.formats.layout;

import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.loomap.formats.AnalysisOptions;
import org.loomap.formats.Option;
import org.loomap.formats.Subcommand;

/**
 * What a table is read beside, and for.
 *
 * @param knownIds whatever could be an id on the map, or else in the population file, in its loose form
 * @param roles the headers that the reader chose by itself, by option
 * @param read whether the table was read as it is, so that only what speaks against that reading matters
 */
public record Setting(
        Set<String> knownIds,
        boolean hasMap,
        boolean hasPopulationFile,
        Subcommand command,
        Map<String, ?> roles,
        boolean read) {

    /** Whether single maps are wanted, and not a series to watch. */
    boolean wantsMaps(AnalysisOptions options) {
        return command == Subcommand.CHECK ? options.has(Option.MODEL) : !command.learnsFromHistory();
    }

    /** Whether an option for series may be proposed. */
    boolean takes(Option option, AnalysisOptions options) {
        return !wantsMaps(options) && option.isTakenBy(command) && !options.has(option);
    }

    boolean hasSizes() {
        return hasPopulationFile
                || Stream.of(Option.EXPECTED, Option.POPULATION, Option.TRIALS)
                        .anyMatch(option -> roles.containsKey(option.key()));
    }

    boolean chose(Option option, Profile column) {
        return column.title.equals(roles.get(option.key()));
    }
}
