package org.sonde.numerics.attitude;

import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.sonde.numerics.UnfittableException;
import org.sonde.numerics.geometry.Vector3;
import org.sonde.numerics.series.Series;
import org.sonde.numerics.time.Utc;

/** Interpolates an orbit. It keeps the polynomial of the last step, so it belongs to one thread. */
final class Orbit {
    static final double EARTH_RADIUS_KM = 6378.137;
    static final double EARTH_KM3_PER_S2 = 398_600.4418;

    private static final double SUN_RADIUS_KM = 695_700;
    private static final int NODES = 8;
    private static final int FEWEST_NODES = 4;
    /** The most of a circular orbit, in radians, that one step may span. */
    private static final double LONGEST_ARC = 0.6;
    /** Far above the speed of anything that leaves the Earth, and far below an orbit in metres read as km. */
    private static final double FASTEST_KM_PER_S = 300;

    private final Series positionKm;
    private final @Nullable Series velocityKmPerS;
    private final Set<Long> segmentStarts;
    private final double longestStep;
    private final double[] nodeSeconds = new double[NODES];
    private final Vector3[] differences = new Vector3[NODES];
    private int step = -1;
    private int nodes;

    Orbit(Trajectory trajectory) {
        positionKm = trajectory.positionKm();
        velocityKmPerS = trajectory.velocityKmPerS();
        segmentStarts = Set.copyOf(trajectory.segmentStarts());
        // The Earth's pull says nothing of an orbit about the Moon, so the file's own spacing is a limit too.
        longestStep = Math.max(
                10.0 * Utc.MINUTE,
                4 * Medians.of(positionKm.size() - 1, i -> (double) (positionKm.time(i + 1) - positionKm.time(i))));
    }

    /** Whether the Earth hides any of the Sun. In the penumbra the centre of light is not the Sun's centre. */
    static boolean inShadow(Vector3 positionKm, Vector3 sun) {
        double behind = -positionKm.dot(sun);
        return behind > 0
                && positionKm.cross(sun).norm()
                        < EARTH_RADIUS_KM + behind * (SUN_RADIUS_KM + EARTH_RADIUS_KM) / Sun.AU_KM;
    }

    /** The state at a time; null outside the samples and in their gaps. */
    @Nullable
    Motion at(long time) {
        if (step < 0 || time < positionKm.time(step) || time >= positionKm.time(step + 1)) {
            int size = positionKm.size();
            if (size < 2 || time < positionKm.time(0) || time > positionKm.time(size - 1)) {
                return null;
            }
            int found = Math.min(size - 2, positionKm.indexFrom(time + 1) - 1);
            prepare(found > 0 && time == positionKm.time(found) && !bridges(found) ? found - 1 : found);
        }
        double seconds = secondsInStep(time);
        Motion motion;
        if (nodes >= FEWEST_NODES) {
            motion = polynomial(seconds);
        } else if (nodes >= 2 && velocityKmPerS != null) {
            double length = secondsInStep(positionKm.time(step + 1));
            motion = new Motion(positionKm.vector(step), velocityKmPerS.vector(step))
                    .towards(
                            new Motion(positionKm.vector(step + 1), velocityKmPerS.vector(step + 1)),
                            length,
                            seconds / length);
        } else {
            return null;
        }
        if (motion.velocityKmPerS().norm() > FASTEST_KM_PER_S) {
            throw new UnfittableException(
                    "bad_orbit",
                    "the orbit moves at " + Math.round(motion.velocityKmPerS().norm()) + " km/s at " + Utc.format(time)
                            + "; give it in km, and leave out fill values");
        }
        return motion;
    }

    private Motion polynomial(double seconds) {
        Vector3 position = differences[nodes - 1];
        Vector3 velocity = Vector3.ZERO;
        for (int k = nodes - 2; k >= 0; k--) {
            velocity = velocity.times(seconds - nodeSeconds[k]).plus(position);
            position = position.times(seconds - nodeSeconds[k]).plus(differences[k]);
        }
        return new Motion(position, velocity);
    }

    /** Lagrange's polynomial in Newton's form, through samples taken in turn from either side of the step. */
    private void prepare(int wanted) {
        step = wanted;
        nodes = 0;
        if (!bridges(step)) {
            return;
        }
        add(step);
        add(step + 1);
        // Nodes much closer together than the step is long would magnify the rounding of the samples.
        long spacing = (positionKm.time(step + 1) - positionKm.time(step)) / 2;
        int left = step;
        int right = step + 1;
        while (nodes < NODES && (left >= 0 || right >= 0)) {
            left = next(left, -1, spacing);
            add(left);
            right = next(right, 1, spacing);
            add(right);
        }
        for (int order = 1; order < nodes; order++) {
            for (int k = nodes - 1; k >= order; k--) {
                differences[k] =
                        differences[k].minus(differences[k - 1]).times(1 / (nodeSeconds[k] - nodeSeconds[k - order]));
            }
        }
    }

    private int next(int from, int direction, long spacing) {
        for (int i = from + direction; from >= 0 && i >= 0 && i < positionKm.size(); i += direction) {
            if (!bridges(Math.min(i, i - direction))) {
                break;
            }
            if (Math.abs(positionKm.time(i) - positionKm.time(from)) >= spacing) {
                return i;
            }
        }
        return -1;
    }

    private void add(int index) {
        if (index >= 0 && nodes < NODES) {
            nodeSeconds[nodes] = secondsInStep(positionKm.time(index));
            differences[nodes++] = positionKm.vector(index);
        }
    }

    private double secondsInStep(long time) {
        return (double) (time - positionKm.time(step)) / Utc.SECOND;
    }

    private boolean bridges(int index) {
        double radius = Math.min(
                positionKm.vector(index).norm(), positionKm.vector(index + 1).norm());
        if (radius < 0.98 * EARTH_RADIUS_KM) {
            throw new UnfittableException(
                    "bad_orbit",
                    "the orbit is " + radius + " km from the Earth's centre near " + Utc.format(positionKm.time(index))
                            + "; give it in km, and leave out fill values");
        }
        double length = (double) (positionKm.time(index + 1) - positionKm.time(index));
        return length <= longestStep
                && !segmentStarts.contains(positionKm.time(index + 1))
                && length / Utc.SECOND <= LONGEST_ARC * radius * Math.sqrt(radius / EARTH_KM3_PER_S2);
    }
}
