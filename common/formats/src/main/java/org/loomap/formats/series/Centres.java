package org.loomap.formats.series;

import java.util.Arrays;
import java.util.List;
import org.loomap.engine.input.Atlas;
import org.loomap.formats.boundary.Shape;
import org.loomap.formats.map.StudyMap;
import org.loomap.formats.place.Circle;

/** The centres of areas, on a plane whose two axes have one unit. */
final class Centres {
    private Centres() {}

    /** With the centres of the map's shapes, or as its points. */
    static Atlas atlas(StudyMap map) {
        List<Circle> circles = map.sites().circles();
        if (!circles.isEmpty()) {
            return Atlas.ofPoints(
                    map.ids(),
                    circles.stream().mapToDouble(Circle::latitude).toArray(),
                    circles.stream().mapToDouble(Circle::longitude).toArray());
        }
        Atlas atlas = Atlas.of(map.ids(), map.graph());
        List<Shape> shapes = map.shapes();
        if (shapes.isEmpty()) {
            return atlas;
        }
        double[] x = new double[shapes.size()];
        double[] y = new double[shapes.size()];
        for (int area = 0; area < x.length; area++) {
            double[] centre = centre(shapes.get(area));
            x[area] = centre[0];
            y[area] = centre[1];
        }
        if (areDegrees(shapes)) {
            flatten(x, y);
        }
        return atlas.withCentres(x, y);
    }

    /** The centroid of the largest outer ring, so that a far island does not pull it out to sea. */
    private static double[] centre(Shape shape) {
        double[] best = {Double.NaN, Double.NaN};
        double largest = -1;
        for (List<double[]> polygon : shape.polygons()) {
            double[] ring = polygon.isEmpty() ? new double[0] : polygon.get(0);
            double twiceArea = 0;
            double east = 0;
            double north = 0;
            // From the first point, since projected coordinates are large and their products would lose digits.
            for (int k = 2; k + 3 < ring.length; k += 2) {
                double x0 = ring[k] - ring[0];
                double y0 = ring[k + 1] - ring[1];
                double x1 = ring[k + 2] - ring[0];
                double y1 = ring[k + 3] - ring[1];
                double cross = x0 * y1 - x1 * y0;
                twiceArea += cross;
                east += (x0 + x1) * cross;
                north += (y0 + y1) * cross;
            }
            if (ring.length > 0 && Math.abs(twiceArea) > largest) {
                largest = Math.abs(twiceArea);
                best = twiceArea == 0
                        ? new double[] {ring[0], ring[1]}
                        : new double[] {ring[0] + east / (3 * twiceArea), ring[1] + north / (3 * twiceArea)};
            }
        }
        return best;
    }

    /** As the map's drawing code decides: a lattice's corners are whole or half numbers, and real borders' never all are. */
    private static boolean areDegrees(List<Shape> shapes) {
        boolean lattice = true;
        for (Shape shape : shapes) {
            for (double[] ring : shape.rings().toList()) {
                for (int k = 0; k < ring.length; k += 2) {
                    if (ring[k] < -180.01 || ring[k] > 360.01 || Math.abs(ring[k + 1]) > 90.01) {
                        return false;
                    }
                    lattice &= 2 * ring[k] == Math.rint(2 * ring[k]) && 2 * ring[k + 1] == Math.rint(2 * ring[k + 1]);
                }
            }
        }
        return !lattice;
    }

    /** The sinusoidal projection about the middle longitude, which may be the date line. */
    private static void flatten(double[] longitude, double[] latitude) {
        double[] known =
                Arrays.stream(longitude).filter(Double::isFinite).sorted().toArray();
        for (int area = 0; area < longitude.length && known.length > 0; area++) {
            double east = StrictMath.IEEEremainder(longitude[area] - known[known.length / 2], 360);
            longitude[area] = east * StrictMath.cos(StrictMath.toRadians(latitude[area]));
        }
    }
}
