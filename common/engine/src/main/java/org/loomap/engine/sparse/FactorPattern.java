package org.loomap.engine.sparse;

import java.util.Arrays;
import org.loomap.engine.graph.Graph;

/** Where the Cholesky factor of any matrix on a graph has entries. Immutable, and shared by all such factors. */
public final class FactorPattern {
    final int size;

    /** Each area's place in the order of elimination. Rows and columns are numbered by place. */
    final int[] position;

    /** Column j has the entries from {@code starts[j]}, below the diagonal and with ascending rows. */
    final int[] starts;

    final int[] rows;

    /** The entries that are edges of the graph, and not fill. */
    final int[] edgeEntries;

    /** Row i has the entries {@code rowEntries[rowStarts[i]...]}, which lie in the columns {@code rowColumns}. */
    final int[] rowStarts;

    final int[] rowEntries;
    final int[] rowColumns;

    public FactorPattern(Graph graph) {
        size = graph.size();
        position = NestedDissection.positions(graph);
        Graph ordered = graph.renumbered(position);
        rowStarts = new int[size + 1];
        rowColumns = columnsOfRows(ordered, rowStarts);
        starts = new int[size + 1];
        for (int column : rowColumns) {
            starts[column + 1]++;
        }
        for (int column = 0; column < size; column++) {
            starts[column + 1] += starts[column];
        }
        rows = new int[rowColumns.length];
        rowEntries = new int[rowColumns.length];
        edgeEntries = new int[graph.edges()];
        int[] next = starts.clone();
        int edge = 0;
        for (int row = 0; row < size; row++) {
            for (int k = 0; k < ordered.degree(row) && ordered.neighbour(row, k) < row; k++) {
                edgeEntries[edge++] = next[ordered.neighbour(row, k)];
            }
            for (int k = rowStarts[row]; k < rowStarts[row + 1]; k++) {
                rowEntries[k] = next[rowColumns[k]]++;
                rows[rowEntries[k]] = row;
            }
        }
    }

    /** The multiplications that a factor takes. */
    double work() {
        double work = 0;
        for (int column = 0; column < size; column++) {
            double entries = starts[column + 1] - starts[column];
            work += entries * (entries + 3) / 2;
        }
        return work;
    }

    /** A row reaches every column on the way from its neighbours up the elimination tree (Liu 1990). */
    private static int[] columnsOfRows(Graph ordered, int[] rowStarts) {
        int[] parent = new int[ordered.size()];
        int[] seenInRow = new int[ordered.size()];
        int[] columns = new int[ordered.size() + 16];
        int count = 0;
        for (int row = 0; row < ordered.size(); row++) {
            parent[row] = -1;
            seenInRow[row] = row;
            for (int k = 0; k < ordered.degree(row) && ordered.neighbour(row, k) < row; k++) {
                for (int column = ordered.neighbour(row, k); seenInRow[column] != row; column = parent[column]) {
                    seenInRow[column] = row;
                    if (parent[column] < 0) {
                        parent[column] = row;
                    }
                    if (count == columns.length) {
                        columns = Arrays.copyOf(columns, 2 * count);
                    }
                    columns[count++] = column;
                }
            }
            rowStarts[row + 1] = count;
        }
        return Arrays.copyOf(columns, count);
    }
}
