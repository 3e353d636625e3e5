package org.loomap.formats.advice;

import java.time.LocalDate;
import java.time.temporal.IsoFields;
import java.util.ArrayList;
import java.util.Collections;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.loomap.formats.Given;

/** One known table of cases by area, week, sex and age, as some source might publish it. */
final class Download {
    enum Shape {
        LONG,
        SPARSE,
        RUNNING,
        WEEKS_ACROSS,
        AREAS_ACROSS,
        CASES,
        GROUPS
    }

    private enum Role {
        PLACE,
        CODE,
        REGION,
        LEVEL,
        DATE,
        YEAR,
        SEASON,
        WEEK,
        SEX,
        AGE,
        CASES,
        DEATHS,
        PEOPLE,
        RATE,
        NUMBER,
        SOURCE
    }

    /** A heading for each role, and then the words for two sexes and a total. The last two are in no list of the product. */
    private static final List<String> LANGUAGES = List.of(
            "county,fips,region,level,date,year,season,week,sex,age,cases,deaths,population,rate,id,source,female,male,Total",
            "Kreis,Kreisschlüssel,Bundesland,Ebene,Meldedatum,Jahr,Saison,KW,Geschlecht,Altersgruppe,AnzahlFall,AnzahlTodesfall,Einwohnerzahl,Inzidenz,Nr,Quelle,weiblich,männlich,Insgesamt",
            "commune,code_insee,région,niveau,date_debut,année,saison,semaine,sexe,classe_age,nb_cas,décès,habitants,taux,rang,origine,femmes,hommes,Tous",
            "municipio,cod_mun,provincia,nivel,fecha,año,temporada,semana,sexo,edad,casos,fallecidos,población,tasa,fila,origen,mujer,hombre,Ambos",
            "ilçe,kimlik,bölge,düzey,tarih,yıl,dönem,hafta,cinsiyet,yaş,vaka,ölüm,nüfus,oran,sıra,kaynak,kadın,erkek,hepsi",
            "wilaya,msimbo,mkoa,ngazi,tarehe,mwaka,msimu,juma,jinsia,umri,wagonjwa,vifo,wakazi,kiwango,safu,chanzo,ke,me,jumla");

    private static final List<String> NAMES = List.of("Ash", "Birch", "Cedar", "Elm", "Fir", "Oak", "Pine");
    private static final int[] PEOPLE = {21_400, 58_300, 9_700, 112_900, 34_100, 76_800, 15_200};
    private static final int NORTHERN = 3;
    private static final LocalDate FIRST_MONDAY = LocalDate.of(2030, 11, 4);
    private static final int WEEKS = 16;
    private static final int ALL = -1;
    private static final int[][][][] CASES = drawn();

    final Shape shape;
    private final Random random;
    private final List<String> words;
    private final Map<Role, String> headings = new EnumMap<>(Role.class);
    private final Set<Role> roles = EnumSet.noneOf(Role.class);
    private final List<Map<Role, String>> rows = new ArrayList<>();
    private final boolean coded;
    private final boolean totals;
    private final int dateStyle;
    private final String delimiter;
    private final String text;
    private final boolean populationFile;

    @SuppressWarnings("EnumOrdinal") // Each language lists its words in the order of the roles.
    Download(long seed) {
        random = new Random(seed * 0x9E3779B97F4A7C15L);
        shape = pick(List.of(Shape.values()));
        words = List.of(pick(LANGUAGES).split(",", -1));
        double meaningless = pick(List.of(0.0, 0.0, 0.4, 1.0));
        for (Role role : Role.values()) {
            headings.put(
                    role,
                    chance(meaningless)
                            ? "v" + (char) ('a' + headings.size()) + random.nextInt(9)
                            : words.get(headings.size()));
        }
        boolean listed = shape == Shape.CASES || shape == Shape.GROUPS;
        boolean across = shape == Shape.WEEKS_ACROSS || shape == Shape.AREAS_ACROSS;
        roles.addAll(pick(List.of(List.of(Role.PLACE), List.of(Role.CODE), List.of(Role.PLACE, Role.CODE))));
        roles.addAll(
                listed || shape == Shape.WEEKS_ACROSS
                        ? List.of(Role.DATE)
                        : pick(List.of(
                                List.of(Role.DATE),
                                List.of(Role.YEAR, Role.WEEK),
                                List.of(Role.SEASON, Role.WEEK),
                                List.of(Role.DATE, Role.YEAR, Role.WEEK))));
        maybe(Role.SEX, 0.5);
        maybe(Role.AGE, 0.35);
        maybe(Role.NUMBER, 0.35);
        maybe(Role.SOURCE, 0.2);
        maybe(Role.CASES, shape == Shape.CASES ? 0 : 1);
        maybe(Role.DEATHS, listed || across ? 0 : 0.15);
        maybe(Role.RATE, listed || across ? 0 : 0.25);
        maybe(Role.PEOPLE, listed || shape == Shape.AREAS_ACROSS ? 0 : 0.5);
        maybe(Role.REGION, shape == Shape.AREAS_ACROSS ? 0 : 0.25);
        populationFile = !roles.contains(Role.PEOPLE) && chance(0.5);
        coded = chance(0.3);
        totals = !listed && chance(0.4);
        dateStyle = listed ? random.nextInt(2) : random.nextInt(4);
        delimiter = pick(List.of(",", ";", "\t"));
        List<int[]> places = new ArrayList<>(IntStream.range(0, NAMES.size())
                .mapToObj(area -> new int[] {area, area + 1})
                .toList());
        if (!listed && chance(0.3)) {
            places.add(chance(0.5) ? 0 : places.size(), new int[] {0, NAMES.size()});
            if (chance(0.5)) {
                places.addAll(List.of(new int[] {0, NORTHERN}, new int[] {NORTHERN, NAMES.size()}));
            }
            maybe(Role.LEVEL, shape == Shape.AREAS_ACROSS ? 0 : 0.5);
        }
        for (int week = shape == Shape.RUNNING ? -1 : 0; week < WEEKS; week++) {
            for (int[] place : places) {
                for (int sex : levels(Role.SEX, 2)) {
                    for (int age : levels(Role.AGE, 3)) {
                        addRows(place, week, sex, age);
                    }
                }
            }
        }
        if (!across && chance(0.3)) {
            Collections.shuffle(rows, random);
        }
        text = (chance(0.15) ? "Weekly figures\n\n" : "") + written();
    }

    /** Each area's cases by week, in no particular order of the areas. */
    static List<List<Long>> truth() {
        return IntStream.range(0, NAMES.size())
                .mapToObj(area -> IntStream.range(0, WEEKS)
                        .mapToObj(week -> (long) cases(new int[] {area, area + 1}, week, ALL, ALL))
                        .toList())
                .toList();
    }

    /** With some cells changed to what downloads also hold, and perhaps cut short. */
    Given damaged() {
        List<String> odd = List.of(
                "",
                "-",
                "Total",
                "NA",
                "<5",
                "-1",
                "2031",
                "2031-W01",
                "1/2/31",
                "0.5",
                "a=b",
                "x,y",
                "1e9",
                "Jan",
                "2030/31");
        int column = random.nextInt(6);
        double share = pick(List.of(0.02, 0.3, 1.0));
        return with(text.lines()
                .limit(pick(List.of(2L, 4L, 12L, 400L)))
                .map(line -> {
                    String[] cells = line.split(delimiter, -1);
                    cells[column % cells.length] = chance(share) ? pick(odd) : cells[column % cells.length];
                    return String.join(delimiter, cells) + "\n";
                })
                .collect(Collectors.joining()));
    }

    Given files() {
        return with(text);
    }

    private Given with(String table) {
        Given given = Given.table(table);
        return !populationFile
                ? given
                : given.populations(IntStream.range(0, NAMES.size())
                        .mapToObj(area -> code(area) + "," + NAMES.get(area) + "," + PEOPLE[area] + "\n")
                        .collect(Collectors.joining("", "code,name,population\n", "")));
    }

    @Override
    public String toString() {
        return shape
                + (populationFile ? " with populations\n" : "\n")
                + text.lines()
                        .limit(7)
                        .map(line -> line.substring(0, Math.min(130, line.length())))
                        .collect(Collectors.joining("\n"));
    }

    private void addRows(int[] place, int week, int sex, int age) {
        int cases = shape == Shape.RUNNING
                ? IntStream.rangeClosed(0, week)
                        .map(earlier -> cases(place, earlier, sex, age))
                        .sum()
                : cases(place, week, sex, age);
        if (shape != Shape.CASES && shape != Shape.GROUPS) {
            if (cases > 0 || shape != Shape.SPARSE) {
                rows.add(row(place, FIRST_MONDAY.plusWeeks(week), sex, age, cases));
            }
            return;
        }
        while (cases > 0) {
            int size = shape == Shape.CASES || chance(0.6) ? 1 : 1 + random.nextInt(Math.min(cases, 5));
            rows.add(row(place, FIRST_MONDAY.plusWeeks(week).plusDays(random.nextInt(7)), sex, age, size));
            cases -= size;
        }
    }

    private Map<Role, String> row(int[] place, LocalDate day, int sex, int age, int cases) {
        int size = place[1] - place[0];
        int year = day.get(IsoFields.WEEK_BASED_YEAR);
        int week = day.get(IsoFields.WEEK_OF_WEEK_BASED_YEAR);
        long people = Math.round(
                IntStream.range(place[0], place[1]).map(area -> PEOPLE[area]).sum()
                        * (sex == ALL ? 1 : 0.51 - 0.02 * sex)
                        * (age == ALL ? 1 : (age + 2) / 9.0));
        String region = place[0] < NORTHERN ? "Upland" : "Lowland";
        Map<Role, String> row = new EnumMap<>(Role.class);
        row.put(Role.PLACE, size == 1 ? NAMES.get(place[0]) : size == NAMES.size() ? "Norland" : region);
        row.put(
                Role.CODE,
                size == 1 ? code(place[0]) : size == NAMES.size() ? "00000" : place[0] == 0 ? "07000" : "08000");
        row.put(Role.REGION, size == NAMES.size() ? "" : region);
        row.put(Role.LEVEL, size == 1 ? "L3" : size == NAMES.size() ? "L1" : "L2");
        row.put(
                Role.DATE,
                List.of(
                                day.toString(),
                                "%td.%<tm.%<tY".formatted(day),
                                "%d-W%02d".formatted(year, week),
                                "%d%02d".formatted(year, week))
                        .get(dateStyle));
        row.put(Role.YEAR, "" + year);
        row.put(Role.SEASON, "2030/31");
        row.put(Role.WEEK, "" + week);
        row.put(Role.SEX, coded ? "" + (sex + 1) : words.get(words.size() - 3 + (sex == ALL ? 2 : sex)));
        row.put(
                Role.AGE,
                shape == Shape.CASES
                        ? "" + (30 * Math.max(0, age) + random.nextInt(30))
                        : coded
                                ? "" + (age == ALL ? 99 : age + 1)
                                : age == ALL
                                        ? words.get(words.size() - 1)
                                        : List.of("0-29", "30-59", "60+").get(age));
        row.put(Role.CASES, "" + cases);
        row.put(Role.DEATHS, "" + cases / 4);
        row.put(Role.PEOPLE, "" + people);
        row.put(Role.RATE, String.format(Locale.ROOT, "%.2f", 1e5 * cases / people));
        row.put(Role.SOURCE, "registry");
        return row;
    }

    private String written() {
        Role spread = shape == Shape.WEEKS_ACROSS ? Role.DATE : roles.contains(Role.PLACE) ? Role.PLACE : Role.CODE;
        boolean across = shape == Shape.WEEKS_ACROSS || shape == Shape.AREAS_ACROSS;
        List<Role> columns = new ArrayList<>(roles);
        if (across) {
            columns.removeAll(
                    spread == Role.DATE ? List.of(Role.DATE, Role.CASES) : List.of(Role.PLACE, Role.CODE, Role.CASES));
        }
        Collections.shuffle(columns, random);
        List<String> header =
                new ArrayList<>(columns.stream().map(headings::get).toList());
        Map<Object, List<String>> lines = new LinkedHashMap<>();
        for (Map<Role, String> row : rows) {
            Object key = across ? columns.stream().map(row::get).toList() : lines.size();
            int number = lines.size() + 1;
            List<String> line = lines.computeIfAbsent(
                    key,
                    unused -> new ArrayList<>(columns.stream()
                            .map(role -> row.getOrDefault(role, "" + number))
                            .toList()));
            if (across) {
                line.add(row.get(Role.CASES));
                header.addAll(header.contains(row.get(spread)) ? List.of() : List.of(row.get(spread)));
            }
        }
        return Stream.concat(Stream.of(header), lines.values().stream())
                .map(line -> String.join(delimiter, line) + "\n")
                .collect(Collectors.joining());
    }

    private int[] levels(Role role, int count) {
        return roles.contains(role) ? IntStream.range(totals ? ALL : 0, count).toArray() : new int[] {ALL};
    }

    private static int cases(int[] place, int week, int sex, int age) {
        return IntStream.range(place[0], place[1])
                .flatMap(area -> IntStream.range(0, 6)
                        .filter(k -> (sex == ALL || k % 2 == sex) && (age == ALL || k / 2 == age))
                        .map(k -> CASES[area][week][k % 2][k / 2]))
                .sum();
    }

    private static int[][][][] drawn() {
        Random random = new Random(1);
        int[][][][] cases = new int[NAMES.size()][WEEKS][2][3];
        for (int area = 0; area < NAMES.size(); area++) {
            for (int person = 0; person < PEOPLE[area] / 600; person++) {
                cases[area][random.nextInt(WEEKS)][random.nextInt(2)][random.nextInt(3)]++;
            }
        }
        return cases;
    }

    private static String code(int area) {
        return (area < NORTHERN ? "0700" : "0800") + (area + 1);
    }

    private void maybe(Role role, double chance) {
        if (chance(chance)) {
            roles.add(role);
        }
    }

    private boolean chance(double chance) {
        return random.nextDouble() < chance;
    }

    private <T> T pick(List<T> among) {
        return among.get(random.nextInt(among.size()));
    }
}
