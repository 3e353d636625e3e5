package org.loomap.formats.place;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.loomap.engine.graph.Graph;
import org.loomap.engine.graph.Point;
import org.loomap.engine.graph.Proximity;

class GatheringTest {
    /** Round a point on the date line, so many degrees wide. */
    private static List<Circle> points(Random random, int count, double degrees) {
        return Stream.generate(() -> new Circle(
                        -17 + degrees * (random.nextDouble() - 0.5),
                        Math.IEEEremainder(180 + degrees * (random.nextDouble() - 0.5), 360),
                        0))
                .limit(count)
                .toList();
    }

    @Test
    void parisIs344KilometresFromLondon() {
        assertThat(Point.at(48.8566, 2.3522).kilometresTo(Point.at(51.5074, -0.1278)))
                .isBetween(343.0, 344.5);
    }

    /** The list begins in one town, and then takes in a continent. */
    @Test
    void placesStayFewAndEachCoversItsPoints() {
        Random random = new Random(1);
        List<Circle> points = new ArrayList<>(points(random, 4000, 0.5));
        points.addAll(points(random, 20_000, 40));
        Gathering gathering = new Gathering();
        int[] placeOf = points.stream().mapToInt(gathering::add).toArray();
        assertThat(gathering.places()).hasSizeBetween(Gathering.PLACES + 100, 3 * Gathering.PLACES / 2);
        assertThat(IntStream.range(0, placeOf.length)).allMatch(k -> {
            Circle place = gathering.places().get(placeOf[k]);
            return place.centre().kilometresTo(points.get(k).centre()) <= place.kilometres() + 1e-9;
        });
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 5, 300})
    void theNearestIsFoundAndIsANeighbourOnAConnectedMap(int count) {
        Random random = new Random(count);
        List<Point> points = Stream.of(0.1, 30.0)
                .flatMap(degrees -> points(random, count, degrees).stream())
                .map(Circle::centre)
                .toList();
        Graph graph = Proximity.of(points);
        assertThat(graph.components()).isOne();
        Nearest nearest = new Nearest();
        for (int k = 0; k < points.size(); k++) {
            Comparator<Integer> nearer = Comparator.comparingDouble(distanceFrom(points, k));
            int own = k;
            assertThat(nearest.to(points.get(k)))
                    .isEqualTo(IntStream.range(0, k).boxed().min(nearer).orElse(-1));
            assertThat(graph.neighbours(k))
                    .contains(IntStream.range(0, points.size())
                            .filter(other -> other != own)
                            .boxed()
                            .min(nearer)
                            .orElseThrow());
            nearest.add(points.get(k));
        }
    }

    @ParameterizedTest
    @ValueSource(doubles = {0.05, 1, 10})
    void everyDotStandsForACrowd(double degrees) {
        Random random = new Random(2);
        List<Circle> places = points(random, 500, degrees);
        double[] cases = random.ints(places.size(), 1, 3).asDoubleStream().toArray();
        List<Circle> dots =
                new Sites(places, true, List.of()).counted(() -> cases).drawn();
        Map<Circle, Double> ofDot = new HashMap<>();
        IntStream.range(0, cases.length).forEach(k -> ofDot.merge(dots.get(k), cases[k], Double::sum));
        assertThat(ofDot.values()).hasSizeGreaterThan(10).allMatch(sum -> sum >= Sites.CROWD);
        assertThat(dots).doesNotContainAnyElementsOf(places);
    }

    private static ToDoubleFunction<Integer> distanceFrom(List<Point> points, int one) {
        return other -> points.get(one).squaredChord(points.get(other));
    }
}
