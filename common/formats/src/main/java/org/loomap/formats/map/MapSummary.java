package org.loomap.formats.map;

import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.loomap.engine.graph.Graph;
import org.loomap.engine.result.Warning;
import org.loomap.formats.AnalysisOptions;
import org.loomap.formats.Findings;
import org.loomap.formats.InputException;
import org.loomap.formats.InputFile;
import org.loomap.formats.Json;
import org.loomap.formats.Option;
import org.loomap.formats.Text;
import org.loomap.formats.boundary.Boundaries;
import org.loomap.formats.boundary.Islands;
import org.loomap.formats.decode.Archive;
import org.loomap.formats.neighbour.NeighbourList;
import org.loomap.formats.neighbour.NeighbourReader;

/**
 * A neighbour or boundary file on its own, without a table. One-way links are counted, and are edges of the graph.
 *
 * @param ids in the file's order, or by number where they are just 1, 2, ... or 0, 1, ...
 * @param unnamedIslands counted by the file's header, but not among the ids
 */
public record MapSummary(
        String format,
        List<String> ids,
        Graph graph,
        int unnamedIslands,
        int oneWayLinks,
        List<String> notes,
        List<Warning> codedWarnings) {
    /** Worded for the command line. */
    public List<String> warnings() {
        return codedWarnings.stream().map(Warning::text).toList();
    }

    public static MapSummary read(InputFile given, AnalysisOptions options) {
        Findings findings = new Findings();
        NeighbourList list = findings.attempt(() -> list(Archive.gunzipped(given), options, findings));
        if (list == null || findings.hasProblems()) {
            throw findings.refusal();
        }
        List<NeighbourList.OneWay> oneWay = list.unexplainedOneWayLinks();
        if (!oneWay.isEmpty()) {
            findings.warn(Warning.of(
                            "one_way_links",
                            list.file() + " has " + Text.count(oneWay.size(), "one-way link")
                                    + ", counted here as edges: "
                                    + Text.first(
                                            5,
                                            oneWay.stream()
                                                    .map(link -> link.from() + " to " + link.to())
                                                    .toList())
                                    + ". An analysis needs ")
                    .option(Option.SYMMETRISE.key())
                    .then("."));
        }
        List<String> ids = list.ids();
        Graph graph = list.graph();
        int first = list.firstNumber();
        if (first >= 0) {
            graph = graph.renumbered(
                    ids.stream().mapToInt(id -> Integer.parseInt(id) - first).toArray());
            ids = IntStream.range(first, first + ids.size())
                    .mapToObj(Integer::toString)
                    .toList();
        }
        return new MapSummary(
                list.format(),
                ids,
                graph,
                list.unnamedIslands(),
                list.oneWayLinks().size(),
                findings.notes(),
                findings.codedWarnings());
    }

    /** The counts, as {@link Json} values. */
    public Map<String, @Nullable Object> fields() {
        return Json.members(
                "areas",
                graph.size() + unnamedIslands,
                "edges",
                graph.edges(),
                "islands",
                graph.islands() + unnamedIslands,
                "components",
                graph.components() + unnamedIslands,
                "one_way_links",
                oneWayLinks,
                "format",
                format);
    }

    private static NeighbourList list(InputFile file, AnalysisOptions options, Findings findings) {
        if (!Boundaries.areIn(file)) {
            if (options.isOn(Option.JOIN_ISLANDS)) {
                throw InputException.usage(
                        "--join-islands needs to know where the islands are", "Give a file of boundaries");
            }
            return NeighbourReader.read(file, options, findings);
        }
        Outlines outlines = Outlines.alone(Boundaries.read(file, options, findings), options, findings);
        NeighbourList list = outlines.neighbours(options, findings);
        return options.isOn(Option.JOIN_ISLANDS)
                ? NeighbourList.of(
                        list.file(),
                        list.format(),
                        list.layout(),
                        list.ids(),
                        Islands.joined(list.graph(), outlines.shapes(), list.ids(), findings))
                : list;
    }
}
