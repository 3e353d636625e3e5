package org.loomap.it.surveillance;

import static org.assertj.core.api.Assertions.assertThat;
import static org.loomap.it.Program.eventually;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.loomap.it.Api;
import org.loomap.it.Serve;
import org.loomap.it.Tools;
import org.loomap.messages.Topic;

/** The two ways of docs/operations.md#backup-and-restore. */
@Tag("fault")
class BackupIT {
    @TempDir
    Path folder;

    @Test
    void aCopyOfTheDataDirectoryRestoresEverything() throws Exception {
        Serve serve = Watched.serve();
        Watched study = Watched.scotland();
        JsonNode before = withHistory(study);
        String archive = folder.resolve("backup.tar").toString();

        serve.program().stop();
        Tools.run("tar", "-C", serve.dataDir().toString(), "-cf", archive, ".");
        Files.move(serve.dataDir(), folder.resolve("lost"));
        Tools.run("tar", "-C", Files.createDirectory(serve.dataDir()).toString(), "-xpf", archive);
        serve.restart();

        assertThat(state(study)).isEqualTo(before);
        assertThat(study.send(Watched.event("outbreak", "add", "44", 194))
                        .get("duplicate")
                        .asBoolean())
                .isTrue();
        study.set("44", 6);
        assertThat(study.kinds("44")).containsExactly("raised", "cleared");
    }

    @Test
    void aRestoredDumpCatchesUpWithTheTopic() throws Exception {
        try (InstalledPostgres postgres = new InstalledPostgres(folder);
                Serve serve =
                        Serve.start("serve-backup", postgres.environment(), "--jdbc-url", postgres.url("loomap"))) {
            assertThat(serve.dataDir())
                    .isDirectoryContaining("glob:**/kafka")
                    .isDirectoryNotContaining("glob:**/postgres");
            Watched study = Watched.scotland(serve.api());
            serve.broker()
                    .send(
                            Topic.COUNTS,
                            study.id(),
                            Watched.event("early", "add", "44", 1).replace('\'', '"'));
            eventually().until(() -> study.all("/versions").size() == 2);
            JsonNode before = withHistory(study);
            String dump = folder.resolve("loomap.dump").toString();
            postgres.client("pg_dump", "--format=custom", "--no-unlogged-table-data", "--file", dump, "loomap");

            serve.broker()
                    .send(
                            Topic.COUNTS,
                            study.id(),
                            Watched.event("after the backup", "add", "44", 10).replace('\'', '"'));
            eventually().until(() -> study.all("/versions").size() == 4);
            String csv = study.api()
                    .csv(study.settled().get(0).at("/result/analysis_id").asText());
            serve.program().stop();
            postgres.client("dropdb", "loomap");
            postgres.client("createdb", "loomap");
            postgres.client("pg_restore", "--single-transaction", "--no-owner", "--dbname", "loomap", dump);
            serve.restart();

            eventually().until(() -> study.all("/versions").size() == 4);
            assertThat(serve.program().output()).contains("which are read again");
            assertThat(study.api()
                            .csv(study.settled()
                                    .get(0)
                                    .at("/result/analysis_id")
                                    .asText()))
                    .isEqualTo(csv)
                    .contains("Motherwell,211,");
            assertThat(state(study).get(0)).isEqualTo(before.get(0));
        }
    }

    private static JsonNode withHistory(Watched study) {
        study.send(Watched.event("outbreak", "add", "44", 194));
        study.settled();
        study.api()
                .post("/alerts/" + study.alerts("44").get(0).get("id").asText() + "/acknowledge", "{'note': 'Seen'}");
        eventually().until(() -> !study.alerts("44").toString().contains("pending"));
        return state(study);
    }

    private static JsonNode state(Watched study) {
        String result = study.get("").at("/latest/result/analysis_id").asText();
        return Api.parse(List.of(
                        study.get("/alerts"),
                        study.get(""),
                        study.get("/versions"),
                        study.api().get("/analyses/" + result + "/areas"))
                .toString());
    }
}
