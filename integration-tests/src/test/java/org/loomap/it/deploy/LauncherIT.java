package org.loomap.it.deploy;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.jar.JarFile;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.loomap.it.Program;
import org.loomap.it.Tools;

/** The options that the launcher gives to a stand-in for java, which prints them. */
class LauncherIT {
    /** As macOS's /usr/bin/java, it stays the same file whichever JVM is chosen. Java 17 knows no option for AOT. */
    private static final String SHIM = """
            #!/bin/sh
            for option; do
              case $CHOSEN$option in
                *-Xinternalversion) echo "OpenJDK 64-Bit Server VM ($CHOSEN)" && exit ;;
                17-XX:AOT*) echo "Unrecognized VM option $option" >&2 && exit 1 ;;
                25-XX:AOTCacheOutput=*) echo classes >"${option#*=}" ;;
                *-Xshare:dump) dumps=yes ;;
                *-XX:SharedArchiveFile=*) [ -z "$dumps" ] || echo classes >"${option#*=}" ;;
              esac
            done
            echo "$@"
            """;

    @TempDir
    Path home;

    @BeforeEach
    void install() throws IOException {
        Path bin = Files.createDirectory(home.resolve("bin"));
        Files.copy(Program.ROOT.resolve("distribution/src/main/bin/loomap"), bin.resolve("loomap"));
        Files.createFile(Files.createDirectory(home.resolve("app")).resolve("loomap-cli.jar"));
        Files.setPosixFilePermissions(
                Files.writeString(bin.resolve("java"), SHIM), PosixFilePermissions.fromString("rwx------"));
    }

    @Test
    void eachJvmBehindAShimGetsACacheOfItsOwn() throws Exception {
        String first = options(25, "--version");

        assertThat(first).contains("-XX:AOTCache=");
        assertThat(options(17, "--version")).contains("-XX:SharedArchiveFile=").doesNotContain("AOTCache");
        assertThat(options(25, "--version")).isEqualTo(first);
    }

    @Test
    void serveGetsWhatTheManifestOfItsJarAsksFor() throws Exception {
        try (var jar = new JarFile(Program.ROOT
                .resolve("server/target/quarkus-app/quarkus-run.jar")
                .toFile())) {
            String options = options(25, "serve");

            assertThat(jar.getManifest()
                            .getMainAttributes()
                            .getValue("Add-Opens")
                            .split(" ", -1))
                    .allSatisfy(name -> assertThat(options).contains("--add-opens=" + name + "=ALL-UNNAMED"));
        }
    }

    private String options(int java, String command) throws Exception {
        return Tools.run("env", "JAVA_HOME=" + home, "CHOSEN=" + java, "sh", home + "/bin/loomap", command);
    }
}
