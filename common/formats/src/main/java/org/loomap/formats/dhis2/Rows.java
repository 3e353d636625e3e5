package org.loomap.formats.dhis2;

import java.util.List;
import org.loomap.formats.Csv;
import org.loomap.formats.decode.PackedCells;

/** A table that was made from replies. */
public record Rows(List<String> header, List<List<String>> rows) {
    /** Without the header. */
    public PackedCells cells(String file) {
        PackedCells cells = new PackedCells(file);
        rows.forEach(row -> cells.add(cells.size() + 1, row));
        return cells;
    }

    public String csv() {
        Csv csv = new Csv().row(header);
        rows.forEach(csv::row);
        return csv.toString();
    }
}
