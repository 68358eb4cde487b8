package org.sonde.numerics.boundary;

import java.io.Serializable;
import java.util.List;
import org.sonde.numerics.geometry.Vector3;
import org.sonde.numerics.statistics.Estimate;

/**
 * A plane boundary of constant velocity, from the times at which four or more spacecraft passed one level. The errors
 * are those of half a sample in each time, and leave out curvature and acceleration.
 *
 * @param level in the variable's unit
 * @param times one for each spacecraft, in microseconds since 1970 UTC
 * @param flatness the spacecraft's least spread over their greatest; under 0.1 the results are NaN
 * @param speedKmPerS along the outward normal, relative to the spacecraft
 * @param spacecraftSpeedKmPerS their own velocity along it
 * @param thicknessKm the relative speed times the mean time from 20% to 80%
 * @param unsteady whether one spacecraft took over twice as long as another, or one went back before the last had
 *     crossed: then the velocity was not constant
 */
public record TimedCrossing(
        String variable,
        double level,
        List<String> spacecraft,
        List<Long> times,
        double flatness,
        Vector3 normalGse,
        double cone95Deg,
        Estimate speedKmPerS,
        double spacecraftSpeedKmPerS,
        double thicknessKm,
        boolean unsteady)
        implements Serializable {
    public TimedCrossing {
        spacecraft = List.copyOf(spacecraft);
        times = List.copyOf(times);
    }
}
