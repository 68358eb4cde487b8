package org.sonde.numerics.attitude;

import java.io.Serializable;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.sonde.numerics.series.Series;

/**
 * A window of Sun angles, with what is known of the direction to the Sun.
 *
 * @param anglesDeg from the spin axis to the Sun; bin centres if quantised
 * @param positionKm geocentric, in J2000 (see {@link Sun#toJ2000}), on any clock
 * @param velocityKmPerS at the times of the positions; needed only where under four of those follow one another
 * @param referencesJ2000 at the times of the angles. They replace the computed Sun; an orbit then only finds shadow
 * @param sigmasDeg at the times of the angles. With these, each reading is fitted as a general {@link Cone}
 */
public record SunReadings(
        Series anglesDeg,
        @Nullable Series positionKm,
        @Nullable Series velocityKmPerS,
        @Nullable Series referencesJ2000,
        @Nullable Series sigmasDeg)
        implements Serializable {
    /** Throws {@link IllegalArgumentException} if a series has the wrong width or lacks a clock that it must share. */
    public SunReadings {
        check("angles", anglesDeg, 1, anglesDeg);
        check("positions", positionKm, 3, positionKm);
        check("velocities", velocityKmPerS, 3, positionKm);
        check("reference vectors", referencesJ2000, 3, anglesDeg);
        check("uncertainties", sigmasDeg, 1, anglesDeg);
    }

    /** The readings from one time to another, both included, with the whole orbit. */
    public SunReadings between(long from, long to) {
        return new SunReadings(
                anglesDeg.between(from, to),
                positionKm,
                velocityKmPerS,
                referencesJ2000 == null ? null : referencesJ2000.between(from, to),
                sigmasDeg == null ? null : sigmasDeg.between(from, to));
    }

    static void check(String name, @Nullable Series series, int width, @Nullable Series clock) {
        if (series == null) {
            return;
        }
        Refusals.require(series.width() == width, "the width of the " + name + " must be " + width, series.width());
        if (clock == null
                || clock.size() != series.size()
                || IntStream.range(0, series.size()).anyMatch(i -> series.time(i) != clock.time(i))) {
            throw new IllegalArgumentException("the " + name + " must have the times of the samples they belong to");
        }
    }
}
