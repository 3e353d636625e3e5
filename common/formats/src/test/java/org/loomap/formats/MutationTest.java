package org.loomap.formats;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.loomap.formats.Given.LINE;
import static org.loomap.formats.Given.TABLE;
import static org.loomap.formats.Given.table;

import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import net.jqwik.api.EdgeCasesMode;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.PropertyDefaults;
import net.jqwik.api.ShrinkingMode;
import org.junit.jupiter.api.Assertions;
import org.loomap.formats.decode.Archive;
import org.loomap.formats.map.MapSummary;
import org.loomap.formats.neighbour.NeighbourFormat;

/** A valid file with a few random changes gives a result or a clear refusal, never a crash or a hang. The pom sets the usual number of tries. */
@PropertyDefaults(edgeCases = EdgeCasesMode.FIRST, shrinking = ShrinkingMode.OFF)
class MutationTest {
    private static final String SEED = "1";
    private static final List<String> TOKENS = List.of(
            "0",
            "1",
            "-1",
            "5",
            "2147483647",
            "99999999999999999999",
            "1e999",
            "1e-999",
            "1.5",
            "1,234",
            "NaN",
            "NA",
            "null",
            "\"",
            "\n",
            "\r",
            " ",
            ",",
            ";",
            "\t",
            "[",
            "]",
            "[]",
            "{}",
            "(",
            ")",
            "\0",
            "\u00ff",
            "id",
            "a",
            "map",
            "Total",
            "from,to",
            "sep=",
            "=\"",
            "<5",
            "%",
            "");

    private static final String ATTRIBUTES = "id,y,E,x\na,3,4,1\nb,5,4.5,2\nc,2,3,4\nd,9,6,3\ne,4,5.5,7\n";
    private static final String STRATA = "id,year,age,cases,population\n"
            + IntStream.range(0, 16)
                    .mapToObj(k -> "abcd".charAt(k % 4) + "," + (2000 + k / 8) + "," + k / 4 % 2 + "," + k + ","
                            + (100 + k) + "\n")
                    .collect(Collectors.joining());
    private static final String TOPOLOGY = """
            {"type":"Topology","transform":{"scale":[0.5,0.5],"translate":[1,2]},
             "arcs":[[[1,0],[0,1]],[[1,1],[-1,0],[0,-1],[1,0]],[[1,0],[1,0],[0,1],[-1,0]],[[5,5],[1,0],[0,1],[-1,-1]]],
             "objects":{"x":{"type":"GeometryCollection","geometries":[{"type":"Polygon","id":"a","arcs":[[0,1]]},
              {"type":"MultiPolygon","id":"b","arcs":[[[2,-1]]]},{"type":"Polygon","id":"c","arcs":[[3]]}]}}}""";

    @Property(seed = SEED)
    void delimitedText(@ForAll long seed) {
        String table =
                "Title of it\nid;name;y;E;kind;neighbours\n1;\"A; b\";3;4,5;u;2\n2;B;5;1.004,5;v;1 3\n3;C;<5;3;u;2 4\n4;D;9;6;v;3\n5;E;1;2;u;\nSource: x\n";
        survives(seed, table, bytes -> table(bytes).with("covariates", "kind").csv());
    }

    @Property(seed = SEED)
    void strataAndRates(@ForAll long seed) {
        String rates = "age,rate per 1000\n0,30\n1,90\n";
        survives(
                seed,
                STRATA,
                bytes -> table(bytes)
                        .with("strata", "age")
                        .with("period", "year")
                        .neighbours(LINE)
                        .csv());
        survives(
                seed,
                rates,
                bytes -> table(STRATA)
                        .rates(bytes)
                        .with("strata", "age")
                        .withoutMap()
                        .csv());
    }

    @Property(seed = SEED, tries = 250)
    void reshapedTables(@ForAll long seed) {
        String people =
                "id,year,sex,pop\na,2031,f,90\nb,2031,f,80\nc,2031,f,70\nd,2031,f,60\na,2030,m,50\na,2031,m,50\n";
        String wide =
                "id,sex,1/13/31,1/14/31,1/22/31,Total\na,f,1,2,4,7\nb,f,,3,2,5\nc,f,-,1,5,6\nz,f,1,1,1,3\nTotal,f,2,7,12,21\n";
        String list = "who,day,county,sex\np,2031-01-06,a,f\nq,2031-01-07,a,m\nr,2031-01-21,b,f\ns,2031-01-08,c,x\n";
        Function<Given, Given> weekly = study -> study.neighbours(LINE)
                .with("interval", "week")
                .with("zero", "blank,dash,absent")
                .with("skip_unmatched", true)
                .with("strata", "sex")
                .with("where", "sex!=x");
        survives(
                seed,
                wide,
                bytes -> weekly.apply(table(bytes).populations(people))
                        .with("wide", "periods")
                        .with("cumulative", true)
                        .counts());
        survives(
                seed,
                people,
                bytes -> weekly.apply(table(wide).populations(bytes))
                        .with("wide", "periods")
                        .counts());
        survives(
                seed,
                list,
                bytes -> weekly.apply(table(bytes).populations(people))
                        .with("line_list", true)
                        .with("period", "day")
                        .counts());
        survives(
                seed,
                "week,a,b,c\n2031-W01,1,2,3\n2031-W03,0,5,1\n",
                bytes -> table(bytes)
                        .populations(people)
                        .withoutMap()
                        .with("wide", "areas")
                        .with("zero", "absent")
                        .counts());
    }

    @Property(seed = SEED)
    void satScan(@ForAll long seed) {
        String cases = "a 1 2000/3/1 1\na 2 2002 2\nb 9 01 1\n";
        String people = "a 2000 100 1\na 2002 300 1\na 2000 50 2\nb 2000 100 1\nc 2000 100 2\n";
        survives(
                seed,
                cases,
                bytes -> table(bytes).populations(people).withoutMap().csv());
        survives(
                seed,
                people,
                bytes -> table(cases).populations(bytes).withoutMap().csv());
    }

    @Property(seed = SEED)
    void neighbourFiles(@ForAll long seed) {
        MapSummary line = Given.map(LINE);
        survives(seed, "4 1 1 2\n2 2 1 3 3\n1 2 4 0", bytes -> Given.map(bytes).fields());
        for (NeighbourFormat format : NeighbourFormat.values()) {
            String file = format.write(line.ids(), line.graph());
            survives(seed, file, bytes -> Given.map(bytes).fields());
            survives(
                    seed,
                    file,
                    bytes -> table(TABLE)
                            .neighbours(bytes)
                            .with("symmetrise", true)
                            .csv());
        }
    }

    @Property(seed = SEED)
    void geoJsonAndTopoJson(@ForAll long seed) {
        survives(
                seed,
                Saved.geoJson(ATTRIBUTES, Saved.strip(5)),
                bytes -> table(bytes).with("join_islands", true).csv());
        survives(
                seed,
                TOPOLOGY,
                bytes -> Given.map(bytes, "join_islands", true, "contiguity", "rook")
                        .fields());
    }

    @Property(seed = SEED)
    void shapefiles(@ForAll long seed) {
        byte[] shp = Saved.shp(Saved.strip(5));
        byte[] dbf = Saved.dbf(ATTRIBUTES);
        Function<byte[], Object> read =
                zip -> table(zip).with("join_islands", true).csv();
        survives(seed, shp, bytes -> read.apply(Saved.zip(Map.of("m.shp", bytes, "m.dbf", dbf))));
        survives(seed, dbf, bytes -> read.apply(Saved.zip(Map.of("m.shp", shp, "m.dbf", bytes))));
        survives(seed, Saved.zip(Map.of("m.shp", shp, "m.dbf", dbf)), read);
    }

    @Property(seed = SEED, tries = 150)
    void workbooks(@ForAll long seed) {
        byte[] book = Saved.xlsx(ATTRIBUTES);
        Archive archive = new Archive(new InputFile("book", book));
        Map<String, byte[]> parts = archive.named("").stream()
                .collect(Collectors.toMap(
                        name -> name, name -> archive.read(name).bytes()));
        survives(seed, parts.get("xl/worksheets/sheet1.xml"), bytes -> {
            parts.put("xl/worksheets/sheet1.xml", bytes);
            return table(Saved.zip(parts)).withoutMap().csv();
        });
    }

    @Property(seed = SEED)
    void options(@ForAll long seed) {
        String json =
                "{\"model\":\"bym2\",\"covariates\":[\"a\"],\"draws\":100,\"seed\":5,\"snap\":0.5,\"symmetrise\":true,\"prior_scale\":\"inv-gamma(1,2)\"}";
        survives(
                seed,
                json,
                bytes -> AnalysisOptions.fromJson(new String(bytes, UTF_8)).settings(10));
    }

    private static void survives(long seed, Object valid, Function<byte[], Object> reader) {
        byte[] original = Given.bytes(valid);
        if (seed == 0) {
            assertThat(reader.apply(original))
                    .isNotNull(); // jqwik always tries 0, so each starting point is shown to be valid
        }
        byte[] mutant = mutated(original, new Random(seed));
        Supplier<String> shown = () -> "after these changes:\n" + new String(mutant, ISO_8859_1);
        Assertions.assertTimeoutPreemptively(
                Duration.ofMinutes(1),
                () -> {
                    try {
                        assertThat(reader.apply(mutant)).isNotNull();
                    } catch (InputException refusal) {
                        assertThat(refusal.problems()).as(shown).isNotEmpty().allSatisfy(problem -> {
                            assertThat(problem.remedy()).isNotBlank();
                            assertThat(problem.message()).doesNotContain("Exception", "\n");
                        });
                    } catch (RuntimeException crash) {
                        throw new AssertionError(shown.get(), crash);
                    }
                },
                shown);
    }

    private static byte[] mutated(byte[] bytes, Random random) {
        StringBuilder text = new StringBuilder(new String(bytes, ISO_8859_1));
        for (int changes = 1 + random.nextInt(3); changes > 0 && !text.isEmpty(); changes--) {
            int at = random.nextInt(text.length());
            int wordEnd = at;
            while (wordEnd < text.length() && Character.isLetterOrDigit(text.charAt(wordEnd))) {
                wordEnd++;
            }
            int lineStart = text.lastIndexOf("\n", at - 1) + 1;
            int lineEnd = text.indexOf("\n", at) < 0 ? text.length() : text.indexOf("\n", at) + 1;
            switch (random.nextInt(10)) {
                case 0 -> text.setLength(at);
                case 1 -> text.delete(at, at + 1 + random.nextInt(8));
                case 2 -> text.delete(lineStart, lineEnd);
                case 3 -> text.insert(lineStart, text.substring(lineStart, lineEnd));
                case 4, 5 -> text.setCharAt(at, (char) random.nextInt(256));
                default -> text.replace(at, wordEnd, TOKENS.get(random.nextInt(TOKENS.size())));
            }
        }
        return text.toString().getBytes(ISO_8859_1);
    }
}
