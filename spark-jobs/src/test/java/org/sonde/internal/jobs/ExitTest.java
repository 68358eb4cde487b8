package org.sonde.internal.jobs;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.PrintStream;
import java.nio.channels.Channels;
import java.nio.channels.Pipe;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.sonde.fixtures.Shell;
import org.sonde.internal.cli.Cli;

/** A failure outside Sonde is exit status 1, with its cause. */
class ExitTest {
    private static final String STORED = Path.of(
                    System.getProperty("sonde.root"), "spark-jobs/src/test/resources/format-1/fitted")
            .toString();

    @TempDir
    Path folder;

    private static Sonde into(OutputStream out, String... words) {
        var err = new ByteArrayOutputStream();
        int status = Cli.run(List.of(words), out, new PrintStream(err, true, StandardCharsets.UTF_8));
        return new Sonde(status, new byte[0], err.toString(StandardCharsets.UTF_8));
    }

    @ParameterizedTest
    @ValueSource(strings = {"table", "csv", "json", "arrow"})
    void aFullDiskIsToldAndAClosedPipeIsNot(String format) throws IOException {
        String[] query = {"sql", STORED, "--format", format, "--query", "SELECT * FROM range(200000)"};
        Sonde full = into(new Disk(100_000), query);
        assertThat(full.status()).isEqualTo(1);
        assertThat(full.err()).contains("standard output", "No space left");

        Pipe pipe = Pipe.open();
        pipe.source().close();
        try (OutputStream closed = Channels.newOutputStream(pipe.sink())) {
            Sonde unread = into(closed, query);
            assertThat(unread.status()).isZero();
            assertThat(unread.err()).isEmpty();
        }
    }

    @Test
    void soIsAShortAnswerThatIsLostAndAFolderThatSparkCannotUse() throws IOException {
        assertThat(into(new Disk(0), "--version").status()).isEqualTo(1);
        Path file = Files.createFile(folder.resolve("file"));
        Sonde run = Sonde.run(
                "--conf", "spark.local.dir=" + file.resolve("below"), "--", "sql", STORED, "--query", "SELECT 1");
        assertThat(run.status()).isEqualTo(1);
        assertThat(run.err()).contains("Spark cannot write in", "spark.local.dir");
    }

    @Test
    @Tag("long")
    void aTaskThatRunsOutOfMemorySaysSo() throws Exception {
        Shell run = Shell.run(
                Sonde.process(List.of(
                        "sql", STORED, "--query", "SELECT hash(repeat('ab', int(id) + 1000000000)) FROM range(1)")),
                folder);
        assertThat(run.err()).contains("out of memory", "--driver-memory").doesNotContain("interrupted");
        assertThat(run.status()).isEqualTo(1);
    }

    private static final class Disk extends OutputStream {
        private int room;

        Disk(int room) {
            this.room = room;
        }

        @Override
        public void write(int value) throws IOException {
            if (room-- <= 0) {
                throw new IOException("No space left on device");
            }
        }
    }
}
