package org.sonde.internal.drawing;

import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Graphics2D;
import java.awt.RenderingHints;
import java.awt.Shape;
import java.awt.geom.AffineTransform;
import java.awt.geom.Rectangle2D;
import java.awt.image.BufferedImage;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.List;
import javax.imageio.IIOImage;
import javax.imageio.ImageIO;
import javax.imageio.ImageTypeSpecifier;
import javax.imageio.ImageWriter;
import javax.imageio.metadata.IIOMetadata;
import javax.imageio.metadata.IIOMetadataNode;
import javax.imageio.stream.MemoryCacheImageOutputStream;

/** A bitmap that records its resolution, so that it prints at the figure's size. */
final class PngSurface implements Surface {
    private static final String METADATA = "javax_imageio_png_1.0";

    private final BufferedImage image;
    private final Graphics2D graphics;
    private final int dotsPerInch;

    PngSurface(double width, double height, int dotsPerInch) {
        this.dotsPerInch = dotsPerInch;
        double scale = dotsPerInch / 72.0;
        image = new BufferedImage(
                (int) Math.round(scale * width), (int) Math.round(scale * height), BufferedImage.TYPE_INT_RGB);
        graphics = image.createGraphics();
        graphics.setBackground(Color.WHITE);
        graphics.clearRect(0, 0, image.getWidth(), image.getHeight());
        graphics.setRenderingHint(RenderingHints.KEY_ANTIALIASING, RenderingHints.VALUE_ANTIALIAS_ON);
        graphics.setRenderingHint(RenderingHints.KEY_STROKE_CONTROL, RenderingHints.VALUE_STROKE_PURE);
        graphics.scale(scale, scale);
    }

    @Override
    public void fill(Shape shape, Color colour) {
        graphics.setColor(colour);
        graphics.fill(shape);
    }

    @Override
    public void stroke(Shape shape, Color colour, double width, boolean dashed) {
        graphics.setColor(colour);
        graphics.setStroke(new BasicStroke(
                (float) width,
                BasicStroke.CAP_ROUND,
                BasicStroke.JOIN_ROUND,
                1,
                dashed ? new float[] {DASH, GAP} : null,
                0));
        graphics.draw(shape);
    }

    @Override
    public void text(List<Typeface.Piece> pieces, double x, double y, boolean turned, Color colour) {
        var place = AffineTransform.getTranslateInstance(x, y);
        place.quadrantRotate(turned ? -1 : 0);
        pieces.forEach(piece -> fill(place.createTransformedShape(Typeface.outline(piece)), colour));
    }

    @Override
    public void clipped(Rectangle2D box, Runnable drawing) {
        graphics.setClip(box);
        drawing.run();
        graphics.setClip(null);
    }

    @Override
    public byte[] file() throws IOException {
        ImageWriter writer = ImageIO.getImageWritersByFormatName("png").next();
        var size = new IIOMetadataNode("pHYs");
        String perMetre = Long.toString(Math.round(dotsPerInch / 0.0254));
        size.setAttribute("pixelsPerUnitXAxis", perMetre);
        size.setAttribute("pixelsPerUnitYAxis", perMetre);
        size.setAttribute("unitSpecifier", "meter");
        var tree = new IIOMetadataNode(METADATA);
        tree.appendChild(size);
        IIOMetadata metadata = writer.getDefaultImageMetadata(new ImageTypeSpecifier(image), null);
        metadata.mergeTree(METADATA, tree);
        var bytes = new ByteArrayOutputStream();
        try (var out = new MemoryCacheImageOutputStream(bytes)) {
            writer.setOutput(out);
            writer.write(new IIOImage(image, null, metadata));
        } finally {
            writer.dispose();
        }
        return bytes.toByteArray();
    }
}
