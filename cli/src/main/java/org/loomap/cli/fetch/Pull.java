package org.loomap.cli.fetch;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.loomap.formats.dhis2.Replies;
import org.loomap.formats.dhis2.Units;

/**
 * The requests for one level of the hierarchy.
 *
 * @param parent null for all the units of the level
 */
record Pull(Dhis2 server, int level, @Nullable String parent) {
    /** Keeps an address well within the 8 KB that proxies allow. */
    private static final int PERIODS_AT_ONCE = 100;

    private static final int UNITS_AT_ONCE = 200;

    Replies values(List<String> data, List<String> periods) throws IOException, InterruptedException {
        return new Replies(server.address, replies(data, periods));
    }

    Units units() throws IOException, InterruptedException {
        return new Units(new Replies(
                server.address,
                server.pages("organisationUnits.json?fields=id,name,level,path,geometry&order=id:asc&pageSize="
                        + UNITS_AT_ONCE + "&filter=level:eq:" + level
                        + (parent == null ? "" : "&filter=path:like:" + parent))));
    }

    /** What is past the server's limit is asked for in halves: of the periods, and then of the data items. */
    private List<Map<String, @Nullable Object>> replies(List<String> data, List<String> periods)
            throws IOException, InterruptedException {
        if (periods.size() <= PERIODS_AT_ONCE) {
            try {
                return server.pages("analytics.json?dimension=dx:" + String.join("%3B", data) + "&dimension=pe:"
                        + String.join("%3B", periods) + "&dimension=ou:LEVEL-" + level
                        + (parent == null ? "" : "%3B" + parent));
            } catch (Dhis2.TooManyRowsException e) {
                if (periods.size() == 1 && data.size() == 1) {
                    throw new IOException(
                            e.getMessage()
                                    + ". That is for one item in one period: give a higher --level, or --parent.",
                            e);
                }
            }
        }
        List<Map<String, @Nullable Object>> all = new ArrayList<>();
        for (List<String> half : halves(periods.size() > 1 ? periods : data)) {
            all.addAll(periods.size() > 1 ? replies(data, half) : replies(half, periods));
        }
        return all;
    }

    private static List<List<String>> halves(List<String> items) {
        return List.of(items.subList(0, items.size() / 2), items.subList(items.size() / 2, items.size()));
    }
}
