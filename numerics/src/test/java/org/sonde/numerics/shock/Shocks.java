package org.sonde.numerics.shock;

import java.util.stream.LongStream;
import org.sonde.fixtures.PaperShock;
import org.sonde.numerics.geometry.Vector3;
import org.sonde.numerics.series.Series;
import org.sonde.numerics.statistics.RandomStream;

/** Builders shared by the shock tests. */
final class Shocks {
    static final Vector3 PIONEER_7_FLOW = new Vector3(353, 13.7, 24.8);

    private Shocks() {}

    /** The paper gives W and its error directly, so all of that error goes to the downstream velocity. */
    static ShockSummary summary(PaperShock shock, Vector3 upstreamVelocity) {
        double[] mean = shock.means();
        double[] sigma = shock.sigmas();
        int[] count = shock.counts();
        return new ShockSummary(
                new Side(
                        new Side.Vectors(Vector3.of(mean, 0), Vector3.of(sigma, 0), count[0]),
                        new Side.Vectors(upstreamVelocity, Vector3.ZERO, count[6]),
                        new Side.Scalars(mean[9], sigma[9], count[9]),
                        null),
                new Side(
                        new Side.Vectors(Vector3.of(mean, 3), Vector3.of(sigma, 3), count[3]),
                        new Side.Vectors(upstreamVelocity.plus(Vector3.of(mean, 6)), Vector3.of(sigma, 6), count[6]),
                        new Side.Scalars(mean[10], sigma[10], count[10]),
                        null));
    }

    static ShockSummary summary(PaperShock shock) {
        return summary(shock, Vector3.ZERO);
    }

    /** Draws each channel's samples around the true means and reduces them, so the spreads are estimates. */
    static PaperShock sampled(PaperShock truth, RandomStream random) {
        var means = new double[11];
        var spreads = new double[11];
        for (int i = 0; i < 11; i++) {
            var values = new double[truth.counts()[i]];
            for (int j = 0; j < values.length; j++) {
                values[j] = truth.means()[i] + truth.sigmas()[i] * random.gaussian();
            }
            var series = new Series(LongStream.range(0, values.length).toArray(), values, 1);
            means[i] = series.mean(0);
            spreads[i] = series.spread(0);
        }
        return new PaperShock(means, spreads, truth.counts());
    }

    /** N from 6 to 12 in a 5 nT field, at an Alfven Mach number of 3, with the normal along x. */
    static ShockState atAngle(double thetaBnDeg) {
        var field = new Vector3(Math.cos(Math.toRadians(thetaBnDeg)), Math.sin(Math.toRadians(thetaBnDeg)), 0);
        return ShockState.fromUpstream(new Vector3(1, 0, 0), field.times(5), 6, 2, 133.5765);
    }

    static ShockSimulator.Truth random(long seed) {
        return new ShockSimulator(ShockSimulator.Colour.WHITE, 30, 10, 10).draw(0, new RandomStream(seed, "shock", 0));
    }

    static double[] array(Vector3 vector) {
        return new double[] {vector.x(), vector.y(), vector.z()};
    }
}
