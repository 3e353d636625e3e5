package org.loomap.formats.neighbour;

import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.loomap.formats.decode.PackedCells;
import org.loomap.formats.table.ColumnRole;
import org.loomap.formats.table.Table;

/** The columns that hold the two ends of a pair. */
record EdgeColumns(int from, int to) {
    private static final List<String> FROM = List.of("from", "source", "src", "origin", "focal", "county", "area", "");
    private static final List<String> TO =
            List.of("to", "target", "destination", "dest", "nbr", "neighbour", "neighbor", "adjacent");
    private static final int WIDEST = 100;
    private static final int WIDEST_WITH_NAMES = 6;

    /** Pairs headers such as from and to, src_FID and nbr_FID, or fips and neighbor_fips; codes come before names. */
    static @Nullable EdgeColumns named(PackedCells cells, int row) {
        List<String> titles =
                cells.row(row).stream().limit(WIDEST).map(Table::plain).toList();
        EdgeColumns best = null;
        for (int to = 0; to < titles.size(); to++) {
            int from = partner(titles, titles.get(to));
            if (from >= 0
                    && from != to
                    && (best == null
                            || (titles.get(best.to).contains("name")
                                    && !titles.get(to).contains("name")))) {
                best = new EdgeColumns(from, to);
            }
        }
        return best != null ? best : twoCodes(cells, row, titles);
    }

    /** A few columns of which just two are codes, such as area_code and border_code, and the others their names. */
    private static @Nullable EdgeColumns twoCodes(PackedCells cells, int row, List<String> titles) {
        int[] codes = IntStream.range(0, titles.size())
                .filter(column -> titles.size() >= 4 && titles.size() <= WIDEST_WITH_NAMES)
                .filter(column -> cells.get(row, column).matches("(?i).*(code|fips|geoid|[_ .]id)[_ .]?[12abij]?"))
                .toArray();
        return codes.length == 2 && titles.stream().noneMatch(ColumnRole.NEIGHBOURS::recognises)
                ? new EdgeColumns(codes[0], codes[1])
                : null;
    }

    /** The US Census's 2010 layout: name, code, name, code, with the first two blank where they repeat. */
    static @Nullable EdgeColumns census(PackedCells cells) {
        boolean fits = cells.size() > 1
                && !cells.get(0, 1).isEmpty()
                && IntStream.range(0, cells.size())
                        .allMatch(row -> cells.width(row) == 4
                                && NeighbourReader.whole(cells.get(row, 3)) >= 0
                                && NeighbourReader.whole(cells.get(row, 2)) < 0
                                && (cells.get(row, 1).isEmpty() || NeighbourReader.whole(cells.get(row, 1)) >= 0));
        return fits ? new EdgeColumns(1, 3) : null;
    }

    private static int partner(List<String> titles, String title) {
        for (String to : TO) {
            for (String from : FROM) {
                String partner = title.startsWith(to)
                        ? from + title.substring(to.length())
                        : title.endsWith(to) ? title.substring(0, title.length() - to.length()) + from : "";
                if (!partner.isEmpty() && titles.contains(partner)) {
                    return titles.indexOf(partner);
                }
            }
        }
        if (title.equals("nid") && titles.contains("weight")) {
            return titles.indexOf(title) - 1; // ArcGIS's table of a weights matrix
        }
        if (title.equals("neighbour") || title.equals("neighbor")) {
            return titles.contains("id") ? titles.indexOf("id") : titles.get(0).isEmpty() ? 1 : 0;
        }
        String stem = title.endsWith("2") ? title.substring(0, title.length() - 1) : "";
        return stem.matches("[a-z]{2,}") && !titles.contains(stem + "3") ? titles.indexOf(stem + "1") : -1;
    }
}
