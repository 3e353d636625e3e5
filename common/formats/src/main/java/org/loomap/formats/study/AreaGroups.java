package org.loomap.formats.study;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.regex.Pattern;
import org.loomap.engine.input.Dataset;
import org.loomap.engine.input.Group;
import org.loomap.formats.AnalysisOptions;
import org.loomap.formats.Findings;
import org.loomap.formats.Option;
import org.loomap.formats.Text;
import org.loomap.formats.column.CovariateColumn;
import org.loomap.formats.column.Ids;
import org.loomap.formats.counts.CountsTable;
import org.loomap.formats.counts.PeriodCounts;
import org.loomap.formats.table.Table;

/** The groups whose totals are to be tested: those that are listed, and then those of a column. */
final class AreaGroups {
    /** Each takes a refit. */
    static final int MOST_GROUPS = 1000;

    private static final int LONGEST_NAME = 60;

    /** An id with a comma is put in double quotes, as in a CSV. */
    private static final Pattern ITEM = Pattern.compile("\\s*\"((?:[^\"]|\"\")*+)\"\\s*(?=,|$)|[^,]+");

    private final CountsTable counts;
    private final Findings findings;

    private AreaGroups(CountsTable counts, Findings findings) {
        this.counts = counts;
        this.findings = findings;
    }

    static List<Group> read(CountsTable counts, AnalysisOptions options, Findings findings) {
        AreaGroups reader = new AreaGroups(counts, findings);
        List<Group> groups = new ArrayList<>();
        if (options.has(Option.GROUP)) {
            Ids ids = new Ids(counts.map().ids());
            options.list(Option.GROUP)
                    .forEach(listed -> reader.listed(listed, ids).ifPresent(groups::add));
        }
        String column = options.text(Option.GROUP_BY);
        if (column != null) {
            groups.addAll(reader.ofColumn(column));
        }
        if (groups.size() > MOST_GROUPS) {
            reader.problem(
                    groups.size() + " groups are past the limit of " + MOST_GROUPS, "Name fewer; each takes a refit");
        }
        return groups;
    }

    private Optional<Group> listed(String listed, Ids ids) {
        List<String> named = ITEM.matcher(listed)
                .results()
                .map(item -> item.group(1) == null
                        ? Text.trimmed(item.group())
                        : item.group(1).replace("\"\"", "\""))
                .filter(id -> !id.isEmpty())
                .toList();
        List<String> unknown = named.stream().filter(id -> ids.find(id) < 0).toList();
        List<Integer> areas = named.stream().map(ids::find).toList();
        String name = listed.length() <= LONGEST_NAME || named.isEmpty()
                ? listed
                : named.get(0) + " and " + (named.size() - 1) + " more";
        String which = Option.GROUP.flag() + " " + Text.quoted(name);
        if (named.isEmpty() || !unknown.isEmpty()) {
            problem(
                    which
                            + (named.isEmpty()
                                    ? " names no area"
                                    : " names ids that the study does not have: " + Text.some(unknown)),
                    "Give ids as in the table, separated by commas");
        } else if (Set.copyOf(areas).size() < areas.size()) {
            problem(which + " names an area twice", "Name each once");
        } else if (counts.map().ids().size() - areas.size() < Dataset.MIN_COUNTS - 1) {
            problem(
                    which + " leaves too few areas to predict it from",
                    "Leave at least " + (Dataset.MIN_COUNTS - 1)
                            + " outside it; a whole map is tested against its past by loomap detect");
        } else {
            return Optional.of(new Group(name, areas));
        }
        return Optional.empty();
    }

    /** In the order of their names. An area whose cell is blank is in no group. */
    private List<Group> ofColumn(String title) {
        Table table = counts.table();
        List<Integer> found = table.find(title);
        if (found.size() != 1) {
            findings.problem(
                    table.file(),
                    0,
                    null,
                    "there is " + (found.isEmpty() ? "no" : "more than one") + " column " + Text.quoted(title) + " for "
                            + Option.GROUP_BY.flag(),
                    "The columns are " + Text.first(30, table.header()));
            return List.of();
        }
        Map<Integer, String> groupOf = new TreeMap<>();
        for (PeriodCounts period : counts.series().get(0).periods()) {
            period.forEachRow((area, row) -> {
                String name = table.cell(row, found.get(0));
                String earlier = CovariateColumn.isCategory(name) ? groupOf.putIfAbsent(area, name) : null;
                if (earlier != null && !earlier.equals(name)) {
                    findings.problem(
                            table.problem(
                                    row,
                                    found.get(0),
                                    "area " + counts.map().ids().get(area) + " is in both " + Text.quoted(earlier)
                                            + " and " + Text.quoted(name),
                                    "Put each area in one group, in all its rows"),
                            "the column does not describe areas");
                }
            });
        }
        Map<String, List<Integer>> members = new TreeMap<>();
        groupOf.forEach((area, name) ->
                members.computeIfAbsent(name, unused -> new ArrayList<>()).add(area));
        if (members.isEmpty()) {
            findings.problem(
                    table.file(), 0, title, "it names no group", "Fill it in, or leave out " + Option.GROUP_BY.flag());
        }
        return members.entrySet().stream()
                .map(group -> new Group(group.getKey(), group.getValue()))
                .toList();
    }

    private void problem(String cause, String remedy) {
        findings.problem(null, 0, null, cause, remedy);
    }
}
