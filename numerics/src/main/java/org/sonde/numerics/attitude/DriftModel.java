package org.sonde.numerics.attitude;

import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.sonde.internal.math.Deadline;
import org.sonde.internal.math.Dense;
import org.sonde.numerics.geometry.Vector3;
import org.sonde.numerics.time.Utc;

/**
 * Cones about the axis unit(a + w t), each with its sensor's bias, slow noise and white noise.
 *
 * <p>The unknowns are two steps of a, the two components of w, and the biases. All but the steps are counted in their
 * priors' standard deviations, so that one which is held at 0 needs no case of its own. The slow noise is taken out by
 * its scalar Kalman filter, whose gains serve every column alike: that is exact, and linear in the number of cones.
 */
record DriftModel(List<ConeSeries> sensors, double driftDegPerDay, long epoch) {
    static final int RATES = 2;
    static final int BIASES = 4;

    private static final int MOST_STEPS = 60;
    private static final int MOST_HALVINGS = 12;
    /** In chi2; a thirtieth of a standard deviation. */
    private static final double NEGLIGIBLE = 1e-3;

    private static final double LONGEST_STEP_DEG = 20;
    /** Keeps an axis that the cones do not fix from making the equations singular. */
    private static final double WHOLE_SKY_DEG = 180;

    /** The rate is across the axis, as is {@code first}, along which the first step goes. */
    record State(Vector3 axis, Vector3 first, Vector3 rateDegPerDay, double[] biasesDeg) implements Serializable {
        static State fixed(Vector3 axis, int sensors) {
            return new State(axis, axis.perpendicular(), Vector3.ZERO, new double[sensors]);
        }

        Vector3 second() {
            return axis.cross(first);
        }

        Vector3 at(double days) {
            return axis.plus(rateDegPerDay.times(Math.toRadians(days))).unit();
        }
    }

    /**
     * The equations at a state.
     *
     * @param chi2 of the cones, to which {@code penalty} adds the priors
     * @param dependent whether a sensor that is said to have no slow noise has correlated residuals
     */
    record Local(State state, double chi2, double penalty, double[][] upper, double[] downhill, boolean dependent) {
        double total() {
            return chi2 + penalty;
        }

        /** Laplace's approximation, which lets a broad maximum count for more than a narrow one of the same height. */
        double cost() {
            double cost = total() / 2;
            for (int i = 0; i < upper.length; i++) {
                cost += Math.log(upper[i][i]);
            }
            return cost;
        }
    }

    /** Gauss-Newton; null if the equations are singular at the start. */
    @Nullable
    Local descend(State start) {
        Local here = at(start);
        for (int step = 0; here != null && step < MOST_STEPS; step++) {
            double[] change = Dense.solve(here.upper(), Dense.solveTransposed(here.upper(), here.downhill()));
            double gain = Dense.dot(change, here.downhill());
            double length = Math.min(1, LONGEST_STEP_DEG / Math.hypot(change[0], change[1]));
            Local next = null;
            for (int k = 0; next == null && k < MOST_HALVINGS && length * gain > NEGLIGIBLE; k++, length /= 2) {
                Local trial = at(moved(here.state(), change, length));
                next = trial != null && trial.total() < here.total() ? trial : null;
            }
            if (next == null) {
                break;
            }
            here = next;
        }
        return here;
    }

    /** The direction round which a long region bends. */
    Vector3 reference() {
        ConeSeries first = sensors.get(0);
        return first.reference(first.size() / 2);
    }

    AxisMotion motion(Local local) {
        int size = local.upper().length;
        double[][] covariance = Dense.solve(local.upper(), Dense.solveTransposed(local.upper(), Dense.identity(size)));
        for (int i = 0; i < size; i++) {
            for (int j = 0; j < size; j++) {
                covariance[i][j] *= unit(i) * unit(j);
            }
        }
        return new AxisMotion(
                epoch,
                local.state(),
                covariance,
                sensors.stream().map(each -> each.sensor).toList(),
                reference());
    }

    private double unit(int unknown) {
        return unknown < RATES
                ? 1
                : unknown < BIASES
                        ? driftDegPerDay
                        : sensors.get(unknown - BIASES).errors.biasDeg();
    }

    /** Along the cone about the reference, since a step along the tangent would leave a narrow ridge. */
    private State moved(State state, double[] change, double length) {
        Vector3 step = state.first()
                .times(change[0])
                .plus(state.second().times(change[1]))
                .times(Math.toRadians(length));
        Chart chart = Chart.about(state.axis(), reference(), step.norm());
        Vector3 axis = chart.at(step.dot(chart.x()), step.dot(chart.y()));
        Vector3 first = state.first().across(axis).unit();
        Vector3 rate = first.times(state.rateDegPerDay().dot(state.first()) + length * driftDegPerDay * change[RATES])
                .plus(axis.cross(first)
                        .times(state.rateDegPerDay().dot(state.second())
                                + length * driftDegPerDay * change[RATES + 1]));
        var biases = new double[sensors.size()];
        Arrays.setAll(biases, k -> state.biasesDeg()[k] + length * unit(BIASES + k) * change[BIASES + k]);
        return new State(axis, first, rate, biases);
    }

    private @Nullable Local at(State state) {
        int size = BIASES + sensors.size();
        var matrix = new double[size][size];
        var downhill = new double[size];
        double chi2 = 0;
        boolean dependent = false;
        for (int k = 0; k < sensors.size(); k++) {
            Deadline.check();
            var correlation = new Correlation();
            double[][] sums = sums(sensors.get(k), state, state.biasesDeg()[k], correlation);
            int[] places = {0, 1, RATES, RATES + 1, BIASES + k};
            for (int i = 0; i < places.length; i++) {
                for (int j = 0; j < places.length; j++) {
                    matrix[places[i]][places[j]] +=
                            unit(places[i]) * unit(places[j]) * sums[Math.max(i, j)][Math.min(i, j)];
                }
                downhill[places[i]] += unit(places[i]) * sums[places.length][i];
            }
            chi2 += sums[places.length][places.length];
            dependent |= sensors.get(k).errors.slowNoiseDeg() == 0 && correlation.isSignificant(0);
        }
        double penalty = 0;
        for (int i = 0; i < size; i++) {
            double value = i >= BIASES
                    ? state.biasesDeg()[i - BIASES]
                    : state.rateDegPerDay().dot(i == RATES ? state.first() : state.second());
            double scaled = i >= RATES && unit(i) > 0 ? value / unit(i) : 0;
            matrix[i][i] += i < RATES ? 1 / (WHOLE_SKY_DEG * WHOLE_SKY_DEG) : 1;
            downhill[i] -= scaled;
            penalty += scaled * scaled;
        }
        double[][] upper = Dense.cholesky(matrix);
        return upper == null ? null : new Local(state, chi2, penalty, upper, downhill, dependent);
    }

    /** The lower triangle of the products of one sensor's whitened rows: five derivatives, and the residual. */
    private double[][] sums(ConeSeries cones, State state, double biasDeg, Correlation correlation) {
        var sums = new double[6][6];
        var row = new double[6];
        var slow = new double[6];
        Vector3 second = state.second();
        Vector3 rate = state.rateDegPerDay().times(Math.toRadians(1));
        double slowVariance = Math.pow(cones.errors.slowNoiseDeg(), 2);
        double variance = slowVariance;
        long step = 0;
        double kept = 1;
        for (int i = 0; i < cones.size(); i++) {
            double days = (double) (cones.times[i] - epoch) / Utc.DAY;
            Vector3 drifted = state.axis().plus(rate.times(days));
            double shrink = 1 / drifted.norm();
            Vector3 reference = cones.reference(i);
            double cos = reference.dot(drifted) * shrink;
            Vector3 towards = reference.minus(drifted.times(cos * shrink));
            double sin = towards.norm();
            double scale = -shrink / Math.max(sin, 1e-150);
            row[0] = scale * towards.dot(state.first());
            row[1] = scale * towards.dot(second);
            row[2] = days * row[0];
            row[3] = days * row[1];
            row[4] = 1;
            row[5] = cones.anglesDeg[i] - Math.toDegrees(Angles.of(sin, cos)) - biasDeg;
            if (i > 0 && cones.times[i] - cones.times[i - 1] != step) {
                step = cones.times[i] - cones.times[i - 1];
                kept = Math.exp((double) -step / Utc.SECOND / cones.errors.slowNoiseS());
            }
            variance = slowVariance + kept * kept * (variance - slowVariance);
            double weight = 1 / (variance + cones.sigmasDeg[i] * cones.sigmasDeg[i]);
            double gain = variance * weight;
            for (int a = 0; a < 6; a++) {
                row[a] -= kept * slow[a];
                slow[a] = kept * slow[a] + gain * row[a];
                double weighted = weight * row[a];
                for (int b = 0; b <= a; b++) {
                    sums[a][b] += weighted * row[b];
                }
            }
            variance *= 1 - gain;
            correlation.add(row[5], cones.sigmasDeg[i]);
        }
        return sums;
    }
}
