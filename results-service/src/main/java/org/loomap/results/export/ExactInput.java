package org.loomap.results.export;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.loomap.engine.graph.Graph;
import org.loomap.engine.input.Covariate;
import org.loomap.engine.input.Dataset;
import org.loomap.engine.input.Family;
import org.loomap.formats.AnalysisOptions;
import org.loomap.formats.Csv;
import org.loomap.formats.Option;
import org.loomap.formats.Text;
import org.loomap.formats.column.Suppression;
import org.loomap.formats.study.AreaTable;

/** The data set that an analysis was given, as files that read back to the same bits. */
final class ExactInput {
    static final String TABLE = "areas.csv";
    static final String NEIGHBOURS = "neighbours.csv";

    private final Dataset data;
    private final AreaTable areas;
    private final List<String> covariates;

    ExactInput(Dataset data, AreaTable areas) {
        this.data = data;
        this.areas = areas;
        this.covariates = data.covariates().stream().map(Covariate::name).toList();
    }

    boolean hasNeighbours() {
        return data.graph().edges() > 0;
    }

    /** The options that read these files. */
    AnalysisOptions reading() {
        return AnalysisOptions.NONE
                .with(Option.ID, header(Option.ID))
                .with(Option.NAME, header(Option.NAME))
                .with(Option.OBSERVED, header(Option.OBSERVED))
                .with(exposure(data.family()), header(exposure(data.family())))
                .with(Option.PERIOD, areas.period() == null ? null : header(Option.PERIOD))
                .with(Option.COVARIATES, covariates)
                .with(Option.SUPPRESSED, areas.options().text(Option.SUPPRESSED))
                .with(
                        Option.GROUP,
                        areas.options().has(Option.GROUP) ? areas.options().list(Option.GROUP) : null)
                .with(Option.GROUP_BY, areas.options().has(Option.GROUP_BY) ? header(Option.GROUP_BY) : null)
                .with(Option.DECIMAL, "point")
                .with(Option.FAMILY, Text.label(data.family()));
    }

    /** Stand-ins are left blank: the reader works out the same ones, and then knows them for what they are. */
    String table() {
        List<String> header =
                new ArrayList<>(Stream.of(Option.ID, Option.NAME, Option.OBSERVED, exposure(data.family()))
                        .map(this::header)
                        .toList());
        header.addAll(covariates);
        if (areas.period() != null) {
            header.add(header(Option.PERIOD));
        }
        Map<Integer, String> groups = groupsOfColumn();
        if (!groups.isEmpty()) {
            header.add(header(Option.GROUP_BY));
        }
        List<double[]> columns =
                data.covariates().stream().map(Covariate::values).toList();
        double[] means = columns.stream().mapToDouble(this::meanOfCounted).toArray();
        Csv csv = new Csv().row(header);
        for (AreaTable.Row row : areas.rows()) {
            List<@Nullable Object> cells = new ArrayList<>(List.of(row.id(), row.name()));
            if (row.isSuppressed()) {
                cells.add(new Suppression.Range((long) row.least(), (long) row.most()).toString());
            } else {
                cells.add(Double.isNaN(row.observed()) ? null : (long) row.observed());
            }
            cells.add(Double.isNaN(row.expected()) ? null : row.expected() > 0 ? data.exposure(row.area()) : 0.0);
            for (int k = 0; k < means.length; k++) {
                double value = columns.get(k)[row.area()];
                cells.add(!row.hasRisk() && value == means[k] ? null : value);
            }
            if (areas.period() != null) {
                cells.add(areas.period());
            }
            if (!groups.isEmpty()) {
                cells.add(groups.get(row.area()));
            }
            csv.row(cells);
        }
        return csv.toString();
    }

    String neighbours() {
        return neighbours(data.ids(), data.graph());
    }

    static String neighbours(List<String> ids, Graph graph) {
        Csv csv = new Csv().row(List.of("from", "to"));
        for (int area = 0; area < ids.size(); area++) {
            for (int neighbour : graph.neighbours(area)) {
                csv.row(List.of(ids.get(area), ids.get(neighbour)));
            }
        }
        return csv.toString();
    }

    /** By area. They follow the groups that were listed. */
    private Map<Integer, String> groupsOfColumn() {
        Map<Integer, String> names = new HashMap<>();
        data.groups().stream()
                .skip(areas.options().list(Option.GROUP).size())
                .forEach(group -> group.areas().forEach(area -> names.put(area, group.name())));
        return names;
    }

    private double meanOfCounted(double[] values) {
        return IntStream.range(0, data.size())
                .filter(area -> data.hasCount(area) || data.hasRange(area))
                .mapToDouble(area -> values[area])
                .average()
                .orElseThrow();
    }

    static Option exposure(Family family) {
        return switch (family) {
            case POISSON -> Option.EXPECTED;
            case BINOMIAL -> Option.TRIALS;
        };
    }

    /** The usual header, unless a covariate has it. */
    private String header(Option column) {
        String header = column.key();
        while (covariates.contains(header)) {
            header += "_";
        }
        return header;
    }
}
