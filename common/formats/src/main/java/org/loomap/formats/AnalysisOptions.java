package org.loomap.formats;

import java.math.BigDecimal;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.loomap.engine.input.Family;
import org.loomap.engine.input.Integration;
import org.loomap.engine.input.Loocv;
import org.loomap.engine.input.Model;
import org.loomap.engine.input.ScalePrior;
import org.loomap.engine.input.Settings;

/** The {@link Option}s that a user set. Immutable; a bad key or value is an {@link InputException}. */
public final class AnalysisOptions {
    public static final AnalysisOptions NONE = new AnalysisOptions(new EnumMap<>(Option.class));

    private static final String SEE_HELP = "See loomap analyze --help";

    private final EnumMap<Option, Object> values;

    private AnalysisOptions(EnumMap<Option, Object> values) {
        this.values = values;
    }

    /** Reads an object whose keys are the flags in snake_case. Blank text is no options. */
    public static AnalysisOptions fromJson(String json) {
        return json.isBlank() ? NONE : of(Json.parseObject("options", json));
    }

    /** Values may be typed or text; a list may be one string, with commas unless its flag repeats; null is not set. */
    public static AnalysisOptions of(Map<String, ?> byKey) {
        Findings findings = new Findings();
        EnumMap<Option, Object> values = new EnumMap<>(Option.class);
        byKey.forEach((key, value) -> {
            Option option = Arrays.stream(Option.values())
                    .filter(known -> known.key().equals(key))
                    .findAny()
                    .orElse(null);
            if (option == null && !key.equals("threads")) {
                List<String> keys =
                        Arrays.stream(Option.values()).map(Option::key).toList();
                findings.problem(
                        null, 0, null, "there is no option " + Text.quoted(key), "Use " + String.join(", ", keys));
            } else if (option != null && value != null) {
                Object typed = findings.attempt(() -> typed(option, value));
                if (typed != null) {
                    values.put(option, typed);
                }
            }
        });
        findings.refuseIfProblems();
        return new AnalysisOptions(values);
    }

    /** The options that give exactly these settings on a map of any size. */
    public static AnalysisOptions of(Settings settings) {
        return NONE.with(Option.MODEL, Text.label(settings.model()))
                .with(Option.PRIOR_SCALE, settings.priors().scale().text())
                .with(Option.PRIOR_COEFFICIENT_SD, settings.priors().coefficientSd())
                .with(Option.LOOCV, Text.label(settings.loocv()))
                .with(Option.MAX_REFITS, settings.maxRefits())
                .with(Option.CHAINS, settings.chains())
                .with(Option.WARMUP, settings.warmup())
                .with(Option.DRAWS, settings.draws())
                .with(Option.THIN, settings.thin())
                .with(Option.MAX_EXTENSIONS, settings.maxExtensions())
                .with(Option.SEED, settings.seed())
                .with(Option.THRESHOLD, settings.threshold())
                .with(Option.INTEGRATION, Text.label(settings.integration()));
    }

    /** With one option set, or unset by null. */
    public AnalysisOptions with(Option option, @Nullable Object value) {
        EnumMap<Option, Object> changed = new EnumMap<>(values);
        if (value == null) {
            changed.remove(option);
        } else {
            changed.put(option, typed(option, value));
        }
        return new AnalysisOptions(changed);
    }

    public AnalysisOptions overriddenBy(AnalysisOptions other) {
        EnumMap<Option, Object> changed = new EnumMap<>(values);
        changed.putAll(other.values);
        return new AnalysisOptions(changed);
    }

    /** Like {@link #overriddenBy}, but a list gets the other's items too. */
    public AnalysisOptions plus(AnalysisOptions other) {
        AnalysisOptions both = overriddenBy(other);
        for (Option option : other.values.keySet()) {
            if (option.kind() == ValueKind.LIST) {
                both = both.with(
                        option,
                        Stream.concat(list(option).stream(), other.list(option).stream())
                                .distinct()
                                .toList());
            }
        }
        return both;
    }

    /** Only the options that a command takes. */
    public AnalysisOptions takenBy(Subcommand command) {
        EnumMap<Option, Object> kept = new EnumMap<>(values);
        kept.keySet().removeIf(option -> !option.isTakenBy(command));
        return new AnalysisOptions(kept);
    }

    /** The headers that the options give a role. */
    public List<String> columnsNamed() {
        return values.keySet().stream()
                .filter(option -> option.section() == Section.COLUMNS || option.namesAColumn())
                .flatMap(option ->
                        option.kind() == ValueKind.LIST ? list(option).stream() : Stream.of(textOrDefault(option)))
                .toList();
    }

    /** As flags, the way they are typed in a shell. */
    public String typed() {
        return values.keySet().stream()
                .flatMap(option -> option.kind() == ValueKind.SWITCH
                        ? Stream.of(option.flag()).filter(flag -> isOn(option))
                        : (option.repeats()
                                        ? list(option).stream()
                                        : Stream.of(
                                                option.kind() == ValueKind.LIST
                                                        ? String.join(",", list(option))
                                                        : textOrDefault(option)))
                                .map(value -> option.flag() + " " + Text.shellWord(value)))
                .collect(Collectors.joining(" "));
    }

    /** Only the options that affect how files are read. */
    public AnalysisOptions forReading() {
        EnumMap<Option, Object> kept = new EnumMap<>(values);
        kept.keySet().removeIf(option -> !option.affectsReading());
        return new AnalysisOptions(kept);
    }

    /** Refuses options that the command or task does not take, since ignoring them would change the answer unnoticed. */
    public void requireTakenBy(Subcommand command) {
        Findings findings = new Findings();
        values.keySet().stream()
                .filter(option ->
                        option == Option.TASK ? Task.of(this).command() != command : !option.isTakenBy(command))
                .forEach(option -> findings.problem(
                        null, 0, null, option.flag() + " is not an option of " + Text.label(command), "Leave it out"));
        findings.refuseIfProblems();
    }

    /** Whether both read the same areas, periods and counts from the same files. */
    public boolean definesSameCounts(AnalysisOptions other) {
        return family() == other.family()
                && Arrays.stream(Option.values())
                        .filter(Option::definesCounts)
                        .allMatch(option -> Objects.equals(values.get(option), other.values.get(option)));
    }

    public boolean has(Option option) {
        return values.containsKey(option);
    }

    public @Nullable String text(Option option) {
        return Objects.toString(values.get(option), null);
    }

    /** What was set, else the option's declared default, which it must have. */
    public String textOrDefault(Option option) {
        return Objects.requireNonNull(has(option) ? text(option) : option.defaultValue());
    }

    public List<String> list(Option option) {
        return Json.array(values.get(option)).stream().map(String::valueOf).toList();
    }

    public boolean isOn(Option option) {
        return Objects.equals(values.get(option), true);
    }

    public @Nullable Double number(Option option) {
        return values.get(option) instanceof Number number ? number.doubleValue() : null;
    }

    /** Whether a missing row means no cases. In a table of reports it does: nothing has been reported. */
    public boolean absentIsZero() {
        return list(Option.ZERO).contains("absent") || has(Option.REPORTED);
    }

    public Model model() {
        return constant(textOrDefault(Option.MODEL), Model.class);
    }

    /** Naming the trials is enough to ask for the binomial family. */
    public Family family() {
        return Objects.requireNonNullElse(
                choice(Option.FAMILY, Family.class), has(Option.TRIALS) ? Family.BINOMIAL : Family.POISSON);
    }

    /** The settings for a map of this many areas, with the defaults filled in. */
    public Settings settings(int areas) {
        String prior = text(Option.PRIOR_SCALE);
        try {
            return Settings.builder()
                    .model(model())
                    .scalePrior(prior == null ? null : ScalePrior.parse(prior))
                    .coefficientSd(number(Option.PRIOR_COEFFICIENT_SD))
                    .loocv(choice(Option.LOOCV, Loocv.class))
                    .maxRefits((Integer) values.get(Option.MAX_REFITS))
                    .chains((Integer) values.get(Option.CHAINS))
                    .warmup((Integer) values.get(Option.WARMUP))
                    .draws((Integer) values.get(Option.DRAWS))
                    .thin((Integer) values.get(Option.THIN))
                    .maxExtensions((Integer) values.get(Option.MAX_EXTENSIONS))
                    .seed((Long) values.get(Option.SEED))
                    .threshold(number(Option.THRESHOLD))
                    .integration(choice(Option.INTEGRATION, Integration.class))
                    .build(areas);
        } catch (IllegalArgumentException e) {
            throw InputException.usage(String.valueOf(e.getMessage()), SEE_HELP);
        }
    }

    /** The options by key, in a fixed order. */
    public Map<String, Object> toMap() {
        Map<String, Object> byKey = new LinkedHashMap<>();
        values.forEach((option, value) -> byKey.put(option.key(), value));
        return byKey;
    }

    public String toJson() {
        return Json.compact(toMap());
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof AnalysisOptions options && values.equals(options.values);
    }

    @Override
    public int hashCode() {
        return toJson().hashCode();
    }

    @Override
    public String toString() {
        return toJson();
    }

    private <E extends Enum<E>> @Nullable E choice(Option option, Class<E> type) {
        String label = text(option);
        return label == null ? null : constant(label, type);
    }

    private static <E extends Enum<E>> E constant(String label, Class<E> type) {
        return Enum.valueOf(type, label.toUpperCase(Locale.ROOT).replace('-', '_'));
    }

    private static Object typed(Option option, Object value) {
        String text = Text.trimmed(value.toString());
        String lower = text.toLowerCase(Locale.ROOT).replace('_', '-');
        boolean single = !(value instanceof List<?> || value instanceof Map<?, ?>);
        Object typed;
        try {
            typed = switch (option.kind()) {
                case TEXT -> single && !text.isEmpty() ? text : null;
                case LIST ->
                    items(option, !single ? value : option.repeats() ? List.of(text) : List.of(text.split(",", -1)));
                case CHOICE -> option.choices().contains(lower) ? lower : null;
                case SWITCH -> lower.matches("true|false") ? Boolean.valueOf(lower) : null;
                case INTEGER -> Integer.valueOf(new BigDecimal(text).intValueExact());
                case LONG -> Long.valueOf(new BigDecimal(text).longValueExact());
                case NUMBER -> nonNegative(new BigDecimal(text).doubleValue());
            };
        } catch (NumberFormatException | ArithmeticException e) {
            typed = null;
        }
        if (typed == null) {
            throw InputException.usage(option.flag() + " cannot be " + Text.quoted(text), "Give " + wanted(option));
        }
        return typed;
    }

    private static @Nullable List<String> items(Option option, Object value) {
        if (!(value instanceof List<?> items) || !items.stream().allMatch(String.class::isInstance)) {
            return null;
        }
        List<String> texts = items.stream()
                .map(item -> Text.trimmed(item.toString()))
                .filter(item -> !item.isEmpty())
                .toList();
        if (option.choices().isEmpty()) {
            return texts;
        }
        List<String> chosen =
                texts.stream().map(item -> item.toLowerCase(Locale.ROOT)).toList();
        return option.choices().containsAll(chosen)
                ? option.choices().stream().filter(chosen::contains).toList()
                : null;
    }

    private static @Nullable Double nonNegative(double number) {
        return Double.isFinite(number) && number >= 0 ? number : null;
    }

    private static String wanted(Option option) {
        return switch (option.kind()) {
            case TEXT -> "one piece of text";
            case LIST ->
                option.repeats()
                        ? "a list of texts, each like " + option.placeholder()
                        : (option.choices().isEmpty()
                                        ? "names"
                                        : "some of " + String.join(", ", option.choices()) + ",")
                                + " separated by commas";
            case CHOICE -> "one of " + String.join(", ", option.choices());
            case SWITCH -> "true or false";
            case INTEGER -> "a whole number up to " + Integer.MAX_VALUE;
            case LONG -> "a whole number of up to 18 digits";
            case NUMBER -> "a number of 0 or more, with a decimal point";
        };
    }
}
