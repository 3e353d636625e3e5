package org.loomap.formats.layout;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.loomap.formats.AnalysisOptions;
import org.loomap.formats.InputException;
import org.loomap.formats.Option;
import org.loomap.formats.Text;
import org.loomap.formats.column.Heading;
import org.loomap.formats.layout.Draft.Need;
import org.loomap.formats.table.ColumnRole;
import org.loomap.formats.table.Groups;

/** Tells the columns of cases and of people among those that identify nothing. */
final class Measures {
    /** People outnumber their cases at least so many times. */
    private static final double LEAST_PEOPLE_PER_CASE = 10;

    private static final double LEAST_PEOPLE = 100;
    private static final String HOW_MANY = "Is each row one case, or does a column say how many?";

    private final Frame frame;
    private final List<Profile> numeric;
    private final List<Profile> place;
    private final List<Profile> time;
    private final List<Profile> apartFromTime;
    private final Setting setting;
    private final Draft draft;
    private final boolean sized;

    Measures(Frame frame, List<Profile> parts) {
        this.frame = frame;
        place = frame.place;
        time = frame.time;
        setting = frame.setting;
        draft = frame.draft;
        apartFromTime = Rows.plus(place, parts);
        numeric = frame.free.stream()
                .filter(column -> column.numeric && !column.dated)
                .toList();
        sized = setting.hasPopulationFile()
                || Stream.of(Option.EXPECTED, Option.POPULATION, Option.TRIALS).anyMatch(draft.given::has)
                || numeric.stream().anyMatch(Measures::isUsualSize);
    }

    /** The column of cases. Null if each row is a case, or nothing is. */
    @Nullable
    Profile cases(Key key) {
        Rows rows = frame.rows;
        AnalysisOptions options = frame.options;
        if (options.has(Option.OBSERVED)) {
            Profile named = rows.named(options.text(Option.OBSERVED)).stream()
                    .findFirst()
                    .orElse(null);
            if (named == null || !named.numeric) {
                throw InputException.usage("no counts", "");
            }
            return named;
        }
        // Beside expected counts, O or y means what it usually does, whatever other letters there are.
        for (Profile column : rows.where(one -> one.title.length() == 1 && setting.chose(Option.OBSERVED, one))) {
            if (setting.roles().containsKey(Option.EXPECTED.key())) {
                return column;
            }
        }
        List<Profile> candidates = candidates(key.tabulated());
        List<Profile> read = rows.where(column -> setting.read() && setting.chose(Option.OBSERVED, column));
        boolean passedOver = read.stream().anyMatch(column -> column.is(Heading.OUTCOMES))
                && candidates.stream().anyMatch(column -> column.is(Heading.CASES) && !column.is(Heading.OUTCOMES));
        if (!read.isEmpty()
                && !passedOver
                && (read.get(0).title.length() > 1 || read.get(0).usual || candidates.isEmpty())) {
            return read.get(0);
        }
        Profile counts = !candidates.isEmpty()
                ? chosen(candidates, key)
                : key.tabulated() && !setting.read() ? despiteItsHeading() : null;
        if (counts != null) {
            draft.add(
                    Option.OBSERVED,
                    counts.title,
                    counts.quoted() + " holds the number of cases",
                    setting.chose(Option.OBSERVED, counts) ? Need.PLAIN : Need.DOUBT);
            frame.take(List.of(counts));
        }
        return counts;
    }

    private @Nullable Profile chosen(List<Profile> candidates, Key key) {
        Profile first = candidates.get(0);
        List<Optional<Profile>> ways =
                new ArrayList<>(candidates.stream().map(Optional::of).toList());
        boolean clear = isClear(candidates);
        if (!key.tabulated()
                || (!first.counts()
                        && place.stream().anyMatch(column -> column.unique)
                        && !frame.labels().isEmpty()
                        && PlaceColumns.best(place, setting).isEmpty())) {
            // Outcomes that are mostly 0 describe a case, as its age does.
            boolean describes = candidates.stream()
                    .allMatch(column -> looksLikeAges(column) || (column.most() <= 1 && column.least() == 0));
            boolean headed = first.counts() && !describes;
            ways.add(
                    headed || (!describes && candidates.size() <= 2 && looksLikeGroups(first)) ? ways.size() : 0,
                    Optional.empty());
            boolean repeated = !key.unique()
                    && first.mean() > 3
                    && !looksLikeGroups(first)
                    && frame.rows.where(column -> column.serial).isEmpty();
            clear = describes || (headed && clear && !(repeated && !frame.options.isOn(Option.LINE_LIST)));
            if (headed && (!looksLikeGroups(first) || !setting.read())) {
                ways.remove(Optional.<Profile>empty());
            }
        }
        return draft.choose(
                        ways.contains(Optional.<Profile>empty())
                                ? HOW_MANY
                                : "Which column holds the cases? It could be "
                                        + Text.some(candidates.stream()
                                                .map(Profile::quoted)
                                                .toList()) + ".",
                        ways,
                        clear)
                .orElse(null);
    }

    /** A row for each area and period is hardly one case, whatever the heading of its numbers seems to say. */
    private @Nullable Profile despiteItsHeading() {
        List<Optional<Profile>> ways = Stream.concat(
                        numeric.stream()
                                .filter(column -> column.whole && !column.serial && mayCount(column, false))
                                .filter(column -> !column.is(Heading.GROUP, Heading.BIRTH) && !isUsualSize(column))
                                .map(Optional::of),
                        Stream.of(Optional.<Profile>empty()))
                .toList();
        return draft.choose(HOW_MANY, ways, ways.size() == 1).orElse(null);
    }

    /** The columns that could hold the cases, the likeliest first. */
    private List<Profile> candidates(boolean tabulated) {
        List<Profile> possible = numeric.stream()
                .filter(column -> column.usual || column.most() > 0)
                .filter(column -> column.counts()
                        ? column.share(number -> number == Math.rint(number)) >= (tabulated ? 0.2 : 1)
                        : column.whole
                                && column.anonymous()
                                && !(column.holdsParts() && column.isIndex())
                                && !isUsualSize(column)
                                && mayCount(column, tabulated))
                .toList();
        List<Profile> counts = possible.stream()
                .filter(column -> column.counts() || possible.stream().noneMatch(other -> isSizeOf(column, other)))
                .filter(column -> !column.serial || possible.size() == 1)
                .sorted(Comparator.comparingInt(column -> -rank(column, possible)))
                .toList();
        return counts.stream()
                .filter(column -> column.counts() || !counts.get(0).counts() || rank(counts.get(0), possible) < 3)
                .toList();
    }

    /** Whether the first of these is likelier than the others. */
    private boolean isClear(List<Profile> candidates) {
        return candidates.size() == 1 || rank(candidates.get(0), candidates) > rank(candidates.get(1), candidates);
    }

    /** As the numbers of cases in groups that are alike in everything are: often 1, and seldom 0. */
    private static boolean looksLikeGroups(Profile column) {
        return column.share(number -> number == 1) >= 0.25
                && column.share(number -> number == 0) < 0.25
                && column.most() > 1;
    }

    private static boolean looksLikeAges(Profile column) {
        return !column.counts() && column.most() <= 110 && column.mean() >= 20 && column.values.size() >= 10;
    }

    /** The column of people, if the table has one. It is proposed unless the reader finds it by itself. */
    @Nullable
    Profile size(Profile cases) {
        if (sized) {
            return numeric.stream()
                    .filter(column -> column.is(Heading.SIZE))
                    .findFirst()
                    .orElse(null);
        }
        List<Profile> sizes = numeric.stream()
                .filter(column -> !column.equals(cases) && !column.is(Heading.RATE))
                .filter(column -> column.is(Heading.SIZE, Heading.TRIALS)
                        ? column.mean() > cases.mean()
                        : column.anonymous()
                                && column.whole
                                && !column.serial
                                && column.least() >= LEAST_PEOPLE
                                && isSteady(column)
                                && outnumbers(column, cases))
                .sorted(Comparator.comparing(Profile::anonymous)
                        .thenComparingDouble(column -> misfit(cases, column.numbers)))
                .toList();
        if (sizes.isEmpty()) {
            return null;
        }
        Profile first = sizes.get(0);
        double[] equal = new double[cases.numbers.length];
        Arrays.fill(equal, 1);
        // A code is as steady as a population, but says nothing of the cases.
        boolean telling =
                !first.anonymous() || !first.holdsCodes() || misfit(cases, first.numbers) < 0.7 * misfit(cases, equal);
        boolean needless = !time.isEmpty() && !setting.wantsMaps(draft.given);
        List<Optional<Profile>> ways =
                new ArrayList<>(sizes.stream().map(Optional::of).toList());
        if (!telling && needless) {
            ways.add(0, Optional.empty());
        }
        Profile size = draft.choose(
                        "Which column holds the populations?", ways, telling || needless || sizes.size() == 1)
                .orElse(null);
        if (size != null) {
            boolean trials = size.is(Heading.TRIALS) || draft.given.family().hasTrials();
            draft.add(
                    trials ? Option.TRIALS : Option.POPULATION,
                    size.title,
                    size.quoted() + " holds the " + (trials ? "trials" : "populations"),
                    Draft.Need.DOUBT);
        }
        return size;
    }

    private static boolean isUsualSize(Profile column) {
        return ColumnRole.POPULATION.recognises(column.title)
                || (ColumnRole.EXPECTED.recognises(column.title) && (column.title.length() > 1 || !column.whole));
    }

    /** Cases change with both place and time. */
    private boolean mayCount(Profile column, boolean tabulated) {
        return (tabulated || !(column.serial || column.holdsCodes()))
                && column.values.stream().noneMatch(cell -> cell.matches("0\\d+"))
                && column.varies()
                && ((time.isEmpty() && tabulated) || place.isEmpty() || !Rows.determine(place, column))
                && (place.isEmpty() || time.isEmpty() || !Rows.determine(time, column));
    }

    private boolean isSizeOf(Profile column, Profile other) {
        return !column.equals(other)
                && !other.serial
                && outnumbers(column, other)
                && column.least() >= LEAST_PEOPLE
                && (time.isEmpty() ? !sized : isSteady(column));
    }

    private static boolean outnumbers(Profile column, Profile cases) {
        return column.mean() >= LEAST_PEOPLE_PER_CASE * cases.mean();
    }

    /** Whether it hardly changes with time. */
    private boolean isSteady(Profile column) {
        Groups groups = Rows.sampled(apartFromTime, column.numbers.length);
        int[] first = groups.firstRows();
        return IntStream.range(0, column.numbers.length)
                        .filter(row ->
                                Math.abs(column.numbers[row] / column.numbers[first[groups.ofRow()[row]]] - 1) > 0.25)
                        .count()
                <= 0.05 * column.numbers.length;
    }

    private int rank(Profile column, List<Profile> all) {
        // Deaths, or the number of something unknown, are no likelier than a column whose heading says nothing.
        boolean vague = column.is(Heading.OUTCOMES)
                || (!column.is(Heading.CASES) && column.title.strip().matches("(?s).*[ _].*"));
        int headed = column.usual && setting.chose(Option.OBSERVED, column) && !vague
                ? 10
                : !column.counts() || (vague && !all.stream().allMatch(Profile::counts))
                        ? 0
                        : vague ? 4 : column.is(Heading.CASES) ? 8 : 6;
        List<Profile> others = Rows.minus(all, List.of(column));
        boolean sumOfOthers = others.size() > 1
                && IntStream.range(0, column.numbers.length)
                        .noneMatch(row -> Math.abs(others.stream()
                                                .mapToDouble(other -> other.numbers[row])
                                                .sum()
                                        - column.numbers[row])
                                > 0);
        boolean running = column.is(Heading.RUNNING, Heading.DERIVED)
                || (column.is(Heading.CASES, Heading.OUTCOMES) && column.title.matches("(?is).*total.*"));
        return headed
                + (sumOfOthers ? 9 : 0)
                - (running ? 1 : 0)
                - (column.whole ? 0 : 3)
                - (column.least() < 0 ? 1 : 0);
    }

    /** Pearson's statistic for cases in proportion to these sizes. */
    private static double misfit(Profile cases, double[] sizes) {
        int[] rows = IntStream.range(0, sizes.length)
                .filter(row -> sizes[row] > 0 && cases.numbers[row] >= 0)
                .toArray();
        double rate = Arrays.stream(rows).mapToDouble(row -> cases.numbers[row]).sum()
                / Arrays.stream(rows).mapToDouble(row -> sizes[row]).sum();
        return Arrays.stream(rows)
                .mapToDouble(row -> Math.pow(cases.numbers[row] - rate * sizes[row], 2) / (rate * sizes[row]))
                .sum();
    }
}
