package org.loomap.results.study.version;

import java.util.Map;
import org.loomap.engine.counts.Counts;
import org.loomap.formats.InputException;
import org.loomap.formats.Text;
import org.loomap.formats.map.Unplaced;
import org.loomap.formats.study.Revision;

/**
 * An area as events have left it.
 *
 * @param series empty in a study without series
 * @param observed NaN if missing; a suppressed count stands at the start of its range
 * @param hiddenWidth how many more cases a suppressed count may stand for; 0 for any other
 * @param exposure NaN for the table's
 * @param covariates those that differ from the table's
 * @param parts of its cases, as their sender dates and groups them
 * @param learnt the changes of its count, by when the server learnt of them. The rest was there from the start
 */
public record Change(
        String series,
        String area,
        double observed,
        double hiddenWidth,
        double exposure,
        Map<String, String> covariates,
        Parts parts,
        Parts learnt) {
    public Change(String area, double observed, double hiddenWidth, double exposure, Map<String, String> covariates) {
        this("", area, observed, hiddenWidth, exposure, covariates, Parts.NONE, Parts.NONE);
    }

    public Change divided(Parts otherParts, Parts otherLearnt) {
        return new Change(series, area, observed, hiddenWidth, exposure, covariates, otherParts, otherLearnt);
    }

    public boolean isUnplaced() {
        return area.equals(Unplaced.ID);
    }

    /** Of a cell of unplaced cases. */
    public static Change unplaced(String series, Counts cell) {
        return new Change(
                series,
                Unplaced.ID,
                cell.cases(0),
                0,
                Double.NaN,
                Map.of(),
                Parts.in(cell).get(0),
                Parts.NONE);
    }

    /** Unplaced cases are no part of a revision. */
    public void applyTo(Revision revision) {
        if (isUnplaced()) {
            return;
        }
        int index = revision.base().indexOf(area);
        if (index < 0) {
            throw InputException.usage(
                    "area " + Text.quoted(area) + " has reported, but these options leave it off the map",
                    "Keep the study's options for the map");
        }
        revision.set(index, observed, hiddenWidth, exposure, covariates);
    }
}
