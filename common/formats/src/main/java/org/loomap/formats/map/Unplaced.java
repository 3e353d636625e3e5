package org.loomap.formats.map;

import org.loomap.engine.counts.Counts;
import org.loomap.formats.AnalysisOptions;
import org.loomap.formats.Option;
import org.loomap.formats.Subcommand;

/** Cases without an area on the map. Those of a line list count in the total, and are held as one cell beside the map's. */
public final class Unplaced {
    /** Stands for their area. */
    public static final String ID = "";

    /** The same in a table of counts that loomap has written, where a blank id could be a total's. */
    public static final String WRITTEN_ID = "loomap_unplaced";

    public static final Counts NONE = Counts.of(1);

    private Unplaced() {}

    /** A proportion has no use for cases without their trials. */
    public static boolean areCounted(AnalysisOptions options, Subcommand command) {
        return options.isOn(Option.LINE_LIST)
                && !options.isOn(Option.SKIP_UNMATCHED)
                && !options.family().hasTrials()
                && (command.learnsFromHistory() || command == Subcommand.CHECK);
    }
}
