package org.sonde.numerics.mhd;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.MatrixFeatures_DDRM;
import org.ejml.dense.row.SingularOps_DDRM;

/**
 * How much of a channel's state a layout can ever see.
 *
 * <p>The rank of the stacked observability matrix is useless here, as the eigenvalues lie too close together. But the
 * step is diagonal in waves, so only waves of one frequency can hide each other, and the observable dimension is the
 * sum of the ranks of the sensors' columns over such groups.
 */
public final class WaveObservability {
    private static final double SAME_ANGLE = 1e-13;
    private static final int LARGEST_GROUP = 256;

    /** On the Gram matrix of unit columns, whose rounding errors are near 1e-15. */
    private static final double RANK_THRESHOLD = 1e-11;

    /** The square of what rounding leaves of a profile at one of its nodes. */
    private static final double BLIND = 1e-26;

    private final MhdChannel channel;
    private final List<Sensor> sensors;
    private final Fft fft;
    private final Map<List<Integer>, double[]> overlaps = new HashMap<>();

    private WaveObservability(MhdChannel channel, List<Sensor> sensors) {
        this.channel = channel;
        this.sensors = sensors;
        fft = new Fft(channel.columns());
    }

    /**
     * The dimension of the observable subspace: {@link MhdChannel#states} if nothing stays hidden. Empty if over 256
     * waves share a frequency, as they do in a long channel with no flow.
     */
    public static OptionalInt dimension(MhdChannel channel, List<Sensor> sensors) {
        return new WaveObservability(channel, sensors).dimension();
    }

    /**
     * The singular values, largest first, of [C; CA; ...] over so many steps: how well each direction is seen in that
     * time. The cost is that of a dense problem. Those below 1e-7 of the largest are rounding, and are given as 0.
     */
    public static double[] singularValues(MhdChannel channel, List<Sensor> sensors, int steps) {
        double[] squares = SingularOps_DDRM.singularValues(
                Gramian.of(channel, new SensorOperator(channel, sensors), new BitSet(), steps));
        return Arrays.stream(squares)
                .map(square -> square < 1e-14 * squares[0] ? 0 : Math.sqrt(square))
                .toArray();
    }

    /** Eigenvector 2w is wave w, and 2w + 1 the conjugate of its mirror; a velocity sensor reads the two alike. */
    private OptionalInt dimension() {
        int n = channel.columns();
        var angles = new double[channel.states()];
        Arrays.setAll(
                angles,
                e -> e % 2 == 0
                        ? channel.angle(e / 2 / n, e / 2 % n)
                        : -channel.angle(e / 2 / n, channel.mirror(e / 2 % n)));
        double tolerance = SAME_ANGLE * Arrays.stream(angles).max().orElseThrow();
        Arrays.setAll(angles, e -> onCircle(angles[e], tolerance));
        int[] order = IntStream.range(0, angles.length)
                .boxed()
                .sorted(Comparator.comparingDouble(e -> angles[e]))
                .mapToInt(Integer::intValue)
                .toArray();
        int dimension = 0;
        int first = 0;
        for (int next = 1; next <= order.length; next++) {
            if (next == order.length || angles[order[next]] - angles[order[next - 1]] > tolerance) {
                if (next - first > LARGEST_GROUP) {
                    return OptionalInt.empty();
                }
                dimension +=
                        rank(Arrays.stream(order, first, next).map(e -> e / 2).toArray());
                first = next;
            }
        }
        return OptionalInt.of(dimension);
    }

    /** Sampling cannot tell angles a whole turn apart, nor -pi from pi. */
    private static double onCircle(double angle, double tolerance) {
        double reduced = Math.IEEEremainder(angle, 2 * Math.PI);
        return reduced < tolerance - Math.PI ? reduced + 2 * Math.PI : reduced;
    }

    private int rank(int[] group) {
        int[] waves = Arrays.stream(group).filter(this::isSeen).toArray();
        int size = waves.length;
        if (size < 2) {
            return size;
        }
        double[] norms = Arrays.stream(waves)
                .mapToDouble(wave -> Math.sqrt(product(wave, wave, 0)))
                .toArray();
        // The real form of the Hermitian Gram matrix, which has twice its rank.
        var gram = new DMatrixRMaj(2 * size, 2 * size);
        for (int a = 0; a < size; a++) {
            for (int b = 0; b < size; b++) {
                double re = product(waves[a], waves[b], 0) / (norms[a] * norms[b]);
                double im = product(waves[a], waves[b], 1) / (norms[a] * norms[b]);
                gram.set(a, b, re);
                gram.set(size + a, size + b, re);
                gram.set(size + a, b, im);
                gram.set(a, size + b, -im);
            }
        }
        return MatrixFeatures_DDRM.rank(gram, RANK_THRESHOLD) / 2;
    }

    private boolean isSeen(int wave) {
        return product(wave, wave, 0) > 0;
    }

    /** The real (0) or imaginary (1) part of the product of two waves' columns of C, up to a common factor. */
    private double product(int first, int second, int part) {
        int n = channel.columns();
        int at = 2 * Math.floorMod(first % n - second % n, n) + part;
        return overlap(FlowField.U_X, first / n, second / n)[at]
                + channel.kx(first % n) * channel.kx(second % n) * overlap(FlowField.U_Y, first / n, second / n)[at];
    }

    /** The transform along the flow of the products of two modes' profiles at a component's sensors. */
    private double[] overlap(FlowField component, int mode, int other) {
        return overlaps.computeIfAbsent(
                List.of(component.ordinal(), Math.min(mode, other), Math.max(mode, other)), key -> {
                    var line = new double[2 * channel.columns()];
                    for (Sensor sensor : sensors) {
                        if (sensor.component() == component) {
                            line[2 * sensor.column()] += profile(sensor, mode) * profile(sensor, other);
                        }
                    }
                    fft.forward(line);
                    return line;
                });
    }

    private double profile(Sensor sensor, int mode) {
        double profile = sensor.component().profile(channel, mode, sensor.y());
        double peak = sensor.component() == FlowField.U_X ? 1 : 1 / channel.ky(mode);
        return Math.pow(profile / peak, 2) < BLIND ? 0 : profile;
    }
}
