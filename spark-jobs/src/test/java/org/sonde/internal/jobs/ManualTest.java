package org.sonde.internal.jobs;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Objects;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.sonde.internal.engine.TextGrid;

/** The worked example with which each method's page opens: its commands run, and print what the page shows. */
@Tag("long")
class ManualTest {
    private static final Pattern BLOCK = Pattern.compile("(?s)```(sh|text)\n(.*?)```");
    private static final Pattern WORD = Pattern.compile("\"([^\"]*)\"|'([^']*)'|#.*|(\\S+)");

    /** Outputs are named example-..., so that they can be told from the other words. */
    @ParameterizedTest
    @ValueSource(strings = {"shocks", "boundary", "attitude", "filter", "mhd", "floats"})
    void theWorkedExampleGivesWhatThePageShows(String page, @TempDir Path folder) throws IOException {
        String example = Files.readString(Path.of(System.getProperty("sonde.root"), "docs", page + ".md"))
                .split("\n## A worked example\n", -1)[1]
                .split("\n## ", -1)[0];
        var printed = new StringBuilder();
        var shown = new ArrayList<String>();
        for (MatchResult block : BLOCK.matcher(example).results().toList()) {
            if (block.group(1).equals("text")) {
                block.group(2).lines().map(ManualTest::shape).forEach(shown::add);
                continue;
            }
            for (String command : block.group(2).strip().split("\n(?=bin/sonde )", -1)) {
                printed.append(Sonde.ok(WORD.matcher(command)
                                .results()
                                .skip(1)
                                .map(word -> Stream.of(word.group(1), word.group(2), word.group(3))
                                        .filter(Objects::nonNull)
                                        .findFirst()
                                        .orElse("\\"))
                                .filter(word -> !word.equals("\\"))
                                .map(word -> word.startsWith("example") ? folder + "/" + word : word)
                                .toArray())
                        .out());
            }
        }
        assertThat(printed.toString().lines().map(ManualTest::shape)).containsAll(shown);
        assertThat(example).contains("bin/sonde plot", "](figures/" + page);
    }

    /** With numbers cut to two digits, since the rest may differ between processors. */
    private static String shape(String line) {
        return Pattern.compile("\\d+\\.\\d+(e-?\\d+)?")
                .matcher(line)
                .replaceAll(number -> TextGrid.rounded(Double.parseDouble(number.group()), 2))
                .replaceAll("-{2,}", "-")
                .replaceAll(" +", " ")
                .strip();
    }
}
