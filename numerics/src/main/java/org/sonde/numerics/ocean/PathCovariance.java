package org.sonde.numerics.ocean;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.sonde.internal.ocean.model.Wander;

/**
 * The covariance of two legs' mean velocities: eddies of eight lengths, each with a Gaussian streamfunction and a
 * Gaussian potential, a drift that all floats share, and each float's slip and errors of position.
 *
 * <p>It is a sum of terms, each a shape in space times a variance that depends on how many legs apart the two are.
 */
final class PathCovariance {
    static final int LENGTHS = 8;
    /** The terms are the rotational eddies from the longest down, the divergent ones, and these two. */
    static final int DRIFT = 2 * LENGTHS;

    static final int OWN = DRIFT + 1;
    static final int TERMS = OWN + 1;

    private static final double LONGEST_SPREADS = 4;
    private static final double LENGTH_RATIO = 2.5;
    /** The squared distance, in lengths, beyond which a shape is below rounding. */
    private static final double FAR = 80;

    private final double[] lengthsM;
    /** By lag and term. */
    private final double[][] variances;

    private PathCovariance(double[] lengthsM, double[][] variances) {
        this.lengthsM = lengthsM;
        this.variances = variances;
    }

    /** For legs that are fewer than {@code lags} apart. */
    static PathCovariance of(PathScales scales, double legS, int lags) {
        double[] lengths = new double[LENGTHS];
        Arrays.setAll(lengths, k -> LONGEST_SPREADS * scales.spreadM() / Math.pow(LENGTH_RATIO, k));
        double[] logs = Arrays.stream(lengths)
                .map(length -> length / scales.outerLengthM())
                .map(q -> 2 * scales.slope() * Math.log(q) - q * q / 2)
                .toArray();
        double largest = Arrays.stream(logs).max().orElseThrow();
        double total = Arrays.stream(logs).map(log -> Math.exp(log - largest)).sum();
        var variances = new double[lags][TERMS];
        for (int k = 0; k < LENGTHS; k++) {
            double speed = scales.eddyMPerS() * Math.sqrt(Math.exp(logs[k] - largest) / total);
            double longer = Math.pow(lengths[k] / scales.spreadM(), scales.memoryExponent());
            double share = scales.divergentShare();
            fill(variances, k, speed * Math.sqrt(1 - share), scales.rotationalMemoryS() * longer / legS);
            fill(variances, LENGTHS + k, speed * Math.sqrt(share), scales.divergentMemoryS() * longer / legS);
        }
        fill(variances, DRIFT, scales.driftMPerS(), scales.driftMemoryS() / legS);
        fill(variances, OWN, scales.slipMPerS(), scales.slipMemoryS() / legS);
        // Neighbouring legs share a position, whose error lengthens one and shortens the other.
        for (int lag = 0; lag < Math.min(2, lags); lag++) {
            variances[lag][OWN] += (lag == 0 ? 2 : -1) * Math.pow(scales.fixErrorM() / legS, 2);
        }
        return new PathCovariance(lengths, variances);
    }

    /** That of the flow, smoothed by a Gaussian of this standard deviation, with the legs. */
    PathCovariance smoothed(double overM) {
        double[] wider =
                Arrays.stream(lengthsM).map(length -> Math.hypot(length, overM)).toArray();
        return new PathCovariance(
                wider,
                Arrays.stream(variances)
                        .map(terms -> IntStream.range(0, TERMS)
                                .mapToDouble(term -> terms[term]
                                        * (term < DRIFT
                                                ? Math.pow(lengthsM[term % LENGTHS] / wider[term % LENGTHS], 4)
                                                : 1))
                                .toArray())
                        .toArray(double[][]::new));
    }

    /** The variance of the vorticity over a leg, or with {@code divergent} that of the divergence. */
    double gradientVariance(boolean divergent) {
        return IntStream.range(0, LENGTHS)
                .mapToDouble(k -> 8 * variances[0][divergent ? LENGTHS + k : k] / (lengthsM[k] * lengthsM[k]))
                .sum();
    }

    double[] variances(int lag) {
        return variances[Math.abs(lag)];
    }

    /**
     * The eddies' shapes at a separation: for each length at which they are not 0, from the longest down, E, E x², E xy
     * and E y², where x and y are in that length and E = exp(-(x² + y²)/2).
     */
    double[] shapes(double eastM, double northM) {
        double squared = eastM * eastM + northM * northM;
        int count = 0;
        while (count < LENGTHS && squared < FAR * lengthsM[count] * lengthsM[count]) {
            count++;
        }
        var shapes = new double[4 * count];
        for (int k = 0; k < count; k++) {
            double per = 1 / (lengthsM[k] * lengthsM[k]);
            double decay = Math.exp(-squared * per / 2);
            shapes[4 * k] = decay;
            shapes[4 * k + 1] = decay * per * eastM * eastM;
            shapes[4 * k + 2] = decay * per * eastM * northM;
            shapes[4 * k + 3] = decay * per * northM * northM;
        }
        return shapes;
    }

    /** Writes the covariance of two legs into two rows, from a column on. */
    void write(double[] shapes, int lag, boolean sameFloat, double[] east, double[] north, int column) {
        double[] terms = variances(lag);
        double both = terms[DRIFT] + (sameFloat ? terms[OWN] : 0);
        double eastEast = 0;
        double eastNorth = 0;
        double northNorth = 0;
        for (int k = 0; 4 * k < shapes.length; k++) {
            double rotational = terms[k];
            double divergent = terms[LENGTHS + k];
            both += (rotational + divergent) * shapes[4 * k];
            eastEast -= rotational * shapes[4 * k + 3] + divergent * shapes[4 * k + 1];
            eastNorth += (rotational - divergent) * shapes[4 * k + 2];
            northNorth -= rotational * shapes[4 * k + 1] + divergent * shapes[4 * k + 3];
        }
        east[column] = both + eastEast;
        east[column + 1] = eastNorth;
        north[column] = eastNorth;
        north[column + 1] = both + northNorth;
    }

    double[] shapes(Leg one, Leg other) {
        return shapes(
                one.start().eastM() - other.start().eastM(),
                one.start().northM() - other.start().northM());
    }

    private static void fill(double[][] variances, int term, double speed, double memoryLegs) {
        double first = speed * memoryLegs * Math.expm1(-1 / memoryLegs);
        double fall = Math.exp(-1 / memoryLegs);
        variances[0][term] = 2 * speed * speed * new Wander(memoryLegs).half(1);
        for (int lag = 1; lag < variances.length; lag++) {
            variances[lag][term] = lag == 1 ? first * first : fall * variances[lag - 1][term];
        }
    }
}
