package org.sonde.numerics.ocean;

import org.sonde.internal.math.Dense;
import org.sonde.numerics.geometry.Vector3;

/**
 * A Kalman smoother of fixes with independent errors, for a velocity that walks at random. Its track is a smoothing
 * spline. It works on the three Cartesian coordinates, which share their covariances and know of no pole.
 *
 * <p>Time is in the caller's unit, and variances are in units of that of a fix.
 */
final class TrackSmoother {
    /** The first velocity's variance over what one interval leaves of it: as good as unknown. */
    private static final double VAGUE = 1e6;

    private final FloatTrack track;
    private final long unit;
    private final double walk;
    /** At each fix, given those up to it; after {@link #smooth}, given all. */
    private final State[] states;

    private double squares;
    private double logs;

    /** A position and a velocity, with their covariance. */
    record State(Vector3 at, Vector3 velocity, double atAt, double atVelocity, double velocityVelocity) {
        private double[][] covariance() {
            return new double[][] {{atAt, atVelocity}, {atVelocity, velocityVelocity}};
        }
    }

    /** Filters two fixes or more. {@code walk} is the variance that the velocity gains in a unit of time. */
    TrackSmoother(FloatTrack track, long unit, double walk) {
        this.track = track;
        this.unit = unit;
        this.walk = walk;
        states = new State[track.size()];
        states[0] = new State(track.pointM(0), Vector3.ZERO, 1, 0, VAGUE * (1 / (gap(0) * gap(0)) + walk * gap(0)));
        for (int i = 1; i < states.length; i++) {
            State ahead = ahead(i - 1);
            Vector3 surprise = track.pointM(i).minus(ahead.at());
            double variance = ahead.atAt() + 1;
            states[i] = new State(
                    ahead.at().plus(surprise.times(ahead.atAt() / variance)),
                    ahead.velocity().plus(surprise.times(ahead.atVelocity() / variance)),
                    ahead.atAt() / variance,
                    ahead.atVelocity() / variance,
                    ahead.velocityVelocity() - ahead.atVelocity() * ahead.atVelocity() / variance);
            if (i > 1) {
                squares += surprise.dot(surprise) / variance;
                logs += Math.log(variance);
            }
        }
    }

    /** The sum of the squared surprises over their variances, in square metres. Each has two degrees of freedom. */
    double squares() {
        return squares;
    }

    /** The sum of the logarithms of those variances. */
    double logs() {
        return logs;
    }

    /** Goes back over the fixes, once. */
    Smoothed smooth() {
        var gains = new double[states.length - 1][][];
        for (int i = states.length - 2; i >= 0; i--) {
            State now = states[i];
            State ahead = ahead(i);
            State next = states[i + 1];
            double det = ahead.atAt() * ahead.velocityVelocity() - ahead.atVelocity() * ahead.atVelocity();
            double[][] gain = Dense.multiply(
                    Dense.multiply(now.covariance(), new double[][] {{1, 0}, {gap(i), 1}}), new double[][] {
                        {ahead.velocityVelocity() / det, -ahead.atVelocity() / det},
                        {-ahead.atVelocity() / det, ahead.atAt() / det}
                    });
            double[][] change = next.covariance();
            Dense.addProduct(change, -1, Dense.identity(2), ahead.covariance());
            double[][] covariance = now.covariance();
            Dense.addProduct(covariance, 1, Dense.multiply(gain, change), Dense.transpose(gain));
            Vector3 moved = next.at().minus(ahead.at());
            Vector3 quickened = next.velocity().minus(ahead.velocity());
            states[i] = new State(
                    now.at().plus(moved.times(gain[0][0])).plus(quickened.times(gain[0][1])),
                    now.velocity().plus(moved.times(gain[1][0])).plus(quickened.times(gain[1][1])),
                    covariance[0][0],
                    covariance[0][1],
                    covariance[1][1]);
            gains[i] = gain;
        }
        return time -> between(Math.max(0, track.firstFrom(time) - 1), time, gains);
    }

    /** The track given all its fixes. */
    interface Smoothed {
        /** Within the track. Of the covariance only the velocity's variance is given. */
        State at(long time);
    }

    /** Hermite's cubic through two fixes' states, about which the velocity is a bridge of known integral. */
    private State between(int i, long time, double[][][] gains) {
        double gap = gap(i);
        double s = (double) (time - track.time(i)) / unit / gap;
        double r = 1 - s;
        State from = states[i];
        State to = states[i + 1];
        double[] first = {-6 * s * r / gap, r * (1 - 3 * s)};
        double[] second = {6 * s * r / gap, s * (1 - 3 * r)};
        double[] later = Dense.multiply(to.covariance(), second);
        Vector3 step = to.at().minus(from.at());
        return new State(
                from.at()
                        .plus(step.times(s * s * (3 - 2 * s)))
                        .plus(from.velocity().times(gap * s * r * r))
                        .minus(to.velocity().times(gap * s * s * r)),
                step.times(second[0])
                        .plus(from.velocity().times(first[1]))
                        .plus(to.velocity().times(second[1])),
                Double.NaN,
                Double.NaN,
                Dense.dot(first, Dense.multiply(from.covariance(), first))
                        + 2 * Dense.dot(first, Dense.multiply(gains[i], later))
                        + Dense.dot(second, later)
                        + walk * gap * s * r * (1 - 3 * s * r));
    }

    private State ahead(int i) {
        State now = states[i];
        double gap = gap(i);
        return new State(
                now.at().plus(now.velocity().times(gap)),
                now.velocity(),
                now.atAt() + gap * (2 * now.atVelocity() + gap * (now.velocityVelocity() + walk * gap / 3)),
                now.atVelocity() + gap * (now.velocityVelocity() + walk * gap / 2),
                now.velocityVelocity() + walk * gap);
    }

    private double gap(int i) {
        return (double) (track.time(i + 1) - track.time(i)) / unit;
    }
}
