package org.loomap.it;

import java.time.LocalDate;
import java.util.Locale;
import java.util.Random;

/** An invented line list of 30 weeks. It ends in 12 cases in one street of the town t11, whose ids begin with XQZ. */
public final class Addresses {
    public static final String FLAGS = " --line-list --period onset --interval week";

    private Addresses() {}

    public static String lineList() {
        Random random = new Random(1);
        StringBuilder list = new StringBuilder("case,onset,lat,lon,town\n");
        for (int k = 0; k < 212; k++) {
            boolean struck = k >= 200;
            double north = struck ? 0.3 + random.nextDouble() / 200 : random.nextDouble();
            double east = struck ? 0.3 + random.nextDouble() / 200 : random.nextDouble();
            list.append(String.format(
                    Locale.ROOT,
                    "%s%d,%s,%.6f,%.6f,t%d%d\n",
                    struck ? "XQZ" : "C",
                    k,
                    LocalDate.of(2031, 8, 3).minusDays(struck ? k - 200 : random.nextInt(210)),
                    40 + north,
                    east - 74,
                    (int) (4 * north),
                    (int) (4 * east)));
        }
        return list.toString();
    }

    /** The towns, as SaTScan's file of coordinates. */
    public static String towns() {
        StringBuilder lines = new StringBuilder();
        for (int north = 0; north < 4; north++) {
            for (int east = 0; east < 4; east++) {
                lines.append("t" + north + east + " " + (40.125 + 0.25 * north) + " " + (0.25 * east - 73.875) + "\n");
            }
        }
        return lines.toString();
    }
}
