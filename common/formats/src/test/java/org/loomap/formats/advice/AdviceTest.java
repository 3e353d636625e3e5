package org.loomap.formats.advice;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowableOfType;
import static org.assertj.core.api.Assertions.within;
import static org.loomap.formats.Given.table;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.loomap.formats.Given;
import org.loomap.formats.InputException;
import org.loomap.formats.Option;
import org.loomap.formats.Subcommand;
import org.loomap.formats.Surface;

class AdviceTest {
    private static final String PEOPLE = "area,population\na,100\nb,200\nc,300\nd,400\n";

    @Test
    void twoColumnsThatCouldBeTheCasesAreAQuestionWithBothReadings() {
        Proposals proposals = proposals(table(weeks("area,week,k1,k2", k -> k * k % 7 + "," + k * k % 5)));
        assertThat(proposals.questions()).containsExactly("Which column holds the cases? It could be 'k1', 'k2'.");
        assertThat(proposals.fields()).doesNotContainKey("suggested_options");
        assertThat(proposals.all())
                .extracting(one ->
                        one.options().text(Option.OBSERVED) + ": " + one.reads().text())
                .containsExactly("k1: 4 areas, 8 periods and 63 cases", "k2: 4 areas, 8 periods and 61 cases");
    }

    @Test
    void aChoiceThatTheReaderLeavesIsRunBothWays() {
        Given study = table("area,day,cases\na,01/02/2031,1\na,02/01/2031,2\nb,01/02/2031,3\nb,02/01/2031,0\n")
                .with("period", "day");
        assertThat(proposals(study).questions()).containsExactly("Is it --date-order dmy or mdy?");
        assertThat(proposals(study).all()).hasSize(2);
    }

    @Test
    void casesThatHappenToFallEvenlyAreStillAList() {
        assertThat(advised(table(weeks("area,week,name", k -> "Person " + k)))).contains("--line-list");
    }

    @Test
    void aBadCellDoesNotMakeAnotherColumnTheCases() {
        Given study = table("id,cases,other count,pop\na,1,4,90\nb,x,5,90\nc,3,6,90\nd,2,9,90\ne,7,1,90\nf,0,2,90\n");
        assertThat(proposals(study).all()).isEmpty();
    }

    @Test
    void neitherRatesNorARepeatedRowAreTakenForAListOfCases() {
        assertThat(proposals(table(weeks("area,week,value", k -> k + ".5"))).all())
                .isEmpty();
        assertThat(proposals(table(weeks("area,week,cases", k -> "" + k % 3) + "a,2031-W01,1\n"))
                        .all())
                .isEmpty();
    }

    @Test
    void ofSeveralMeasuresInOneColumnTheCasesAreKept() {
        String rows = weeks("area,week,what,value", k -> "cases," + k % 3)
                + weeks("", k -> "deaths," + k % 2).substring(1)
                + weeks("", k -> "rate,0." + k).substring(1);
        assertThat(advised(table(rows))).isEqualTo("--id area --observed value --period week --where what=cases");
    }

    @Test
    void categoriesThatEachHoldAllTheCasesAreNotAddedUp() {
        String rows = weeks("area,week,kind,group,cases", k -> "x,x1," + k % 3)
                + weeks("", k -> "x,x2," + k % 5).substring(1)
                + weeks("", k -> "y,y1," + k % 3 * (k % 2)).substring(1)
                + weeks("", k -> "y,y2," + (k % 5 + k % 3 * (1 - k % 2))).substring(1);
        assertThat(proposals(table(rows)).all().get(0).reads().cases()).isEqualTo(31 + 61);
    }

    @ParameterizedTest
    @CsvSource({
        "result, Positive, Negative, result!=Negative",
        "status, Confirmed, Not a case, status!=Not a case",
        "age, 0-17, 0-4, age!=0-4"
    })
    void rowsThatMayBeNoFurtherCasesAreAQuestion(String title, String cases, String other, String condition) {
        Proposals proposals = proposals(table(weeks("area,week," + title + ",count", k -> cases + "," + k % 5)
                + weeks("", k -> other + "," + k % 3).substring(1)));
        assertThat(proposals.questions()).singleElement().asString().contains(other);
        assertThat(proposals.all().get(0).options().list(Option.WHERE)).containsExactly(condition);
        assertThat(proposals.all()).extracting(one -> one.reads().cases()).contains(61L, 61L + 31);
    }

    @Test
    void negativeTestsInAListThatIsReadAreWarnedOf() {
        Given study = table(weeks("area,week,result", k -> k % 3 == 0 ? "negative" : "positive"))
                .populations(PEOPLE)
                .withoutMap()
                .with("line_list", true);
        assertThat(study.warnings()).contains("result!=negative");
    }

    @Test
    void whereCasesLiveAndWhereTheyWereReportedIsAQuestion() {
        Proposals proposals = proposals(table(weeks("area,week,home", k -> "" + "abcd".charAt(k % 8 == 0 ? 1 : k % 4))
                + weeks("", k -> "" + "abcd".charAt(k % 4)).substring(1)));
        assertThat(proposals.questions()).contains("Which column holds the areas?");
        assertThat(proposals.all())
                .extracting(one -> one.options().text(Option.ID))
                .contains("area", "home");
    }

    @Test
    void namesakesInTwoRegionsOfAListAreAQuestion() {
        String rows = weeks("county,week,state", k -> k % 4 < 2 || k % 8 == 2 ? "Upland" : "Lowland");
        assertThat(proposals(table(rows + rows.substring(rows.indexOf('\n') + 1)))
                        .questions())
                .containsExactly("Do areas in different values of 'state' share a name?");
    }

    @Test
    void theOneCountryOfATableIsNotItsArea() {
        Proposals proposals = proposals(table(weeks("k,week,country,cases", k -> "Norland," + k % 3)));
        assertThat(proposals.all().get(0).reads().areas()).isEqualTo(4);
    }

    @Test
    void theIdOfASeriesIsNoArea() {
        String rows = weeks("geo,week,sex,vector,value", k -> "f,v1" + k % 4 + "," + k % 5)
                + weeks("", k -> "m,v2" + k % 4 + "," + k % 3).substring(1);
        assertThat(advised(table(rows))).startsWith("--id geo ");
    }

    @Test
    void countsUnderAMisleadingHeadingAreNotPassedOver() {
        Proposals proposals = proposals(table(weeks("area,week,no", k -> "" + k % 5)));
        assertThat(proposals.isClear()).isFalse();
        assertThat(proposals.all().get(0).reads().cases()).isEqualTo(61);
    }

    @Test
    void aValueThatIsAUsualHeadingMakesNoHeaderAndWordsNoPopulation() {
        assertThat(advised(table(weeks("k1,k2,k3,k4", k -> "deaths," + k % 5)))).contains("--observed k4");
        assertThat(advised(table(weeks("area,week,population,value", k -> "All cases," + k % 5))))
                .contains("--observed value");
    }

    @Test
    void anAreaWhoseNameIsAWordForAgeIsKept() {
        String rows = IntStream.rangeClosed(1, 9)
                .mapToObj(k -> "2031-W0%d,%d,%d,%d,%d\n".formatted(k, k * k % 7, k * k % 5, k * k % 11, k / 7))
                .collect(Collectors.joining("", "week,Agen,Birch,Cedar,Elm\n", ""));
        assertThat(proposals(table(rows)).all().get(0).reads().areas()).isEqualTo(4);
    }

    @Test
    void leavingOutMostRowsIsNeverAdvised() {
        String merged = weeks("area,week,cases", k -> "" + k % 3).replaceAll("(?m)^.(,2031-W0[2-8])", "$1");
        assertThat(proposals(table(merged)).questions()).contains("Are the 28 rows whose id is blank to be left out?");
    }

    @Test
    void readingsThatWereNotRunAreNamed() {
        Proposals proposals = proposals(table(weeks(
                "area,week,k1,k2,k3,k4,k5,k6",
                k -> IntStream.of(5, 7, 11, 13, 17, 19)
                        .mapToObj(modulus -> "" + k * k % modulus)
                        .collect(Collectors.joining(",")))));
        assertThat(proposals.untried()).singleElement().asString().endsWith("Taken: 'k1'. Not tried: 'k6'.");
    }

    @Test
    void totalsOfTheYearToDateStartAgain() {
        String rows = Stream.of("2030-10,20", "2030-11,26", "2030-12,30", "2031-01,3", "2031-02,8")
                .flatMap(month -> Stream.of("a", "b", "c").map(area -> area + "," + month + ",90\n"))
                .collect(Collectors.joining("", "area,month,cases,pop\n", ""));
        assertThat(table(rows)
                        .withoutMap()
                        .with("period", "month")
                        .with("cumulative", true)
                        .counts())
                .containsExactly("2030-11: 6 6 6", "2030-12: 4 4 4", "2031-01: 3 3 3", "2031-02: 5 5 5");
    }

    @Test
    void deathsAreNotTakenInSilenceBesideOtherCounts() {
        String rows = weeks("area,week,new_cases,deaths", k -> k % 5 + "," + k % 2);
        assertThat(advised(table(rows))).contains("--observed new_cases");
        assertThat(table(rows)
                        .populations(PEOPLE)
                        .withoutMap()
                        .with("period", "week")
                        .warnings())
                .contains("--observed new_cases");
        assertThat(proposals(table(rows.replace("new_cases", "k1"))).isClear()).isFalse();
    }

    @Test
    void aLineListsIgnoredCountsAndYearsAreWarnedOf() {
        Given study = table("area,jaar,aantal\na,2030,1\na,2030,1\nb,2030,3\nb,2031,1\nc,2031,2\nc,2031,1\nd,2030,1\n")
                .populations(PEOPLE)
                .withoutMap()
                .with("line_list", true);
        assertThat(study.warnings()).contains("--observed aantal", "--period jaar");
        assertThat(Advice.check(study.files(), study.options(), Subcommand.CHECK)
                        .proposals()
                        .all()
                        .get(0)
                        .reads()
                        .cases())
                .isEqualTo(10);
    }

    @Test
    void aSeasonsWeeksRunThroughNewYear() {
        StringBuilder rows = new StringBuilder("area,season,week,cases\n");
        IntStream.range(0, 52).forEach(k -> rows.append("a,2030/31,%d,%d\n".formatted((k + 26) % 52 + 1, k % 4)));
        assertThat(advised(table(rows.toString()).with("period", "week"))).contains("--period season,week");
        assertThat(labels(table(rows.toString()).with("period", "season,week")))
                .startsWith("2030-W27")
                .endsWith("2031-W26");
        assertThat(labels(table(rows.toString().replaceAll(",(season|2030/31)", ""))
                        .with("period", "week")))
                .startsWith("27")
                .endsWith("26");
    }

    @ParameterizedTest
    @CsvSource({"40 41, 2030-W40 2030-W41", "41 40, 2030-W40 2030-W41", "8 9 10, 2031-W08 2031-W09 2031-W10"})
    void aFewWeeksOfASeasonAreLabelledAsInTheWholeOfIt(String weeks, String labels) {
        String rows = Arrays.stream(weeks.split(" ", -1))
                .flatMap(week -> Stream.of("a", "b", "c").map(area -> area + ",2030/31," + week + ",2,90\n"))
                .collect(Collectors.joining("", "area,season,week,cases,pop\n", ""));
        assertThat(labels(table(rows).with("period", "season,week"))).containsExactly(labels.split(" ", -1));
    }

    @Test
    void casesOfAnUnknownStratumAreKeptAndExpected() {
        Given study = table("area,sex\na,f\na,\nb,f\nb,m\nc,unknown\nc,m\n")
                .populations("area,sex,pop\na,f,10\na,m,10\nb,f,10\nb,m,10\nc,f,20\nc,m,20\n")
                .withoutMap()
                .with("line_list", true)
                .with("strata", "sex");
        assertThat(study.counts()).containsExactly("2 2 2");
        assertThat(study.read().exposure()).containsExactly(new double[] {1.5, 1.5, 3}, within(1e-12));
    }

    @Test
    void aCodeOrADashMayMeanMissing() {
        Given study =
                table("id,cases,pop\na,1,9\nb,-,9\nc,0,9\nd,-999,9\ne,2,9\n").withoutMap();
        assertThat(study.with("missing", "dash,-999").counts()).containsExactly("1 ? 0 ? 2");
        assertThat(study.with("zero", "dash").refusal()).contains("cannot mean both");
    }

    @Test
    void oneOfFourEqualAreasIsNoTotal() {
        assertThat(table("id,cases,pop\na,30,900\nb,30,900\nc,30,900\nd,30,900\n")
                        .withoutMap()
                        .warnings())
                .doesNotContain("total");
    }

    @Test
    void checkSaysWhichCommandsATableCanServe() {
        String rows = weeks("area,week,cases", k -> "" + k % 3);
        assertThat(commands(table(rows).with("period", "week"))).isEqualTo(List.of("detect"));
        assertThat(commands(
                        table(rows).with("period", "week").populations(PEOPLE).withoutMap()))
                .isEqualTo(List.of("detect", "analyze"));
        assertThat(commands(table(weeks("area,week,cases,told", k -> k % 3 + ",2031-W0" + (k / 4 + 1 + k % 2)))
                        .with("period", "week")
                        .with("reported", "told")))
                .isEqualTo(List.of("detect", "nowcast"));
        assertThat(commands(table("area,cases\na,1\nb,4\nc,2\n"))).isEqualTo(List.of());
    }

    private static @Nullable Object commands(Given study) {
        return Advice.check(study.files(), study.options(), Subcommand.CHECK)
                .fields(Surface.API)
                .get("commands");
    }

    private static List<String> labels(Given study) {
        return Advice.series(study.files(), study.options(), Subcommand.DETECT).labels();
    }

    private static String advised(Given study) {
        Proposals proposals = proposals(study);
        assertThat(proposals.isClear()).isTrue();
        return proposals.all().get(0).options().typed();
    }

    private static Proposals proposals(Given study) {
        return Proposals.in(catchThrowableOfType(
                InputException.class, () -> Advice.check(study.files(), study.options(), Subcommand.CHECK)));
    }

    /** Four areas in eight weeks. */
    private static String weeks(String header, IntFunction<String> rest) {
        return IntStream.range(0, 32)
                .mapToObj(k -> (char) ('a' + k % 4) + ",2031-W0" + (k / 4 + 1) + "," + rest.apply(k) + "\n")
                .collect(Collectors.joining("", header + "\n", ""));
    }
}
