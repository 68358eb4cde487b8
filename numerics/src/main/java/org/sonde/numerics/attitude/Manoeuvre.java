package org.sonde.numerics.attitude;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.sonde.numerics.time.Utc;

/**
 * A change of the Sun angle that a fixed axis cannot make.
 *
 * @param start the time of the last reading before it
 * @param end the time of the first reading after it
 */
public record Manoeuvre(long start, long end, double jumpDeg) implements Serializable {
    /** Jumps this many readings apart are one manoeuvre or, if they cancel, a burst of bad readings. */
    private static final int NEAR = 30;

    private static final long LONGEST = 2 * Utc.HOUR;
    /** An axis that moves no faster than this is drifting, and the fit is left to say so. */
    private static final double DRIFT_DEG_PER_DAY = 4;

    /** See {@link SunlitReadings#manoeuvres}. */
    static List<Manoeuvre> find(Sightlines lines, AttitudeSettings settings) {
        double[] medians = Medians.running(lines.anglesDeg());
        int size = lines.size();
        var moving = new boolean[size];
        var movingBefore = new int[size + 1];
        double longestLag = Math.max(1, Math.min(size, LONGEST / lines.cadence()));
        for (int lag = 1; lag <= longestLag; lag *= 4) {
            int marked = 0;
            for (int i = 0; i + lag < size; i++) {
                // A longer lag is for slow turns only, and must not blur a jump that a shorter one has placed.
                if (movingBefore[i + lag] == movingBefore[i] && jumps(lines, medians, i, i + lag, settings)) {
                    int end = Math.min(size - 1, i + 2 * lag - 1);
                    Arrays.fill(moving, Math.max(marked, i - lag + 1), end, true);
                    marked = end;
                }
            }
            for (int i = 0; i < size; i++) {
                movingBefore[i + 1] = movingBefore[i] + (moving[i] ? 1 : 0);
            }
        }
        List<Manoeuvre> found = new ArrayList<>();
        int start = -1;
        int end = 0;
        for (int i = 0; i < size; i++) {
            if (moving[i]) {
                start = start < 0 ? i : start;
                end = i + 1;
            } else if (start >= 0 && (i >= end + NEAR || i == size - 1)) {
                if (jumps(lines, medians, start, end, settings)) {
                    found.add(new Manoeuvre(lines.times()[start], lines.times()[end], medians[end] - medians[start]));
                }
                start = -1;
            }
        }
        return List.copyOf(found);
    }

    private static boolean jumps(Sightlines lines, double[] medians, int from, int to, AttitudeSettings settings) {
        double excess = Math.abs(medians[to] - medians[from])
                - 1.5 * settings.binWidthDeg()
                - 8 * Math.max(lines.sigmaDeg(from, settings), lines.sigmaDeg(to, settings));
        if (excess <= 0) {
            return false;
        }
        // Each median may be the value of any of five readings, and one of those may lie beyond a gap.
        int first = Math.max(0, from - 2);
        int last = Math.min(lines.size() - 1, to + 2);
        double moved = 0;
        for (int i = first; i <= Math.min(last, from + 2); i++) {
            for (int k = Math.max(first, to - 2); k <= last; k++) {
                moved = Math.max(moved, lines.angleTo(i, lines.reference(k)));
            }
        }
        long span = lines.times()[last] - lines.times()[first];
        double drift = DRIFT_DEG_PER_DAY * (double) Math.min(span, LONGEST) / Utc.DAY;
        return excess > moved + drift + (span > LONGEST ? 2 * lines.parallaxDeg(settings) : 0);
    }
}
