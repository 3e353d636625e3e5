package org.loomap.formats.output;

import java.util.ArrayList;
import java.util.List;
import org.loomap.formats.Text;

/** Lays out headings, paragraphs and tables for a terminal. Control characters are removed here. */
public final class TerminalPage {
    private static final int WIDTH = 77;
    private static final int WIDEST_CELL = 44;

    public sealed interface Block {}

    public record Heading(String text) implements Block {}

    public record Paragraph(String text, boolean alarm) implements Block {}

    /** The first row is the header. Columns are aligned right, except those whose header ends in a space. */
    public record Grid(List<List<String>> rows) implements Block {
        boolean isText(int column) {
            return rows.get(0).get(column).endsWith(" ");
        }
    }

    private TerminalPage() {}

    public static String text(List<Block> blocks) {
        StringBuilder out = new StringBuilder();
        boolean afterHeading = true;
        for (Block block : blocks) {
            out.append(afterHeading ? "" : "\n");
            afterHeading = block instanceof Heading;
            if (block instanceof Heading heading) {
                String title = Text.printable(heading.text());
                out.append(title)
                        .append('\n')
                        .append("-".repeat(Math.min(WIDTH, title.length())))
                        .append('\n');
            } else if (block instanceof Paragraph paragraph) {
                wrap(Text.printable(paragraph.text()), paragraph.alarm() ? "!! " : "", out);
            } else if (block instanceof Grid grid) {
                align(grid, out);
            }
        }
        return out.toString();
    }

    private static void wrap(String text, String margin, StringBuilder out) {
        String rest = text;
        while (rest.length() > WIDTH && rest.lastIndexOf(' ', WIDTH) > 0) {
            int end = rest.lastIndexOf(' ', WIDTH);
            out.append(margin).append(rest, 0, end).append('\n');
            rest = rest.substring(end + 1);
        }
        out.append(margin).append(rest).append('\n');
    }

    private static void align(Grid grid, StringBuilder out) {
        int[] widths = new int[grid.rows().get(0).size()];
        for (List<String> row : grid.rows()) {
            for (int k = 0; k < widths.length; k++) {
                widths[k] = Math.max(
                        widths[k],
                        Math.min(WIDEST_CELL, row.get(k).stripTrailing().length()));
            }
        }
        for (List<String> row : grid.rows()) {
            List<String> cells = new ArrayList<>();
            for (int k = 0; k < widths.length; k++) {
                String whole = Text.printable(row.get(k).stripTrailing());
                String cell = whole.length() > WIDEST_CELL ? whole.substring(0, WIDEST_CELL - 3) + "..." : whole;
                String padding = " ".repeat(Math.max(0, widths[k] - cell.length()));
                cells.add(grid.isText(k) ? cell + padding : padding + cell);
            }
            out.append(("  " + String.join("  ", cells)).stripTrailing()).append('\n');
        }
    }
}
