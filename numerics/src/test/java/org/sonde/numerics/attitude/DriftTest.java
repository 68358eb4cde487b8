package org.sonde.numerics.attitude;

import static java.util.Objects.requireNonNull;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.LongFunction;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.sonde.internal.math.Vectors3;
import org.sonde.numerics.geometry.Vector3;
import org.sonde.numerics.series.Series;
import org.sonde.numerics.statistics.Estimate;
import org.sonde.numerics.statistics.RandomStream;
import org.sonde.numerics.time.Utc;

/** Bounds on a drift and a bias, and both as parameters. */
class DriftTest {
    private static final SensorErrors SUN = new SensorErrors(0.1, 0, 1);
    /** Twelve runs of five minutes in a day. */
    private static final long[] TIMES = LongStream.range(0, 240)
            .map(i -> i / 20 * 110 * Utc.MINUTE + i % 20 * 15 * Utc.SECOND)
            .toArray();

    private static final long EPOCH = TIMES[TIMES.length - 1] / 2;

    /** The field turns twice in each orbit of 93 minutes, near the orbit's plane. */
    private static Vector3 field(long time) {
        double turn = 4 * Math.PI * time / (93.0 * Utc.MINUTE);
        return new Vector3(Math.cos(turn), 0.2 * Math.sin(2 * Math.PI * time / Utc.DAY), Math.sin(turn)).unit();
    }

    private static ConeSeries measure(
            String name,
            SensorErrors errors,
            double sigmaDeg,
            double biasDeg,
            LongFunction<Vector3> reference,
            LongFunction<Vector3> axis,
            RandomStream random) {
        var cones = new ArrayList<Cone>();
        double slow = 0;
        for (int i = 0; i < TIMES.length; i++) {
            double kept = i == 0 ? 0 : Math.exp((TIMES[i - 1] - TIMES[i]) / 1e6 / errors.slowNoiseS());
            slow = kept * slow + errors.slowNoiseDeg() * Math.sqrt(1 - kept * kept) * random.gaussian();
            Vector3 towards = reference.apply(TIMES[i]);
            cones.add(new Cone(
                    towards,
                    towards.angleDeg(axis.apply(TIMES[i])) + biasDeg + slow + sigmaDeg * random.gaussian(),
                    sigmaDeg));
        }
        return ConeSeries.of(name, errors, TIMES, cones);
    }

    private static boolean holds(Estimate estimate, double truth) {
        return Math.abs(estimate.value() - truth) <= estimate.error95();
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void fittedRegionsRatesAndBiasesCover(boolean withSun) {
        int trials = 400;
        var covered = new int[5];
        for (int trial = 0; trial < trials; trial++) {
            var random = new RandomStream(1, "drift", trial);
            Vector3 axis = Windows.direction(random.uniform(50, 130), random.uniform(-30, 30));
            Vector3 east = new Vector3(0, 0, 1).cross(axis).unit();
            double eastward = 3 * random.gaussian();
            Vector3 rate = east.times(eastward).plus(axis.cross(east).times(3 * random.gaussian()));
            LongFunction<Vector3> truth =
                    time -> axis.plus(rate.times(Math.toRadians((double) (time - EPOCH) / Utc.DAY)))
                            .unit();
            double bias = random.gaussian();
            var sensors = new ArrayList<>(
                    List.of(measure("field", SensorErrors.MAGNETOMETER, 0.015, bias, DriftTest::field, truth, random)));
            if (withSun) {
                sensors.add(measure(
                        "eye",
                        SUN,
                        0.05,
                        0.1 * random.gaussian(),
                        time -> Windows.direction(200 + (double) time / Utc.DAY, -10),
                        truth,
                        random));
            }
            AxisEstimate found = AxisEstimate.ofCones(
                    sensors, AttitudeSettings.DEFAULT, new DriftSettings(3, Double.NaN, Double.NaN));
            AxisRegion region = found.fit().best().region95();
            AxisRegion first = found.at(0).region95();
            covered[0] += region != null && region.contains(axis) ? 1 : 0;
            covered[1] += first != null && first.contains(truth.apply(0)) ? 1 : 0;
            covered[2] += holds(found.motions().get(0).eastDegPerDay(), eastward) ? 1 : 0;
            covered[3] += holds(found.motions().get(0).biasesDeg().get("field"), bias) ? 1 : 0;
            AxisSolution best = found.fit().best();
            double turn = Math.atan2(
                            axis.minus(best.axisJ2000()).dot(east),
                            axis.minus(best.axisJ2000()).dot(axis.cross(east)))
                    - Math.toRadians(best.majorAngleDeg());
            covered[4] += axis.angleDeg(best.axisJ2000())
                                    * Math.hypot(
                                            Math.cos(turn) / best.semiMajor95Deg(),
                                            Math.sin(turn) / best.semiMinor95Deg())
                            <= 1
                    ? 1
                    : 0;
        }
        assertThat(IntStream.of(covered).mapToDouble(count -> (double) count / trials))
                .allSatisfy(share -> assertThat(share).isBetween(0.92, 0.98));
    }

    @Property(tries = 5, seed = "1")
    void theFilterGivesTheChi2OfTheWholeCovarianceMatrix(@ForAll @IntRange(max = 1000) int seed) {
        Vector3 axis = Windows.direction(80, 10);
        var errors = new SensorErrors(0, 0.2, 900);
        ConeSeries cones =
                measure("field", errors, 0.02, 0, DriftTest::field, time -> axis, new RandomStream(seed, "filter", 0));
        AxisEstimate found = AxisEstimate.ofCones(List.of(cones), AttitudeSettings.DEFAULT, DriftSettings.NONE);
        var covariance = new DMatrixRMaj(TIMES.length, TIMES.length);
        var residuals = new DMatrixRMaj(TIMES.length, 1);
        for (int i = 0; i < TIMES.length; i++) {
            residuals.set(
                    i,
                    found.residuals().get(i).observedDeg()
                            - found.residuals().get(i).predictedDeg());
            for (int j = 0; j < TIMES.length; j++) {
                covariance.set(i, j, 0.04 * Math.exp(-Math.abs(TIMES[i] - TIMES[j]) / 900e6) + (i == j ? 4e-4 : 0));
            }
        }
        var solved = new DMatrixRMaj(TIMES.length, 1);
        CommonOps_DDRM.solve(covariance, residuals, solved);
        assertThat(found.fit().chi2()).isCloseTo(CommonOps_DDRM.dot(residuals, solved), within(1e-6));
    }

    @Test
    void conesThatShareErrorsGetNoRegionUntilThoseAreStated() {
        Vector3 axis = Windows.direction(80, 10);
        ConeSeries stated = measure(
                "field",
                SensorErrors.MAGNETOMETER,
                0.015,
                0,
                DriftTest::field,
                time -> axis,
                new RandomStream(1, "shared", 0));
        // Overstating each cone's error hides them from chi2.
        var hidden = new ConeSeries(
                "field", SensorErrors.NONE, TIMES, stated.references, stated.anglesDeg, stated.widened(1).sigmasDeg);
        for (double drift : new double[] {0, 1}) {
            assertThat(AxisEstimate.ofCones(
                                    List.of(hidden),
                                    AttitudeSettings.DEFAULT,
                                    new DriftSettings(drift, Double.NaN, Double.NaN))
                            .fit()
                            .flags())
                    .contains(AttitudeFlag.NO_ERROR_REGION);
        }
        assertThat(AxisEstimate.ofCones(List.of(stated), AttitudeSettings.DEFAULT, DriftSettings.NONE)
                        .fit()
                        .verdict())
                .isEqualTo(Verdict.OK);
    }

    private static AxisEstimate estimate(
            SunReadings readings, double widthDeg, SensorErrors errors, DriftSettings drift) {
        return AxisEstimate.of(
                new SunlitReadings(readings),
                errors,
                List.of(),
                Windows.settings(Estimator.EDGES, widthDeg, widthDeg / 125),
                drift);
    }

    private static AttitudeSimulator.Simulated window(double widthDeg, double driftDegPerDay, int trial) {
        return Windows.simulate(
                new AttitudeSimulator(5, 300, 82, widthDeg, 0.001, widthDeg / 125, 0, driftDegPerDay), trial);
    }

    @ParameterizedTest
    @ValueSource(doubles = {0, 0.125})
    void withNothingMoreToFitTheAxisIsTheFixedOne(double widthDeg) {
        SunReadings readings = window(widthDeg, 0, 1).readings();
        assertThat(estimate(readings, widthDeg, SensorErrors.NONE, DriftSettings.NONE)
                        .fit()
                        .best()
                        .axisJ2000())
                .isEqualTo(SpinAxisFit.of(readings, Windows.settings(Estimator.EDGES, widthDeg, widthDeg / 125))
                        .best()
                        .axisJ2000());
    }

    @ParameterizedTest
    @CsvSource({"0.003, 0", "0.01, 0", "0, 0.1"})
    void theTotalRegionHoldsABoundedDriftOrBiasAndIsNotMuchTooLarge(double driftDegPerDay, double biasDeg) {
        int inside = 0;
        int outlined = 0;
        int fitted = 0;
        double worst = 0;
        for (int trial = 0; trial < 40; trial++) {
            var window = window(0.125, driftDegPerDay, trial);
            Series angles = window.readings().anglesDeg();
            AxisEstimate found = estimate(
                    Windows.withAngles(window.readings(), i -> angles.value(i, 0) + biasDeg),
                    0.125,
                    SensorErrors.NONE,
                    new DriftSettings(0, driftDegPerDay, biasDeg));
            TotalRegion total = found.totals().get(0);
            if (found.fit().verdict() != Verdict.DRIFTING) {
                double share = found.fit().best().axisJ2000().angleDeg(window.axisJ2000()) / total.radius95Deg();
                fitted++;
                inside += share <= 1 ? 1 : 0;
                outlined += surrounds(total.outline(), window.axisJ2000()) ? 1 : 0;
                worst = Math.max(worst, share);
            }
        }
        assertThat(fitted).isGreaterThan(35);
        assertThat(inside).isGreaterThanOrEqualTo((int) Math.ceil(0.95 * fitted));
        assertThat(outlined).isGreaterThanOrEqualTo((int) Math.ceil(0.9 * fitted));
        assertThat(worst).isGreaterThan(0.6);
    }

    /** The torque acts at each daily perigee, so the axis moves in steps that only on average keep to the bound. */
    @Test
    @Tag("long")
    void theTotalRadiusHoldsAnAxisThatStepsOnceADay() {
        double stepDeg = 0.003;
        var shares = new ArrayList<Double>();
        for (int trial = 0; trial < 40; trial++) {
            var window = window(0, 0, trial);
            var random = new RandomStream(1, "perigee", trial);
            Vector3 axis = window.axisJ2000();
            Vector3 step = Windows.direction(random).across(axis).unit().times(Math.toRadians(stepDeg));
            double phase = random.uniform(0, 1);
            Series angles = window.readings().anglesDeg();
            long middle = angles.time(angles.size() / 2);
            SunReadings stepped = Windows.withAngles(window.readings(), i -> {
                Vector3 sun = Sun.directionJ2000(angles.time(i), Vector3.ZERO, Vector3.ZERO);
                double steps = Math.floor((double) (angles.time(i) - middle) / Utc.DAY + phase);
                double moved = sun.angleDeg(axis.plus(step.times(steps))) - sun.angleDeg(axis);
                return 0.125 * Math.rint((angles.value(i, 0) + moved) / 0.125);
            });
            AxisEstimate found = estimate(stepped, 0.125, SensorErrors.NONE, new DriftSettings(0, stepDeg, 0));
            if (found.fit().verdict() != Verdict.DRIFTING) {
                shares.add(found.fit().best().axisJ2000().angleDeg(axis)
                        / found.totals().get(0).radius95Deg());
            }
        }
        assertThat(shares).hasSizeGreaterThan(35).anyMatch(share -> share > 0.6);
        assertThat(shares).filteredOn(share -> share > 1).hasSizeLessThanOrEqualTo(shares.size() / 20);
    }

    private static boolean surrounds(List<Vector3> outline, Vector3 point) {
        double turned = 0;
        for (int i = 0; i < outline.size(); i++) {
            Vector3 from = Vectors3.tiltDeg(point, outline.get(i));
            Vector3 to = Vectors3.tiltDeg(point, outline.get((i + 1) % outline.size()));
            turned += Math.atan2(from.cross(to).dot(point), from.dot(to));
        }
        return Math.abs(turned) > Math.PI;
    }

    @ParameterizedTest
    @ValueSource(doubles = {0, 0.125})
    void theSunAloneReturnsThePriorOnTheDriftAndARegionThatCovers(double widthDeg) {
        int covered = 0;
        for (int trial = 0; trial < 200; trial++) {
            var random = new RandomStream(1, "rate", trial);
            var window = window(widthDeg, 0.01 * Math.hypot(random.gaussian(), random.gaussian()), trial);
            AxisEstimate found = estimate(
                    window.readings(), widthDeg, SensorErrors.NONE, new DriftSettings(0.01, Double.NaN, Double.NaN));
            AxisRegion region = found.fit().best().region95();
            covered += region != null && region.contains(window.axisJ2000()) ? 1 : 0;
            // Hundreds of exact readings see the drift in the parallax; a few transitions do not.
            assertThat(widthDeg == 0 || found.fit().flags().contains(AttitudeFlag.DRIFT_UNCONSTRAINED))
                    .isTrue();
        }
        assertThat(covered / 200.0).isBetween(0.92, 0.98);
    }

    @Test
    void aSecondSensorFixesTheDriftThatQuantisedSunAnglesCannot() {
        var window = window(0.125, 0, 3);
        Series angles = window.readings().anglesDeg();
        ConeSeries drawn = measure(
                "field",
                SensorErrors.NONE,
                0.015,
                0,
                DriftTest::field,
                time -> window.axisJ2000(),
                new RandomStream(1, "both", 0));
        long[] times =
                Arrays.stream(TIMES).map(time -> angles.time(0) + 5 * time).toArray();
        var field =
                new ConeSeries("field", SensorErrors.NONE, times, drawn.references, drawn.anglesDeg, drawn.sigmasDeg);
        var drift = new DriftSettings(0.1, Double.NaN, Double.NaN);
        SpinAxisFit both = AxisEstimate.of(
                        new SunlitReadings(window.readings()), SensorErrors.NONE, List.of(field), Windows.NORTH, drift)
                .fit();
        assertThat(both.flags()).isEmpty();
        assertThat(both.best().axisJ2000().angleDeg(window.axisJ2000()))
                .isLessThan(both.best().radius95Deg());
        assertThat(both.best().radius95Deg()).isLessThan(0.01);
        assertThat(both.transitions())
                .hasSizeGreaterThan(2)
                .allMatch(each -> Math.abs(each.residualDeg()) < 3 * each.sigmaDeg());
        assertThat(estimate(window.readings(), 0.125, SensorErrors.NONE, drift)
                        .fit()
                        .best()
                        .radius95Deg())
                .isGreaterThan(1);
    }

    @Test
    void aFittedDriftDoesNotHideASensorThatSticks() {
        SunReadings sound = window(0.125, 0, 3).readings();
        Series angles = sound.anglesDeg();
        SunReadings stuck = Windows.withAngles(sound, i -> angles.value(Math.min(i, angles.size() / 2), 0));
        assertThat(estimate(stuck, 0.125, SensorErrors.NONE, new DriftSettings(0.001, Double.NaN, Double.NaN))
                        .fit()
                        .verdict())
                .isEqualTo(Verdict.DRIFTING);
    }

    @Test
    void slipsInGivenSunVectorsAreNamed() {
        SunReadings readings = window(0.125, 0, 1).readings();
        Sightlines lines = Sightlines.of(readings, List.of());
        Vector3 pole = Sun.ECLIPTIC_POLE;
        List<BiFunction<Long, Vector3, Vector3>> slips = List.of(
                (time, sun) -> sun,
                Sun::toTrueOfDate,
                Sun::fromTrueOfDate,
                (time, sun) -> new Vector3(sun.x(), sun.dot(pole.cross(new Vector3(1, 0, 0))), sun.dot(pole)),
                (time, sun) -> sun.times(-7),
                (time, sun) -> sun.perpendicular());
        long[] times = Arrays.copyOf(lines.times(), 50);
        for (ReferenceCheck expected : ReferenceCheck.values()) {
            var values = new double[3 * times.length];
            for (int i = 0; i < times.length; i++) {
                Vectors3.put(values, i, slips.get(expected.ordinal()).apply(times[i], lines.reference(i)));
            }
            var given = new SunReadings(
                    new Series(times, Arrays.copyOf(lines.anglesDeg(), times.length), 1),
                    requireNonNull(readings.positionKm()),
                    null,
                    new Series(times, values, 3),
                    null);
            assertThat(ReferenceCheck.of(given, AttitudeSettings.DEFAULT)).isEqualTo(expected);
        }
    }
}
