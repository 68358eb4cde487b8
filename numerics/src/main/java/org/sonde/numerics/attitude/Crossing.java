package org.sonde.numerics.attitude;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.sonde.numerics.geometry.Vector3;

/**
 * A cluster of flips across one bin edge that ends on the other side of it.
 *
 * @param edge the index of the bin below
 * @param flips the index of the reading before each flip
 * @param reference the mean of the reference vectors at the flips, a little shorter than 1. The angle is at the edge at
 *     every flip, so this holds even if the angle does not change steadily or the mean time falls in a gap
 */
record Crossing(int edge, double angleDeg, int direction, int[] flips, long time, Vector3 reference) {
    /** Flips this many readings apart are one cluster, however short it is. */
    private static final int QUIET = 12;
    /** Flicker reaches this many standard deviations of the dither from the edge. */
    private static final double FLICKER = 3.5;
    /** Losing the flips beyond this many hardly moves their mean. */
    private static final double MOST_FLICKER = 2;

    /** The crossings in order of time. A cluster that ends on the side where it began is a graze, and left out. */
    static List<Crossing> find(Sightlines lines, double[] anglesDeg, Bins bins) {
        Map<Integer, IntStream.Builder> byEdge = new TreeMap<>();
        int before = bins.index(anglesDeg[0]);
        for (int i = 1; i < anglesDeg.length; i++) {
            int now = bins.index(anglesDeg[i]);
            if (Math.abs(now - before) == 1) {
                byEdge.computeIfAbsent(Math.min(now, before), edge -> IntStream.builder())
                        .add(i - 1);
            }
            before = now;
        }
        List<Crossing> crossings = new ArrayList<>();
        byEdge.forEach((edge, builder) -> {
            for (int[] flips : clusters(builder.build().toArray())) {
                boolean startsBelow = bins.index(anglesDeg[flips[0]]) == edge;
                boolean endsBelow = bins.index(anglesDeg[flips[flips.length - 1] + 1]) == edge;
                if (startsBelow != endsBelow) {
                    crossings.add(of(lines, edge, bins.upperEdgeDeg(edge), startsBelow ? 1 : -1, flips));
                }
            }
        });
        crossings.sort(Comparator.comparingLong(Crossing::time));
        return crossings;
    }

    /** Joins neighbours that are no farther apart than the longer of them lasts, which needs no rate to be known. */
    private static List<int[]> clusters(int[] flips) {
        var starts = new int[flips.length + 1];
        int count = 0;
        for (int k = 0; k < flips.length; k++) {
            starts[count++] = k;
            while (count > 1) {
                int last = starts[count - 1];
                int longer = Math.max(flips[k] - flips[last], flips[last - 1] - flips[starts[count - 2]]);
                if (flips[last] - flips[last - 1] > Math.max(QUIET, longer)) {
                    break;
                }
                count--;
            }
        }
        starts[count] = flips.length;
        return IntStream.range(0, count)
                .mapToObj(k -> Arrays.copyOfRange(flips, starts[k], starts[k + 1]))
                .toList();
    }

    private static Crossing of(Sightlines lines, int edge, double angleDeg, int direction, int[] flips) {
        long[] times = lines.times();
        long origin = times[flips[0]];
        double later = 0;
        Vector3 sum = Vector3.ZERO;
        for (int i : flips) {
            later += (double) (times[i] - origin + times[i + 1] - origin);
            sum = sum.plus(lines.reference(i)).plus(lines.reference(i + 1));
        }
        double share = 0.5 / flips.length;
        return new Crossing(edge, angleDeg, direction, flips, origin + Math.round(later * share), sum.times(share));
    }

    /**
     * The same crossing with the flips of the readings themselves, as far as an axis says that the flicker reaches and
     * within two limits. The running median is good for finding a crossing, but thins out the flips that time it.
     */
    Crossing retimed(Sightlines lines, Bins bins, Vector3 axis, double ditherDeg, int lowest, int highest) {
        double[] angles = lines.anglesDeg();
        int[] all = IntStream.range(
                        reach(lines, axis, FLICKER * ditherDeg, first(), Math.min(first(), lowest)),
                        reach(lines, axis, FLICKER * ditherDeg, last(), Math.max(last(), highest)))
                .filter(i -> bins.index(angles[i]) + bins.index(angles[i + 1]) == 2 * edge + 1
                        && Math.abs(bins.index(angles[i]) - bins.index(angles[i + 1])) == 1)
                .toArray();
        return all.length == 0 ? this : of(lines, edge, angleDeg, direction, all);
    }

    int first() {
        return flips[0];
    }

    int last() {
        return flips[flips.length - 1] + 1;
    }

    /** It is the cosines that average, so the shortness of the mean reference passes to the angle. */
    Cone cone(double sigmaDeg) {
        double cos = Math.cos(Math.toRadians(angleDeg)) / reference.norm();
        return new Cone(reference, Math.toDegrees(Math.acos(Math.max(-1, Math.min(1, cos)))), sigmaDeg);
    }

    /** The mean change of the predicted angle across a flip. */
    double stepDeg(Sightlines lines, Vector3 axis) {
        return Arrays.stream(flips)
                .mapToDouble(i -> stepDeg(lines, axis, i))
                .average()
                .orElseThrow();
    }

    /** What the timing adds to the variance of the angle, given about the right axis. */
    double timingVariance(Sightlines lines, Vector3 axis, double ditherDeg, double cadence) {
        // The first term is the scatter of the mean flip time, which cannot be worse than one reading's noise.
        double variance = ditherDeg * Math.min(1.21 * stepDeg(lines, axis), ditherDeg);
        for (int i : flips) {
            // The edge may lie anywhere between the two readings of a flip, which matters most across a gap.
            variance += Math.pow(stepDeg(lines, axis, i) / flips.length, 2) / 12;
        }
        // Flicker that is cut short on one side has its mean on the other.
        return isCut(lines, axis, ditherDeg, cadence) ? variance + ditherDeg * ditherDeg : variance;
    }

    private boolean isCut(Sightlines lines, Vector3 axis, double ditherDeg, double cadence) {
        int margin = QUIET + 2 * (last() - first());
        int from = reach(lines, axis, MOST_FLICKER * ditherDeg, first(), Math.max(0, first() - margin));
        int to = reach(lines, axis, MOST_FLICKER * ditherDeg, last(), Math.min(lines.size() - 1, last() + margin));
        long[] times = lines.times();
        return from == 0
                || to == lines.size() - 1
                || IntStream.range(from, to)
                        .anyMatch(i -> (double) (times[i + 1] - times[i]) > 3 * cadence
                                && stepDeg(lines, axis, i) > ditherDeg / 2);
    }

    /** The first reading on the way to a limit whose predicted angle is some way from the crossing's. */
    private int reach(Sightlines lines, Vector3 axis, double awayDeg, int start, int limit) {
        double centre = Angles.betweenDeg(reference, axis);
        int index = start;
        while (index != limit && Math.abs(lines.angleTo(index, axis) - centre) < awayDeg) {
            index += Integer.signum(limit - start);
        }
        return index;
    }

    private static double stepDeg(Sightlines lines, Vector3 axis, int index) {
        return Math.abs(lines.angleTo(index + 1, axis) - lines.angleTo(index, axis));
    }
}
