package org.loomap.formats.place;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.loomap.engine.graph.Point;

/**
 * Pools cases' points into places, by Hartigan's (1975) leader algorithm: a point joins the nearest place within reach,
 * or else founds one. Points come in order of time, so no case moves an earlier one. Places are dense where cases are.
 */
final class Gathering {
    /** Up to so many places, only points that all but coincide are pooled. From then on nearly every case joins a place. */
    static final int PLACES = 2000;

    /** The reach from then on, as a share of the distance within which half the places lie of their middle. */
    private static final double LONG_REACH = 0.2;

    /** Where cases keep coming from new ground, the reach doubles with each so many more places. */
    private static final int PLACES_FOR_DOUBLING = 100;

    /** A place lies at its first point to about a hundred metres, which is also the least reach. */
    private static final int DECIMALS = 3;

    private static final double LEAST_REACH = 0.1;

    private final List<Circle> places = new ArrayList<>();
    private final Nearest nearest = new Nearest();
    private final List<Point> centres = nearest.points();
    private double reach = LEAST_REACH;

    /** Each reaches to its farthest point. */
    List<Circle> places() {
        return places;
    }

    /** The point's place. */
    int add(Circle given) {
        Point point = given.centre();
        int place = nearest.to(point);
        if (place < 0 || centres.get(place).kilometresTo(point) > reach) {
            place = places.size();
            places.add(new Circle(
                    Circle.rounded(given.latitude(), DECIMALS), Circle.rounded(given.longitude(), DECIMALS), 0));
            nearest.add(places.get(place).centre());
            adaptReach();
        }
        Circle own = places.get(place);
        double distance = centres.get(place).kilometresTo(point);
        if (distance > own.kilometres()) {
            places.set(place, new Circle(own.latitude(), own.longitude(), Math.ceil(10 * distance) / 10));
        }
        return place;
    }

    private void adaptReach() {
        int count = places.size();
        if (count > PLACES) {
            reach *= count % PLACES_FOR_DOUBLING == 0 ? 2 : 1;
        } else if (count == PLACES) {
            Point middle = Point.amid(centres);
            // The middle of the nearer half, which a few cases abroad do not move.
            Point core = Point.amid(centres.stream()
                    .sorted(Comparator.comparingDouble(middle::squaredChord))
                    .limit(count / 2)
                    .toList());
            double spread = Degrees.quantile(centres, core::kilometresTo, 0.5);
            reach = Math.max(LEAST_REACH, spread * LONG_REACH);
        }
    }
}
