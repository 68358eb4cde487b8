package org.sonde.internal.drawing;

import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Shape;
import java.awt.geom.AffineTransform;
import java.awt.geom.PathIterator;
import java.awt.geom.Rectangle2D;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apache.pdfbox.pdmodel.PDDocument;
import org.apache.pdfbox.pdmodel.PDPage;
import org.apache.pdfbox.pdmodel.PDPageContentStream;
import org.apache.pdfbox.pdmodel.common.PDRectangle;
import org.apache.pdfbox.pdmodel.font.PDType0Font;
import org.apache.pdfbox.pdmodel.graphics.state.PDExtendedGraphicsState;

/** One page of PDF, with the font embedded. */
final class PdfSurface implements Surface {
    private final PDDocument document = new PDDocument();
    private final PDPageContentStream page;
    private final PDType0Font font;
    private final Map<Integer, PDExtendedGraphicsState> opacities = new HashMap<>();

    private interface Writing {
        void write() throws IOException;
    }

    PdfSurface(double width, double height, String description) throws IOException {
        document.addPage(new PDPage(new PDRectangle((float) width, (float) height)));
        document.getDocumentInformation().setSubject(description);
        // It would otherwise come from the clock, and a figure would differ each time.
        document.setDocumentId(0L);
        try (InputStream in = Typeface.open()) {
            font = PDType0Font.load(document, in);
        }
        page = new PDPageContentStream(document, document.getPage(0));
        page.transform(new org.apache.pdfbox.util.Matrix(1, 0, 0, -1, 0, (float) height));
        page.setLineCapStyle(BasicStroke.CAP_ROUND);
        page.setLineJoinStyle(BasicStroke.JOIN_ROUND);
    }

    @Override
    public void fill(Shape shape, Color colour) {
        inColour(colour, () -> {
            path(shape);
            page.fill();
        });
    }

    @Override
    public void stroke(Shape shape, Color colour, double width, boolean dashed) {
        inColour(colour, () -> {
            page.setLineWidth((float) width);
            page.setLineDashPattern(dashed ? new float[] {DASH, GAP} : new float[0], 0);
            path(shape);
            page.stroke();
        });
    }

    @Override
    public void text(List<Typeface.Piece> pieces, double x, double y, boolean turned, Color colour) {
        inColour(colour, () -> {
            page.beginText();
            for (Typeface.Piece piece : pieces) {
                var place = AffineTransform.getTranslateInstance(x, y);
                place.quadrantRotate(turned ? -1 : 0);
                place.translate(piece.offset(), piece.drop());
                place.scale(1, -1);
                page.setFont(font, (float) piece.size());
                page.setTextMatrix(new org.apache.pdfbox.util.Matrix(place));
                page.showText(Typeface.covered(piece.text()));
            }
            page.endText();
        });
    }

    @Override
    public void clipped(Rectangle2D box, Runnable drawing) {
        inColour(Color.BLACK, () -> {
            path(box);
            page.clip();
            drawing.run();
        });
    }

    @Override
    public byte[] file() throws IOException {
        try (document) {
            page.close();
            var bytes = new ByteArrayOutputStream();
            // Object streams would need PDF 1.6, which pdfLaTeX warns of.
            document.save(bytes, org.apache.pdfbox.pdfwriter.compress.CompressParameters.NO_COMPRESSION);
            return bytes.toByteArray();
        }
    }

    private void inColour(Color colour, Writing writing) {
        try {
            page.saveGraphicsState();
            page.setStrokingColor(colour);
            page.setNonStrokingColor(colour);
            if (colour.getAlpha() < 255) {
                page.setGraphicsStateParameters(opacities.computeIfAbsent(colour.getAlpha(), PdfSurface::opacity));
            }
            writing.write();
            page.restoreGraphicsState();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static PDExtendedGraphicsState opacity(int alpha) {
        var state = new PDExtendedGraphicsState();
        state.setStrokingAlphaConstant(alpha / 255f);
        state.setNonStrokingAlphaConstant(alpha / 255f);
        return state;
    }

    private void path(Shape shape) throws IOException {
        var at = new float[6];
        for (PathIterator steps = shape.getPathIterator(null, Figure.FLATNESS); !steps.isDone(); steps.next()) {
            switch (steps.currentSegment(at)) {
                case PathIterator.SEG_MOVETO -> page.moveTo(at[0], at[1]);
                case PathIterator.SEG_CLOSE -> page.closePath();
                default -> page.lineTo(at[0], at[1]);
            }
        }
    }
}
