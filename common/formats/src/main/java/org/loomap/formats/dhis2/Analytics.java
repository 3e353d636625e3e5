package org.loomap.formats.dhis2;

import static org.loomap.formats.dhis2.Replies.text;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.loomap.formats.Findings;
import org.loomap.formats.Json;
import org.loomap.formats.Limit;
import org.loomap.formats.Text;
import org.loomap.formats.period.Timeline;

/** Reads {@code /api/analytics}: a row for each period, unit, data item and value of any further dimension. */
final class Analytics {
    private static final String UNIT = "ou";
    private static final String PERIOD = "pe";
    private static final String DATA = "dx";
    private static final String VALUE = "value";

    /** The data items that are above zero where a data set's form was handed in. */
    private static final Pattern REPORTS = Pattern.compile(".+\\.(ACTUAL_REPORTS|REPORTING_RATE)");

    /** A dimension that the request lacks, or has as a filter, is empty. */
    private record Cell(String period, String unit, String data, List<String> others) {}

    private final Replies replies;
    private final Map<Cell, String> values = new HashMap<>();
    private final Map<String, String> names = new HashMap<>();

    /** The items of each dimension, with those that were asked for and have no row. */
    private final Map<String, Set<String>> items = new HashMap<>();

    /** The title of each dimension, by its name. */
    private final Map<String, String> titles = new LinkedHashMap<>();

    Analytics(Replies replies) {
        this.replies = replies;
        replies.all.forEach(this::add);
        PeriodCodes.requireOneType(items(PERIOD), replies);
    }

    Rows rows(Findings findings) {
        Timeline asked =
                Timeline.of(items(PERIOD).stream().map(PeriodCodes::label).toList());
        if (asked.gapCount() > 0) {
            findings.warn(
                    "periods_not_asked",
                    "DHIS2 was not asked for " + Text.count(asked.gapCount(), "period") + " within " + replies.name
                            + ", such as " + asked.gaps().findFirst().orElseThrow()
                            + ". Their absence does not mean that they had no cases.");
        }
        Set<String> forms =
                items(DATA).stream().filter(REPORTS.asMatchPredicate()).collect(Collectors.toSet());
        if (!forms.isEmpty() && forms.size() < items(DATA).size()) {
            fillIn(forms);
        } else {
            findings.note("DHIS2 leaves out zeros, so a row that is absent from " + replies.name
                    + " had either no cases or no report.");
        }
        Map<String, String> shown = distinctNames();
        List<String> header = row(
                "id",
                "name",
                "period",
                "series",
                otherDimensions().stream().map(titles::get).toList(),
                "count");
        Function<String, String> name = item -> shown.getOrDefault(item, item);
        Map<String, String> labels = items(PERIOD).stream().collect(Collectors.toMap(code -> code, PeriodCodes::label));
        List<List<String>> rows = values.entrySet().stream()
                .sorted(Map.Entry.comparingByKey(
                        Comparator.comparing((Cell cell) -> labels.getOrDefault(cell.period, ""))
                                .thenComparing(Cell::unit)
                                .thenComparing(Cell::data)
                                .thenComparing(cell -> cell.others.toString())))
                .map(entry -> row(
                        entry.getKey().unit,
                        names.getOrDefault(entry.getKey().unit, ""),
                        labels.getOrDefault(entry.getKey().period, ""),
                        name.apply(entry.getKey().data),
                        entry.getKey().others.stream().map(name).toList(),
                        entry.getValue()))
                .toList();
        return replies.unlessEmpty(new Rows(header, rows));
    }

    private List<String> row(String id, String name, String period, String series, List<String> others, String count) {
        List<String> row = new ArrayList<>(titles.containsKey(UNIT) ? List.of(id, name) : List.of());
        if (titles.containsKey(PERIOD)) {
            row.add(period);
        }
        if (titles.containsKey(DATA)) {
            row.add(series);
        }
        row.addAll(others);
        row.add(count);
        return row;
    }

    private void add(Map<String, @Nullable Object> reply) {
        List<String> columns = new ArrayList<>();
        Map<String, String> own = new LinkedHashMap<>();
        for (Object item : replies.list(reply, "headers")) {
            Map<String, @Nullable Object> header = Json.object(item);
            String name = text(header.get("name"));
            columns.add(name);
            if (!name.equals(VALUE) && !Boolean.FALSE.equals(header.get("meta"))) {
                own.put(name, name.equals("co") ? "category" : text(header.getOrDefault("column", name)));
            }
        }
        List<?> rows = replies.list(reply, "rows");
        // Some versions give a reply without rows no headers either.
        if (!rows.isEmpty()) {
            if (!columns.contains(VALUE)
                    || !(titles.isEmpty() || titles.keySet().equals(own.keySet()))) {
                throw replies.refusal(
                        columns.contains(VALUE) ? "its replies have different dimensions" : "it has no column 'value'",
                        "Give replies of /api/analytics with the same dimensions, and without tableLayout");
            }
            own.forEach(titles::putIfAbsent);
        }
        if (reply.get("height") instanceof Number height && height.intValue() != rows.size()) {
            throw replies.refusal(
                    "a reply has " + Text.count(rows.size(), "row") + ", but says that it has " + height,
                    "Save it again, whole");
        }
        describe(Json.object(reply.get("metaData")));
        List<String> others = otherDimensions();
        for (Object item : rows) {
            List<?> row = Json.array(item);
            if (row.size() != columns.size()) {
                throw replies.refusal(
                        "a row has " + Text.count(row.size(), "cell") + " under " + columns.size() + " headers",
                        "Save the reply again");
            }
            Function<String, String> in = name -> columns.contains(name) ? text(row.get(columns.indexOf(name))) : "";
            own.keySet().forEach(name -> items(name).add(in.apply(name)));
            Cell cell = new Cell(
                    in.apply(PERIOD),
                    in.apply(UNIT),
                    in.apply(DATA),
                    others.stream().map(in).toList());
            String value = in.apply(VALUE).replaceFirst("^(\\d+)\\.0$", "$1");
            String twin = values.put(cell, value);
            if (twin != null && !twin.equals(value)) {
                throw replies.twice(List.of(cell.unit, cell.period, cell.data));
            }
        }
    }

    private void describe(Map<String, @Nullable Object> metaData) {
        Json.object(metaData.get("names")).forEach((item, name) -> names.put(item, text(name)));
        Json.object(metaData.get("items"))
                .forEach(
                        (item, about) -> names.put(item, text(Json.object(about).getOrDefault("name", item))));
        Json.object(metaData.get("dimensions"))
                .forEach((name, asked) ->
                        Json.array(asked).forEach(item -> items(name).add(text(item))));
    }

    /** Puts in place of the reports what they say of the absent cells: a zero where every form came, and else a blank. */
    private void fillIn(Set<String> forms) {
        Set<String> periods = values.keySet().stream().map(Cell::period).collect(Collectors.toSet());
        Set<List<String>> handedIn = new HashSet<>();
        values.forEach((cell, value) -> {
            if (forms.contains(cell.data) && value.matches(".*[1-9].*")) {
                handedIn.add(List.of(cell.period, cell.unit, cell.data));
            }
        });
        values.keySet().removeIf(cell -> forms.contains(cell.data));
        Set<Cell> series = values.keySet().stream()
                .map(cell -> new Cell("", "", cell.data, cell.others))
                .collect(Collectors.toCollection(HashSet::new));
        if (otherDimensions().isEmpty()) {
            items(DATA).stream()
                    .filter(data -> !forms.contains(data))
                    .forEach(data -> series.add(new Cell("", "", data, List.of())));
        }
        // The latest periods that nobody has reported on are left out, and earlier ones stay as blanks.
        String last =
                periods.stream().map(PeriodCodes::label).max(String::compareTo).orElse("");
        items(PERIOD).stream()
                .filter(code ->
                        titles.containsKey(PERIOD) && PeriodCodes.label(code).compareTo(last) < 0)
                .forEach(periods::add);
        Set<String> units = titles.containsKey(UNIT) ? items(UNIT) : Set.of("");
        Limit.SEPARATE_COUNTS.require(replies.name, (long) periods.size() * units.size() * series.size());
        for (String period : periods) {
            for (String unit : units) {
                String absent =
                        forms.stream().allMatch(form -> handedIn.contains(List.of(period, unit, form))) ? "0" : "";
                series.forEach(one -> values.putIfAbsent(new Cell(period, unit, one.data, one.others), absent));
            }
        }
    }

    /** Two items of a dimension that share a name must not become one. */
    private Map<String, String> distinctNames() {
        Map<String, String> shown = new HashMap<>();
        for (Set<String> ofDimension : items.values()) {
            ofDimension.stream()
                    .collect(Collectors.groupingBy(item -> names.getOrDefault(item, item)))
                    .forEach((name, sharing) -> sharing.forEach(
                            item -> shown.put(item, sharing.size() == 1 ? name : name + " (" + item + ")")));
        }
        return shown;
    }

    private List<String> otherDimensions() {
        return titles.keySet().stream()
                .filter(name -> !List.of(UNIT, PERIOD, DATA).contains(name))
                .toList();
    }

    private Set<String> items(String dimension) {
        return items.computeIfAbsent(dimension, unused -> new TreeSet<>());
    }
}
