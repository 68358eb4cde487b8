package org.sonde.numerics.ocean;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.sonde.internal.math.Deadline;
import org.sonde.internal.math.Dense;
import org.sonde.internal.ocean.grid.Displacement;
import org.sonde.internal.ocean.prior.Prediction;
import org.sonde.numerics.UnfittableException;

/** The flow on a plane given some legs: a Gaussian process for the mean velocity, over a leg, of water at a point. */
final class PathField {
    /** The rank of no float, for the water itself. */
    static final int WATER = -1;

    /** Of the spread, for the differences that give a path's sensitivity to where it is. */
    private static final double STEP = 1e-5;
    /** Points whose errors are solved for together. */
    private static final int BATCH = 256;

    private final List<Leg> legs;
    private final PathScales scales;
    private final double stepS;
    private final PathCovariance covariance;
    private final double[][] factor;
    private final double[] weights;

    /** Divergence, vorticity, normal strain and shear strain, per second. */
    record Gradients(double[] values, double[] sds) {}

    /** It can be asked about steps that are fewer than {@code lags} from every leg and from each other. */
    PathField(List<Leg> legs, PathScales scales, double stepS, int lags) {
        Deadline.check();
        if (legs.isEmpty()) {
            throw new UnfittableException(
                    "no_data", "no float has fixes through a third of this window; shorten it, or check its times");
        }
        this.legs = legs;
        this.scales = scales;
        this.stepS = stepS;
        covariance = PathCovariance.of(scales, stepS, lags);
        double[][] upper = Dense.cholesky(among(legs));
        if (upper == null) {
            throw Kriging.singular();
        }
        factor = upper;
        weights = Dense.solve(factor, Dense.solveTransposed(factor, Leg.velocities(legs)));
    }

    /** The water's mean velocity over a step, from each of some points. */
    List<Prediction> velocities(List<Displacement> points, int step) {
        double prior = among(List.of(probe(WATER, step, new Displacement(0, 0))))[0][0]
                - covariance.variances(0)[PathCovariance.OWN];
        var velocities = new ArrayList<Prediction>();
        for (int first = 0; first < points.size(); first += BATCH) {
            Deadline.check();
            velocities.addAll(posteriors(
                    points.subList(first, Math.min(points.size(), first + BATCH)).stream()
                            .flatMap(point -> Arrays.stream(rows(covariance, probe(WATER, step, point))))
                            .toArray(double[][]::new),
                    prior));
        }
        return velocities;
    }

    /** The variance that is left in each component of the water's velocity far from every float. */
    double farVariance(int step) {
        return velocities(List.of(new Displacement(1e3 * scales.spreadM(), 1e12)), step)
                .get(0)
                .eastEast();
    }

    /** What must be added to a float's positions at some knots, as the legs on either side of each show. */
    List<Prediction> corrections(int rank, int[] knots) {
        double variance = scales.fixErrorM() * scales.fixErrorM();
        var rows = new double[2 * knots.length][weights.length];
        for (int j = 0; j < legs.size(); j++) {
            for (int k = 0; k < knots.length && legs.get(j).rank() == rank; k++) {
                int lag = knots[k] - legs.get(j).step();
                rows[2 * k][2 * j] = (lag == 0 ? 1 : lag == 1 ? -1 : 0) * variance / stepS;
                rows[2 * k + 1][2 * j + 1] = rows[2 * k][2 * j];
            }
        }
        return posteriors(rows, variance);
    }

    /**
     * Where a float's fixes will be at some times after it was at a point at a knot. The errors allow for the flow's
     * stretching them on the way.
     *
     * @param rank if it has legs among the data, these tell of its slip too
     * @param seconds increasing
     */
    List<Prediction> carry(int rank, int knot, Displacement start, double... seconds) {
        int steps = (int) Math.max(1, Math.ceil(seconds[seconds.length - 1] / stepS - 1e-9));
        var path = new ArrayList<Leg>();
        var rows = new double[2 * steps][];
        Displacement at = start;
        for (int step = 0; step < steps; step++) {
            double[][] two = rows(covariance, probe(rank, knot + step, at));
            System.arraycopy(two, 0, rows, 2 * step, 2);
            var leg = new Leg(rank, knot + step, at, Dense.dot(two[0], weights), Dense.dot(two[1], weights));
            path.add(leg);
            at = at.plus(stepS * leg.eastMPerS(), stepS * leg.northMPerS());
        }
        double[][] errors = among(path);
        Dense.mirror(errors);
        Dense.addGram(errors, -1, Dense.transpose(whitened(rows)));
        double[][][] shears = path.stream()
                .map(leg -> leg.step() == knot ? new double[2][2] : shear(leg))
                .toArray(double[][][]::new);
        return Arrays.stream(seconds)
                .mapToObj(timeS -> along(path, shears, errors, timeS))
                .toList();
    }

    /**
     * Those of the flow over a step, smoothed about a point by a Gaussian of standard deviation {@code overM}.
     *
     * @param toLocal turns the plane's axes into those for the strains, and keeps angles
     */
    Gradients gradients(Displacement at, int step, double overM, double[][] toLocal) {
        PathCovariance smoothed = covariance.smoothed(overM);
        double[][][] slopes = slopes(smoothed, probe(WATER, step, at), overM / 1000);
        double twice = 2 * Math.atan2(toLocal[0][1], toLocal[0][0]);
        var rows = new double[4][weights.length];
        for (int j = 0; j < weights.length; j++) {
            double normal = slopes[0][0][j] - slopes[1][1][j];
            double shear = slopes[1][0][j] + slopes[0][1][j];
            rows[0][j] = slopes[0][0][j] + slopes[1][1][j];
            rows[1][j] = slopes[1][0][j] - slopes[0][1][j];
            rows[2][j] = Math.cos(twice) * normal + Math.sin(twice) * shear;
            rows[3][j] = Math.cos(twice) * shear - Math.sin(twice) * normal;
        }
        PathCovariance both = smoothed.smoothed(overM);
        double divergence = both.gradientVariance(true);
        double vorticity = both.gradientVariance(false);
        double[] priors = {divergence, vorticity, (divergence + vorticity) / 2, (divergence + vorticity) / 2};
        double[][] white = whitened(rows);
        return new Gradients(
                Dense.multiply(rows, weights),
                IntStream.range(0, 4)
                        .mapToDouble(i -> Math.sqrt(Math.max(0, priors[i] - Dense.dot(white[i], white[i]))))
                        .toArray());
    }

    /** The upper triangle of the covariance of some legs. */
    double[][] among(List<Leg> some) {
        var matrix = new double[2 * some.size()][2 * some.size()];
        for (int a = 0; a < some.size(); a++) {
            write(covariance, some.get(a), some, a, matrix[2 * a], matrix[2 * a + 1]);
        }
        return matrix;
    }

    private Prediction along(List<Leg> path, double[][][] shears, double[][] errors, double timeS) {
        Displacement at = path.get(0).start();
        var response = new double[2][errors.length];
        for (int step = 0; step < path.size() && step * stepS < timeS; step++) {
            double partS = Math.min(stepS, timeS - step * stepS);
            Dense.addProduct(response, partS, shears[step], Dense.copy(response));
            response[0][2 * step] = partS;
            response[1][2 * step + 1] = partS;
            at = at.plus(
                    partS * path.get(step).eastMPerS(), partS * path.get(step).northMPerS());
        }
        return Prediction.of(at, Dense.multiply(Dense.multiply(response, errors), Dense.transpose(response)));
    }

    /** The derivatives of the estimated velocity, by component and direction. */
    private double[][] shear(Leg at) {
        return Arrays.stream(slopes(covariance, at, STEP * scales.spreadM()))
                .map(component -> Dense.multiply(component, weights))
                .toArray(double[][]::new);
    }

    /** The central differences of {@link #rows}, by component and direction. */
    private double[][][] slopes(PathCovariance which, Leg at, double stepM) {
        var slopes = new double[2][2][weights.length];
        for (int direction = 0; direction < 2; direction++) {
            for (int sign = -1; sign <= 1; sign += 2) {
                Displacement near = at.start().plus(sign * stepM * (1 - direction), sign * stepM * direction);
                double[][] rows = rows(which, probe(WATER, at.step(), near));
                for (int j = 0; j < weights.length; j++) {
                    slopes[0][direction][j] += sign * rows[0][j] / (2 * stepM);
                    slopes[1][direction][j] += sign * rows[1][j] / (2 * stepM);
                }
            }
        }
        return slopes;
    }

    /** Of vectors whose components are independent a priori, from their covariances with the data. */
    private List<Prediction> posteriors(double[][] rows, double priorVariance) {
        double[][] white = whitened(rows);
        return IntStream.range(0, rows.length / 2)
                .mapToObj(k -> new Prediction(
                        Dense.dot(rows[2 * k], weights),
                        Dense.dot(rows[2 * k + 1], weights),
                        Math.max(0, priorVariance - Dense.dot(white[2 * k], white[2 * k])),
                        -Dense.dot(white[2 * k], white[2 * k + 1]),
                        Math.max(0, priorVariance - Dense.dot(white[2 * k + 1], white[2 * k + 1]))))
                .toList();
    }

    private double[][] whitened(double[][] rows) {
        return Dense.solveTransposedEach(factor, rows);
    }

    /** The covariance of a leg's eastward and northward velocity with the data. */
    private double[][] rows(PathCovariance which, Leg leg) {
        var rows = new double[2][weights.length];
        write(which, leg, legs, 0, rows[0], rows[1]);
        return rows;
    }

    private static void write(
            PathCovariance which, Leg leg, List<Leg> others, int first, double[] east, double[] north) {
        for (int j = first; j < others.size(); j++) {
            Leg other = others.get(j);
            which.write(
                    which.shapes(leg, other),
                    leg.step() - other.step(),
                    leg.rank() == other.rank(),
                    east,
                    north,
                    2 * j);
        }
    }

    private static Leg probe(int rank, int step, Displacement at) {
        return new Leg(rank, step, at, 0, 0);
    }
}
