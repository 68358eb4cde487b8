package org.sonde.benchmarks;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.sonde.numerics.attitude.AttitudeSettings;
import org.sonde.numerics.attitude.AttitudeSimulator;
import org.sonde.numerics.attitude.AxisEstimate;
import org.sonde.numerics.attitude.Cone;
import org.sonde.numerics.attitude.DriftSettings;
import org.sonde.numerics.attitude.Fuzzycones;
import org.sonde.numerics.attitude.SensorErrors;
import org.sonde.numerics.attitude.SpinAxisFit;
import org.sonde.numerics.attitude.SunReadings;
import org.sonde.numerics.attitude.SunlitReadings;
import org.sonde.numerics.geometry.Vector3;
import org.sonde.numerics.statistics.RandomStream;
import org.sonde.numerics.time.Utc;

/**
 * The search for every maximum against a refined 1-degree grid, and the time of a fit against the number of readings.
 * The grid has the search's own cost function and refinement, and its nodes are computed beforehand.
 */
public final class AttitudeBenchmark {
    private static final int PROBLEMS = 1000;
    private static final int ROWS = 180;
    private static final int COLUMNS = 360;
    private static final double SAME_DEG = 0.01;
    private static final Vector3[] NODES =
            IntStream.range(0, ROWS * COLUMNS).mapToObj(AttitudeBenchmark::node).toArray(Vector3[]::new);

    private AttitudeBenchmark() {}

    public static void main(String[] arguments) throws Exception {
        search();
        scaling();
    }

    private static void search() throws Exception {
        List<List<Cone>> problems = IntStream.range(0, PROBLEMS)
                .mapToObj(AttitudeBenchmark::problem)
                .toList();
        List<List<Vector3>> searched = new ArrayList<>();
        List<List<Vector3>> gridded = new ArrayList<>();
        Measure.Work search = () -> {
            searched.clear();
            problems.forEach(cones -> searched.add(new Fuzzycones(cones).maxima()));
        };
        Measure.Work grid = () -> {
            gridded.clear();
            problems.forEach(cones -> gridded.add(onGrid(new Fuzzycones(cones))));
        };
        Measure.medians(50, search);
        problems.subList(0, 50).forEach(cones -> onGrid(new Fuzzycones(cones)));
        int repeats = 20;
        double[] seconds = Measure.medians(3, () -> Measure.medians(repeats, search), grid);
        Measure.print(
                "attitude: the search takes %.1f microseconds and a"
                        + " refined 1-degree grid %.0f: %.0f times as fast;"
                        + " of %d problems the search misses a maximum in %d and the grid in %d",
                1e6 * seconds[0] / repeats / PROBLEMS,
                1e6 * seconds[1] / PROBLEMS,
                repeats * seconds[1] / seconds[0],
                PROBLEMS,
                missed(searched, gridded),
                missed(gridded, searched));
    }

    private static void scaling() throws Exception {
        SunReadings year = new AttitudeSimulator(365, 3, 82, 0.125, 0.001, 0.001, 0.001, 0)
                .simulate(new RandomStream(1, "year", 0))
                .readings();
        long start = year.anglesDeg().time(0);
        double first = 0;
        for (int days : new int[] {4, 37, 365}) {
            SunReadings window = year.between(start, start + days * Utc.DAY);
            Measure.Work fit = () -> SpinAxisFit.of(window, AttitudeSettings.DEFAULT);
            double seconds = Measure.medians(days < 10 ? 31 : 3, fit)[0];
            double each = seconds / window.anglesDeg().size();
            first = first == 0 ? each : first;
            Measure.print(
                    "attitude: %d days at 3 s, %d readings, take %.2f s: %.0f ns each, %.2f times that of 4 days",
                    days, window.anglesDeg().size(), seconds, 1e9 * each, each / first);
            Measure.Work drifting = () -> AxisEstimate.of(
                    new SunlitReadings(window),
                    new SensorErrors(0, 0.002, 86_400),
                    List.of(),
                    AttitudeSettings.DEFAULT,
                    new DriftSettings(0.01, Double.NaN, Double.NaN));
            Measure.print(
                    "attitude: with a drift and slow noise they take %.2f times as long",
                    Measure.medians(days < 10 ? 31 : 3, drifting)[0] / seconds);
        }
    }

    /** Two to eight cones with errors of 0.001 to 1 degree, about directions from half a degree apart to anywhere. */
    private static List<Cone> problem(int number) {
        var random = new RandomStream(1, "problem", number);
        Vector3 truth = direction(random);
        Vector3 centre = direction(random);
        double spread = Math.pow(10, random.uniform(-2, 1));
        List<Cone> cones = new ArrayList<>();
        for (int left = (int) random.uniform(2, 9); left > 0; left--) {
            Vector3 reference = centre.plus(direction(random).times(spread));
            double sigma = Math.pow(10, random.uniform(-3, 0));
            double angle = reference.angleDeg(truth) + sigma * random.gaussian();
            cones.add(new Cone(reference, Math.abs(Math.IEEEremainder(angle, 360)), sigma));
        }
        return cones;
    }

    /** Refines every node that is no worse than its eight neighbours. */
    private static List<Vector3> onGrid(Fuzzycones cones) {
        var costs = new double[NODES.length];
        for (int k = 0; k < costs.length; k++) {
            costs[k] = cones.cost(NODES[k]);
        }
        List<Vector3> found = new ArrayList<>();
        for (int k = 0; k < costs.length; k++) {
            if (isLowest(costs, k / COLUMNS, k % COLUMNS)) {
                found.add(cones.maximumFrom(NODES[k]));
            }
        }
        double least = found.stream().mapToDouble(cones::cost).min().orElseThrow();
        return found.stream().filter(axis -> cones.cost(axis) <= least + 6.9).toList();
    }

    private static boolean isLowest(double[] costs, int row, int column) {
        for (int r = Math.max(0, row - 1); r <= Math.min(ROWS - 1, row + 1); r++) {
            for (int c = column + COLUMNS - 1; c <= column + COLUMNS + 1; c++) {
                if (costs[r * COLUMNS + c % COLUMNS] < costs[row * COLUMNS + column]) {
                    return false;
                }
            }
        }
        return true;
    }

    private static long missed(List<List<Vector3>> found, List<List<Vector3>> wanted) {
        return IntStream.range(0, PROBLEMS)
                .filter(k -> wanted.get(k).stream()
                        .anyMatch(axis -> found.get(k).stream().noneMatch(other -> other.angleDeg(axis) < SAME_DEG)))
                .count();
    }

    private static Vector3 node(int index) {
        int row = index / COLUMNS;
        double polar = Math.toRadians(row + 0.5);
        double azimuth = Math.toRadians(index % COLUMNS);
        return new Vector3(Math.sin(polar) * Math.cos(azimuth), Math.sin(polar) * Math.sin(azimuth), Math.cos(polar));
    }

    private static Vector3 direction(RandomStream random) {
        return new Vector3(random.gaussian(), random.gaussian(), random.gaussian()).unit();
    }
}
