package org.sonde.numerics.attitude;

import java.util.Arrays;
import java.util.List;

/** Cones from every quantised reading, for the estimators that use them all. */
final class ReadingCones {
    private static final double OUTLIER_FLOOR = 1e-4;

    private ReadingCones() {}

    static Cones gauss(Sightlines lines, AttitudeSettings settings) {
        return alike(lines, settings.binWidthDeg() / Math.sqrt(12));
    }

    static Cones exact(Sightlines lines, AttitudeSettings settings) {
        return alike(lines, settings.ditherDeg()).quantised(settings.binWidthDeg(), OUTLIER_FLOOR);
    }

    static Cones paper(Sightlines lines, List<Crossing> crossings, AttitudeSettings settings) {
        if (crossings.isEmpty()) {
            return gauss(lines, settings);
        }
        long[] times = lines.times();
        Crossing first = crossings.get(0);
        boolean single = crossings.size() == 1;
        int from = single ? first.first() : indexFrom(times, first.time());
        int to = single
                ? first.last() + 1
                : indexFrom(times, crossings.get(crossings.size() - 1).time());
        int size = lines.size();
        double[] references = Arrays.copyOf(lines.references(), 3 * (size + to - from));
        System.arraycopy(lines.references(), 3 * from, references, 3 * size, 3 * (to - from));
        double[] angles = Arrays.copyOf(lines.anglesDeg(), size + to - from);
        var sigmas = new double[angles.length];
        Arrays.fill(sigmas, 0, size, settings.binWidthDeg() / Math.sqrt(12));
        Arrays.fill(sigmas, size, sigmas.length, settings.ditherDeg());
        Arrays.fill(angles, size, angles.length, first.angleDeg());
        int next = 1;
        for (int i = from; i < to && !single; i++) {
            while (crossings.get(next).time() <= times[i]) {
                next++;
            }
            Crossing before = crossings.get(next - 1);
            Crossing after = crossings.get(next);
            double share = (double) (times[i] - before.time()) / (double) (after.time() - before.time());
            angles[size + i - from] = before.angleDeg() + share * (after.angleDeg() - before.angleDeg());
        }
        return Cones.gaussian(references, angles, sigmas);
    }

    private static int indexFrom(long[] times, long time) {
        int found = Arrays.binarySearch(times, time);
        return found >= 0 ? found : -found - 1;
    }

    private static Cones alike(Sightlines lines, double sigmaDeg) {
        var sigmas = new double[lines.size()];
        Arrays.fill(sigmas, sigmaDeg);
        return Cones.gaussian(lines.references(), lines.anglesDeg(), sigmas);
    }
}
