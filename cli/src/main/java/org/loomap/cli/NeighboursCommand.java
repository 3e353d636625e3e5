package org.loomap.cli;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.loomap.formats.Csv;
import org.loomap.formats.InputException;
import org.loomap.formats.Json;
import org.loomap.formats.Subcommand;
import org.loomap.formats.Text;
import org.loomap.formats.map.MapSummary;
import org.loomap.formats.neighbour.NeighbourFormat;
import picocli.CommandLine.Model.ArgSpec;

final class NeighboursCommand implements Callable<Integer> {
    final Syntax syntax = new Syntax(
            this,
            "neighbours",
            "Summarises or converts a neighbour or boundary file.",
            "  loomap neighbours map.zip --contiguity rook --join-islands --out map.gal");
    private final ArgSpec source = syntax.parameter(Path.class, "FILE", "Any neighbour or boundary file.");
    private final Flags flags = new Flags(syntax, Subcommand.NEIGHBOURS);
    private final ArgSpec format = Format.flag(syntax);
    private final ArgSpec destination = syntax.option(
            Path.class, "FILE", "Write the neighbours as .gal, .gwt, .graph, .gra, .bugs, .mat or .csv.", "--out");
    private final ArgSpec destinationFormat = syntax.option(
            NeighbourFormat.class,
            "FORMAT",
            "Format of --out: gal, gwt, inla, bayesx, winbugs, matrix or edges.",
            "--to");

    @Override
    public Integer call() throws IOException {
        Path file = source.getValue();
        Path out = destination.getValue();
        NeighbourFormat to = destinationFormat.getValue();
        NeighbourFormat target = to != null || out == null ? to : NeighbourFormat.ofFileName(out.toString());
        if ((out == null) != (target == null)) {
            throw InputException.usage(
                    "to convert, both a file and its format are needed",
                    "Give --out FILE.gal, or --out FILE with --to");
        }
        MapSummary map = MapSummary.read(Disk.read(file), flags.given());
        Remarks remarks = new Remarks(syntax.line().getErr());
        remarks.notes(map.notes());
        remarks.warnings(map.warnings());
        if (out != null && target != null) {
            Disk.prepare(out, List.of(file));
            Disk.write(out, target.write(map.ids(), map.graph()));
            if (!target.keepsIds()) {
                remarks.warnings(
                        List.of(out + " has no ids: its areas 1, 2, ... are " + Text.first(3, map.ids()) + "."));
            }
            if (map.unnamedIslands() > 0) {
                remarks.warnings(List.of(out + " lacks the " + Text.count(map.unnamedIslands(), "island") + " that "
                        + file + " does not name."));
            }
            if (map.oneWayLinks() > 0) {
                remarks.notes(List.of("In " + out + " every link is mutual."));
            }
        }
        syntax.line()
                .getOut()
                .print(
                        switch (Format.of(format)) {
                            case TABLE -> text(map);
                            case CSV ->
                                new Csv()
                                        .row(new ArrayList<>(map.fields().keySet()))
                                        .row(new ArrayList<>(map.fields().values()))
                                        .toString();
                            case JSON -> Json.pretty(map.fields());
                        });
        return 0;
    }

    private static String text(MapSummary map) {
        List<String> islands = IntStream.range(0, map.ids().size())
                .filter(area -> map.graph().degree(area) == 0)
                .mapToObj(map.ids()::get)
                .toList();
        return map.fields().entrySet().stream()
                .map(field ->
                        String.format("%-14s %s", field.getKey().replace("one_way_", "one-way "), field.getValue())
                                + (field.getKey().equals("islands") && !islands.isEmpty()
                                        ? " (" + Text.some(islands) + ")"
                                        : ""))
                .map(line -> Text.printable(line) + "\n")
                .collect(Collectors.joining());
    }
}
