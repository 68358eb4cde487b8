package org.sonde.numerics.attitude;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.LongStream;
import org.sonde.numerics.UnfittableException;
import org.sonde.numerics.geometry.Vector3;
import org.sonde.numerics.series.Series;

/**
 * The angles between the spin axis and the IGRF field, from a magnetometer's samples in its own spinning frame. Only
 * ratios matter, so they may be in any unit.
 *
 * @param spinPeriodS the mean over the cones
 * @param distant whether some cones are from beyond 2 Earth radii, where currents outside the Earth bend the field
 * @param withoutOrbit how many were left out because the orbit does not reach them
 */
public record MagnetometerCones(ConeSeries cones, double spinPeriodS, boolean distant, int withoutOrbit) {
    /** The name of their sensor. */
    public static final String SENSOR = "magnetometer";
    /** The white noise of one cone, as on ELFIN. */
    public static final double NOISE_DEG = 0.015;

    /** Which of the sensor's axes measure the field across the spin axis. */
    public enum Amplitude {
        /** For a sensor whose gains are known to be equal. */
        ALL,
        /** One axis alone, which must lie in the spin plane. */
        X,
        Y,
        Z
    }

    /**
     * One cone for every five spins that lack under 5% of their samples.
     *
     * @throws UnfittableException with the status not_spinning, no_orbit_coverage, bad_orbit or outside_field_model
     */
    public static MagnetometerCones of(
            Series field, Trajectory trajectory, Amplitude amplitude, double noiseDeg, SensorErrors errors) {
        Refusals.require(field.width() == 3, "the width of the field must be 3", field.width());
        List<SpinBlocks.Block> blocks = SpinBlocks.of(field);
        if (blocks.isEmpty()) {
            throw new UnfittableException(
                    "not_spinning",
                    "the field's " + field.size() + " samples have no five spins of a steady tone; give it in the"
                            + " sensor's own frame, not despun, with four or more samples to a spin");
        }
        var orbit = new Orbit(trajectory);
        var times = LongStream.builder();
        var periods = DoubleStream.builder();
        var cones = new ArrayList<Cone>();
        boolean distant = false;
        for (SpinBlocks.Block block : blocks) {
            Motion motion = orbit.at(block.time());
            if (motion != null) {
                times.add(block.time());
                periods.add(block.periodS());
                distant |= motion.positionKm().norm() > 2 * Orbit.EARTH_RADIUS_KM;
                cones.add(new Cone(
                        Igrf.fieldJ2000(block.time(), motion.positionKm()), angleDeg(block, amplitude), noiseDeg));
            }
        }
        if (2 * cones.size() < blocks.size()) {
            throw new UnfittableException(
                    "no_orbit_coverage",
                    "the orbit misses " + (blocks.size() - cones.size()) + " of the magnetometer's " + blocks.size()
                            + " cones; give one that spans them, with ten or more samples to a revolution");
        }
        return new MagnetometerCones(
                ConeSeries.of(SENSOR, errors, times.build().toArray(), cones),
                periods.build().average().orElseThrow(),
                distant,
                blocks.size() - cones.size());
    }

    private static double angleDeg(SpinBlocks.Block block, Amplitude amplitude) {
        Vector3 axis = block.axis();
        int used = List.of(Amplitude.X, Amplitude.Y, Amplitude.Z).indexOf(amplitude);
        if (used >= 0 && Math.abs(axis.get(used)) > 0.2) {
            throw new UnfittableException(
                    "not_spinning",
                    "the sensor's " + "xyz".charAt(used) + " axis is not in the spin plane; choose another, or all");
        }
        double across = used < 0
                ? block.amplitude()
                : Math.hypot(block.cos().get(used), block.sin().get(used));
        return Math.toDegrees(Math.atan2(across, axis.dot(block.steady())));
    }
}
