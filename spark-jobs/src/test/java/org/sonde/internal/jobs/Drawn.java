package org.sonde.internal.jobs;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Base64;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Figures as a user gets them. */
final class Drawn {
    private Drawn() {}

    /** The text in the SVG that {@code plot} writes with these words, without the marks of subscripts. */
    static String text(Path folder, Object... words) throws IOException {
        Path file = folder.resolve("figure.svg");
        Sonde.ok(Stream.of(Stream.of("plot"), Stream.of(words), Stream.of("--overwrite", "--out", file))
                .flatMap(part -> part)
                .toArray());
        String svg = Files.readString(file);
        assertThat(svg).doesNotContain("<image");
        return svg.replaceAll("<[^>]*>", "").replaceAll("\n+", "\n");
    }

    /** The names of a report's figures, which must all be there, with data in each panel and no long number. */
    static List<String> inReport(Path folder, Object... words) throws IOException {
        Path file = folder.resolve("figures.html");
        assertThat(Sonde.ok(Stream.of(Stream.of("report"), Stream.of(words), Stream.of("--out", file))
                                .flatMap(part -> part)
                                .toArray())
                        .err())
                .doesNotContain("left out");
        return Pattern.compile("<img alt=\"(\\w+)\" src=\"data:image/svg\\+xml;base64,([^\"]*)")
                .matcher(Files.readString(file))
                .results()
                .map(image -> {
                    assertThat(new String(Base64.getDecoder().decode(image.group(2)), StandardCharsets.UTF_8))
                            .doesNotContain("no data", "<image")
                            .doesNotContainPattern(">[−\\d.]{9,}<");
                    return image.group(1);
                })
                .toList();
    }
}
