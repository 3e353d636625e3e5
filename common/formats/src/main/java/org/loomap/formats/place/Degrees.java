package org.loomap.formats.place;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.function.ToDoubleFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.loomap.engine.graph.Point;
import org.loomap.formats.Findings;
import org.loomap.formats.InputException;
import org.loomap.formats.Text;
import org.loomap.formats.table.Numbers;
import org.loomap.formats.table.Table;

/** Reads two columns as latitudes and longitudes. Messages name rows, and no point that could be a case's. */
final class Degrees {
    static final Pattern LATITUDE = Pattern.compile("(.*[^a-z])?(lat|y)([^a-z].*)?|.*(latitud|breite|intptlat).*");
    static final Pattern LONGITUDE =
            Pattern.compile("(.*[^a-z])?(lon|long|lng|x)([^a-z].*)?|.*(longitud|l(\u00e4|ae)nge|intptlon).*");

    private static final Pattern SEXAGESIMAL = Pattern.compile("([NSEW]?) ?(-?)([\\d.]+) ?[\u00b0\u00ba]? ?"
            + "(?:([\\d.]+) ?['\u2032\u2019] ?)?(?:([\\d.]+) ?(?:[\"\u2033\u201d]|'') ?)?([NSEW]?)");

    /** A point is far off at so many times the distance within which nine in ten lie, and at so many kilometres. */
    private static final double FAR = 4;

    private static final double LEAST_FAR = 200;
    private static final int SAMPLED = 1000;

    /** Hardly anybody lives beyond these latitudes. */
    private static final double SOUTHMOST = -56;

    private static final double NORTHMOST = 72;

    /** By row; null where there is no usable point. */
    final @Nullable Circle[] ofRow;

    private final Table table;
    private final int latitudes;
    private final boolean skips;
    private final Findings findings;

    /** @param skips whether rows with a faulty point are left without one, and not refused */
    Degrees(Table table, int latitudes, int longitudes, boolean skips, Findings findings) {
        this.table = table;
        this.latitudes = latitudes;
        this.skips = skips;
        this.findings = findings;
        if (isHeaded(LONGITUDE, table.header().get(latitudes))
                && isHeaded(LATITUDE, table.header().get(longitudes))) {
            throw InputException.of(
                    table.file(),
                    0,
                    "latitude and longitude are swapped: "
                            + Text.quoted(table.header().get(latitudes)) + " is named first",
                    "Name the latitude first");
        }
        ofRow = new Circle[table.size()];
        for (int row = 0; row < ofRow.length; row++) {
            ofRow[row] = read(row, table.cell(row, latitudes), table.cell(row, longitudes));
        }
        compareWithTheRest();
    }

    static boolean isHeaded(Pattern role, String title) {
        return role.matcher(title.toLowerCase(Locale.ROOT)).matches();
    }

    /** NaN for what is no angle. Degrees have no thousands, so a comma is a decimal mark. */
    static double parse(String cell, String positive, String negative) {
        String text = cell.replace(',', '.').replace('\u2212', '-');
        try {
            if (!text.isEmpty()
                    && text.chars().allMatch(c -> "0123456789.+-eE".indexOf(c) >= 0)
                    && !text.endsWith("E")
                    && !text.startsWith("E")) {
                return Double.parseDouble(text);
            }
            Matcher parts = SEXAGESIMAL.matcher(text.toUpperCase(Locale.ROOT));
            String side = parts.matches() ? parts.group(1) + parts.group(6) : "?";
            if (!side.isEmpty() && !side.equals(positive) && !side.equals(negative)) {
                return Double.NaN;
            }
            double degrees = 0;
            for (int group = 5; group >= 3; group--) {
                degrees = degrees / 60 + (parts.group(group) == null ? 0 : Double.parseDouble(parts.group(group)));
            }
            return side.equals(negative) || !parts.group(2).isEmpty() ? -degrees : degrees;
        } catch (NumberFormatException noNumber) {
            return Double.NaN;
        }
    }

    private @Nullable Circle read(int row, String north, String east) {
        double latitude = parse(north, "N", "S");
        double longitude = parse(east, "E", "W");
        if (Math.abs(latitude) <= 90 && Math.abs(longitude) <= 180 && (latitude != 0 || longitude != 0)) {
            return new Circle(latitude, longitude, 0);
        }
        if (Numbers.isMissing(north) && Numbers.isMissing(east)) {
            return null;
        }
        if (latitude == 0 && longitude == 0) {
            refuse(
                    row,
                    "latitude and longitude are both zero",
                    "Give the real point",
                    "a geocoder writes zeros where it fails");
        } else if (Math.abs(parse(north, "E", "W")) <= 180 && Math.abs(parse(east, "N", "S")) <= 90) {
            refuse(
                    row,
                    "the latitude is impossible, but not if it was swapped with the longitude",
                    "Put the latitude first",
                    "the columns are swapped");
        } else if (Double.isNaN(latitude) || Double.isNaN(longitude)) {
            String cell = Double.isNaN(latitude) ? north : east;
            refuse(
                    row,
                    Text.quoted(cell) + " is no " + (Double.isNaN(latitude) ? "latitude" : "longitude"),
                    "Give degrees, such as 49.45",
                    "these are not the columns of the coordinates");
        } else {
            refuse(
                    row,
                    "the point is impossible: latitudes end at 90 and longitudes at 180",
                    "Give degrees of WGS 84",
                    "the coordinates are projected, as in metres");
        }
        return null;
    }

    private void compareWithTheRest() {
        List<Circle> all = Arrays.stream(ofRow).filter(Objects::nonNull).toList();
        if (all.isEmpty()) {
            return;
        }
        int sampled = Math.min(SAMPLED, all.size());
        List<Circle> sample = IntStream.range(0, sampled)
                .mapToObj(k -> all.get((int) ((long) k * all.size() / sampled)))
                .toList();
        double latitude = quantile(sample, Circle::latitude, 0.5);
        Point middle = Point.at(latitude, quantile(sample, Circle::longitude, 0.5));
        double bulk = quantile(sample, circle -> middle.kilometresTo(circle.centre()), 0.9 - 0.5 / sampled);
        if (latitude < SOUTHMOST || latitude > NORTHMOST) {
            findings.warn(
                    "points_polar",
                    "The points of " + table.file()
                            + " lie near a pole. Check that latitude and longitude are not swapped.");
        }
        List<String> far = new ArrayList<>();
        double limit = Math.max(LEAST_FAR, FAR * bulk);
        for (int row = 0; row < ofRow.length; row++) {
            Circle own = ofRow[row];
            if (own == null || middle.kilometresTo(own.centre()) <= limit) {
                continue;
            }
            if (own.latitude() == 0 || own.longitude() == 0) {
                refuse(
                        row,
                        "a coordinate is zero, which puts the point far from the others",
                        "Give the real point",
                        "a geocoder writes zeros where it fails");
            } else if (Math.abs(own.longitude()) <= 90
                    && middle.kilometresTo(Point.at(/* latitude= */ own.longitude(), /* longitude= */ own.latitude()))
                            <= limit / 2) {
                refuse(
                        row,
                        "the point is far from the others, but among them if latitude and longitude are swapped",
                        "Swap them back",
                        "some rows have the longitude first");
            } else {
                far.add(Integer.toString(table.line(row)));
            }
        }
        if (!far.isEmpty()) {
            findings.warn(
                    "points_far",
                    "In " + table.file() + ", " + Text.count(far.size(), "point") + (far.size() == 1 ? " lies" : " lie")
                            + " far from the others: row " + Text.some(far) + ". Check for a lost sign or digit.");
        }
    }

    static <T> double quantile(List<T> items, ToDoubleFunction<T> value, double share) {
        return items.stream().mapToDouble(value).sorted().toArray()[(int) (share * items.size())];
    }

    private void refuse(int row, String cause, String remedy, String likelyCause) {
        ofRow[row] = null;
        if (!skips) {
            findings.problem(
                    table.problem(row, latitudes, cause, remedy + ", or leave such rows out with --skip-unmatched"),
                    likelyCause);
        }
    }
}
