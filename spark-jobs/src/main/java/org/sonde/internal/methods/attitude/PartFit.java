package org.sonde.internal.methods.attitude;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.sonde.internal.engine.Event;
import org.sonde.internal.engine.Outcome;
import org.sonde.internal.io.Words;
import org.sonde.numerics.UnfittableException;
import org.sonde.numerics.attitude.AxisEstimate;
import org.sonde.numerics.attitude.ConeSeries;
import org.sonde.numerics.attitude.Estimator;
import org.sonde.numerics.attitude.MagnetometerCones;
import org.sonde.numerics.attitude.ReferenceCheck;
import org.sonde.numerics.attitude.SunReadings;
import org.sonde.numerics.attitude.SunlitReadings;
import org.sonde.numerics.attitude.Trajectory;
import org.sonde.numerics.series.Series;

/** Fits the part of a window that lies between two manoeuvres, to the sensors that have been added. */
final class PartFit {
    private final WindowSettings settings;
    private final Readings source;
    private final List<String> flags;
    private @Nullable SunlitReadings sunlit;
    private @Nullable MagnetometerCones field;
    private String estimator = AxisResult.CONES;
    private String warning = "";

    PartFit(WindowSettings settings, Readings source) {
        this.settings = settings;
        this.source = source;
        flags = new ArrayList<>(source.flags());
    }

    void addSun(SunReadings readings, SunlitReadings lit) {
        sunlit = lit;
        if (readings.sigmasDeg() == null && settings.sensor().binWidthDeg() > 0) {
            estimator = Words.label(settings.sensor().estimator());
        }
        warning = switch (ReferenceCheck.of(readings, settings.sensor())) {
            case AGREES -> "";
            case OF_DATE -> "sun_x, sun_y and sun_z are the Sun of date, and not of J2000; give their frame as gei_tod";
            case TURNED_TWICE ->
                "sun_x, sun_y and sun_z are the Sun of J2000, and not of date; give their frame as j2000";
            case ECLIPTIC ->
                "sun_x, sun_y and sun_z are the Sun on ecliptic axes, and so is this axis; give equatorial ones";
            case REVERSED -> "sun_x, sun_y and sun_z point away from the Sun; reverse them";
            case OTHER ->
                "sun_x, sun_y and sun_z are not the Sun; if they are meant to be, check their frame and times";
        };
        if (!warning.isEmpty()) {
            flags.add("reference_not_sun");
        }
    }

    void addField(Series samples, MagnetometerCones.Amplitude amplitude) {
        Trajectory orbit = source.orbit();
        if (orbit == null) {
            throw new UnfittableException(
                    "needs_position",
                    "a magnetometer's cones need an orbit; add one, with --platform if its file names none");
        }
        field = MagnetometerCones.of(samples, orbit, amplitude, settings.fieldNoiseDeg(), settings.fieldErrors());
        if (field.distant()) {
            flags.add("distant_field");
        }
    }

    void flag(String flag) {
        flags.add(flag);
    }

    Outcome<AxisResult> solve(Event event, String cut) {
        List<ConeSeries> others = field == null ? List.of() : List.of(field.cones());
        AxisEstimate estimate = sunlit == null
                ? AxisEstimate.ofCones(others, settings.sensor(), settings.drift())
                : AxisEstimate.of(sunlit, settings.errors(), others, settings.sensor(), settings.drift());
        if (field != null && field.withoutOrbit() > 0) {
            flags.add("orbit_gaps");
        }
        if (field == null && settings.assumesNoDrift() && estimate.fit().best().region95() != null) {
            flags.add("drift_assumed_zero");
        }
        History history = History.of(estimate, settings.reference(), referenceAxis());
        return new AxisResult(
                        settings,
                        estimate,
                        history,
                        estimate.motions().isEmpty() || estimator.equals(AxisResult.CONES)
                                ? estimator
                                : Words.label(Estimator.EDGES),
                        cut,
                        field == null ? Double.NaN : field.spinPeriodS())
                .of(event, flags, warning);
    }

    /** A comparison that cannot be made costs no axis. */
    private Series referenceAxis() {
        try {
            return source.referenceAxis();
        } catch (UnfittableException e) {
            flags.add("reference_axis_unused");
            warning = warning.isEmpty() ? e.getMessage() : warning;
            return Series.empty(3);
        }
    }
}
