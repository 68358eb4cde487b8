package org.sonde.packaging;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.spi.ToolProvider;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.sonde.fixtures.CdfBuilder;
import org.sonde.fixtures.DuckDb;
import org.sonde.fixtures.Shell;

/** The archive, unpacked in a path with spaces, for a user who has a JDK and no Maven. */
@Tag("launcher")
class ArchiveTest {
    @TempDir
    static Path folder;

    private static Path installed;
    private static Path sonde;
    private static User user;

    @BeforeAll
    static void unpack() throws IOException, InterruptedException {
        String name = "sonde-" + Built.VERSION;
        Path tools = Files.createDirectory(folder.resolve("my tools"));
        new User(folder).ok("tar", "-xzf", Built.ROOT.resolve("packaging/target/" + name + ".tar.gz"), "-C", tools);
        installed = tools.resolve(name);
        sonde = installed.resolve("bin/sonde");
        // Hadoop calls the last two.
        user = new User(folder).withOnly("java", "chmod", "stat").with("XDG_CACHE_HOME", folder.resolve("my cache"));
    }

    /** Root may write anywhere, so a read-only folder is shown by its staying as it was. */
    private static Map<Path, Long> changeTimes() throws IOException {
        try (Stream<Path> files = Files.walk(installed)) {
            return files.collect(
                    Collectors.toMap(file -> file, file -> file.toFile().lastModified()));
        }
    }

    /** An installation whose spark-submit prints its words, and the heap and address that it was given. */
    private static User withSparkHome(String coreJar) throws IOException {
        Path home = Files.createTempDirectory(folder, "spark home");
        Files.createFile(Files.createDirectory(home.resolve("jars")).resolve(coreJar));
        SparkHome.script(home.resolve("bin/spark-submit"), """
                #!/usr/bin/env bash
                printf '%s\\n' "$@"
                echo "heap=$SPARK_DRIVER_MEMORY address=$SPARK_LOCAL_IP" >&2
                exit 3
                """);
        return user.with("SPARK_HOME", home);
    }

    @Test
    void holdsSparksJarsTheLicencesAndTheManual() throws IOException {
        assertThat(installed.resolve("jars").toFile().list())
                .containsExactlyInAnyOrderElementsOf(Built.sparkJars().stream()
                        .map(jar -> jar.getFileName().toString())
                        .toList());
        assertThat(installed.resolve("lib/sonde.jar")).hasSameBinaryContentAs(Built.JAR);
        assertThat(List.of(
                        "THIRD-PARTY.md",
                        "licenses/jsofa.txt",
                        "licenses/spark/janino.txt",
                        "docs/cluster.md",
                        "cluster-configs/yarn.conf"))
                .allSatisfy(file -> assertThat(installed.resolve(file)).isNotEmptyFile());
    }

    @Test
    @Tag("data")
    void fitsRealShocksAndWritesNothingIntoItsOwnFolder() throws IOException, InterruptedException {
        Map<Path, Long> before = changeTimes();
        assertThat(RealShock.fit(user, sonde).err()).contains("preparing a quick start");
        assertThat(folder.resolve("my cache/sonde")).isDirectoryRecursivelyContaining("glob:**/classes.jsa");
        assertThat(RealShock.fit(user, sonde).err()).doesNotContain("preparing");
        assertThat(changeTimes()).isEqualTo(before);
    }

    @Test
    @Tag("data")
    void theCommandsOfTheReadmeRunAsTheyStand() throws IOException, InterruptedException {
        user.with("XDG_CACHE_HOME", folder.resolve("cache")).ok(sonde, "demo");
        Readme.assertCommandsRun(folder, installed);
    }

    @Test
    void runsThroughSparksOwnLauncher() throws IOException, InterruptedException {
        SparkHome home = SparkHome.create(folder.resolve("my spark"));
        // Sonde's own Spark takes no --driver-java-options.
        Shell simulate = home.usedBy(user)
                .ok(
                        sonde,
                        "--driver-java-options",
                        "-XX:TieredStopAtLevel=1",
                        "--",
                        "simulate",
                        "shocks",
                        "--count",
                        3,
                        "--out",
                        "my shocks");
        assertThat(simulate.err()).doesNotContain("INFO", "sonde:");
        assertThat(DuckDb.number("SELECT count(*) FROM truth", folder.resolve("my shocks")))
                .isEqualTo(3);
    }

    @Test
    void passesSparksOptionsToSparkSubmitAndReturnsItsStatus() throws IOException, InterruptedException {
        User submitter = withSparkHome("spark-core_2.13-4.3.1.jar");
        String jar = installed.toRealPath().resolve("lib/sonde.jar").toString();
        Shell cluster = submitter.run(sonde, "--master", "yarn", "--queue", "a b", "--", "sql", "--", "$x *", "");
        assertThat(cluster.status()).isEqualTo(3);
        assertThat(cluster.out().lines())
                .containsExactly("--master", "yarn", "--queue", "a b", jar, "sql", "--", "$x *", "");
        assertThat(cluster.err()).isEqualTo("heap= address=\n");

        Shell local = submitter.run(sonde, "demo");
        assertThat(local.out().lines()).containsExactly(jar, "demo");
        assertThat(local.err()).matches("heap=(\\d+m)? address=127.0.0.1\n");

        Path conf = Files.createDirectory(Path.of(submitter.environment().get("SPARK_HOME"), "conf"));
        Files.writeString(conf.resolve("spark-defaults.conf"), "spark.master.rest.enabled false\nspark.master  yarn\n");
        assertThat(submitter.run(sonde, "demo").err()).isEqualTo("heap= address=\n");
    }

    @ParameterizedTest
    @ValueSource(strings = {"2.12-3.5.10", "2.13-3.5.5", "2.13-4.0.1", "2.13-4.1.2", "2.13-4.3.0"})
    void usesEachSparkThatItRunsOn(String version) throws IOException, InterruptedException {
        assertThat(withSparkHome("spark-core_" + version + ".jar")
                        .run(sonde, "--version")
                        .status())
                .isEqualTo(3);
    }

    @ParameterizedTest
    @CsvSource({"2.12-3.4.4, Spark 3.4 for Scala 2.12", "2.13-5.0.0, Spark 5.0 for", "3-4.3.0, Scala 3,"})
    void usesItsOwnSparkAndSaysSoIfSparkHomeHasAnother(String version, String message)
            throws IOException, InterruptedException {
        Shell shell = withSparkHome("spark-core_" + version + ".jar").ok(sonde, "--version");
        assertThat(shell.err()).contains(message, "uses its own Spark").hasLineCount(1);
        assertThat(shell.out()).startsWith("Sonde " + Built.VERSION);
    }

    @Test
    void usesTheJcdfThatAUserPutsIntoTheJar() throws IOException, InterruptedException {
        Path mine = folder.resolve("mine");
        Path jar = Files.copy(installed.resolve("lib/sonde.jar"), folder.resolve("changed.jar"));
        Path source = Files.writeString(folder.resolve("Compression.java"), """
                package uk.ac.bristol.star.cdf.record;
                public class Compression {
                    public static Compression getCompression(int type) {
                        System.err.println("my own JCDF");
                        return new Compression();
                    }
                    public java.io.InputStream uncompressStream(java.io.InputStream in) throws java.io.IOException {
                        return new java.util.zip.GZIPInputStream(in);
                    }
                }
                """);
        tool("javac", "-d", mine.toString(), source.toString());
        tool("jar", "--update", "--file", jar.toString(), "-C", mine.toString(), "uk");
        Path cdf = new CdfBuilder(CdfBuilder.Layout.USUAL.packed(CdfBuilder.Packing.VARIABLES))
                .variable("Epoch", CdfBuilder.EPOCH, 1, CdfBuilder.epochs(new long[] {0, 60_000_000}))
                .variable("density", CdfBuilder.REAL8, 1, new double[] {5, 6}, "UNITS", "cm^-3", "DEPEND_0", "Epoch")
                .write(folder.resolve("packed.cdf"));
        Shell changed = user.ok(
                "java",
                "-cp",
                jar + File.pathSeparator + installed.resolve("jars/*"),
                "org.sonde.Main",
                "inspect",
                cdf);
        assertThat(changed.err()).contains("my own JCDF");
        assertThat(changed.out())
                .contains("density")
                .isEqualTo(user.ok(sonde, "inspect", cdf).out());
    }

    private static void tool(String name, String... arguments) {
        assertThat(ToolProvider.findFirst(name).orElseThrow().run(System.out, System.err, arguments))
                .isZero();
    }
}
