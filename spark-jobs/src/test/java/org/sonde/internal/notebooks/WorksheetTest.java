package org.sonde.internal.notebooks;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.awt.image.BufferedImage;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.sonde.internal.cli.Session;
import org.sonde.internal.engine.Method;
import org.sonde.internal.io.BadInputException;
import org.sonde.internal.methods.Methods;

/** Cells without Jupyter, on a small stored output. The launcher's tests run the notebooks themselves. */
class WorksheetTest {
    private static final Path ROOT = Path.of(System.getProperty("sonde.root"));
    private static final Path STORED = ROOT.resolve("spark-jobs/src/test/resources/format-1");

    private static Session session;

    private final Worksheet worksheet =
            new Worksheet(session, List.of(STORED.resolve("fitted").toString()));

    @BeforeAll
    static void open() {
        var nowhere = new PrintStream(OutputStream.nullOutputStream(), false, StandardCharsets.UTF_8);
        session = new Session(Map.of("spark.master", "local[1]"), nowhere, nowhere);
    }

    @AfterAll
    static void close() {
        session.close();
    }

    private Worksheet.Shown shown(String cell) throws IOException {
        return worksheet.run(cell).orElseThrow();
    }

    private void refuses(String cell, String why) {
        assertThatThrownBy(() -> worksheet.run(cell))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining(why);
    }

    @Test
    void aTableKeepsTextAsTextAndSaysWhenItIsCutShort() throws IOException {
        Worksheet.Shown table = shown("SELECT id, '<b>$x$</b>' AS `<i>`, array(1 / 3) FROM range(101)");
        assertThat(table.html())
                .contains("&lt;b&gt;", "&lt;i&gt;", ">99<", ">0.333333<", "first 100 rows")
                .doesNotContain("<b>", "<i>", ">100<");
        assertThat(shown("SELECT 1 FROM shocks WHERE false").text()).endsWith("No rows.");
    }

    @Test
    void viewsLastUntilOtherResultsAreOpenedAndNothingAnswersAfterAFailedOpen() throws IOException {
        assertThat(worksheet.run("CREATE TEMP VIEW mine AS SELECT status FROM shocks"))
                .isEmpty();
        assertThat(shown("SELECT * FROM mine").text()).contains("ok");
        assertThat(worksheet.names("CONE9", Methods.ALL.get(0).tables())).containsExactly("cone95_deg");
        refuses("CREATE VIEW kept AS SELECT 1", "only reads");
        refuses("INSERT INTO shocks SELECT * FROM shocks", "only reads");
        assertThat(shown("%open \"" + STORED.resolve("ingested") + "\"").text()).contains("samples");
        refuses("SELECT * FROM mine", "cannot be found");
        assertThat(shown("%needs shocks\nSELECT * FROM shocks").text()).startsWith("Passed over");
        refuses("%open nowhere", "nowhere");
        refuses("SELECT count(*) FROM shocks", "no results are open");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "line log km\nSELECT timestamp_seconds(id), pow(10, id), nullif(id, 2) FROM range(5)",
                "scatter\nSELECT id, 1.5, string(id % 2) FROM range(4)",
                "scatter\nSELECT 1, 2",
                "histogram\nSELECT 7",
                "histogram\nSELECT 1e9 + id / 7 FROM range(50)",
                "BAR\nSELECT 'a', 2"
            })
    void drawsEachKindOfPlot(String plot) throws IOException {
        BufferedImage image =
                ImageIO.read(new ByteArrayInputStream(shown("%plot " + plot).png()));
        // The first series is blue, and nothing else in a plot is.
        assertThat(Arrays.stream(image.getRGB(0, 0, image.getWidth(), image.getHeight(), null, 0, image.getWidth()))
                        .anyMatch(rgb -> (rgb & 0xff) > (rgb >> 16 & 0xff) + 20))
                .isTrue();
    }

    @Test
    void drawsAMethodsFigureAndLeavesTheSessionAsItWas() throws IOException {
        Worksheet.Shown figure = shown("%figure shocks series");
        assertThat(figure.text()).startsWith("The shock of 2020-01-01");
        assertThat(ImageIO.read(new ByteArrayInputStream(figure.png())).getWidth())
                .isEqualTo(803);
        refuses("SELECT 1 / 0", "Division by zero");
        refuses("%figure shocks", "write %figure METHOD NAME");
        refuses("%figure shocks pie", "there is no figure 'pie'");
        refuses("%figure shocks series nobody", "no event has the id");
        refuses("%figure floats map", "no results of floats");
    }

    @Test
    void refusesAPlotThatWouldMislead() {
        refuses("%plot line\nSELECT id, id FROM range(100001)", "up to 100000 rows");
        refuses("%plot line\nSELECT id, id, string(id) FROM range(9)", "at most 8 series");
        refuses("%plot line log\nSELECT 1, 0", "above 0");
        refuses("%plot line\nSELECT 'a', 1", "numbers or times for x");
        refuses("%plot bar\nSELECT 'a', -1", "0 or more");
        refuses("%plot pie\nSELECT 1", "line, scatter, histogram or bar");
        refuses("%plot line", "needs a query");
        refuses("%sql\nSELECT 1", "is not one of");
    }

    @Test
    void eachMethodHasANotebookWhichIsStoredWithoutOutputs() throws IOException {
        for (Method method : Methods.ALL) {
            JsonNode cells = new ObjectMapper()
                    .readTree(ROOT.resolve("notebooks/" + method.name() + ".ipynb")
                            .toFile())
                    .get("cells");
            assertThat(cells)
                    .filteredOn(cell -> cell.has("outputs"))
                    .isNotEmpty()
                    .allMatch(cell -> cell.get("outputs").isEmpty()
                            && cell.get("execution_count").isNull());
        }
    }
}
