package org.sonde.internal.jobs;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import com.tngtech.archunit.library.GeneralCodingRules;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.ToIntFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.sonde.internal.cli.Cli;

class ArchitectureTest {
    private static final JavaClasses CLASSES = new ClassFileImporter()
            .withImportOption(ImportOption.Predefined.DO_NOT_INCLUDE_TESTS)
            .importPackages("org.sonde.numerics", "org.sonde.internal", "org.sonde.spark");
    private static final String[] BASE = {
        "org.sonde.numerics",
        "..numerics.geometry",
        "..numerics.time",
        "..numerics.frames",
        "..numerics.series",
        "..numerics.statistics"
    };
    /** The packages that may use each method's, besides itself. */
    private static final Map<String, Set<String>> USERS = Map.of(
            "shock", Set.of("shocks"),
            "boundary", Set.of("boundary"),
            "attitude", Set.of("attitude"),
            "kalman", Set.of("filter", "mhd"),
            "mhd", Set.of("mhd", "org.sonde.internal.figures"),
            "ocean", Set.of("floats"));

    @Test
    void numericsKnowsNothingOfSparkHadoopOrFiles() {
        classes()
                .that()
                .resideInAnyPackage("org.sonde.numerics..", "org.sonde.internal.math", "org.sonde.internal.ocean..")
                .should()
                .onlyDependOnClassesThat()
                .resideInAnyPackage(
                        "org.sonde.numerics..",
                        "org.sonde.internal.math",
                        "org.sonde.internal.ocean..",
                        "java.lang..",
                        "java.util..",
                        "java.time..",
                        "java.io",
                        "jdk.incubator.vector",
                        "com.sun.management",
                        "org.ejml..",
                        "org.hipparchus..",
                        "org.jtransforms..",
                        "org.jastronomy.jsofa..",
                        "org.apache.commons.rng..",
                        "org.jspecify..")
                .check(CLASSES);
        noClasses()
                .that()
                .resideInAnyPackage("org.sonde.numerics..", "org.sonde.internal.math", "org.sonde.internal.ocean..")
                .should()
                .dependOnClassesThat()
                .haveNameMatching("java\\.io\\.(?!Serializable).*")
                .check(CLASSES);
    }

    @Test
    void nothingPrintsExceptThroughTheStreamsThatItIsGiven() {
        noClasses()
                .should(GeneralCodingRules.ACCESS_STANDARD_STREAMS)
                .check(CLASSES.that(com.tngtech.archunit.base.DescribedPredicate.describe(
                        "are not the command line, which prints a bug's trace",
                        type -> !type.isEquivalentTo(Cli.class))));
    }

    @Test
    void methodsAndReadersShareOnlyTheBasePackagesOfNumerics() {
        CLASSES.forEach(type -> type.getDirectDependenciesFromSelf().forEach(dependency -> {
            String target = dependency.getTargetClass().getBaseComponentType().getPackageName();
            boolean toMethod = target.startsWith("org.sonde.numerics")
                    && Arrays.stream(BASE).noneMatch(base -> target.endsWith(base.replace("..", ".")));
            boolean fromOwnJob = USERS.getOrDefault(target.replaceFirst(".*\\.", ""), Set.of())
                    .contains(type.getPackageName().replaceFirst("org\\.sonde\\.(internal\\.methods|numerics)\\.", ""));
            assertThat(!toMethod || type.getPackageName().equals(target) || fromOwnJob)
                    .as(dependency.getDescription())
                    .isTrue();
        }));
    }

    @Test
    void noPackagesFormACycle() {
        slices().matching("org.sonde.(**)").should().beFreeOfCycles().check(CLASSES);
    }

    @Test
    void eachPackageKnowsOnlyThoseAboveIt() {
        List<String> order = List.of(
                "numerics|math|ocean",
                "io",
                "formats",
                "match",
                "fetch",
                "options|table|cluster",
                "commit",
                "scan",
                "source",
                "engine",
                "methods",
                "spark",
                "drawing|listing|sql",
                "figures|export",
                "report",
                "notebooks",
                "cli");
        ToIntFunction<JavaClass> level = type -> IntStream.range(0, order.size())
                .filter(i ->
                        type.getPackageName().matches("org\\.sonde\\.(internal\\.)?(" + order.get(i) + ")(\\..*)?"))
                .findFirst()
                .orElse(-1);
        assertThat(CLASSES).allMatch(type -> level.applyAsInt(type) >= 0);
        assertThat(CLASSES.stream()
                        .flatMap(type -> type.getDirectDependenciesFromSelf().stream())
                        .filter(use -> level.applyAsInt(use.getTargetClass()) > level.applyAsInt(use.getOriginClass()))
                        .map(use -> use.getOriginClass().getName() + " uses "
                                + use.getTargetClass().getName())
                        .distinct())
                .isEmpty();
    }

    @Test
    void picocliStaysInTheCommandLineAndSparkOutOfTheFormats() {
        noClasses()
                .that()
                .resideOutsideOfPackage("..internal.cli")
                .should()
                .dependOnClassesThat()
                .resideInAPackage("picocli..")
                .check(CLASSES);
        noClasses()
                .that()
                .resideInAnyPackage(
                        "..internal.formats..", "..internal.match", "..internal.fetch", "..internal.options")
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage("org.apache.spark..", "scala..")
                .check(CLASSES);
    }

    @Test
    void nothingIsLeftToTheSessionsSerialiser() {
        String moves =
                "parallelize.*|broadcast|collect.*|take.*|first|reduce|fold|aggregate|tree.*|toLocalIterator|.*ByKey|"
                        + "groupBy|cogroup|.*[jJ]oin|sortBy|partitionBy|repartition.*|distinct|persist|cache";
        assertThat(CLASSES.stream()
                        .filter(type -> !type.getPackageName().endsWith(".cluster"))
                        .flatMap(type -> type.getMethodCallsFromSelf().stream())
                        .filter(call -> call.getTargetOwner().getPackageName().equals("org.apache.spark.api.java")
                                && call.getName().matches(moves))
                        .map(call -> call.getDescription()))
                .isEmpty();
    }
}
