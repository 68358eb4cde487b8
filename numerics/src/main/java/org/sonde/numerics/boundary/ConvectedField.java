package org.sonde.numerics.boundary;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.sonde.internal.math.Dense;
import org.sonde.internal.math.Vectors3;
import org.sonde.numerics.geometry.Vector3;
import org.sonde.numerics.series.Series;

/** The field and the flow on the flow's clock, and the analyses of the electric field that they make. */
final class ConvectedField {
    /** In km/s, for 1 nT and one proton in a cm^3. */
    private static final double ALFVEN = 21.812;

    private static final Vector3 UNKNOWN = new Vector3(Double.NaN, Double.NaN, Double.NaN);

    private final List<Sample> samples = new ArrayList<>();

    private record Sample(long time, Vector3 b, Vector3 v) {
        Vector3 electric() {
            return b.cross(v);
        }
    }

    ConvectedField(Series field, Series velocity) {
        for (int i = 0; i < velocity.size(); i++) {
            long time = velocity.time(i);
            long before = i > 0 ? time - velocity.time(i - 1) : Observations.REACH;
            long after = i + 1 < velocity.size() ? velocity.time(i + 1) - time : Observations.REACH;
            long half = Math.min(before, after) / 2;
            Series during = field.between(time - half, time + half);
            if (Numbers.near(field, time, Observations.REACH)) {
                Vector3 b = during.size() > 1 ? Vectors3.mean(Numbers.vectors(during)) : field.interpolateVector(time);
                samples.add(new Sample(time, b, velocity.vector(i)));
            }
        }
    }

    /** With K = B^2 I - B B', the frame V solves mean(K) V = mean(K v); an accelerating one has V + A t for V. */
    StandardAnalysis.@Nullable HoffmannTeller hoffmannTeller(Series density) {
        int count = samples.size();
        if (count < Axes.FEWEST_SAMPLES) {
            return null;
        }
        var matrix = new double[6][6];
        var right = new double[6];
        for (Sample sample : samples) {
            double[] powers = {1, (sample.time - samples.get(0).time) / 1e6};
            Vector3 b = sample.b;
            for (int i = 0; i < 6; i++) {
                for (int j = 0; j < 6; j++) {
                    double k = ((i % 3 == j % 3 ? b.dot(b) : 0) - b.get(i % 3) * b.get(j % 3)) / count;
                    matrix[i][j] += k * powers[i / 3] * powers[j / 3];
                    right[i] += j < 3 ? k * powers[i / 3] * sample.v.get(j) : 0;
                }
            }
        }
        double[][] steady = factor(matrix, 3);
        if (steady == null) {
            return null;
        }
        Vector3 frame = Vector3.of(solve(steady, right), 0);
        double left = meanSquare(sample -> sample.b.cross(sample.v.minus(frame)));
        double[] sigmas = Arrays.stream(Dense.solve(steady, Dense.identity(3)))
                .mapToDouble(row -> Math.sqrt(left * Dense.dot(row, row) / (2 * count - 3)))
                .toArray();
        double[][] accelerating = factor(matrix, 6);
        double[] motion = accelerating == null ? null : solve(accelerating, right);
        Line walen = line(
                samples.stream()
                        .filter(sample -> Numbers.near(density, sample.time, Observations.REACH))
                        .toList(),
                sample -> sample.b.times(ALFVEN / Math.sqrt(density.interpolate(sample.time, 0))),
                sample -> sample.v.minus(frame));
        return new StandardAnalysis.HoffmannTeller(
                count,
                frame,
                Vector3.of(sigmas, 0),
                left / meanSquare(Sample::electric),
                line(samples, sample -> sample.b.cross(frame), Sample::electric).correlation(),
                motion == null ? UNKNOWN : Vector3.of(motion, 0),
                motion == null ? UNKNOWN : Vector3.of(motion, 3),
                walen.slope(),
                walen.correlation());
    }

    /** Of a matrix's leading part; null if that is singular but for rounding, as for a field that never turns. */
    private static double @Nullable [][] factor(double[][] matrix, int size) {
        double[][] upper = Dense.cholesky(Arrays.stream(matrix, 0, size)
                .map(row -> Arrays.copyOf(row, size))
                .toArray(double[][]::new));
        double scale = matrix[0][0] + matrix[1][1] + matrix[2][2];
        return upper == null || IntStream.range(0, size).anyMatch(i -> upper[i][i] * upper[i][i] < 1e-12 * scale)
                ? null
                : upper;
    }

    private static double[] solve(double[][] upper, double[] right) {
        return Dense.solve(upper, Dense.solveTransposed(upper, Arrays.copyOf(right, upper.length)));
    }

    private double meanSquare(Function<Sample, Vector3> vector) {
        return Numbers.mean(
                samples.stream().map(vector).mapToDouble(v -> v.dot(v)).toArray());
    }

    /** The least-squares line of one vector on another, with their components pooled. NaN without samples. */
    private record Line(double slope, double correlation) {}

    private static Line line(
            List<Sample> some, Function<Sample, Vector3> abscissa, Function<Sample, Vector3> ordinate) {
        double[] x = centred(some.stream().map(abscissa));
        double[] y = centred(some.stream().map(ordinate));
        double both = Dense.dot(x, y);
        return new Line(both / Dense.dot(x, x), both / Math.sqrt(Dense.dot(x, x) * Dense.dot(y, y)));
    }

    private static double[] centred(Stream<Vector3> vectors) {
        double[] pooled = vectors.flatMapToDouble(v -> DoubleStream.of(v.x(), v.y(), v.z()))
                .toArray();
        double mean = Numbers.mean(pooled);
        return Arrays.stream(pooled).map(value -> value - mean).toArray();
    }

    /**
     * Khrabrov and Sonnerup (1998). With P the mean of dE x dB, the normal is the least eigenvector of mean(dE^2) I -
     * mean(dE dE') - P P' / mean(dB^2), and so the greatest of the sum of the last two terms.
     */
    StandardAnalysis.@Nullable FaradayResidue faradayResidue(Vector3 outward) {
        if (samples.size() < Axes.FEWEST_SAMPLES) {
            return null;
        }
        Vector3 meanB = Vectors3.mean(samples.stream().map(Sample::b).toList());
        Vector3 meanE = Vectors3.mean(samples.stream().map(Sample::electric).toList());
        List<Vector3> changes =
                samples.stream().map(sample -> sample.electric().minus(meanE)).toList();
        double varianceB = meanSquare(sample -> sample.b.minus(meanB));
        Axes electric = Axes.ofMoments(changes);
        if (!(varianceB > 1e-12 * meanB.dot(meanB) && electric.eigenvalues().get(0) > 0)) {
            return null;
        }
        Vector3 p = Vectors3.mean(samples.stream()
                .map(sample -> sample.electric().minus(meanE).cross(sample.b.minus(meanB)))
                .toList());
        var both = new ArrayList<>(changes);
        both.add(p.times(Math.sqrt(samples.size() / varianceB)));
        Vector3 normal = Axes.towards(Axes.ofMoments(both).directions().get(0), outward);
        return new StandardAnalysis.FaradayResidue(
                normal,
                normal.dot(p) / varianceB,
                Axes.towards(electric.directions().get(0), outward));
    }
}
