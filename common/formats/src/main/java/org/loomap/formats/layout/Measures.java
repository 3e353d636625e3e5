package org.loomap.formats.layout;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.loomap.formats.Option;
import org.loomap.formats.table.ColumnRole;
import org.loomap.formats.table.Groups;

/** Tells the columns of cases and of people among those that identify nothing. */
final class Measures {
    /** People outnumber their cases at least so many times. */
    private static final double LEAST_PEOPLE_PER_CASE = 10;

    private static final double LEAST_PEOPLE = 100;

    private final List<Profile> numeric;
    private final List<Profile> place;
    private final List<Profile> time;
    private final List<Profile> apartFromTime;
    private final Setting setting;
    private final Draft draft;
    private final boolean sized;

    Measures(
            List<Profile> free,
            List<Profile> place,
            List<Profile> time,
            List<Profile> parts,
            Setting setting,
            Draft draft) {
        this.place = place;
        this.time = time;
        this.setting = setting;
        this.draft = draft;
        apartFromTime = Rows.plus(place, parts);
        numeric =
                free.stream().filter(column -> column.numeric && !column.dated).toList();
        sized = setting.hasPopulationFile()
                || Stream.of(Option.EXPECTED, Option.POPULATION, Option.TRIALS).anyMatch(draft.given::has)
                || numeric.stream().anyMatch(Measures::isUsualSize);
    }

    /** The columns that could hold the cases, the likeliest first. */
    List<Profile> candidates(boolean tabulated) {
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
    boolean isClear(List<Profile> candidates) {
        return candidates.size() == 1 || rank(candidates.get(0), candidates) > rank(candidates.get(1), candidates);
    }

    /** As the numbers of cases in groups that are alike in everything are: often 1, and seldom 0. */
    static boolean looksLikeGroups(Profile column) {
        return column.share(number -> number == 1) >= 0.25
                && column.share(number -> number == 0) < 0.25
                && column.most() > 1;
    }

    static boolean looksLikeAges(Profile column) {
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
        int headed = column.usual && setting.chose(Option.OBSERVED, column)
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
        boolean running = column.is(Heading.RUNNING)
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
