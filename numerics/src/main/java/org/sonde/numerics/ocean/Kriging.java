package org.sonde.numerics.ocean;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.sonde.internal.math.Dense;
import org.sonde.internal.ocean.prior.Prediction;
import org.sonde.numerics.UnfittableException;

/** The best linear estimate of floats' displacements from those of others, by {@link KrigingCovariance}. */
final class Kriging {
    private Kriging() {}

    /** One for each target. Its error includes that of the fixes which it will be compared with. */
    static List<Prediction> predict(
            List<WindowTrack> used, List<KrigingCovariance.Leg> targets, FloatScales scales, double windowS) {
        double[] data = KrigingCovariance.displacementsM(used);
        int known = data.length;
        double[][] all = new KrigingCovariance(
                        Stream.concat(KrigingCovariance.Leg.of(used).stream(), targets.stream())
                                .toList(),
                        windowS)
                .matrix(scales.values());
        double[][] factor = Dense.cholesky(Arrays.stream(all, 0, known)
                .map(row -> Arrays.copyOf(row, known))
                .toArray(double[][]::new));
        if (factor == null) {
            throw singular();
        }
        double[] white = Dense.solveTransposed(factor, data);
        var predictions = new ArrayList<Prediction>();
        for (int i = known; i < all.length; i += 2) {
            double[] east = Dense.solveTransposed(factor, Arrays.copyOf(all[i], known));
            double[] north = Dense.solveTransposed(factor, Arrays.copyOf(all[i + 1], known));
            predictions.add(new Prediction(
                    Dense.dot(east, white),
                    Dense.dot(north, white),
                    all[i][i] - Dense.dot(east, east),
                    all[i][i + 1] - Dense.dot(east, north),
                    all[i + 1][i + 1] - Dense.dot(north, north)));
        }
        return predictions;
    }

    static UnfittableException singular() {
        return new UnfittableException(
                "singular",
                "the fixes' errors are too small beside the flow to be told from 0; give a larger fix error");
    }
}
