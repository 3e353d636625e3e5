package org.loomap.formats.place;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.loomap.engine.graph.Point;
import org.loomap.formats.Json;

/**
 * Where the areas of a map without polygons are.
 *
 * @param circles one for each area; none where the areas are not points
 * @param personal whether they were made from the rows' own points, and so have no names and may be somebody's home
 * @param cases of each personal site, in the whole table; empty until they are counted
 */
public record Sites(List<Circle> circles, boolean personal, List<Integer> cases) {
    public static final Sites NONE = new Sites(List.of(), false, List.of());

    /** Nothing that is passed on shows where fewer cases than this are. */
    public static final int CROWD = 5;

    /** About a kilometre. */
    private static final double FINEST_DEGREES = 0.01;

    /** Squares end here, and the few sites that are left join the nearest crowd. */
    private static final double COARSEST_DEGREES = 1;

    /** Reads {@link #members} back; none from an empty object. */
    public static Sites of(Map<String, @Nullable Object> members) {
        return new Sites(
                Json.array(members.get("circles")).stream()
                        .map(circle -> Objects.requireNonNull(Circle.of(Json.object(circle))))
                        .toList(),
                Boolean.TRUE.equals(members.get("personal")),
                Json.array(members.get("cases")).stream()
                        .map(count -> Integer.valueOf(String.valueOf(count)))
                        .toList());
    }

    public Map<String, @Nullable Object> members() {
        return Json.members(
                "circles", circles.stream().map(Circle::members).toList(), "personal", personal, "cases", cases);
    }

    /** Takes each area's cases. */
    public Sites counted(Supplier<double[]> ofArea) {
        return personal
                ? new Sites(
                        circles,
                        true,
                        Arrays.stream(ofArea.get())
                                .mapToObj(count -> (int) count)
                                .toList())
                : this;
    }

    public boolean isEmpty() {
        return circles.isEmpty();
    }

    /**
     * Where each is drawn. Personal sites move to the middle of the smallest square, of a fixed grid, whose sites make a crowd
     * without those of any smaller square.
     */
    public List<Circle> drawn() {
        if (!personal) {
            return circles;
        }
        List<Circle> shown = new ArrayList<>(circles);
        List<Integer> waiting = new ArrayList<>();
        for (int site = 0; site < circles.size(); site++) {
            waiting.add(site);
        }
        List<Circle> crowds = new ArrayList<>();
        for (double side = FINEST_DEGREES; side < COARSEST_DEGREES; side *= 2) {
            Map<Circle, Double> inSquare = new HashMap<>();
            for (int site : waiting) {
                shown.set(site, middle(circles.get(site), side));
                inSquare.merge(shown.get(site), site < cases.size() ? (double) cases.get(site) : 0, Double::sum);
            }
            waiting.removeIf(
                    site -> inSquare.getOrDefault(shown.get(site), 0.0) >= CROWD && crowds.add(shown.get(site)));
        }
        for (int site : waiting) {
            Point own = circles.get(site).centre();
            crowds.stream()
                    .min(Comparator.comparingDouble(crowd -> crowd.centre().squaredChord(own)))
                    .ifPresent(nearest -> shown.set(site, nearest));
        }
        return shown;
    }

    private static Circle middle(Circle site, double side) {
        return new Circle(
                Circle.rounded(Math.min(90, (Math.floor(site.latitude() / side) + 0.5) * side), 3),
                Circle.rounded((Math.floor(site.longitude() / side) + 0.5) * side, 3),
                0);
    }
}
