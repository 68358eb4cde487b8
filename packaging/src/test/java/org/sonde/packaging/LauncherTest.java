package org.sonde.packaging;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.List;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.MethodOrderer;
import org.junit.jupiter.api.Order;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestMethodOrder;
import org.junit.jupiter.api.io.TempDir;
import org.sonde.fixtures.Shell;

/** A new user's way through a clone. The tests share one build, so their order matters. */
@Tag("launcher")
@TestMethodOrder(MethodOrderer.OrderAnnotation.class)
class LauncherTest {
    private static final String CONSUMER_POM = """
            <project>
              <modelVersion>4.0.0</modelVersion>
              <groupId>example</groupId><artifactId>consumer</artifactId><version>1</version>
              <dependencies>
                <dependency>
                  <groupId>org.sonde</groupId><artifactId>sonde-numerics</artifactId><version>%s</version>
                </dependency>
              </dependencies>
            </project>
            """;
    private static final String CONSUMER = """
            import org.sonde.numerics.shock.*;
            import org.sonde.numerics.statistics.RandomStream;

            public class Consumer {
                public static void main(String[] args) {
                    var simulator = new ShockSimulator(ShockSimulator.Colour.WHITE, 60, 3, 3);
                    var random = new RandomStream(1, "mine", 0);
                    ShockSimulator.Truth truth = simulator.draw(0, random);
                    ShockSummary summary = Windows.DEFAULT.reduce(simulator.observe(truth, random), 0, truth.type());
                    System.out.print(ShockFit.of(summary, Noise.IID).state().normal().dot(truth.state().normal()));
                }
            }
            """;

    @TempDir
    static Path folder;

    private static Path clone;
    private static Path sonde;
    private static User user;

    /** Commits the sources as they now stand to a repository of their own, and clones that. */
    @BeforeAll
    static void cloneTheSources() throws IOException, InterruptedException {
        user = new User(folder);
        Path origin = folder.resolve("origin.git");
        List<Object> git = List.of(
                "git",
                "--git-dir",
                origin,
                "--work-tree",
                Built.ROOT,
                "-c",
                "user.name=Test",
                "-c",
                "user.email=test@example.org");
        user.ok("git", "init", "--bare", origin);
        user.ok(git, "add", "--all");
        user.ok(git, "commit", "--no-gpg-sign", "--message", "Sources");
        clone = folder.resolve("my sources");
        user.ok("git", "clone", origin.toUri(), clone);
        sonde = Files.createSymbolicLink(folder.resolve("sonde"), Path.of("my sources/bin/sonde"));
    }

    @Test
    @Order(1)
    void saysPlainlyWhenJavaOrMavenIsMissing() throws IOException, InterruptedException {
        User bare = user.withOnly();
        assertThat(bare.run(sonde, "demo").err()).startsWith("sonde: Java was not found");
        assertThat(bare.with("JAVA_HOME", System.getProperty("java.home"))
                        .run(sonde, "demo")
                        .err())
                .startsWith("sonde: Maven was not found");
    }

    @Test
    @Order(2)
    void buildsOnFirstUseOnly() throws IOException, InterruptedException {
        Shell demo = user.ok(sonde, "demo");
        assertThat(demo.err()).contains("building").doesNotContain("WARN", "INFO");
        assertThat(demo.out()).startsWith("event_id");
        assertThat(folder.resolve("sonde-demo/report.html")).exists();
        assertThat(clone.resolve("target/launcher")).isDirectoryRecursivelyContaining("glob:**/classes.jsa");
        assertThat(user.ok("git", "-C", clone, "status", "--porcelain").out()).isEmpty();

        Shell missing = user.run(sonde, "--driver-memory", "1g", "--", "shocks", "none.cdf", "--out", "out");
        assertThat(missing.status()).isEqualTo(2);
        assertThat(missing.err().lines()).containsExactly("sonde: none.cdf: no such file or folder; check the path");
    }

    @Test
    @Order(3)
    @Tag("data")
    void fitsRealShocks() throws IOException, InterruptedException {
        assertThat(RealShock.fit(user, sonde).out()).contains("cone95_deg");
    }

    /** The demo has run already, this test is part of the second, and the third has a test of its own. */
    @Test
    @Order(3)
    @Tag("data")
    void theCommandsOfTheReadmeRunAsTheyStand() throws IOException, InterruptedException {
        Readme.assertCommandsRun(folder, clone);
    }

    @Test
    @Order(3)
    void bashCompletesCommandsAndOptions() throws IOException, InterruptedException {
        String script = """
        source <("$0" completion)
        for line in 'sonde sho' 'sonde simulate flo' 'sonde shocks --summ'; do
          COMP_LINE=$line COMP_WORDS=($line)
          COMP_CWORD=$((${#COMP_WORDS[@]} - 1))
          _complete_sonde 2> /dev/null
          echo ${COMPREPLY[@]}
        done
        """;
        assertThat(user.ok("bash", "-c", script, sonde).out().lines())
                .containsExactly("shocks", "floats", "--summaries");
    }

    @Test
    @Order(3)
    @Tag("jupyter")
    void oneCommandStartsJupyterAndEachNotebookRunsOnTheDemo() throws IOException, InterruptedException {
        assertThat(Readme.commands()).contains("bin/sonde notebooks");
        var jupyter = new Jupyter(user);
        Path copies = Files.createDirectory(folder.resolve("sonde-notebooks"));
        Path mine = Files.writeString(copies.resolve("shocks.ipynb"), "mine");
        assertThat(jupyter.startAndStop(sonde, "notebooks")).contains("sonde-demo", "http://127.0.0.1:");
        assertThat(mine).hasContent("mine");
        Files.copy(clone.resolve("notebooks/shocks.ipynb"), mine, StandardCopyOption.REPLACE_EXISTING);
        String[] names = clone.resolve("notebooks").toFile().list();
        assertThat(copies.toFile().list()).containsExactlyInAnyOrder(names);
        for (String name : names) {
            JsonNode cells = jupyter.execute(copies.resolve(name), folder.resolve("sonde-demo"))
                    .get("cells");
            assertThat(cells)
                    .filteredOn(cell -> cell.has("outputs"))
                    .isNotEmpty()
                    .allSatisfy(cell -> {
                        String source = cell.get("source").toString();
                        JsonNode shown = cell.get("outputs").path(0).path("data");
                        assertThat(shown.has(
                                                source.contains("%plot") || source.contains("%figure")
                                                        ? "image/png"
                                                        : source.contains("%open") ? "text/plain" : "text/html")
                                        || source.contains("CREATE"))
                                .as("%s gave %s", source, cell.get("outputs"))
                                .isTrue();
                        assertThat(shown.path("text/plain").toString())
                                .as(source)
                                .doesNotContain("No rows");
                    });
        }
    }

    @Test
    @Order(4)
    void numericsInstallsAsALibraryThatBringsNoSpark() throws IOException, InterruptedException {
        List<Object> maven = List.of("mvn", "-B", "-Dmaven.repo.local=" + repositoryWithoutSonde());
        user.ok(maven, "-f", clone, "install", "-pl", "numerics", "-am", "-Dsonde.quick", "-Dmaven.test.skip");

        Path project = Files.createDirectory(folder.resolve("consumer"));
        Files.writeString(project.resolve("pom.xml"), CONSUMER_POM.formatted(Built.VERSION));
        Files.writeString(project.resolve("Consumer.java"), CONSUMER);
        var consumer = new User(project);
        consumer.ok(
                maven,
                "org.apache.maven.plugins:maven-dependency-plugin:3.11.0:build-classpath",
                "-Dmdep.outputFile=classpath");
        assertThat(Built.classPath(project.resolve("classpath")))
                .allMatch(jar -> jar.getFileName()
                        .toString()
                        .matches("(sonde-numerics|ejml|commons-rng|hipparchus-core|JTransforms|JLargeArrays|"
                                + "jsofa|jspecify)-.*"));
        Shell fit = consumer.ok(Built.JAVA, "-cp", Files.readString(project.resolve("classpath")), "Consumer.java");
        // The cosine between the fitted and the true normal. Accuracy is tested elsewhere.
        assertThat(Double.parseDouble(fit.out())).isGreaterThan(0.9);
    }

    /** A local repository that links to all of the user's but org/sonde, so that installing leaves theirs alone. */
    private static Path repositoryWithoutSonde() throws IOException {
        Path repository = folder.resolve("repository");
        for (String level : List.of("", "org")) {
            Path links = Files.createDirectories(repository.resolve(level));
            for (File entry : Built.REPOSITORY
                    .resolve(level)
                    .toFile()
                    .listFiles(file -> !file.getName().matches("org|sonde"))) {
                Files.createSymbolicLink(links.resolve(entry.getName()), entry.toPath());
            }
        }
        return repository;
    }

    @Test
    @Order(5)
    void buildsAgainWhenASourceChanges() throws IOException, InterruptedException {
        Files.writeString(clone.resolve("numerics/src/main/java/Broken.java"), "class");
        Shell broken = user.run(sonde, "--version");
        assertThat(broken.status()).isEqualTo(1);
        assertThat(broken.err()).contains("Broken.java", "the build failed");
    }
}
