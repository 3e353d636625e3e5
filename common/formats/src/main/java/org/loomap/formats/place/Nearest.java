package org.loomap.formats.place;

import java.util.ArrayList;
import java.util.List;
import org.loomap.engine.graph.Point;

/** Finds the nearest of a growing list of points. */
final class Nearest {
    private final List<Point> points = new ArrayList<>();

    /** Their indices by their height along the Earth's axis, which bounds their distance. */
    private final List<Integer> northwards = new ArrayList<>();

    /** It grows as they do. */
    List<Point> points() {
        return points;
    }

    void add(Point point) {
        northwards.add(rank(point), points.size());
        points.add(point);
    }

    /** The index of the nearest; -1 if there is none. */
    int to(Point point) {
        int rank = rank(point);
        int nearest = -1;
        double least = Double.POSITIVE_INFINITY;
        for (int direction = -1; direction <= 1; direction += 2) {
            for (int k = direction < 0 ? rank - 1 : rank; k >= 0 && k < northwards.size(); k += direction) {
                Point centre = points.get(northwards.get(k));
                if ((centre.z() - point.z()) * (centre.z() - point.z()) > least) {
                    break;
                }
                if (centre.squaredChord(point) < least) {
                    least = centre.squaredChord(point);
                    nearest = northwards.get(k);
                }
            }
        }
        return nearest;
    }

    private int rank(Point point) {
        int low = 0;
        for (int high = northwards.size(); low < high; ) {
            int middle = (low + high) >>> 1;
            if (points.get(northwards.get(middle)).z() < point.z()) {
                low = middle + 1;
            } else {
                high = middle;
            }
        }
        return low;
    }
}
