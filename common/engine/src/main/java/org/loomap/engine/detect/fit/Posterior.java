package org.loomap.engine.detect.fit;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;
import org.loomap.engine.numeric.PlainMath;

/**
 * The posterior of some {@link Cells} over the field's smoothness and standard deviation, as a mixture of {@link Fit}s
 * on a grid. The grid is as fine as the data are informative, and only the nodes that carry weight are fitted.
 */
public final class Posterior {
    /** A fit and its share of the posterior. */
    public record Part(Fit fit, double weight) {}

    /** The log of a posterior mean, and the fit that adds the most to it. */
    public record Mean(double log, Fit peak) {}

    /** Compared by identity. */
    private static final class Node {
        final int field;
        final int index;
        final Fit fit;
        final double logDensity;

        Node(int field, int index, Fit fit, double logDensity) {
            this.field = field;
            this.index = index;
            this.fit = fit;
            this.logDensity = logDensity;
        }
    }

    private static final double COARSEST_STEP = 0.5;

    /** Nodes this far below the best, in log density, are not explored beyond. */
    private static final double NEGLIGIBLE = 4.5;

    private static final double LARGEST_SD = 5;

    private final Cells cells;
    private final List<Field> fields;
    private final SpreadPrior prior;
    private final double knee;
    private final Map<Integer, Node> nodes = new HashMap<>();
    private final Node mode;
    private final double logEvidence;
    private final List<Part> parts = new ArrayList<>();
    private double step;
    private @Nullable Fit latest;

    /** Starts from {@code near}, the posterior of similar cells, if there is one. */
    public Posterior(Cells cells, List<Field> fields, SpreadPrior prior, @Nullable Posterior near) {
        this.cells = cells;
        this.fields = fields;
        this.prior = prior;
        knee = near == null ? smallestSdThatMatters(cells) : near.knee;
        step = near == null ? COARSEST_STEP : near.step;
        latest = near == null ? null : near.mode.fit;
        Node start = near == null ? node(fields.size() / 2, indexOf(0.15)) : node(near.mode.field, near.mode.index);
        Walk walk = new Walk(fit -> 0);
        walk.explore(refineGrid(start));
        mode = walk.highest();
        double[] weights = walk.values();
        logEvidence = Sums.normalise(weights);
        int next = 0;
        for (Node node : walk.values.keySet()) {
            parts.add(new Part(node.fit, weights[next++]));
        }
    }

    public Cells cells() {
        return cells;
    }

    /** The same model on other cells. */
    public Posterior on(Cells others) {
        return new Posterior(others, fields, prior, this);
    }

    public Fit mode() {
        return mode.fit;
    }

    public List<Part> parts() {
        return parts;
    }

    public double meanSquareSd() {
        double sum = 0;
        for (Part part : parts) {
            sum += part.weight() * part.fit().sd() * part.fit().sd();
        }
        return sum;
    }

    /** One fit to stand for all: the likeliest field, with the posterior's mean variance. */
    public Fit typical() {
        return new Fit(cells, mode().field(), Math.sqrt(meanSquareSd()), mode());
    }

    /** A few fits to stand for all: each field that matters, with its mean variance. */
    public List<Part> typicalOfEachField() {
        List<Part> typical = new ArrayList<>();
        for (Field field : fields) {
            double weight = 0;
            double squares = 0;
            for (Part part : parts) {
                if (part.fit().field().equals(field)) {
                    weight += part.weight();
                    squares += part.weight() * part.fit().sd() * part.fit().sd();
                }
            }
            if (weight > 0.02) {
                typical.add(new Part(new Fit(cells, field, Math.sqrt(squares / weight), mode()), weight));
            }
        }
        return typical;
    }

    /** A quantity's posterior mean, given its log. Fits more nodes if it is large where they are not. */
    public Mean mean(ToDoubleFunction<Fit> logQuantity) {
        Walk walk = new Walk(logQuantity);
        walk.explore(mode);
        return new Mean(Sums.normalise(walk.values()) - logEvidence, walk.highest().fit);
    }

    /** Below this the grid is even, and above it geometric: the counts' own noise hides a smaller spread. */
    private static double smallestSdThatMatters(Cells cells) {
        double squares = 1;
        double sum = 1;
        for (int cell = 0; cell < cells.length(); cell++) {
            if (cells.has(cell)) {
                sum += cells.count()[cell];
                squares += cells.count()[cell] * cells.count()[cell];
            }
        }
        return Math.min(0.25, 0.6 * Math.sqrt(sum / squares));
    }

    /** Shortens the step until it is under about 1.7 posterior standard deviations, and returns the highest node. */
    private Node refineGrid(Node start) {
        Node top = new Walk(fit -> 0).climb(start);
        for (int round = 0; round < 4; round++) {
            double bend = 2 * top.logDensity
                    - node(top.field, top.index - 1).logDensity
                    - node(top.field, top.index + 1).logDensity;
            if (bend < 3) {
                break;
            }
            step /= Math.min(8, Math.sqrt(bend / 1.8));
            nodes.clear();
            top = new Walk(fit -> 0).climb(node(top.field, indexOf(top.fit.sd())));
        }
        return top;
    }

    private int indexOf(double sd) {
        double ratio = sd / knee;
        return (int) (PlainMath.log(ratio + Math.sqrt(ratio * ratio + 1)) / step);
    }

    /** An index off the grid gives the node at its end. */
    private Node node(int field, int wanted) {
        int index = Math.max(0, Math.min(indexOf(LARGEST_SD), wanted));
        Node node = nodes.get(index * fields.size() + field);
        if (node == null) {
            double growth = PlainMath.exp((index + 0.5) * step);
            double sd = knee * (growth - 1 / growth) / 2;
            Fit fit = new Fit(cells, fields.get(field), sd, latest);
            double logWidth = PlainMath.log(growth + 1 / growth);
            node = new Node(field, index, fit, fit.logEvidence() + prior.logDensity(sd, field) + logWidth);
            nodes.put(index * fields.size() + field, node);
            latest = fit;
        }
        return node;
    }

    /** Visits the nodes where the posterior times some quantity is not negligible. */
    private final class Walk {
        private final ToDoubleFunction<Fit> logQuantity;
        private final Map<Node, Double> values = new LinkedHashMap<>();
        private double highest = Double.NEGATIVE_INFINITY;

        Walk(ToDoubleFunction<Fit> logQuantity) {
            this.logQuantity = logQuantity;
        }

        void explore(Node start) {
            Node first = climb(start);
            List<Node> tops = new ArrayList<>(List.of(first));
            for (int direction = -1; direction <= 1; direction += 2) {
                Node top = first;
                int field = first.field + direction;
                for (; field >= 0 && field < fields.size() && matters(top); field += direction) {
                    top = climb(node(field, top.index));
                    tops.add(top);
                }
            }
            for (Node top : tops) {
                for (int direction = -1; direction <= 1; direction += 2) {
                    Node at = top;
                    for (int index = top.index; at.index == index && matters(at); ) {
                        index += direction;
                        at = node(top.field, index);
                    }
                }
            }
        }

        /** The highest node of the same field, by strides that double while they gain. */
        Node climb(Node start) {
            Node top = start;
            int stride = 1;
            while (true) {
                Node next = node(top.field, top.index - stride);
                if (value(next) <= value(top)) {
                    next = node(top.field, top.index + stride);
                }
                if (value(next) > value(top)) {
                    stride = value(next) > value(top) + NEGLIGIBLE ? 2 * stride : 1;
                    top = next;
                } else if (stride > 1) {
                    stride /= 2;
                } else {
                    return top;
                }
            }
        }

        Node highest() {
            for (Map.Entry<Node, Double> entry : values.entrySet()) {
                if (entry.getValue() == highest) {
                    return entry.getKey();
                }
            }
            throw new IllegalStateException("the posterior has no finite value");
        }

        double[] values() {
            double[] all = new double[values.size()];
            int next = 0;
            for (double value : values.values()) {
                all[next++] = value;
            }
            return all;
        }

        private boolean matters(Node node) {
            return value(node) > highest - NEGLIGIBLE;
        }

        private double value(Node node) {
            Double value = values.get(node);
            if (value == null) {
                value = node.logDensity + logQuantity.applyAsDouble(node.fit);
                values.put(node, value);
                highest = Math.max(highest, value);
            }
            return value;
        }
    }
}
