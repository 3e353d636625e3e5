package org.loomap.formats.reshape;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.loomap.formats.Findings;
import org.loomap.formats.Json;
import org.loomap.formats.Text;

/** What each step of reading did to the cases, so that cases in = cases used + cases left out. Each step is a note. */
public final class CaseLedger {
    private final Findings findings;
    private final List<Map<String, @Nullable Object>> steps = new ArrayList<>();
    private String rowNoun = "row";
    private double casesIn;
    private double casesLeftOut;

    public CaseLedger(Findings findings) {
        this.findings = findings;
    }

    /** From here on, a row of the table was one cell of the user's file. */
    void rowsAreCells() {
        rowNoun = "cell";
    }

    /** So many rows of the table, as the user knows them. */
    public String rows(int count) {
        return Text.count(count, rowNoun);
    }

    /** A step that keeps every case. */
    public void did(String code, String sentence) {
        leftOut(code, sentence, 0);
    }

    /** Rows that went before the table's cases were entered. The action is a sentence without its full stop. */
    public void skippedRows(String code, String action, int rows, double cases) {
        if (rows > 0) {
            casesIn += cases;
            leftOut(code, action + ": " + rows(rows) + ", with " + cases(cases) + ".", cases);
        }
    }

    /** The cases of the rows that remain. */
    public void enter(double cases) {
        casesIn += cases;
    }

    /** Cases that had been entered, and go no further. */
    public void leftOut(String code, String sentence, double cases) {
        casesLeftOut += cases;
        steps.add(Json.members("step", code, "text", Text.printable(sentence), "cases_left_out", Math.round(cases)));
        findings.note(sentence);
    }

    /** So far, by the steps with this code. */
    public double casesLeftOutBy(String code) {
        return steps.stream()
                .filter(step -> code.equals(step.get("step")))
                .mapToDouble(step -> ((Number) Objects.requireNonNull(step.get("cases_left_out"))).doubleValue())
                .sum();
    }

    /** Draws the balance, once it is known which cases the command uses. */
    public void close(double casesUsed) {
        findings.understand("steps", List.copyOf(steps));
        findings.understand("cases_in", Math.round(casesIn));
        findings.understand("cases_used", Math.round(casesUsed));
        findings.understand("cases_left_out", Math.round(casesLeftOut));
        if (!steps.isEmpty()) {
            findings.note(cases(casesIn) + " in = " + Math.round(casesUsed) + " used + " + Math.round(casesLeftOut)
                    + " left out.");
        }
    }

    public static String cases(double cases) {
        return Text.count(Math.round(cases), "case");
    }
}
