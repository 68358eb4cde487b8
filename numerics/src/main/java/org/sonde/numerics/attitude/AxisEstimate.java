package org.sonde.numerics.attitude;

import java.io.Serializable;
import java.util.List;
import org.sonde.numerics.geometry.Vector3;

/**
 * A spin axis with all that the command tells of it. With no drift, bias or slow noise to fit, the fit is that of a
 * fixed axis.
 *
 * @param epoch half way from the first reading or cone to the last: the time of the solutions
 * @param motions one for each solution if a drift, a bias or slow noise was fitted; else none
 * @param totals one for each solution if a bound on the drift or the bias was given; else none
 * @param residuals up to 1,000 for each sensor, evenly spread
 */
public record AxisEstimate(
        SpinAxisFit fit, long epoch, List<AxisMotion> motions, List<TotalRegion> totals, List<Residual> residuals)
        implements Serializable {
    /** The name of the sensor that gives {@link SunlitReadings}. */
    public static final String SUN = "sun";

    public AxisEstimate {
        motions = List.copyOf(motions);
        totals = List.copyOf(totals);
        residuals = List.copyOf(residuals);
    }

    /** A measured angle beside what the first solution, with its bias, predicts. */
    public record Residual(String sensor, long time, double observedDeg, double predictedDeg) implements Serializable {}

    /**
     * From Sun angles, and any other sensors' cones. Quantised readings count through their transitions.
     *
     * @throws org.sonde.numerics.UnfittableException as {@link SpinAxisFit#of} does
     */
    public static AxisEstimate of(
            SunlitReadings sun,
            SensorErrors sunErrors,
            List<ConeSeries> others,
            AttitudeSettings settings,
            DriftSettings drift) {
        return new Estimation(settings, drift).of(sun.lines, sunErrors, others);
    }

    /** From cones alone. If their times differ, they get the checks that readings get. */
    public static AxisEstimate ofCones(List<ConeSeries> sensors, AttitudeSettings settings, DriftSettings drift) {
        return new Estimation(settings, drift).of(sensors);
    }

    /** Where a solution, counted from 0, has the axis at a time. */
    public Vector3 axisJ2000(int solution, long time) {
        return motions.isEmpty()
                ? fit.solutions().get(solution).axisJ2000()
                : motions.get(solution).axisJ2000(time);
    }

    /** The first solution at a time, with its region if it has one. */
    public AxisSolution at(long time) {
        return motions.isEmpty()
                ? fit.best()
                : fit.best().region95() == null
                        ? Solutions.bare(axisJ2000(0, time), Double.NaN, Double.NaN)
                        : motions.get(0).at(time);
    }
}
