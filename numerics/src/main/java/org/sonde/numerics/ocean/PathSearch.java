package org.sonde.numerics.ocean;

import static org.sonde.numerics.ocean.PathCovariance.TERMS;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import org.sonde.internal.math.Quantiles;
import org.sonde.numerics.UnfittableException;

/**
 * Finds the most probable scales of path kriging. Twelve parameters with normal priors give them in units that the
 * floats suggest; the search runs in standard deviations of those priors, from their means.
 */
final class PathSearch {
    private static final double[] MEANS = {
        Math.log(2),
        Math.log(1.2),
        0,
        -1,
        Math.log(2),
        0.4,
        0,
        0,
        Math.log(4),
        Math.log(0.2),
        Math.log(0.5),
        Math.log(0.02)
    };
    private static final double[] SDS = {0.7, 0.7, 0.5, 1.2, 2, 0.3, 2, 1, 2, 1, 1.2, 1.5};
    private static final int N = MEANS.length;
    private static final double BOUND = 5;
    private static final double SETTLED = 0.01;
    private static final double NUDGE = 1e-6;
    private static final double SLOWEST_M_PER_S = 1e-4;
    private static final double LEAST_SPREAD_M = 10;

    private final Units units;
    private final double windowS;
    private final double fixErrorM;
    /** Windows of one length, which share their variances. */
    private final List<Alike> pieces;

    /** The floats' speed relative to their mean, the speed of that mean, and their spread. */
    record Units(double relativeMPerS, double commonMPerS, double spreadM) {}

    private record Alike(double legS, int legs, List<PathPiece> pieces) {}

    /**
     * Sets a search up.
     *
     * @param groups each the floats of one window that are together
     * @param fixErrorM NaN to estimate it
     */
    PathSearch(List<FloatWindow> groups, double windowS, double fixErrorM) {
        this.windowS = windowS;
        this.fixErrorM = fixErrorM;
        units = units(groups);
        PathCovariance any = PathCovariance.of(scales(new double[N]), 1, 1);
        pieces = ScaleSearch.pieces(groups).stream()
                .collect(Collectors.groupingBy(FloatWindow::lengthS, TreeMap::new, Collectors.toList()))
                .values()
                .stream()
                .map(alike -> new Alike(
                        alike.get(0).legS(),
                        alike.get(0).legCount(),
                        alike.stream()
                                .map(FloatWindow::legs)
                                .filter(legs -> !legs.isEmpty())
                                .map(legs -> new PathPiece(legs, any))
                                .toList()))
                .toList();
    }

    Units units() {
        return units;
    }

    PathScales estimate() {
        // Rounding far below their errors keeps the results from hanging on the search's last digits.
        return scales(Arrays.stream(least().at())
                .map(sds -> Math.rint(sds * 1000) / 1000)
                .toArray());
    }

    ScaleDescent.Point least() {
        ScaleDescent.Point least = new ScaleDescent(this::cost, filled(-BOUND), filled(BOUND), SETTLED).from(filled(0));
        if (!Double.isFinite(least.value().cost())) {
            throw ScaleSearch.noScales();
        }
        return least;
    }

    PathScales scales(double[] sds) {
        var p = new double[N];
        Arrays.setAll(p, i -> MEANS[i] + SDS[i] * sds[i]);
        double[] e = Arrays.stream(p).map(Math::exp).toArray();
        return new PathScales(
                units.spreadM(),
                units.relativeMPerS() * e[0],
                units.spreadM() * e[1],
                e[2],
                e[3] / (1 + e[3]),
                windowS * e[4],
                p[5],
                windowS * e[6],
                units.commonMPerS() * e[7],
                windowS * e[8],
                units.relativeMPerS() * e[9],
                windowS * e[10],
                Double.isNaN(fixErrorM) ? units.relativeMPerS() * windowS * e[11] : fixErrorM);
    }

    ScaleLikelihood.Value cost(double[] sds) {
        var windows = new ArrayList<ScaleLikelihood.Window>();
        for (Alike alike : pieces) {
            PathCovariance covariance = PathCovariance.of(scales(sds), alike.legS(), alike.legs());
            var slopes = new double[alike.legs() * TERMS][N];
            for (int i = 0; i < N; i++) {
                double[] moved = sds.clone();
                moved[i] += NUDGE;
                PathCovariance other = PathCovariance.of(scales(moved), alike.legS(), alike.legs());
                for (int row = 0; row < slopes.length; row++) {
                    slopes[row][i] = (other.variances(row / TERMS)[row % TERMS]
                                    - covariance.variances(row / TERMS)[row % TERMS])
                            / NUDGE;
                }
            }
            alike.pieces().forEach(piece -> windows.add(piece.at(covariance, slopes)));
        }
        ScaleLikelihood.Value value = ScaleLikelihood.of(windows, N);
        double prior = 0;
        for (int i = 0; i < N; i++) {
            prior += sds[i] * sds[i] / 2;
            value.gradient()[i] += sds[i];
            value.curvature()[i][i] += 1;
        }
        return new ScaleLikelihood.Value(value.cost() + prior, value.gradient(), value.curvature());
    }

    private static Units units(List<FloatWindow> groups) {
        var relative = new DoubleSummaryStatistics();
        var common = new DoubleSummaryStatistics();
        var spreads = DoubleStream.builder();
        for (FloatWindow group : groups) {
            List<List<Leg>> steps =
                    group.legsByStep().stream().filter(legs -> legs.size() > 1).toList();
            for (List<Leg> legs : steps) {
                for (int axis = 0; axis < 2; axis++) {
                    int along = axis;
                    double mean = legs.stream()
                            .mapToDouble(leg -> leg.velocity(along))
                            .average()
                            .orElseThrow();
                    common.accept(mean * mean);
                    legs.forEach(leg ->
                            relative.accept(Math.pow(leg.velocity(along) - mean, 2) * legs.size() / (legs.size() - 1)));
                }
            }
            if (!steps.isEmpty()) {
                spreads.add(Math.sqrt(2
                        * Dispersions.varianceM2(
                                steps.get(0).stream().map(Leg::start).toList())));
            }
        }
        if (common.getCount() == 0) {
            throw new UnfittableException(
                    "too_few_floats",
                    "the scales need two floats with fixes through the same third of a window;"
                            + " add floats, or fit the window to the time when they report");
        }
        return new Units(
                Math.max(SLOWEST_M_PER_S, Math.sqrt(relative.getAverage())),
                Math.max(SLOWEST_M_PER_S, Math.sqrt(common.getAverage())),
                Math.max(LEAST_SPREAD_M, Quantiles.median(spreads.build().toArray())));
    }

    private static double[] filled(double value) {
        return DoubleStream.generate(() -> value).limit(N).toArray();
    }
}
