package org.sonde.internal.io.cdf;

import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.zip.ZipException;
import uk.ac.bristol.star.cdf.record.Compression;

/** Decompression by JCDF's codecs: gzip, run-length, Huffman and adaptive Huffman. */
final class Inflation {
    private Inflation() {}

    static InputStream open(int type, InputStream packed) throws IOException {
        try {
            return Compression.getCompression(type).uncompressStream(packed);
        } catch (IOException | RuntimeException | AssertionError e) {
            throw new CdfBytes.Damaged("compressed data cannot be opened");
        }
    }

    /**
     * Copies up to {@code most} bytes. A stream that ends early is good as far as it goes. One that fails its checksum,
     * or has more than it should, may be wrong anywhere, and is an error.
     */
    static void copy(InputStream content, OutputStream out, long most) throws IOException {
        var buffer = new byte[1 << 16];
        long copied = 0;
        try (content) {
            for (int count = next(content, buffer); count > 0; count = next(content, buffer)) {
                copied += count;
                if (copied > most) {
                    throw new CdfBytes.Damaged("compressed data are longer than declared");
                }
                out.write(buffer, 0, count);
            }
        }
    }

    private static int next(InputStream content, byte[] buffer) throws IOException {
        try {
            return content.read(buffer);
        } catch (EOFException e) {
            return -1;
        } catch (ZipException | RuntimeException | AssertionError e) {
            throw new CdfBytes.Damaged("compressed data are corrupt");
        }
    }
}
