package org.loomap.results.study;

import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.annotation.JsonProperty;
import java.math.BigDecimal;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.eclipse.microprofile.openapi.annotations.media.Schema;
import org.jspecify.annotations.Nullable;
import org.loomap.engine.result.LooTest;
import org.loomap.formats.Findings;
import org.loomap.formats.Json;
import org.loomap.formats.Text;
import org.loomap.results.http.Members;

/**
 * When an area counts as divergent. An alert is raised below one threshold and cleared above another, so that neither
 * Monte Carlo noise nor a case more or less makes it come and go.
 */
public record AlertRule(
        Direction direction,
        Measure measure,

        @Schema(description = "An alert is raised when the measure falls below this.")
        double threshold,

        @Schema(description = "It is cleared when the measure passes this by two Monte Carlo errors.")
        double clearThreshold,

        @Schema(description = "No alert is raised until this share of the areas, from 0 to 1, has reported.")
        @JsonInclude(JsonInclude.Include.NON_NULL)
        @Nullable
        Double minCoverage,

        @Schema(description = "An area that a second model disputes raises no alert.")
        @JsonInclude(JsonInclude.Include.NON_DEFAULT)
        boolean skipDisputed) {

    public static final AlertRule DEFAULT = new AlertRule(Direction.HIGH, Measure.Q, 0.1, 0.15, null, false);

    private static final BigDecimal USUAL_GAP = new BigDecimal("1.5");
    private static final double CLEAR_ERRORS = 2;
    /** Beyond it, an area would be both high and low. */
    private static final double LARGEST = 0.5;

    /** The side of the prediction that is watched. */
    public enum Direction {
        @JsonProperty("high")
        HIGH,
        @JsonProperty("low")
        LOW,
        @JsonProperty("both")
        BOTH,
        @JsonProperty("none")
        NONE
    }

    /** The two-sided q-value, or the p-value of the watched tail. */
    public enum Measure {
        @JsonProperty("q")
        Q,
        @JsonProperty("p")
        P
    }

    /** What is absent has its default. */
    public static AlertRule of(Map<String, @Nullable Object> json) {
        Findings findings = new Findings();
        Members members = new Members(
                "the alert rule",
                json,
                List.of("direction", "measure", "threshold", "clear_threshold", "min_coverage", "skip_disputed"),
                findings);
        double threshold = members.number("threshold");
        double clear = members.number("clear_threshold");
        threshold = Double.isNaN(threshold) ? DEFAULT.threshold : threshold;
        if (threshold <= 0 || threshold > LARGEST) {
            members.wrong("threshold", "Give a number above 0 and up to " + LARGEST);
        } else if (Double.isNaN(clear)) {
            clear = BigDecimal.valueOf(threshold).multiply(USUAL_GAP).doubleValue();
        } else if (clear < threshold || clear >= 1) {
            members.wrong("clear_threshold", "Give a number from the threshold to below 1");
        }
        double coverage = members.number("min_coverage");
        if (coverage < 0 || coverage > 1) {
            members.wrong("min_coverage", "Give a share from 0 to 1, such as 0.8");
        }
        Object skip = json.get("skip_disputed");
        if (skip != null && !(skip instanceof Boolean)) {
            members.wrong("skip_disputed", "Give true or false");
        }
        AlertRule rule = new AlertRule(
                members.choice("direction", DEFAULT.direction),
                members.choice("measure", DEFAULT.measure),
                threshold,
                clear,
                Double.isNaN(coverage) ? null : coverage,
                Objects.equals(skip, true));
        findings.refuseIfProblems();
        return rule;
    }

    public static AlertRule fromJson(String json) {
        return of(Json.parseObject("alert_rule", json));
    }

    public String toJson() {
        Map<String, @Nullable Object> members = Json.members(
                "direction",
                Text.label(direction),
                "measure",
                Text.label(measure),
                "threshold",
                threshold,
                "clear_threshold",
                clearThreshold);
        if (minCoverage != null) {
            members.put("min_coverage", minCoverage);
        }
        if (skipDisputed) {
            members.put("skip_disputed", true);
        }
        return Json.compact(members);
    }

    /** Whether so many areas are enough to raise an alert. */
    public boolean covers(long reported, long areas) {
        return minCoverage == null || (double) reported / (double) areas >= minCoverage;
    }

    /**
     * The side on which an area is divergent now, or NONE.
     *
     * @param test null if its count is missing
     * @param before the side of its active alert, or NONE
     */
    public Direction judge(@Nullable LooTest test, Direction before) {
        if (test == null || (skipDisputed && test.isDisputed())) {
            return Direction.NONE;
        }
        Direction side = test.p() < test.pLower() ? Direction.HIGH : Direction.LOW;
        if (!watches(side)) {
            return Direction.NONE;
        }
        double tail = Math.min(test.p(), test.pLower());
        double value = measure == Measure.Q ? test.q() : tail;
        // q is proportional to a tail, and so has about its relative error.
        double error = tail > 0 && test.mcse() > 0 ? value * test.mcse() / tail : 0;
        return value < threshold || (side == before && value - CLEAR_ERRORS * error < clearThreshold)
                ? side
                : Direction.NONE;
    }

    public boolean watches(Direction side) {
        return direction == side || direction == Direction.BOTH;
    }
}
