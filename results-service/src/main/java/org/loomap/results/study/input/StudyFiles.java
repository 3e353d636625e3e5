package org.loomap.results.study.input;

import jakarta.inject.Singleton;
import java.util.HashMap;
import java.util.Map;
import java.util.UUID;
import org.loomap.formats.InputFile;
import org.loomap.results.store.Contents;
import org.loomap.results.store.Database;

/** The files as they were uploaded, by role. Other options may need them read anew. */
@Singleton
public final class StudyFiles {
    /** The role of an empty file, which marks the files of such a study wherever they go. */
    static final String KEPT_FROM_020 = "kept_from_020";

    private final Database database;
    private final Contents contents;

    StudyFiles(Database database, Contents contents) {
        this.database = database;
        this.contents = contents;
    }

    public void store(UUID study, int mapNumber, Map<String, InputFile> files) {
        Map<String, InputFile> uploaded = new HashMap<>(files);
        uploaded.remove(KEPT_FROM_020);
        uploaded.forEach((role, file) -> database.update(
                "insert into study_file (study_id, map_number, role, name, hash) values (?, ?, ?, ?, ?)",
                study,
                mapNumber,
                role,
                file.name(),
                contents.put(study, Contents.Kind.FILE, file.bytes())));
    }

    Map<String, InputFile> load(UUID study, int mapNumber) {
        Map<String, InputFile> files = new HashMap<>();
        database.run(() -> database.stream(
                """
                select f.role, f.name, c.bytes from study_file f
                join content c on c.hash = f.hash and c.kind = 'FILE' and c.study_id = f.study_id
                where f.study_id = ? and f.map_number = ?
                union all select ?, '', '' from study where id = ? and kept_from_020""",
                row -> Map.entry(row.getString(1), new InputFile(row.getString(2), row.getBytes(3))),
                file -> files.put(file.getKey(), file.getValue()),
                study,
                mapNumber,
                KEPT_FROM_020,
                study));
        return files;
    }
}
