package org.loomap.engine.detect;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.BitSet;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.math3.linear.EigenDecomposition;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.rng.UniformRandomProvider;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.loomap.engine.Detect;
import org.loomap.engine.DetectProgress;
import org.loomap.engine.Loo;
import org.loomap.engine.Progress;
import org.loomap.engine.graph.Graph;
import org.loomap.engine.input.Dataset;
import org.loomap.engine.input.DetectSettings;
import org.loomap.engine.input.Family;
import org.loomap.engine.input.Interval;
import org.loomap.engine.input.Loocv;
import org.loomap.engine.input.Model;
import org.loomap.engine.input.Period;
import org.loomap.engine.input.Series;
import org.loomap.engine.input.Settings;
import org.loomap.engine.numeric.Streams;
import org.loomap.engine.result.AnalysisResult;
import org.loomap.engine.result.Signal;

/**
 * A signal's predicted count against MCMC without the cells of any signal. The chains' own error is under 1%; the rest
 * of the tolerance is for Laplace's approximation and the priors, and is a fraction of the prediction's uncertainty.
 */
class RefitAgreementTest {
    private static List<Signal> signals(Series series) {
        int last = series.periods().size() - 1;
        List<Signal> signals = Detect.detect(
                        series, DetectSettings.defaults(series.interval()), last, 1, DetectProgress.NONE)
                .signals();
        assertThat(signals).isNotEmpty().noneMatch(signal -> signal.kind() == Signal.Kind.MAP);
        return signals;
    }

    private static IntStream areas(Signal signal) {
        return signal.areas().stream().mapToInt(Integer::parseInt);
    }

    private static void compare(Signal signal, double refitted) {
        System.out.printf("predicted %.2f, refitted %.2f%n", signal.predicted(), refitted);
        assertThat(signal.predicted()).isCloseTo(refitted, withinPercentage(4));
    }

    @ParameterizedTest
    @CsvSource({"2, 0.3, 4", "16, 0.2, 1", "16, 0.2, 5", "200, 0.3, 4"})
    void onOneMap(double median, double rough, int planted) {
        Outbreaks simulator = new Outbreaks(80);
        simulator.history = 0;
        simulator.median = median;
        simulator.rough = rough;
        simulator.planted = planted;
        simulator.risk = 7;
        Series series = simulator.series(3);
        List<Signal> signals = signals(series);

        Period period = series.periods().get(0);
        double[] counts = IntStream.range(0, 80).mapToDouble(period::observed).toArray();
        double[] expected = IntStream.range(0, 80).mapToDouble(period::exposure).toArray();
        signals.forEach(signal -> areas(signal).forEach(area -> counts[area] = Double.NaN));
        Dataset rest = Dataset.of(
                Family.POISSON,
                series.atlas().ids(),
                counts,
                expected,
                List.of(),
                series.atlas().graph());
        Settings settings = Settings.builder()
                .model(Model.LEROUX)
                .loocv(Loocv.NONE)
                .draws(1500)
                .build(80);
        AnalysisResult refit = Loo.analyze(rest, settings, 2, Progress.NONE);

        for (Signal signal : signals) {
            compare(
                    signal,
                    areas(signal)
                            .mapToDouble(area -> expected[area]
                                    * refit.areas().get(area).risk().mean())
                            .sum());
        }
    }

    @ParameterizedTest
    @CsvSource({"3, 1", "10, 3", "30, 2"})
    void inASeries(double median, int running) {
        Outbreaks simulator = new Outbreaks(36);
        simulator.interval = Interval.YEAR;
        simulator.history = 20;
        simulator.median = median;
        simulator.planted = 4;
        simulator.running = running;
        simulator.risk = 5;
        Series series = simulator.series(3);
        List<Signal> signals = signals(series);

        BitSet[] cells = new BitSet[signals.size()];
        BitSet leftOut = new BitSet();
        for (int index = 0; index < cells.length; index++) {
            BitSet own = new BitSet();
            Signal signal = signals.get(index);
            IntStream.rangeClosed(Integer.parseInt(signal.since().substring(1)), 20)
                    .forEach(period -> areas(signal).forEach(area -> own.set(36 * period + area)));
            cells[index] = own;
            leftOut.or(own);
        }
        double[] means = new Chain(series, leftOut).means(12_000);
        for (int index = 0; index < cells.length; index++) {
            compare(
                    signals.get(index),
                    cells[index].stream().mapToDouble(cell -> means[cell]).sum());
        }
    }

    /**
     * Random-walk Metropolis for the whole model at once: a level with a trend and noise, a lasting Leroux field and one
     * for each period, with exponential priors on their scales. It shares no code with the product.
     */
    private static final class Chain {
        private final UniformRandomProvider random = Streams.generator(1);
        private final Series series;
        private final Graph graph;
        private final BitSet leftOut;
        private final int areas;
        private final int periods;
        private final double[] level;

        /** The level's mean, its slope, and the log of its noise's standard deviation. */
        private final double[] trend = {0, 0, -2};

        private final double[][] lasting;
        private final double[][] passing;
        private final double[] means;
        private final double[] eigenvalues;

        private record Shape(double scale, double rho) {}

        Chain(Series series, BitSet leftOut) {
            this.series = series;
            this.leftOut = leftOut;
            graph = series.atlas().graph();
            areas = graph.size();
            periods = series.periods().size();
            double[][] laplacian = new double[areas][areas];
            for (int area = 0; area < areas; area++) {
                laplacian[area][area] = graph.degree(area);
                for (int neighbour : graph.neighbours(area)) {
                    laplacian[area][neighbour] = -1;
                }
            }
            eigenvalues = new EigenDecomposition(MatrixUtils.createRealMatrix(laplacian)).getRealEigenvalues();
            level = new double[periods];
            lasting = new double[1][areas];
            passing = new double[periods][areas];
            means = IntStream.range(0, periods * areas)
                    .mapToDouble(cell -> series.periods().get(cell / areas).exposure(cell % areas))
                    .toArray();
        }

        double[] means(int sweeps) {
            double[] sums = new double[means.length];
            Shape lastingShape = new Shape(0.5, 0.5);
            Shape passingShape = new Shape(0.3, 0.5);
            for (int sweep = -2000; sweep < sweeps; sweep++) {
                for (int period = 0; period < periods; period++) {
                    double distance = fromTrend(period);
                    double precision = Math.exp(-2 * trend[2]);
                    level[period] +=
                            shift(period * areas, 1, areas, 0.15, step -> -precision * step * (distance + step / 2));
                    for (int area = 0; area < areas; area++) {
                        move(passing[period], area, passingShape, period * areas + area, 1, 0.4);
                    }
                }
                for (int area = 0; area < areas; area++) {
                    move(lasting[0], area, lastingShape, area, periods, 0.2);
                }
                moveTrend();
                lastingShape = reshaped(lasting, lastingShape);
                passingShape = reshaped(passing, passingShape);
                for (int cell = 0; sweep >= 0 && cell < sums.length; cell++) {
                    sums[cell] += means[cell] / sweeps;
                }
            }
            return sums;
        }

        private double fromTrend(int period) {
            return level[period] - trend[0] - trend[1] * (2.0 * period / periods - 1);
        }

        private void moveTrend() {
            for (int k = 0; k < trend.length; k++) {
                double before = trend[k];
                double logDensity = logTrendDensity();
                trend[k] += random.nextDouble(-1, 1) * (k < 2 ? 0.05 : 0.5);
                trend[k] = random.nextDouble() < Math.exp(logTrendDensity() - logDensity) ? trend[k] : before;
            }
        }

        private double logTrendDensity() {
            double squares = IntStream.range(0, periods)
                    .mapToDouble(period -> Math.pow(fromTrend(period), 2))
                    .sum();
            return (1 - periods) * trend[2] - squares * Math.exp(-2 * trend[2]) / 2 - 4.605 * Math.exp(trend[2]);
        }

        private void move(double[] field, int area, Shape shape, int first, int cells, double width) {
            double precision = shape.rho() * graph.degree(area) + 1 - shape.rho();
            double distance = field[area] - shape.rho() * neighbourSum(field, area) / precision;
            field[area] += shift(
                    first,
                    areas,
                    cells,
                    width,
                    step -> -precision * step * (distance + step / 2) / Math.pow(shape.scale(), 2));
        }

        /** Proposes one step in the log mean of some cells, and returns it if it is accepted, or else 0. */
        private double shift(int first, int stride, int cells, double width, DoubleUnaryOperator logPriorRatio) {
            double step = random.nextDouble(-width, width);
            double factor = Math.exp(step);
            double logRatio = logPriorRatio.applyAsDouble(step);
            for (int cell = first; cell < first + cells * stride; cell += stride) {
                double count = series.periods().get(cell / areas).observed(cell % areas);
                logRatio += leftOut.get(cell) ? 0 : count * step - means[cell] * (factor - 1);
            }
            if (random.nextDouble() > Math.exp(logRatio)) {
                return 0;
            }
            for (int cell = first; cell < first + cells * stride; cell += stride) {
                means[cell] *= factor;
            }
            return step;
        }

        private Shape reshaped(double[][] fields, Shape shape) {
            double width = 2 / Math.sqrt(fields.length * areas);
            Shape proposed = new Shape(
                    shape.scale() * Math.exp(random.nextDouble(-width, width)),
                    shape.rho() + random.nextDouble(-width, width));
            return proposed.rho() > 0
                            && proposed.rho() < 1
                            && random.nextDouble() < Math.exp(logDensity(fields, proposed) - logDensity(fields, shape))
                    ? proposed
                    : shape;
        }

        private double logDensity(double[][] fields, Shape shape) {
            double rho = shape.rho();
            double form = 0;
            for (double[] field : fields) {
                for (int area = 0; area < areas; area++) {
                    form += field[area]
                            * ((rho * graph.degree(area) + 1 - rho) * field[area] - rho * neighbourSum(field, area));
                }
            }
            double logDeterminant = DoubleStream.of(eigenvalues)
                    .map(value -> Math.log(rho * value + 1 - rho))
                    .sum();
            return fields.length * logDeterminant / 2
                    + (1 - fields.length * areas) * Math.log(shape.scale())
                    - form / (2 * shape.scale() * shape.scale())
                    - 4.605 * shape.scale();
        }

        private double neighbourSum(double[] field, int area) {
            double sum = 0;
            for (int k = 0; k < graph.degree(area); k++) {
                sum += field[graph.neighbour(area, k)];
            }
            return sum;
        }
    }
}
