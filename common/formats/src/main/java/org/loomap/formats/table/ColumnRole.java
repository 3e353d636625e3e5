package org.loomap.formats.table;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;

/** What a column can be for, with its usual headers. Commas separate groups of headers, the most preferred first. */
public enum ColumnRole {
    ID(
            "id, areaid, geoid, fips, fipsno, fipscode, countyfips, geoid20, geoid10, areacode, countycode, countyid, regionid,"
                    + " regioncode, districtid, districtcode, locationid, hospitalid, geocode, nutsid, ags, code, zcta, zip, zipcode,"
                    + " tract, " + ColumnRole.PLACES),
    /** Those headers of {@link #ID} that may as well be a grouping or a size. */
    PLACE(ColumnRole.PLACES),
    NAME("name, areaname, countyname, regionname, districtname, county, district, municipality, hospital"),
    OBSERVED("observed, obs observedcases observedcount observedcounts observeddeaths observedevents observednumber"
            + " observedn nobserved cases case casecount casesn ncases numberofcases count counts deaths numberofdeaths"
            + " events o y observados casos beobachtet f\u00e4lle faelle"),
    EXPECTED("expected, exp expectedcases expectedcount expectedcounts expecteddeaths expectedevents expectednumber"
            + " expectedn nexpected expect e esperados erwartet"),
    POPULATION(
            "population, pop personyears pyears populationatrisk atrisk poblaci\u00f3n poblacion bev\u00f6lkerung einwohner"),
    TRIALS("trials, ntrials n denominator"),
    PERIOD("period year week month quarter date time timeperiod periodid jahr datum jour semaine fecha"),
    NEIGHBOURS("neighbours neighbors neighbourids neighborids adjacent adjacency adj nb");

    private static final String PLACES =
            "county, district, municipality, hospital, location, name, areaname, province, region, area, state";

    @SuppressWarnings("ImmutableEnumChecker") // unmodifiable
    private final List<List<String>> groups;

    ColumnRole(String headers) {
        List<List<String>> parsed = new ArrayList<>();
        for (String group : headers.split(",", -1)) {
            parsed.add(List.of(group.strip().split(" ", -1)));
        }
        groups = List.copyOf(parsed);
    }

    /** The columns of the most preferred group that has any; more than one is ambiguous. */
    public List<Integer> candidates(Table table, List<Integer> taken) {
        for (List<String> group : groups) {
            List<Integer> found = table.plainly(group);
            found.removeAll(taken);
            found.removeIf(column -> this == POPULATION && holdsWords(table, column));
            if (found.size() > 1 && !table.find("x").isEmpty()) {
                found.removeAll(table.find("y")); // a coordinate
            }
            if (!found.isEmpty()) {
                return found;
            }
        }
        return List.of();
    }

    /** 'Population' may also say who was counted, such as "All cases". */
    private static boolean holdsWords(Table table, int column) {
        Predicate<String> isWords = cell -> !Numbers.isMissing(cell) && cell.matches("\\p{L}{3}\\D*");
        return isWords.test(table.cell(0, column))
                && table.coded(column).values().stream().allMatch(isWords);
    }

    /** Every column with one of the headers, the most preferred first. */
    public List<Integer> all(Table table, List<Integer> taken) {
        return groups.stream()
                .flatMap(group -> table.plainly(group).stream())
                .filter(column -> !taken.contains(column))
                .toList();
    }

    public boolean recognises(String title) {
        String plain = Table.plain(title);
        for (List<String> group : groups) {
            if (group.contains(plain)) {
                return true;
            }
        }
        return false;
    }
}
