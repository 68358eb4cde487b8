package org.sonde.internal.drawing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.awt.geom.Path2D;
import java.awt.geom.Rectangle2D;
import java.awt.image.BufferedImage;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import javax.imageio.ImageIO;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.apache.pdfbox.pdmodel.PDDocument;
import org.apache.pdfbox.pdmodel.PDPage;
import org.junit.jupiter.api.Test;
import org.w3c.dom.NodeList;

class FigureTest {
    private static final String HOSTILE = "</text><script>&amp;\"' \\ (x) \uFFFF \uD800 漢";
    private static final double[] EXTREMES = {
        0, 1, -1, 1e-320, 1e-99, 1e9, 1 + 1e-15, 9e99, -9e99, 1e308, Double.NaN, Double.NEGATIVE_INFINITY
    };

    private static Figure named(String name) {
        return Figure.narrow(
                        name,
                        List.of(new Plot(Axis.of("x", ""), Axis.of("N", Label.PER_CM3))
                                .samples(name, new double[] {1, 2, 3}, new double[] {4, 6, 5}, Ink.RED)))
                .titled(name);
    }

    private static org.w3c.dom.Document svg(Figure figure) throws Exception {
        return javax.xml.parsers.DocumentBuilderFactory.newDefaultInstance()
                .newDocumentBuilder()
                .parse(new ByteArrayInputStream(figure.file(Figure.Format.SVG, 0)));
    }

    /** Around the pixels of one ink, below the legend's row. */
    private static Rectangle2D inked(Plot plot, Ink ink) throws IOException {
        BufferedImage image = ImageIO.read(
                new ByteArrayInputStream(Figure.narrow("", List.of(plot)).file(Figure.Format.PNG, 720)));
        var path = new Path2D.Double();
        for (int y = 0; y < image.getHeight(); y++) {
            for (int x = 0; x < image.getWidth(); x++) {
                if (image.getRGB(x, y) == ink.solid().getRGB()) {
                    path.moveTo(x / 10.0, y / 10.0);
                    path.lineTo(x / 10.0, y / 10.0);
                }
            }
        }
        return path.getBounds2D();
    }

    @Test
    void anSvgHasItsSizeAndKeepsTextAsText() throws Exception {
        org.w3c.dom.Element root = svg(named(HOSTILE).sized(127, 50.8)).getDocumentElement();
        assertThat(List.of(root.getAttribute("width"), root.getAttribute("height")))
                .containsExactly("360.0pt", "144.0pt");
        assertThat(root.getTextContent()).contains("</text><script>&amp;\"' \\ (x) ? ? 漢", "N (cm−3)");
        assertThat(root.getElementsByTagName("script").getLength()
                        + root.getElementsByTagName("image").getLength())
                .isZero();
    }

    @Test
    void anSvgHoldsTextToItsWidthWhereTheFontHasItsLetters() throws Exception {
        var lengths = new ArrayList<String>();
        for (String title : List.of("0000", "00000000", "漢")) {
            NodeList texts = svg(named("").titled(title)).getElementsByTagName("text");
            IntStream.range(0, texts.getLength())
                    .mapToObj(i -> (org.w3c.dom.Element) texts.item(i))
                    .filter(text -> text.getTextContent().equals(title))
                    .forEach(text -> lengths.add(text.getAttribute("textLength")));
        }
        assertThat(lengths).hasSize(3).endsWith("");
        assertThat(Double.parseDouble(lengths.get(1)) / Double.parseDouble(lengths.get(0)))
                .isBetween(1.99, 2.01);
    }

    @Test
    void aPdfHasItsSizeItsFontAndNoBitmapAndIsTheSameEachTime() throws IOException {
        byte[] file = named(HOSTILE).file(Figure.Format.PDF, 0);
        assertThat(named(HOSTILE).file(Figure.Format.PDF, 0)).isEqualTo(file);
        try (PDDocument document = org.apache.pdfbox.Loader.loadPDF(file)) {
            PDPage page = document.getPage(0);
            assertThat(page.getMediaBox().getWidth() * 25.4 / 72).isCloseTo(85, within(1e-3));
            assertThat(page.getResources().getXObjectNames()).isEmpty();
            assertThat(page.getResources().getFontNames())
                    .singleElement()
                    .satisfies(
                            name -> assertThat(page.getResources().getFont(name).isEmbedded())
                                    .isTrue());
            assertThat(new org.apache.pdfbox.text.PDFTextStripper().getText(document))
                    .contains("</text><script>&amp;\"' \\ (x) ? ? ?");
        }
    }

    @Test
    void aPngHasThePixelsOfItsSize() throws IOException {
        BufferedImage image =
                ImageIO.read(new ByteArrayInputStream(named("").sized(127, 50.8).file(Figure.Format.PNG, 200)));
        assertThat(List.of(image.getWidth(), image.getHeight())).containsExactly(1000, 400);
    }

    @Test
    void oneSampleShows() throws IOException {
        Plot plot = new Plot(Axis.time(), Axis.of("N", "")).samples("", new double[] {1e9}, new double[] {7}, Ink.RED);
        assertThat(inked(plot, Ink.RED).getWidth()).isBetween(2.0, 3.0);
    }

    @Test
    void aMapKeepsItsProportions() throws IOException {
        // At 60 degrees north, two degrees of longitude are as long as one of latitude.
        Plot plot = new Plot(Axis.longitude(), Axis.latitude())
                .aspect(2)
                .line("", new double[] {10, 16}, new double[] {59.5, 60.5}, Ink.RED, 0.4);
        Rectangle2D line = inked(plot, Ink.RED);
        assertThat(line.getWidth() / line.getHeight()).isCloseTo(3, within(0.03));
    }

    @Test
    void theLongestArrowIsShortAndTheKeyIsToItsScale() throws Exception {
        var field = new Arrows(
                List.of(new Arrows.Arrow(0, 0, 0, 300, false), new Arrows.Arrow(1, 1, 0.1, 0, false)), "m/s");
        Figure figure = Figure.narrow(
                "", List.of(new Plot(Axis.hidden(), Axis.hidden()).unframed().arrows(field)));
        assertThat(svg(figure).getDocumentElement().getTextContent()).contains("200 m/s");
        List<Double> shafts = Pattern.compile("width=\"0.5\" d=\"M([\\d.]+) ([\\d.]+)L([\\d.]+) ([\\d.]+)")
                .matcher(new String(figure.file(Figure.Format.SVG, 0), StandardCharsets.UTF_8))
                .results()
                .map(shaft -> Math.rint(Math.hypot(
                        Double.parseDouble(shaft.group(3)) - Double.parseDouble(shaft.group(1)),
                        Double.parseDouble(shaft.group(4)) - Double.parseDouble(shaft.group(2)))))
                .toList();
        assertThat(shafts).containsExactly(12.0, 8.0);
    }

    @Test
    void aHeightWithNoRoomIsRefused() {
        Figure figure = Figure.wide(
                        "", Collections.nCopies(9, named("a").plots().get(0)))
                .sized(170, 50);
        assertThatThrownBy(() -> figure.file(Figure.Format.SVG, 0))
                .hasMessageContaining("9 panels cannot be drawn 50 mm high");
    }

    @Property(tries = 1500, seed = "24")
    void noNumberSpoilsAFigure(@ForAll long seed) throws Exception {
        var random = new Random(seed);
        Supplier<double[]> values = () ->
                random.ints(3, 0, EXTREMES.length).mapToDouble(i -> EXTREMES[i]).toArray();
        Supplier<Axis> axis = () -> List.of(
                        Axis.of("", ""),
                        Axis.logarithmic("", ""),
                        Axis.count(""),
                        Axis.degrees(""),
                        Axis.longitude(),
                        Axis.latitude(),
                        Axis.time())
                .get(random.nextInt(7));
        Plot plot = new Plot(axis.get(), axis.get())
                .aspect(random.nextBoolean() ? Double.NaN : 1)
                .samples("a", values.get(), values.get(), Ink.RED)
                .band("b", values.get(), values.get(), values.get(), Ink.BLUE);
        Figure figure = Figure.narrow("", List.of(plot));
        assertThat(svg(figure).getDocumentElement().getAttribute("height")).matches("\\d{2,3}\\.\\d+pt");
        assertThat(new String(figure.file(Figure.Format.SVG, 0), StandardCharsets.UTF_8))
                .doesNotContain("NaN", "Infinity");
    }
}
