package org.sonde.numerics.attitude;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.sonde.numerics.geometry.Vector3;
import org.sonde.numerics.series.Series;
import org.sonde.numerics.statistics.RandomStream;
import org.sonde.numerics.time.Utc;

/** Simulated windows, and the tally of many fits of them. */
final class Windows {
    static final AttitudeSettings NORTH = settings(Estimator.EDGES, 0.125, 0.001);

    private static final Map<String, long[]> SPANS = new ConcurrentHashMap<>();

    private Windows() {}

    static AttitudeSettings settings(Estimator estimator, double binWidthDeg, double edgeSigmaDeg) {
        return new AttitudeSettings(
                estimator, Likelihood.GAUSSIAN, binWidthDeg, 0.001, edgeSigmaDeg, 410_000, null, Hemisphere.NORTH);
    }

    static AttitudeSimulator sensor(double days, double cadenceS, double edgeSigmaDeg, double outlierShare) {
        return new AttitudeSimulator(days, cadenceS, 82, 0.125, 0.001, edgeSigmaDeg, outlierShare, 0);
    }

    static AttitudeSimulator.Simulated simulate(AttitudeSimulator simulator, long trial) {
        return simulator.simulate(new RandomStream(1, "window", trial));
    }

    /** A window that runs 0.1 to 0.9 of a bin past its outer transitions; without any, 90% of a bin. */
    static AttitudeSimulator.Simulated withTransitions(
            int count, double cadenceS, double edgeSigmaDeg, double outlierShare, long trial) {
        long[] span = SPANS.computeIfAbsent(count + "/" + trial, key -> span(count, trial));
        var fine =
                simulate(sensor((double) (span[2] - span[0]) / Utc.DAY, cadenceS, edgeSigmaDeg, outlierShare), trial);
        return new AttitudeSimulator.Simulated(fine.readings().between(span[1], span[2]), fine.axisJ2000());
    }

    /** The start of the simulation, and the start and end of the window. */
    private static long[] span(int count, long trial) {
        // The geometry depends only on the seed, so a coarse run tells how much of a fine one is needed.
        var coarse = simulate(sensor(2 * count + 4, 600, 0, 0), trial);
        Series truth = new SunlitReadings(coarse.readings()).predictedDeg(coarse.axisJ2000(), Integer.MAX_VALUE);
        double sign = Math.signum(truth.value(truth.size() - 1, 0) - truth.value(0, 0));
        var random = new RandomStream(1, "margins", trial);
        double before = count == 0 ? -0.05 : random.uniform(0.1, 0.9);
        double after = count == 0 ? 0.95 : count - 1 + random.uniform(0.1, 0.9);
        double edge = Math.ceil(sign * truth.value(0, 0) / 0.125 + before - 0.5) + 0.5;
        long from = reaching(truth, sign, edge - before);
        long to = reaching(truth, sign, edge + after);
        return new long[] {coarse.readings().anglesDeg().time(0), from, to};
    }

    static SunReadings withAngles(SunReadings readings, IntToDoubleFunction angleDeg) {
        Series old = readings.anglesDeg();
        var angles = new Series(
                times(old), IntStream.range(0, old.size()).mapToDouble(angleDeg).toArray(), 1);
        return new SunReadings(angles, readings.positionKm(), readings.velocityKmPerS(), null, null);
    }

    static SunReadings withoutOrbit(SunReadings readings) {
        return new SunReadings(readings.anglesDeg(), null, null, null, null);
    }

    static long[] times(Series series) {
        return IntStream.range(0, series.size()).mapToLong(series::time).toArray();
    }

    static Series keep(Series series, IntPredicate wanted) {
        int[] kept = IntStream.range(0, series.size()).filter(wanted).toArray();
        int width = series.width();
        return new Series(
                Arrays.stream(kept).mapToLong(series::time).toArray(),
                IntStream.range(0, kept.length * width)
                        .mapToDouble(k -> series.value(kept[k / width], k % width))
                        .toArray(),
                width);
    }

    static Vector3 direction(double raDeg, double decDeg) {
        double ra = Math.toRadians(raDeg);
        double dec = Math.toRadians(decDeg);
        return new Vector3(Math.cos(dec) * Math.cos(ra), Math.cos(dec) * Math.sin(ra), Math.sin(dec));
    }

    static Vector3 direction(RandomStream random) {
        return new Vector3(random.gaussian(), random.gaussian(), random.gaussian()).unit();
    }

    private static long reaching(Series truth, double sign, double bins) {
        return truth.time(IntStream.range(0, truth.size())
                .filter(i -> sign * truth.value(i, 0) / 0.125 >= bins)
                .findFirst()
                .orElseThrow());
    }

    /** Errors and coverage of the chosen solution. A fit that gives no region counts as a miss. */
    static final class Tally {
        private final List<Verdict> verdicts = new ArrayList<>();
        private double squares;
        private double radii;
        private int inRegion;
        private int inAnyRegion;
        private int inRadius;
        private int ellipses;
        private int inEllipse;

        void add(SpinAxisFit fit, Vector3 truth) {
            AxisSolution best = fit.best();
            double error = best.axisJ2000().angleDeg(truth);
            verdicts.add(fit.verdict());
            squares += error * error;
            radii += best.region95() == null ? 0 : best.radius95Deg();
            inRegion += holds(best, truth) ? 1 : 0;
            inAnyRegion += fit.solutions().stream().anyMatch(each -> holds(each, truth)) ? 1 : 0;
            inRadius += error <= best.radius95Deg() ? 1 : 0;
            if (best.region95() != null && !fit.flags().contains(AttitudeFlag.NOT_ELLIPTICAL)) {
                Vector3 east = new Vector3(0, 0, 1).cross(best.axisJ2000()).unit();
                Vector3 north = best.axisJ2000().cross(east);
                double turn = Math.atan2(truth.dot(east), truth.dot(north)) - Math.toRadians(best.majorAngleDeg());
                ellipses++;
                inEllipse += error
                                        * Math.hypot(
                                                Math.cos(turn) / best.semiMajor95Deg(),
                                                Math.sin(turn) / best.semiMinor95Deg())
                                <= 1
                        ? 1
                        : 0;
            }
        }

        double rmsDeg() {
            return Math.sqrt(squares / verdicts.size());
        }

        double meanRadiusDeg() {
            return radii / verdicts.size();
        }

        double coverage() {
            return (double) inRegion / verdicts.size();
        }

        double coverageOfAnyRegion() {
            return (double) inAnyRegion / verdicts.size();
        }

        double coverageOfRadius() {
            return (double) inRadius / verdicts.size();
        }

        double coverageOfEllipse() {
            return (double) inEllipse / ellipses;
        }

        double share(Verdict verdict) {
            return (double) Collections.frequency(verdicts, verdict) / verdicts.size();
        }

        @Override
        public String toString() {
            return ("rms %.4f, mean radius %.3f, region %.3f, any %.3f,"
                            + " radius %.3f, ellipse %.3f of %d, verdicts %s")
                    .formatted(
                            rmsDeg(),
                            meanRadiusDeg(),
                            coverage(),
                            coverageOfAnyRegion(),
                            coverageOfRadius(),
                            coverageOfEllipse(),
                            ellipses,
                            Arrays.stream(Verdict.values())
                                    .map(verdict -> Collections.frequency(verdicts, verdict))
                                    .toList());
        }

        private static boolean holds(AxisSolution solution, Vector3 truth) {
            return solution.region95() != null && solution.region95().contains(truth);
        }
    }
}
