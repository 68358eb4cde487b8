package org.sonde.internal.drawing;

import static java.util.Objects.requireNonNull;

import java.awt.Shape;
import java.awt.geom.AffineTransform;
import java.awt.geom.Path2D;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.apache.fontbox.ttf.TTFParser;
import org.apache.fontbox.ttf.TrueTypeFont;
import org.apache.pdfbox.io.RandomAccessReadBuffer;
import org.apache.pdfbox.pdmodel.PDDocument;

/**
 * Liberation Sans, as PDFBox ships it. It has the widths of Arial and Helvetica, which journals ask for, and with it a
 * figure is the same on every machine, also on one that has no fonts.
 */
final class Typeface {
    static final String FAMILIES = "Arial, Helvetica, 'Liberation Sans', sans-serif";

    /** The height of a digit, as a share of the size. */
    static final double CAPITAL = 0.69;

    private static final double SCRIPT = 0.75;
    private static final double UNITS_PER_EM = 2048;
    private static final TrueTypeFont FONT = load();
    private static final Map<Integer, Glyph> GLYPHS = new HashMap<>();

    private Typeface() {}

    /** At a size of 1, with y downward. A character that the font lacks is a question mark. */
    private record Glyph(int character, double width, Shape outline) {}

    /** A run at its own size, {@code drop} below the baseline and {@code offset} from the start of its label. */
    record Piece(String text, double size, double offset, double drop) {}

    static InputStream open() {
        return requireNonNull(
                PDDocument.class.getResourceAsStream("/org/apache/pdfbox/resources/ttf/LiberationSans-Regular.ttf"));
    }

    static List<Piece> set(String label, double size) {
        var pieces = new ArrayList<Piece>();
        double offset = 0;
        for (Label.Run run : Label.runs(label)) {
            double own = run.level() == 0 ? size : SCRIPT * size;
            pieces.add(new Piece(run.text(), own, offset, size * (run.level() > 0 ? -0.36 : -0.2 * run.level())));
            offset += own * width(run.text());
        }
        return pieces;
    }

    static double width(String label, double size) {
        return width(set(label, size));
    }

    static double width(List<Piece> pieces) {
        return pieces.stream()
                .mapToDouble(piece -> piece.size * width(piece.text))
                .sum();
    }

    /** In at most so many lines, broken at blanks. What does not fit gives way to an ellipsis. */
    static List<String> wrapped(String label, double size, double room, int mostLines) {
        var lines = new ArrayList<String>();
        for (String word : label.isEmpty() ? new String[0] : label.split(" ", -1)) {
            int last = lines.size() - 1;
            if (last >= 0 && (lines.size() == mostLines || width(lines.get(last) + " " + word, size) <= room)) {
                lines.set(last, lines.get(last) + " " + word);
            } else {
                lines.add(word);
            }
        }
        return lines.stream().map(line -> shortened(line, size, room)).toList();
    }

    static String shortened(String label, double size, double room) {
        if (width(label, size) <= room) {
            return label;
        }
        var kept = new StringBuilder();
        double left = room / size - width("…");
        for (int character : Label.plain(label).codePoints().toArray()) {
            left -= glyph(character).width;
            if (left < 0) {
                break;
            }
            kept.appendCodePoint(character);
        }
        return kept + "…";
    }

    /** With only the characters that the font has. */
    static String covered(String text) {
        return text.codePoints()
                .mapToObj(character -> Character.toString(glyph(character).character))
                .collect(Collectors.joining());
    }

    static Shape outline(Piece piece) {
        var path = new Path2D.Double();
        var place = new AffineTransform(piece.size, 0, 0, piece.size, piece.offset, piece.drop);
        piece.text.codePoints().mapToObj(Typeface::glyph).forEach(glyph -> {
            path.append(glyph.outline.getPathIterator(place), false);
            place.translate(glyph.width, 0);
        });
        return path;
    }

    private static double width(String text) {
        return text.codePoints()
                .mapToDouble(character -> glyph(character).width)
                .sum();
    }

    private static synchronized Glyph glyph(int character) {
        return GLYPHS.computeIfAbsent(character, Typeface::read);
    }

    private static Glyph read(int character) {
        try {
            int id = FONT.getUnicodeCmapLookup().getGlyphId(character);
            if (id == 0) {
                return read('?');
            }
            return new Glyph(
                    character,
                    FONT.getAdvanceWidth(id) / UNITS_PER_EM,
                    AffineTransform.getScaleInstance(1 / UNITS_PER_EM, -1 / UNITS_PER_EM)
                            .createTransformedShape(FONT.getGlyph().getGlyph(id).getPath()));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static TrueTypeFont load() {
        try (InputStream in = open()) {
            return new TTFParser().parse(new RandomAccessReadBuffer(in));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
