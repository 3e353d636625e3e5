package org.loomap.formats.output;

import java.math.BigDecimal;
import java.util.Locale;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;
import org.loomap.engine.result.AreaResult;
import org.loomap.engine.result.LooTest;
import org.loomap.engine.result.Risk;
import org.loomap.formats.Text;
import org.loomap.formats.study.AreaTable;

/**
 * The columns of an area's result. CSV, JSON, GeoJSON, OpenAPI and the pages follow from this list. A new one goes last,
 * since programs may read the CSV by position.
 */
@SuppressWarnings("ImmutableEnumChecker") // The functions hold no state.
public enum AreaColumn {
    ID(Kind.TEXT, "The area's id, as given.", area -> area.row.id()),
    NAME(Kind.TEXT, "Its name, as given.", area -> area.row.name().isEmpty() ? null : area.row.name()),
    PERIOD(Kind.TEXT, "The period; absent unless the table has periods.", Source::period),
    OBSERVED(Kind.NUMBER, "The count.", area -> Digits.given(area.row.observed())),
    EXPECTED(Kind.NUMBER, "The expected count.", area -> Digits.given(area.row.expected())),
    SMR(Kind.NUMBER, "Observed over expected.", area -> Digits.of(area.row.observed() / area.row.expected())),
    RR_MEAN(Kind.NUMBER, "The posterior mean of the relative risk.", ofRisk(Risk::mean)),
    RR_LOWER(Kind.NUMBER, "The lower end of its 95% interval.", ofRisk(Risk::lower)),
    RR_UPPER(Kind.NUMBER, "The upper end of its 95% interval.", ofRisk(Risk::upper)),
    P_EXCEED(Kind.NUMBER, "The posterior probability that the risk exceeds 1.", ofRisk(Risk::pExceed)),
    P_PCH(Kind.NUMBER, "p by the posterior predictive check.", probability(LooTest::pPch)),
    P_NIS(Kind.NUMBER, "p by ordinary importance sampling.", probability(LooTest::pNis)),
    P_GHOST(Kind.NUMBER, "p by ghosting.", probability(LooTest::pGhost)),
    P_IIS(Kind.NUMBER, "p by integrated importance sampling.", probability(LooTest::pIis)),
    P_LOOCV(Kind.NUMBER, "p by a refit without the area.", probability(LooTest::pLoocv)),
    P(Kind.NUMBER, "The answer: the upper mid-p under the model fitted without the area.", probability(LooTest::p)),
    P_LOWER(Kind.NUMBER, "1 - p, with its own digits.", probability(LooTest::pLower)),
    METHOD(Kind.TEXT, "Where p comes from: iis or loocv.", ofTest(test -> Text.label(test.method()))),
    MCSE(Kind.NUMBER, "The Monte Carlo standard error of p.", number(LooTest::mcse)),
    PARETO_K(Kind.NUMBER, "The tail shape of the importance weights.", number(LooTest::paretoK)),
    RELIABLE(Kind.BOOLEAN, "Whether p passed its checks.", ofTest(LooTest::reliable)),
    LOG_PRED(Kind.NUMBER, "The log probability of the count when it is left out.", number(LooTest::logPred)),
    Z(Kind.NUMBER, "The quantile residual, positive when the count is high.", number(LooTest::z)),
    Q(Kind.NUMBER, "The two-sided Benjamini-Hochberg q-value.", number(LooTest::q)),
    FLAG(Kind.TEXT, "high, low or none.", ofTest(test -> Text.label(test.flag()))),
    BORDERLINE(Kind.BOOLEAN, "Whether the flag could flip within Monte Carlo error.", ofTest(LooTest::borderline)),
    DISPUTED(
            Kind.BOOLEAN,
            "Where q is under 0.1, whether a second model finds the count ordinary.",
            ofTest(LooTest::disputed)),
    OBSERVED_LEAST(Kind.NUMBER, "The least that a suppressed count can be.", area -> Digits.given(area.row.least())),
    OBSERVED_MOST(Kind.NUMBER, "The most that it can be.", area -> Digits.given(area.row.most()));

    /** The type of a column's values. */
    public enum Kind {
        TEXT(String.class),
        NUMBER(BigDecimal.class),
        BOOLEAN(Boolean.class);

        final Class<?> type;

        Kind(Class<?> type) {
            this.type = type;
        }
    }

    /** What an area's cells are computed from. */
    record Source(@Nullable String period, AreaTable.Row row, AreaResult result) {}

    private interface Cell {
        @Nullable
        Object of(Source area);
    }

    private final String key = name().toLowerCase(Locale.ROOT);
    private final Kind kind;
    private final String description;
    private final Cell cell;

    AreaColumn(Kind kind, String description, Cell cell) {
        this.kind = kind;
        this.description = description;
        this.cell = cell;
    }

    public String key() {
        return key;
    }

    public Kind kind() {
        return kind;
    }

    public String description() {
        return description;
    }

    @Nullable
    Object valueFor(Source area) {
        return cell.of(area);
    }

    private static Cell ofRisk(ToDoubleFunction<Risk> value) {
        return area -> area.row.hasRisk() ? Digits.of(value.applyAsDouble(area.result.risk())) : null;
    }

    /** Empty where the count is missing. */
    private static Cell ofTest(Function<LooTest, @Nullable Object> value) {
        return area -> {
            LooTest test = area.result.test();
            return test == null ? null : value.apply(test);
        };
    }

    private static Cell number(ToDoubleFunction<LooTest> value) {
        return ofTest(test -> Digits.of(value.applyAsDouble(test)));
    }

    private static Cell probability(ToDoubleFunction<LooTest> value) {
        return ofTest(test -> Digits.probability(value.applyAsDouble(test)));
    }
}
