package org.loomap.it.surveillance;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.loomap.it.Api.assertProblem;
import static org.loomap.it.Program.eventually;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.loomap.it.Api;
import org.loomap.it.Sql;

/** Export and deletion. */
class ProvenanceIT {
    @TempDir
    Path folder;

    @Test
    void anExportRepeatsAnAnalysisOfChangedCounts() throws Exception {
        Watched study = Watched.of(
                Map.of("table", Api.example("scotland/areas-missing.csv")),
                "'covariates': ['aff'], 'seed': 5, " + Watched.QUICK);
        String analysis = study.send("{'event_id': 'lab', 'mode': 'set', 'counts': [{'area': '44', 'observed': 60,"
                        + " 'expected': 14.123456789012345, 'covariates': {'aff': 1.234}}]}")
                .get("analysis_id")
                .asText();
        String csv = study.api().csv(analysis);
        study.set("44", 6);

        Map<String, String> files = Exported.of(study.api(), analysis);
        assertThat(Exported.repeat(files, folder)).isEqualTo(csv).isEqualTo(files.get("results.csv"));
        JsonNode provenance = Api.parse(files.get("provenance.json"));
        assertThat(provenance.get("reproducible").asBoolean()).isTrue();
        assertThat(provenance.get("by_earlier_release").booleanValue()).isFalse();
        assertThat(provenance.get("versions"))
                .extracting(version -> version.get("event_id").asText())
                .containsExactly("null", "lab");
        assertThat(provenance.at("/files/0/sha256").asText())
                .isEqualTo(HexFormat.of()
                        .formatHex(MessageDigest.getInstance("SHA-256")
                                .digest(Api.example("scotland/areas-missing.csv")
                                        .getBytes(UTF_8))));
    }

    @Test
    void anExportRepeatsABinomialStudyWithTextCovariatesAndANewPeriod() throws Exception {
        Watched study = Watched.of(
                Map.of(
                        "table",
                        "hospital,deaths,n,kind\nA 1,3,40,x\nB,9,50,y\nC,4,60,x\nD,7,55,y\nE,5,45,x\nF,6,70,y\nG,,,\n"),
                "'model': 'iid', 'trials': 'n', 'covariates': ['kind'], " + Watched.QUICK);
        assertProblem(
                study.offerTable("period=q2", "hospital,deaths\nB,51\n"), 422, "more cases (51) than trials (50)");
        assertProblem(study.offerTable("period=q2", "hospital,deaths,n\nG,1,9\n"), 422, "no value of this covariate");
        String analysis = study.sendTable(
                        "period=q2", "hospital,deaths,n,kind\nA 1,2,41,a\nB,8,,a\nC,3,,\nD,9,,\nE,1,,\nF,4,,\n")
                .get("analysis_id")
                .asText();

        String csv = study.api().csv(analysis);
        assertThat(study.api()
                        .get("/analyses/" + analysis)
                        .at("/summary/parameters")
                        .toString())
                .contains("kind=x", "kind=y");
        assertThat(Exported.repeat(Exported.of(study.api(), analysis), folder)).isEqualTo(csv);
        assertProblem(
                study.api().send("POST", "/api/v1" + study.path() + "/analyses", "{'observed': 'n'}"),
                422,
                "events have changed");
    }

    @Test
    void deletingAStudyStopsItsWorkAndLeavesNothingOfIt() throws Exception {
        Watched study = Watched.scotland();
        Api api = study.api();
        study.set("44", 200);
        study.offer("{}");
        String running = api.post(study.path() + "/analyses", "{" + Watched.ENDLESS + "}")
                .get("analysis_id")
                .asText();
        api.await(running, view -> view.get("status").asText().equals("running"));
        Sql sql = Watched.serve().sql();
        List<String> ids = sql.run(
                "select id from analysis where study_id = ?::uuid union select id from period where study_id = ?::uuid",
                study.id(),
                study.id());
        ids.add(study.id());

        study.delete();

        assertProblem(api.send("GET", "/api/v1" + study.path(), null), 404, "no study");
        assertProblem(study.offer(Watched.event("late", "set", "44", 1)), 404, "no study");
        eventually()
                .until(() -> api.metric("loomap_tasks_running") == 0 && sql.number("select count(*) from outbox") == 0);
        List<String> tables =
                sql.run("select tablename from pg_tables where schemaname = 'public' and tablename <> 'audit_entry'");
        assertThat(tables).contains("alert", "count_change", "content", "delivery");
        for (String table : tables) {
            assertThat(sql.number("select count(*) from " + table + " t where t::text ~ ?", String.join("|", ids)))
                    .as(table)
                    .isZero();
        }
    }
}
