package org.loomap.formats.memory;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.TreeMap;
import java.util.UUID;
import org.loomap.engine.input.Series;
import org.loomap.engine.result.Signal;
import org.loomap.formats.signal.SignalRow;
import org.loomap.formats.watch.Course;
import org.loomap.formats.watch.End;
import org.loomap.formats.watch.Evidence;
import org.loomap.formats.watch.Outbreak;
import org.loomap.formats.watch.Sighting;
import org.loomap.formats.watch.Spans;

/**
 * Reads and writes the outbreaks of one series for {@link Course}. What today's table has no period or place for is forgotten,
 * and so at worst told again.
 */
final class KnownCourse {
    private final Series series;
    private final Evidence evidence;
    private final PlaceKeys places;
    private final List<Outbreak> outbreaks = new ArrayList<>();

    /** @param unfinished whether the last week's cases may still be coming in, so that its quiet ends nothing */
    KnownCourse(Series series, boolean unfinished, PlaceKeys places, List<Stored.Outbreak> stored) {
        this.series = series;
        this.places = places;
        long last = series.periods().get(series.periods().size() - 1).step();
        evidence = new Evidence(series, last - (unfinished ? Spans.week(series.interval()) : 0));
        stored.stream()
                .map(this::restored)
                .filter(outbreak -> !outbreak.cells.isEmpty())
                .forEach(outbreaks::add);
    }

    /**
     * Takes the signals of the periods from this label on.
     *
     * @param behind the periods from the series' last to the table's
     * @param takenBack whether many cases have gone. A server then holds back its all-clears; here none is told, and an
     *     outbreak that ends too soon is at worst told again
     */
    List<Course.Change> follow(List<SignalRow> signals, String from, long behind, boolean takenBack) {
        long firstFresh = Objects.requireNonNull(evidence.step(from));
        NavigableMap<Long, List<SignalRow>> standing = new TreeMap<>();
        for (SignalRow signal : signals) {
            long step = Objects.requireNonNull(evidence.step(signal.period()));
            if (step >= firstFresh) {
                standing.computeIfAbsent(step, unused -> new ArrayList<>()).add(signal);
            }
        }
        return Course.after(
                new Course.Tests(evidence, standing, firstFresh, evidence.lastStep() + behind, takenBack, false),
                outbreaks);
    }

    /** Those that a later signal could belong to: it is followed for one horizon, and may look back over another. */
    List<Stored.Outbreak> stored() {
        long first = evidence.lastStep() - 2L * Spans.horizon(series.interval()) - Spans.lull(series.interval());
        return outbreaks.stream()
                .filter(outbreak -> outbreak.ending != End.MERGED
                        && !outbreak.cells.tailMap(first).isEmpty())
                .map(this::stored)
                .toList();
    }

    private Stored.Outbreak stored(Outbreak outbreak) {
        Map<String, List<String>> cells = new LinkedHashMap<>();
        outbreak.cells.forEach((step, areas) -> cells.put(evidence.label(step), places.keys(areas)));
        Sighting last = outbreak.last;
        return new Stored.Outbreak(
                cells,
                last == null
                        ? List.of()
                        : last.signals().stream().map(this::stored).toList(),
                BigDecimal.valueOf(outbreak.cases),
                BigDecimal.valueOf(outbreak.told),
                outbreak.ending);
    }

    private Stored.Signal stored(SignalRow signal) {
        return new Stored.Signal(
                String.valueOf(signal.period()),
                String.valueOf(signal.since()),
                String.valueOf(signal.until()),
                places.keys(signal.areas()),
                signal.within(),
                BigDecimal.valueOf(signal.observed()),
                BigDecimal.valueOf(signal.predicted()));
    }

    private Outbreak restored(Stored.Outbreak stored) {
        Outbreak outbreak = new Outbreak(UUID.randomUUID());
        stored.places().forEach((label, keys) -> {
            Long step = evidence.step(label);
            if (step != null && !places.areGone(keys)) {
                outbreak.cover(step, places.ids(keys));
            }
        });
        List<SignalRow> signals = stored.signals().stream()
                .filter(signal -> !places.areGone(signal.places()))
                .map(this::restored)
                .toList();
        Long step = signals.isEmpty() ? null : evidence.step(signals.get(0).period());
        if (step != null) {
            Sighting last = evidence.sighting(step, signals);
            outbreak.last = last;
            outbreak.areas = last.areas();
        }
        outbreak.cases = stored.cases().doubleValue();
        outbreak.told = stored.told().doubleValue();
        outbreak.ending = stored.ending();
        return outbreak;
    }

    /** With no more than the rules ask of it. It is never shown. */
    private SignalRow restored(Stored.Signal signal) {
        List<String> areas = List.copyOf(places.ids(signal.places()));
        return new SignalRow(
                null,
                signal.period(),
                areas.isEmpty() ? Signal.Kind.MAP : Signal.Kind.CLUSTER,
                areas,
                areas,
                signal.since(),
                signal.until(),
                Double.NaN,
                signal.observed().doubleValue(),
                signal.predicted().doubleValue(),
                Double.NaN,
                Signal.Status.CONTINUING,
                null,
                null,
                signal.within(),
                List.of(),
                null);
    }
}
