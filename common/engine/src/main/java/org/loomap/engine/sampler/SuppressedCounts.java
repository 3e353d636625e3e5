package org.loomap.engine.sampler;

import java.util.ArrayList;
import java.util.List;
import org.loomap.engine.input.Dataset;
import org.loomap.engine.integral.CountLaw;
import org.loomap.engine.observation.ObservationModel;

/**
 * Counts that are known only to lie in a range. Each sweep draws them afresh given their effects (data augmentation), so
 * every other move sees plain counts, and the chain's target has the probability of the range as its likelihood.
 */
final class SuppressedCounts {
    private record Hidden(int site, double least, double most, CountLaw law, double offset) {}

    private final List<Hidden> hidden = new ArrayList<>();

    SuppressedCounts(Design design) {
        Dataset data = design.data;
        ObservationModel observations = data.family().observations();
        for (int site = 0; site < design.size; site++) {
            int area = design.areaOfSite[site];
            if (data.hasRange(area)) {
                hidden.add(new Hidden(
                        site,
                        data.least(area),
                        data.most(area),
                        observations.law(data.least(area), data.exposure(area)),
                        observations.offset(data.baselineRate(), data.exposure(area))));
            }
        }
    }

    void redraw(Sites sites, Noise noise) {
        for (Hidden cell : hidden) {
            boolean heldOut = sites.exposure[cell.site] == 0;
            if (!heldOut) {
                double eta = cell.offset + sites.now.effect[cell.site];
                sites.replaceCount(cell.site, cell.law.drawBetween(cell.least, cell.most, eta, noise.uniform()));
            }
        }
    }
}
