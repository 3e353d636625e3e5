package org.loomap.engine.sampler;

import java.util.HashMap;
import java.util.Map;
import java.util.function.IntToDoubleFunction;
import java.util.function.IntToLongFunction;

/**
 * Areas of one kind have the same conditional variance in every draw, but for a fixed factor each. A map has few kinds, so
 * neither a sweep nor a tile needs a variance for every area.
 */
public final class VarianceKinds {
    final int[] kindOfSite;

    /** A site of each kind. */
    final int[] examples;

    private final int[] siteOfArea;
    private final double[] factorOfSite;

    /** Sites with the same key are of one kind. */
    VarianceKinds(Design design, IntToLongFunction key, IntToDoubleFunction factor) {
        this.siteOfArea = design.siteOfArea;
        this.kindOfSite = new int[design.size];
        this.factorOfSite = new double[design.size];
        Map<Long, Integer> kindOfKey = new HashMap<>();
        for (int site = 0; site < design.size; site++) {
            kindOfSite[site] = kindOfKey.computeIfAbsent(key.applyAsLong(site), unused -> kindOfKey.size());
            factorOfSite[site] = factor.applyAsDouble(site);
        }
        this.examples = new int[kindOfKey.size()];
        for (int site = 0; site < design.size; site++) {
            examples[kindOfSite[site]] = site;
        }
    }

    public int kind(int area) {
        return kindOfSite[siteOfArea[area]];
    }

    public double factor(int area) {
        return factorOfSite[siteOfArea[area]];
    }
}
