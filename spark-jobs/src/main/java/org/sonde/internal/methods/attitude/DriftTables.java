package org.sonde.internal.methods.attitude;

import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;
import org.sonde.internal.commit.Sink;
import org.sonde.internal.engine.Outcome;
import org.sonde.internal.table.Columns;
import org.sonde.numerics.attitude.AxisEstimate;
import org.sonde.numerics.attitude.AxisMotion;
import org.sonde.numerics.attitude.AxisSolution;
import org.sonde.numerics.attitude.Sun;
import org.sonde.numerics.attitude.TotalRegion;
import org.sonde.numerics.geometry.Sky;
import org.sonde.numerics.geometry.Vector3;
import org.sonde.numerics.statistics.Estimate;

/** The columns and tables of {@code attitude} that have to do with time: drifts, bounds on them, and references. */
final class DriftTables {
    /** One of a result's solutions. */
    record Chosen(AxisResult result, int index) {
        AxisSolution solution() {
            return result.fit().solutions().get(index);
        }

        <T> @Nullable T of(List<T> perSolution) {
            return perSolution.isEmpty() ? null : perSolution.get(index);
        }
    }

    static final Columns<Chosen> COLUMNS = new Columns<Chosen>()
            .time(
                    "epoch",
                    "Of the axis: half way through the readings, UTC",
                    chosen -> chosen.result().estimate().epoch())
            .include(
                    chosen -> Sun.toTrueOfDate(
                            chosen.result().estimate().epoch(),
                            chosen.solution().axisJ2000()),
                    new Columns<Vector3>()
                            .number(
                                    "ra_tod_deg",
                                    "Right ascension on the true equator and equinox of that date",
                                    Sky::raDeg)
                            .number("dec_tod_deg", "Declination likewise", Sky::decDeg))
            .include(
                    chosen -> chosen.of(chosen.result().estimate().totals()),
                    new Columns<TotalRegion>()
                            .number(
                                    "radius95_total_deg",
                                    "radius95_deg, plus --max-drift times drift_gain_days, plus"
                                            + " --max-bias; null with neither",
                                    TotalRegion::radius95Deg)
                            .numbers(
                                    "total_ra_deg",
                                    "The outline of the region with all that those can add",
                                    total -> outline(total, Sky::raDeg))
                            .numbers("total_dec_deg", "Likewise", total -> outline(total, Sky::decDeg)))
            .number(
                    "doubling_drift_deg_day",
                    "The unseen drift that would double the region of solution 1: radius95_deg over drift_gain_days",
                    chosen -> chosen.result().fit().best().radius95Deg()
                            / chosen.result().fit().driftGainDays())
            .include(
                    chosen -> chosen.result().settings().drift().driftDegPerDay() > 0
                            ? chosen.of(chosen.result().estimate().motions())
                            : null,
                    new Columns<AxisMotion>()
                            .estimate(
                                    "drift_east",
                                    "_deg_day",
                                    "The fitted drift, as an angle on the sphere",
                                    AxisMotion::eastDegPerDay)
                            .estimate(
                                    "drift_north",
                                    "_deg_day",
                                    "The fitted drift to the north",
                                    AxisMotion::northDegPerDay))
            .number(
                    "drift_prior_deg_day",
                    "As set by --drift",
                    chosen -> chosen.result().settings().drift().driftDegPerDay())
            .number(
                    "reference_offset_deg",
                    "From the reference axis at the epoch",
                    chosen -> History.offsetDeg(
                            chosen.solution().axisJ2000(),
                            chosen.result().history().referenceAtEpoch()))
            .number(
                    "reference_rms_deg",
                    "RMS angle of solution 1 from the reference axis, at the times of the readings",
                    chosen -> chosen.result().history().referenceRmsDeg())
            .number(
                    "spin_period_s",
                    "The mean, from a magnetometer",
                    chosen -> chosen.result().spinPeriodS());

    static final Sink<Outcome<AxisResult>> HISTORY = Outcome.Detail.sink(
            "axis_history",
            "Solution 1 at 25 times through each window that has a fitted drift,"
                    + " bias or slow noise, or a reference axis.",
            new Columns<History.Moment>()
                    .time("time", "UTC", History.Moment::time)
                    .number("ra_deg", "Right ascension, J2000", moment -> Sky.raDeg(moment.axis()))
                    .number("dec_deg", "Declination", moment -> Sky.decDeg(moment.axis()))
                    .number("semi_major95_deg", "Of the 95% ellipse then", History.Moment::semiMajorDeg)
                    .number("semi_minor95_deg", "Half the short axis of the 95% ellipse", History.Moment::semiMinorDeg)
                    .number("radius95_deg", "To the farthest point of the region", History.Moment::radiusDeg)
                    .include(
                            History.Moment::reference,
                            new Columns<Vector3>()
                                    .number("reference_ra_deg", "Of the reference axis", Sky::raDeg)
                                    .number("reference_dec_deg", "Likewise", Sky::decDeg))
                    .number(
                            "reference_offset_deg",
                            "The angle between the two",
                            moment -> History.offsetDeg(moment.axis(), moment.reference())),
            result -> result.history().moments());

    static final Sink<Outcome<AxisResult>> BIASES = Outcome.Detail.sink(
            "sensor_biases",
            "Each bias that was fitted, for solution 1.",
            new Columns<Map.Entry<String, Estimate>>()
                    .text("sensor", "sun, magnetometer, or as --cones names it", Map.Entry::getKey)
                    .estimate("bias", "_deg", "What it adds to the true angle", Map.Entry::getValue),
            result -> result.estimate().motions().stream()
                    .limit(1)
                    .flatMap(motion -> motion.biasesDeg().entrySet().stream())
                    .filter(bias -> bias.getValue().error95() > 0)
                    .toList());

    static final Sink<Outcome<AxisResult>> RESIDUALS = Outcome.Detail.sink(
            "cone_residuals",
            "As sun_readings, for each other sensor: up to 1,000 of its cones.",
            new Columns<AxisEstimate.Residual>()
                    .text("sensor", "As in sensor_biases", AxisEstimate.Residual::sensor)
                    .time("time", "UTC", AxisEstimate.Residual::time)
                    .number("observed_deg", "The cone's angle", AxisEstimate.Residual::observedDeg)
                    .number("predicted_deg", "That of solution 1, with its bias", AxisEstimate.Residual::predictedDeg),
            result -> result.residuals(false));

    private DriftTables() {}

    private static double @Nullable [] outline(TotalRegion total, ToDoubleFunction<Vector3> coordinate) {
        return total.outline().isEmpty()
                ? null
                : total.outline().stream().mapToDouble(coordinate).toArray();
    }
}
