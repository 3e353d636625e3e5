package org.loomap.layout;

import static com.tngtech.archunit.base.DescribedPredicate.not;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.assignableTo;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.belongToAnyOf;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideInAnyPackage;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.DayOfWeek;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.assertj.core.api.Assertions;
import org.jspecify.annotations.NullMarked;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The layout of docs/architecture.md. A rule that matches no class fails. */
class LayoutTest {
    private static final JavaClasses CLASSES = new ClassFileImporter().importPackages("org.loomap");
    private static final List<String> SERVICES = List.of("sampler", "estimator", "worker", "results");
    private static final String[] FRAMEWORKS = {
        "io.quarkus..", "io.smallrye..", "jakarta..", "org.apache.kafka..", "org.eclipse.microprofile..", "java.sql.."
    };

    private static String[] ours(String... names) {
        return Arrays.stream(names).map(name -> "org.loomap." + name + "..").toArray(String[]::new);
    }

    private static void forbid(String[] from, String... to) {
        noClasses()
                .that()
                .resideInAnyPackage(from)
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage(to)
                .check(CLASSES);
    }

    @Test
    void theEngineIsPureNumerics() {
        classes()
                .that()
                .resideInAnyPackage(ours("engine"))
                .should()
                .onlyDependOnClassesThat(resideInAnyPackage(
                                "org.loomap.engine..",
                                "java.lang..",
                                "java.math..",
                                "java.util..",
                                "org.apache.commons.numbers..",
                                "org.apache.commons.rng..",
                                "org.jspecify..")
                        // Days of the calendar, but no clock.
                        .or(belongToAnyOf(LocalDate.class, DayOfWeek.class)))
                .check(CLASSES);
    }

    @Test
    void theEngineUsesNoFunctionWhoseLastBitDependsOnTheProcessor() {
        for (String function : List.of("exp", "expm1", "log", "log10", "log1p", "sin", "cos", "tan", "tanh", "cbrt")) {
            noClasses()
                    .that()
                    .resideInAnyPackage(ours("engine"))
                    .should()
                    .callMethod(Math.class, function, double.class)
                    .orShould()
                    .callMethod(Math.class, "pow", double.class, double.class)
                    .check(CLASSES);
        }
    }

    @Test
    void onlyTheEngineKnowsItsInternals() {
        noClasses()
                .that()
                .resideOutsideOfPackages(ours("engine"))
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage(ours(
                        "engine.answer",
                        "engine.detect",
                        "engine.diagnostic",
                        "engine.estimate",
                        "engine.integral",
                        "engine.nowcast",
                        "engine.numeric",
                        "engine.sampler",
                        "engine.sparse"))
                .check(CLASSES);
    }

    @ParameterizedTest
    @ValueSource(strings = {"formats", "messages", "cli"})
    void whatAnalyzeLoadsNeedsNoFramework(String module) {
        forbid(ours(module), FRAMEWORKS);
        forbid(ours(module), ours("sampler", "estimator", "worker", "results", "service", "server", "embedded"));
    }

    @ParameterizedTest
    @ValueSource(strings = {"sampler", "estimator", "worker", "results"})
    void servicesDoNotKnowEachOther(String service) {
        forbid(
                ours(service),
                ours(SERVICES.stream().filter(other -> !other.equals(service)).toArray(String[]::new)));
        forbid(ours(service), ours("cli", "server", "embedded"));
    }

    @ParameterizedTest
    @ValueSource(strings = {"sampler", "estimator", "worker", "service"})
    void onlyResultsHasState(String module) {
        // The shared retry knows the database's exceptions, which give no way to reach one.
        noClasses()
                .that()
                .resideInAnyPackage(ours(module))
                .should()
                .dependOnClassesThat(
                        resideInAnyPackage("java.sql..", "javax.sql..", "jakarta.persistence..", "org.hibernate..")
                                .and(not(assignableTo(Throwable.class))))
                .check(CLASSES);
    }

    @Test
    void anEstimatorKnowsNoMapAndNoModel() {
        noClasses()
                .that()
                .resideInAnyPackage(ours("estimator"))
                .should()
                .dependOnClassesThat()
                .haveNameMatching("org\\.loomap\\.engine\\.(graph\\..*|input\\.(Model|Dataset)|pipeline\\.Fitter)")
                .check(CLASSES);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "formats",
                "views",
                "messages",
                "service",
                "access",
                "embedded",
                "sampler",
                "estimator",
                "worker",
                "results",
                "server",
                "cli"
            })
    void packagesFormNoCycle(String module) {
        slices().matching("org.loomap.(**)")
                .should()
                .beFreeOfCycles()
                .check(CLASSES.that(resideInAnyPackage(ours(module))));
    }

    /** The root package is left out: it holds both the entry point and {@code Progress}, which the steps call. */
    @Test
    void theEnginesPackagesFormNoCycle() {
        slices().matching("org.loomap.engine.(**)").should().beFreeOfCycles().check(CLASSES);
    }

    /** Two classes that need each other while they are initialised give nulls, depending on which is loaded first. */
    @Test
    void whatDeclaresAnOptionKnowsNoOption() {
        noClasses()
                .that()
                .haveNameMatching("org\\.loomap\\.formats\\.(Declaration|Section|Subcommand|ValueKind|Control)")
                .should()
                .dependOnClassesThat()
                .haveNameMatching("org\\.loomap\\.formats\\.Option(\\$.*)?")
                .check(CLASSES);
    }

    /** A comparison would still compile with a third family, and take it for one of the first two. */
    @Test
    void noCodeAsksWhichFamilyItHas() throws IOException {
        Path root = Path.of(System.getProperty("loomap.root"));
        Pattern comparison = Pattern.compile("[=!]=\\s*Family\\.[A-Z]|Family\\.[A-Z]+\\s*[=!]=");
        List<Path> sources;
        try (Stream<Path> files =
                Files.find(root, 12, (file, attributes) -> file.toString().matches(".*/src/main/java/.*\\.java"))) {
            sources = files.toList();
        }
        assertThat(sources)
                .isNotEmpty()
                .noneMatch(file ->
                        comparison.matcher(Assertions.contentOf(file.toFile())).find());
    }

    @Test
    void everyPackageIsNullMarked() {
        assertThat(CLASSES.stream()
                        .filter(type -> !type.getPackageName().equals(LayoutTest.class.getPackageName()))
                        .map(JavaClass::getPackage)
                        .distinct())
                .isNotEmpty()
                .allMatch(ours -> ours.isAnnotatedWith(NullMarked.class));
    }
}
