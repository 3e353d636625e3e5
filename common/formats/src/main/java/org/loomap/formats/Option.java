package org.loomap.formats;

import static org.loomap.formats.Declaration.column;
import static org.loomap.formats.Declaration.onOrOff;
import static org.loomap.formats.Declaration.oneOf;
import static org.loomap.formats.Declaration.repeated;
import static org.loomap.formats.Declaration.someOf;
import static org.loomap.formats.Declaration.withValue;
import static org.loomap.formats.Section.COLUMNS;
import static org.loomap.formats.Section.COMPUTING;
import static org.loomap.formats.Section.DETECTION;
import static org.loomap.formats.Section.MODELLING;
import static org.loomap.formats.Section.NOWCASTING;
import static org.loomap.formats.Section.READING;
import static org.loomap.formats.Section.SHAPE;

import java.util.EnumSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Everything that affects how files are read or what is computed, each declared once. Its flag, its key over HTTP and in
 * stored settings, and its control on the upload form all follow from here.
 *
 * <p>A new option needs its constant, the code that reads it, and its place in the manual. If {@code analyze} needs it,
 * add it also to {@code Settings}, to the conversions in {@link AnalysisOptions}, and to the stored and message forms
 * of the settings.
 */
public enum Option {
    ID(column("Column of area ids.").definingCounts().shownAs("Area id")),
    NAME(column("Column of area names.").shownAs("Area name")),
    OBSERVED(column("Column of case counts.").definingCounts().shownAs("Cases")),
    EXPECTED(column("Column of expected counts.").definingCounts().shownAs("Expected cases")),
    POPULATION(column("Column of populations, from which expected counts are computed.")
            .definingCounts()
            .shownAs("Population")),
    STRATA(withValue(COLUMNS, ValueKind.LIST, "a,b", "Columns to standardise over, such as age and sex.")
            .definingCounts()
            .shownWithHint(
                    "Strata", "Expected cases are worked out from the population, within groups such as age and sex.")),
    TRIALS(column("Column of trials, for the binomial family.").definingCounts().shownAs("Trials")),
    PERIOD(column("Column of periods.").definingCounts().shownAs("Period")),
    REPORTED(column("Column that says when a row became known; --period is then its onset.")
            .definingCounts()
            .onlyFor(Subcommand.DETECT, Subcommand.NOWCAST)
            .shownAs("Date of report")),
    BY(column("Column of separate series, such as diseases, which share the map.")
            .definingCounts()
            .onlyFor(Subcommand.DETECT, Subcommand.NOWCAST)
            .shownAs("Series, such as the disease")),
    WITHIN(repeated(COLUMNS, "COL", "Also search the groups of this column, such as age or serotype. Repeatable.")
            .definingCounts()
            .onlyFor(Subcommand.DETECT)
            .shownWithHint("Search within", "A column on each line, such as age or serotype")),
    COORDINATES(withValue(COLUMNS, ValueKind.LIST, "LAT,LON", "Columns of latitude and longitude, in place of a map.")
            .definingCounts()
            .onlyFor(Subcommand.DETECT)
            .shownWithHint("Coordinates", "The columns of latitude and longitude, in place of a map.")),
    CASE_ID(column("Column of a line list's case ids, which each signal then lists.")
            .onlyFor(Subcommand.DETECT)
            .shownAs("Case id")),
    KNOWN_COLUMN(column("Column that is 1 or true in the rows of a known outbreak.")
            .onlyFor(Subcommand.DETECT)
            .shownAs("Known outbreak")),
    COVARIATES(withValue(COLUMNS, ValueKind.LIST, "a,b", "Columns to adjust for. Text becomes indicators.")
            .shownWithHint(
                    "Covariates",
                    "Known causes to adjust for. An area is then unusual only beyond what they explain.")),

    WHERE(repeated(SHAPE, "COL=A,B", "Keep the rows with one of these values; COL!=A,B leaves them out. Repeatable.")
            .definingCounts()
            .shownWithHint("Choose rows", "One condition on each line, such as sex=female or age!=85+,unknown")),
    WIDE(oneOf(SHAPE, "The table has a column of counts for each period, or for each area.", "periods", "areas")
            .definingCounts()
            .shownAs("A column for each", "Period", "Area")),
    LINE_LIST(onOrOff(SHAPE, "A row is a case, or --observed cases; rows are summed.")
            .definingCounts()
            .shownWithHint("A row is a case", "Rows are summed, and only the counts are stored.")),
    INTERVAL(oneOf(SHAPE, "Pool the periods into these.", "day", "week", "month", "quarter", "year")
            .definingCounts()
            .shownAs("Pool dates by", "Day", "Week", "Month", "Quarter", "Year")),
    CUMULATIVE(onOrOff(SHAPE, "The counts are running totals: take their differences.")
            .definingCounts()
            .shownAs("Counts are running totals")),
    ZERO(someOf(SHAPE, "What means no cases: a blank count, a dash, an absent row.", "blank", "dash", "absent")
            .definingCounts()
            .shownAs("No cases are shown by", "A blank", "A dash", "An absent row")),
    MISSING(withValue(
                    SHAPE,
                    ValueKind.LIST,
                    "dash,TEXT",
                    "What else means a missing count: a dash, or a code such as -999.")
            .definingCounts()
            .shownWithHint("A missing count is shown by", "dash or -999, say")),
    SKIP_UNMATCHED(onOrOff(SHAPE, "Leave out rows without an area on the map.")
            .definingCounts()
            .shownAs("Leave out rows that are not on the map")),
    DATE_ORDER(oneOf(SHAPE, "Whether 03/04/2031 has the day or the month first.", "auto", "dmy", "mdy")
            .byDefault("auto")
            .definingCounts()
            .shownAs("Dates begin with", "Automatic", "The day", "The month")),
    WEEKS(oneOf(SHAPE, "Weeks begin on Monday (iso) or on Sunday (mmwr).", "iso", "mmwr")
            .definingCounts()
            .shownAs("Weeks begin on", "Monday (ISO)", "Sunday (MMWR)")),
    AS_OF(withValue(SHAPE, ValueKind.TEXT, "DATE", "Day or period when the table was drawn (default: its latest).")
            .definingCounts()
            .onlyFor(Subcommand.DETECT, Subcommand.NOWCAST)
            .shownWithHint("Drawn on", "Its latest date")),
    MAX_DELAY(withValue(SHAPE, ValueKind.INTEGER, "N", "A count is final so many periods later; needs --reported.")
            .onlyFor(Subcommand.DETECT, Subcommand.NOWCAST)
            .shownAs("Final after, in periods")),

    GROUP(repeated(MODELLING, "a,b,c", "Test the total of these areas, by a refit without all of them; repeatable.")
            .affectingReading()
            .onlyFor(Subcommand.ANALYZE, Subcommand.CHECK)),
    GROUP_BY(column("Column of groups, such as health boards, whose totals are tested.")
            .onlyFor(Subcommand.ANALYZE, Subcommand.CHECK)
            .shownAs("Test groups by")),
    SUPPRESSED(withValue(READING, ValueKind.TEXT, "FROM-TO", "The range in which a suppressed count lies, such as 1-9.")
            .definingCounts()
            .shownWithHint("Suppressed counts lie in", "1-9, say")),
    SHEET(withValue(READING, ValueKind.TEXT, "NAME", "Sheet of a workbook.")
            .definingCounts()
            .shownAs("Sheet of a workbook")),
    ENCODING(withValue(READING, ValueKind.TEXT, "NAME", "Encoding of text that is not Unicode (default windows-1252).")
            .alsoFor(Subcommand.NEIGHBOURS)
            .shownAs("Text encoding")),
    DECIMAL(oneOf(READING, "Decimal mark, where the table leaves it open.", "point", "comma")
            .definingCounts()
            .shownAs("Decimal mark", "Point", "Comma")),
    BOUNDARY_ID(withValue(READING, ValueKind.TEXT, "NAME", "Property of the boundaries that holds the ids.")
            .alsoFor(Subcommand.NEIGHBOURS)
            .shownAs("Id on the map")),
    LAYER(withValue(
                    READING,
                    ValueKind.TEXT,
                    "NAME",
                    "Shapefile in a zip, layer of a GeoPackage, or object in TopoJSON.")
            .alsoFor(Subcommand.NEIGHBOURS)
            .shownAs("Layer of the map")),
    CONTIGUITY(oneOf(READING, "Neighbours share a point (default) or a stretch of border.", "queen", "rook")
            .byDefault("queen")
            .alsoFor(Subcommand.NEIGHBOURS)
            .shownAs("Neighbours share", "A point (queen)", "A border (rook)")),
    SNAP(withValue(READING, ValueKind.NUMBER, "DISTANCE", "Borders this close touch, in the boundaries' units.")
            .alsoFor(Subcommand.NEIGHBOURS)
            .shownWithHint("Gap that still touches", "In the map's units")),
    JOIN_ISLANDS(onOrOff(READING, "Link each island to its nearest area; needs boundaries.")
            .alsoFor(Subcommand.NEIGHBOURS)
            .shownAs("Link each island to its nearest area")),
    SYMMETRISE(onOrOff(READING, "Take one-way links as mutual.")
            .alsoSpelt("--symmetrize")
            .alsoFor(Subcommand.NEIGHBOURS)
            .shownAs("Take one-way links as mutual")),

    MODEL(oneOf(MODELLING, "Model of the areas' effects (default car).", "car", "leroux", "bym2", "iid")
            .byDefault("car")
            .onlyFor(Subcommand.ANALYZE, Subcommand.CHECK)
            .shownAs("Model")),
    FAMILY(oneOf(MODELLING, "Distribution of the counts (default poisson).", "poisson", "binomial")
            .byDefault("poisson")
            .affectingReading()
            .alsoFor(Subcommand.DETECT)
            .shownAs("Kind of counts", "Rare cases (Poisson)", "Out of trials (binomial)")),
    PRIOR_SCALE(withValue(MODELLING, ValueKind.TEXT, "PRIOR", "Prior of tau or sigma, such as 'half-cauchy(1)'.")
            .shownWithHint("Prior of the scale", "half-cauchy(1), say")),
    PRIOR_COEFFICIENT_SD(
            withValue(MODELLING, ValueKind.NUMBER, "SD", "Prior sd of the intercept and standardised coefficients.")),
    LOOCV(oneOf(MODELLING, "Areas to refit (default auto: where the shortcut fails its checks).", "auto", "all", "none")
            .byDefault("auto")
            .shownAs("Refit", "Where needed", "Every area", "No area")),
    MAX_REFITS(withValue(MODELLING, ValueKind.INTEGER, "N", "Most automatic refits, worst area first.")
            .shownAs("Most refits")),

    TASK(oneOf(DETECTION, "What a server does with the study (default analyze).", "analyze", "detect")
            .byDefault("analyze")
            .onlyOnAServer()),
    FROM(withValue(DETECTION, ValueKind.TEXT, "LABEL", "Test every period from this one on (default: only the last).")),
    HISTORY(withValue(
            DETECTION, ValueKind.INTEGER, "N", "How many periods back the baseline reaches (default: years).")),
    ALARM_RATE(withValue(
                    DETECTION,
                    ValueKind.NUMBER,
                    "P",
                    "Chance of a signal in a period without an outbreak (default 0.05).")
            .byDefault("0.05")
            .shownAs("Alarm rate")),
    MIN_CASES(withValue(DETECTION, ValueKind.INTEGER, "N", "Fewest cases in a signal (default 1).")
            .byDefault("1")
            .shownAs("Fewest cases")),
    LONGEST(withValue(
            DETECTION,
            ValueKind.INTEGER,
            "N",
            "Most periods that the search looks back (default: 91 days, 13 weeks, else 3).")),
    PER_SERIES(repeated(DETECTION, "NAME:KEY=V,..", "One series' own alarm-rate, min-cases or longest. Repeatable.")),
    MERGE(repeated(DETECTION, "FROM=INTO", "Count one series as part of another. Repeatable.")),
    HIDE_BELOW(withValue(
            DETECTION, ValueKind.INTEGER, "N", "The report shows no count below this, and others only as ranges.")),
    KNOWN(repeated(
            DETECTION, "FROM[..TO][@ID,..]", "A known outbreak: tested, but kept out of the baseline. Repeatable.")),

    LAST(withValue(
            NOWCASTING, ValueKind.INTEGER, "N", "How many periods to answer for (default: 28 days, 8 weeks, else 3).")),
    SUM(withValue(NOWCASTING, ValueKind.INTEGER, "N", "Give sums of so many periods, each ending in its own.")
            .byDefault("1")),

    CHAINS(withValue(COMPUTING, ValueKind.INTEGER, "N", "Number of chains.").shownAs("Chains")),
    WARMUP(withValue(COMPUTING, ValueKind.INTEGER, "N", "Sweeps that each chain discards.")
            .shownAs("Warm-up sweeps")),
    DRAWS(withValue(COMPUTING, ValueKind.INTEGER, "N", "Draws that each chain keeps.")
            .shownAs("Draws per chain")),
    THIN(withValue(COMPUTING, ValueKind.INTEGER, "N", "Sweeps per kept draw.").shownAs("Sweeps per draw")),
    MAX_EXTENSIONS(withValue(COMPUTING, ValueKind.INTEGER, "N", "How often an unconverged run is lengthened.")),
    SEED(withValue(COMPUTING, ValueKind.LONG, "N", "Fixes every number (default 1).")
            .byDefault("1")
            .alsoFor(Subcommand.DETECT, Subcommand.NOWCAST)
            .shownAs("Seed")),
    THRESHOLD(withValue(COMPUTING, ValueKind.NUMBER, "P", "Flag an area when either tail is below this (default 0.05).")
            .byDefault("0.05")
            .shownAs("Flag a tail below")),
    INTEGRATION(oneOf(COMPUTING, "How an area's own effect is integrated out.", "quadrature", "monte-carlo")
            .byDefault("quadrature"));

    @SuppressWarnings("ImmutableEnumChecker") // nothing changes it once the constant is made
    private final Declaration declared;

    Option(Declaration declared) {
        this.declared = declared;
    }

    public static Set<Option> takenBy(Subcommand command) {
        Set<Option> taken = EnumSet.allOf(Option.class);
        taken.removeIf(option -> !option.isTakenBy(command));
        return taken;
    }

    public boolean isTakenBy(Subcommand command) {
        // check says what any command that reads a table would make of it.
        return declared.commands.contains(command)
                || (command == Subcommand.CHECK && declared.commands.stream().anyMatch(Subcommand::learnsFromHistory));
    }

    public ValueKind kind() {
        return declared.kind;
    }

    public Section section() {
        return declared.section;
    }

    /** What stands for the value in help. */
    public String placeholder() {
        return declared.placeholder;
    }

    public String description() {
        return declared.description;
    }

    public String key() {
        return name().toLowerCase(Locale.ROOT);
    }

    public String flag() {
        return "--" + Text.label(this);
    }

    /** Other spellings of the flag. */
    public List<String> otherFlags() {
        return declared.otherFlags;
    }

    /** The values that it, or each item of its list, may have; none if any will do. */
    public List<String> choices() {
        return declared.choices;
    }

    /** Null where there is none, or it depends on the data. */
    public @Nullable String defaultValue() {
        return declared.defaultValue;
    }

    /** Whether each use of the flag is one item of a list, commas and all. */
    public boolean repeats() {
        return declared.repeats;
    }

    public boolean namesAColumn() {
        return declared.placeholder.equals(Declaration.COLUMN) && !declared.repeats;
    }

    /** Whether a change means that the files must be read again. */
    public boolean affectsReading() {
        return declared.affectsReading;
    }

    /** Whether a change gives other areas, periods or counts, to which a study's later events would not apply. */
    public boolean definesCounts() {
        return declared.definesCounts;
    }

    /** Null if the upload form does not offer it. */
    public @Nullable Control control() {
        return declared.control;
    }
}
