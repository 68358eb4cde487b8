package org.sonde.numerics.attitude;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.sonde.numerics.UnfittableException;
import org.sonde.numerics.geometry.Vector3;
import org.sonde.numerics.series.Series;

/**
 * The readings that are sunlit and have an orbit if there is one, each with its direction to the Sun. Those directions
 * take much of a fit's time, so this keeps them for every use of one window. Immutable.
 */
public final class SunlitReadings {
    final Sightlines lines;

    /** Throws {@link UnfittableException} if the readings cannot be used. */
    public SunlitReadings(SunReadings readings) {
        this(readings, List.of());
    }

    /** The same for an orbit in segments, as a {@link Trajectory} has them. */
    public SunlitReadings(SunReadings readings, List<Long> segmentStarts) {
        lines = Sightlines.of(readings, segmentStarts);
    }

    /**
     * Where the running median changes, across one step or within two hours, by more than the Sun moved plus one and a
     * half bins, eight standard deviations of the noise and a slow drift. A manoeuvre that turns the axis about the Sun
     * line, or changes the angle by under two bins, is not seen.
     */
    public List<Manoeuvre> manoeuvres(AttitudeSettings settings) {
        return Manoeuvre.find(lines, settings);
    }

    /** The same as {@link SpinAxisFit#of}. */
    public SpinAxisFit fit(AttitudeSettings settings) {
        return lines.areCones(settings) ? ConeFit.of(lines, settings) : new BinFit(lines, settings).fit();
    }

    /** The Sun angle that an axis would show at each reading or, if there are more than {@code most}, at every nth. */
    public Series predictedDeg(Vector3 axisJ2000, int most) {
        Refusals.require(most >= 1, "the number of predictions must be at least 1", most);
        int stride = 1 + (lines.size() - 1) / most;
        int[] picked =
                IntStream.iterate(0, i -> i < lines.size(), i -> i + stride).toArray();
        return new Series(
                Arrays.stream(picked).mapToLong(i -> lines.times()[i]).toArray(),
                Arrays.stream(picked)
                        .mapToDouble(i -> lines.angleTo(i, axisJ2000))
                        .toArray(),
                1);
    }
}
