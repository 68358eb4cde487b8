package org.sonde.numerics.ocean;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Locale;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.sonde.internal.math.Quantiles;
import org.sonde.internal.ocean.grid.Neighbours;
import org.sonde.internal.ocean.grid.Place;
import org.sonde.numerics.UnfittableException;

/**
 * Maximises the kriging likelihood over the logarithms of the scales, within bounds. It has several maxima in the
 * length, so the search starts from three.
 */
final class ScaleSearch {
    private static final int N = KrigingCovariance.SCALES;
    private static final int VELOCITY = 0;
    private static final int LENGTH = 1;
    private static final double SETTLED = 1e-3;
    /** The cost grows as the cube of a piece's size, so large groups are cut up and long records sampled. */
    private static final int FLOATS_PER_PIECE = 16;

    private static final int MOST_PIECES = 12;
    private static final double WALL = 400;
    private static final double SHORTEST_WINDOW_S = 1;
    private static final double SLOWEST_M_PER_S = 1e-4;

    private final List<KrigingCovariance> covariances;
    private final List<double[]> displacementsM;
    private final double[] low;
    private final double[] high;
    private final double[] first;
    private final double logMostRate;

    private ScaleSearch(List<FloatWindow> windows, double windowS, FloatScales given, double mostTurnovers) {
        List<List<WindowTrack>> groups =
                windows.stream().map(FloatWindow::tracks).toList();
        List<List<WindowTrack>> pieces =
                pieces(windows).stream().map(FloatWindow::tracks).toList();
        covariances = pieces.stream()
                .map(tracks -> new KrigingCovariance(KrigingCovariance.Leg.of(tracks), windowS))
                .toList();
        displacementsM = pieces.stream().map(KrigingCovariance::displacementsM).toList();
        logMostRate = Math.log(mostTurnovers / windowS);

        double speed = speed(pieces, false);
        double spread = speed(pieces, true);
        double extent = median(groups, Neighbours::extentM);
        // Eddies that fit between neighbours cannot be mapped, and count as unresolved. Close pairs and filaments
        // leave wide gaps, so the spacing counted is at least that of as many floats strewn evenly over the cluster.
        double shortest = Math.max(
                Math.max(10, median(groups, labels -> Quantiles.median(Neighbours.spacingsM(labels)))),
                median(
                        groups,
                        labels -> Neighbours.extentM(labels)
                                / Math.min(FloatWindow.WIDEST_LENGTHS, 2 * Math.sqrt(labels.size()))));
        // Larger ones than the cluster cannot be told from a common drift.
        double longest = Math.min(1e6, Math.max(2 * shortest, 2 * extent));
        double brief = Math.max(SHORTEST_WINDOW_S, windowS / 12);
        double lasting = 50 * windowS;
        double fastest = Math.min(10, 5 * speed);
        low = logs(spread / 20, Math.min(shortest, longest), brief, speed / 100, brief, spread / 30, 1);
        high = logs(fastest, longest, lasting, fastest, lasting, fastest, Math.min(1e5, 10 + speed * windowS));
        first = logs(spread, extent, windowS, speed, windowS, spread / 2, spread * windowS / 50);
        double[] known = logs(given.values());
        for (int i = 0; i < N; i++) {
            low[i] = Double.isNaN(known[i]) ? Math.min(low[i], high[i]) : known[i];
            high[i] = Double.isNaN(known[i]) ? high[i] : known[i];
        }
    }

    /**
     * Fills in the scales that are not given.
     *
     * @param groups each the floats of one window, two or more
     * @param mostTurnovers the eddies' turnovers in a window beyond which scales are steeply penalised
     */
    static FloatScales estimate(List<FloatWindow> groups, double windowS, FloatScales given, double mostTurnovers) {
        if (given.complete()) {
            return given;
        }
        if (groups.isEmpty()) {
            throw new UnfittableException(
                    "too_few_floats", "the scales cannot be estimated from one float; give them, or add floats");
        }
        if (windowS < SHORTEST_WINDOW_S) {
            throw new UnfittableException(
                    "window_too_short",
                    "the floats are together for under a second, which shows no flow; check the times of their fixes");
        }
        var search = new ScaleSearch(groups.stream().map(FloatWindow::level).toList(), windowS, given, mostTurnovers);
        double[] logs = DoubleStream.of(0.1, 0.5, 0.9)
                .map(share -> search.low[LENGTH] + share * (search.high[LENGTH] - search.low[LENGTH]))
                .distinct()
                .mapToObj(search::descend)
                .filter(point -> Double.isFinite(point.value().cost()))
                .reduce((a, b) -> b.value().cost() < a.value().cost() - 10 * SETTLED ? b : a)
                .orElseThrow(ScaleSearch::noScales)
                .at();
        double[] values = given.values();
        // Rounding far below their errors keeps the grid and the step from hanging on the search's last digits.
        Arrays.setAll(
                values,
                i -> Double.isNaN(values[i])
                        ? Double.parseDouble(String.format(Locale.ROOT, "%.2e", Math.exp(logs[i])))
                        : values[i]);
        return FloatScales.of(values);
    }

    /** Some parts of the groups, evenly spread among them. */
    static List<FloatWindow> pieces(List<FloatWindow> groups) {
        List<FloatWindow> all = groups.stream()
                .flatMap(group ->
                        Neighbours.split(group.tracks(), WindowTrack::label, part -> part.size() <= FLOATS_PER_PIECE)
                                .stream()
                                .map(group::with))
                .toList();
        int count = Math.min(all.size(), MOST_PIECES);
        return IntStream.range(0, count)
                .mapToObj(i -> all.get((2 * i + 1) * all.size() / (2 * count)))
                .toList();
    }

    static UnfittableException noScales() {
        return new UnfittableException(
                "no_scales", "no scales explain these tracks; check the fixes, or give a larger fix error");
    }

    private ScaleDescent.Point descend(double logLength) {
        double[] start = first.clone();
        start[LENGTH] = logLength;
        return new ScaleDescent(this::cost, low, high, SETTLED).from(start);
    }

    private ScaleLikelihood.Value cost(double[] logs) {
        double[] scales = Arrays.stream(logs).map(Math::exp).toArray();
        ScaleLikelihood.Value value = ScaleLikelihood.of(
                IntStream.range(0, covariances.size())
                        .mapToObj(i -> covariances.get(i).at(scales, displacementsM.get(i)))
                        .toList(),
                N);
        double excess = logs[VELOCITY] - logs[LENGTH] - logMostRate;
        if (!(excess > 0)) {
            return value;
        }
        for (int i : new int[] {VELOCITY, LENGTH}) {
            value.gradient()[i] += (i == VELOCITY ? WALL : -WALL) * excess;
            value.curvature()[i][i] += WALL;
            value.curvature()[i][VELOCITY + LENGTH - i] -= WALL;
        }
        return new ScaleLikelihood.Value(
                value.cost() + WALL * excess * excess / 2, value.gradient(), value.curvature());
    }

    /** The root mean square of a component of the floats' mean velocities, or of their departures from the group's. */
    private static double speed(List<List<WindowTrack>> groups, boolean relative) {
        var squares = new DoubleSummaryStatistics();
        for (List<WindowTrack> group : groups) {
            for (int axis = 0; axis < 2; axis++) {
                double common = relative ? Baselines.driftMPerS(group, axis) : 0;
                for (WindowTrack track : group) {
                    squares.accept(Math.pow(track.velocityMPerS(axis) - common, 2));
                }
            }
        }
        return Math.max(SLOWEST_M_PER_S, Math.sqrt(squares.getAverage()));
    }

    private static double median(List<List<WindowTrack>> groups, ToDoubleFunction<List<Place>> measure) {
        return Quantiles.median(
                groups.stream().map(WindowTrack::labels).mapToDouble(measure).toArray());
    }

    private static double[] logs(double... values) {
        return Arrays.stream(values).map(Math::log).toArray();
    }
}
