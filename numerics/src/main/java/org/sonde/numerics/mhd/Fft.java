package org.sonde.numerics.mhd;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The unitary discrete Fourier transform of any length in O(n log n): Stockham passes over small prime factors, and
 * Bluestein's convolution where there is a large one. Complex numbers are stored as pairs. Not for several threads.
 */
final class Fft {
    private static final int LARGEST_RADIX = 31;

    private final int length;
    private final int[] radices;

    /** exp(-2 pi i j / n); for Bluestein's method exp(-pi i j^2 / n). */
    private final double[] roots;

    private final double[] work;
    private final @Nullable Fft padded;
    private final double[] chirpSpectrum;

    Fft(int length) {
        this.length = length;
        radices = primeFactors(length);
        boolean direct = Arrays.stream(radices).allMatch(radix -> radix <= LARGEST_RADIX);
        roots = new double[2 * length];
        for (int j = 0; j < length; j++) {
            double angle = direct ? 2 * Math.PI * j / length : Math.PI * ((long) j * j % (2L * length)) / length;
            roots[2 * j] = Math.cos(angle);
            roots[2 * j + 1] = -Math.sin(angle);
        }
        int size = direct ? length : 2 * Integer.highestOneBit(2 * length);
        work = new double[2 * size];
        padded = direct ? null : new Fft(size);
        chirpSpectrum = new double[direct ? 0 : 2 * size];
        if (padded != null) {
            for (int j = 1 - length; j < length; j++) {
                chirpSpectrum[2 * Math.floorMod(j, size)] = roots[2 * Math.abs(j)];
                chirpSpectrum[2 * Math.floorMod(j, size) + 1] = -roots[2 * Math.abs(j) + 1];
            }
            padded.forward(chirpSpectrum);
        }
    }

    /** In place: z_k = sum over j of z_j exp(-2 pi i j k / n) / sqrt(n). */
    void forward(double[] z) {
        if (padded != null) {
            convolve(z, padded);
            return;
        }
        double[] from = z;
        double[] to = work;
        int stride = 1;
        for (int radix : radices) {
            if (radix == 2) {
                evenPass(from, to, stride);
            } else {
                oddPass(from, to, stride, radix);
            }
            stride *= radix;
            double[] spare = from;
            from = to;
            to = spare;
        }
        double scale = 1 / Math.sqrt(length);
        for (int i = 0; i < 2 * length; i++) {
            z[i] = scale * from[i];
        }
    }

    void inverse(double[] z) {
        conjugate(z);
        forward(z);
        conjugate(z);
    }

    private void evenPass(double[] from, double[] to, int stride) {
        for (int start = 0; start < length / 2; start += stride) {
            double cos = roots[2 * start];
            double sin = roots[2 * start + 1];
            for (int in = 2 * start; in < 2 * (start + stride); in += 2) {
                int out = in + 2 * start;
                double re = from[in] - from[in + length];
                double im = from[in + 1] - from[in + length + 1];
                to[out] = from[in] + from[in + length];
                to[out + 1] = from[in + 1] + from[in + length + 1];
                to[out + 2 * stride] = re * cos - im * sin;
                to[out + 2 * stride + 1] = re * sin + im * cos;
            }
        }
    }

    /** Inputs t and radix - t meet conjugate roots, and so do the outputs, which saves three products in four. */
    private void oddPass(double[] from, double[] to, int stride, int radix) {
        int span = length / radix;
        for (int start = 0; start < span; start += stride) {
            for (int in = 2 * start; in < 2 * (start + stride); in += 2) {
                int out = in + 2 * start * (radix - 1);
                for (int u = 0; 2 * u < radix; u++) {
                    double evenRe = from[in];
                    double evenIm = from[in + 1];
                    double oddRe = 0;
                    double oddIm = 0;
                    int root = 0;
                    for (int t = 1; 2 * t < radix; t++) {
                        root += root + u * span < length ? u * span : u * span - length;
                        int low = in + 2 * t * span;
                        int high = in + 2 * (radix - t) * span;
                        evenRe += roots[2 * root] * (from[low] + from[high]);
                        evenIm += roots[2 * root] * (from[low + 1] + from[high + 1]);
                        oddRe -= roots[2 * root + 1] * (from[low + 1] - from[high + 1]);
                        oddIm += roots[2 * root + 1] * (from[low] - from[high]);
                    }
                    times(evenRe + oddRe, evenIm + oddIm, roots, start * u, to, out + 2 * stride * u);
                    if (u > 0) {
                        int mirror = radix - u;
                        times(evenRe - oddRe, evenIm - oddIm, roots, start * mirror, to, out + 2 * stride * mirror);
                    }
                }
            }
        }
    }

    private void convolve(double[] z, Fft longer) {
        Arrays.fill(work, 0);
        for (int j = 0; j < length; j++) {
            times(z[2 * j], z[2 * j + 1], roots, j, work, 2 * j);
        }
        longer.forward(work);
        for (int j = 0; j < longer.length; j++) {
            times(work[2 * j], work[2 * j + 1], chirpSpectrum, j, work, 2 * j);
        }
        longer.inverse(work);
        double scale = Math.sqrt((double) longer.length / length);
        for (int j = 0; j < length; j++) {
            times(scale * work[2 * j], scale * work[2 * j + 1], roots, j, z, 2 * j);
        }
    }

    private static void times(double re, double im, double[] factors, int factor, double[] into, int at) {
        into[at] = re * factors[2 * factor] - im * factors[2 * factor + 1];
        into[at + 1] = re * factors[2 * factor + 1] + im * factors[2 * factor];
    }

    private void conjugate(double[] z) {
        for (int i = 1; i < 2 * length; i += 2) {
            z[i] = -z[i];
        }
    }

    private static int[] primeFactors(int number) {
        var factors = IntStream.builder();
        int rest = number;
        for (int prime = 2; rest > 1; prime++) {
            for (; rest % prime == 0; rest /= prime) {
                factors.add(prime);
            }
        }
        return factors.build().toArray();
    }
}
