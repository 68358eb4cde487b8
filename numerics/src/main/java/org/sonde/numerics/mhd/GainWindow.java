package org.sonde.numerics.mhd;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.sonde.internal.math.Dense;
import org.sonde.numerics.kalman.FilterStep;
import org.sonde.numerics.kalman.KalmanFilter;

/**
 * The steady problem on a short periodic window about a group of columns, which stands in for the whole channel there.
 *
 * @param local the window as a channel of its own
 * @param firstColumn of the group, in the whole channel
 * @param groupColumns how many the group has
 * @param sensors those within the window, with columns counted from its start
 * @param numbers their places in the whole layout
 */
record GainWindow(
        MhdChannel local, FlowNoise noise, int firstColumn, int groupColumns, List<Sensor> sensors, int[] numbers)
        implements Spreader.Part<GainWindow.Solution> {
    static final int COLUMNS = 20;

    /** A sensor corrects the columns this far to each side of its own. */
    static final int REACH = 4;

    private static final int GROUP = 4;
    private static final int MARGIN = (COLUMNS - GROUP) / 2;

    /**
     * A sensor's column of the gain.
     *
     * @param pairs of U and V, by mode and then by column within reach
     */
    record Patch(int sensor, double[] pairs, double innovationVariance) implements Serializable {}

    /** The patches of the group's own sensors, and the sum of the steady variances of its states. */
    record Solution(List<Patch> patches, double trace) implements Serializable {}

    static List<GainWindow> all(FlowProblem problem) {
        int columns = problem.channel().columns();
        List<Sensor> layout = problem.sensors();
        Map<Integer, List<Integer>> byColumn = IntStream.range(0, layout.size())
                .boxed()
                .collect(Collectors.groupingBy(number -> layout.get(number).column()));
        var windows = new ArrayList<GainWindow>();
        for (int first = 0; first < columns; first += GROUP) {
            int start = first - MARGIN;
            int[] numbers = IntStream.range(start, start + COLUMNS)
                    .flatMap(column -> byColumn.getOrDefault(Math.floorMod(column, columns), List.of()).stream()
                            .mapToInt(Integer::intValue))
                    .toArray();
            List<Sensor> sensors = Arrays.stream(numbers)
                    .mapToObj(layout::get)
                    .map(sensor -> sensor.at(Math.floorMod(sensor.column() - start, columns)))
                    .toList();
            windows.add(new GainWindow(
                    problem.channel().window(COLUMNS),
                    problem.noise(),
                    first,
                    Math.min(GROUP, columns - first),
                    sensors,
                    numbers));
        }
        return windows;
    }

    static double bytes(FlowProblem problem) {
        double sensors = problem.sensors().size();
        int modes = problem.channel().modes();
        return sensors * (16.0 * (2 * REACH + 1) * modes + 300)
                + FlowMethod.denseBytes(
                        2.0 * COLUMNS * modes,
                        2 * sensors * COLUMNS / problem.channel().columns());
    }

    boolean seesBothParities() {
        return sensors.stream().map(sensor -> sensor.column() % 2).distinct().count() == 2;
    }

    @Override
    public Solution compute() {
        FilterStep steady = KalmanFilter.steady(new FlowProblem(local, noise, sensors).linearModel())
                .step(new double[sensors.size()]);
        double[][] columns = Dense.transpose(steady.gain());
        double[] variances = steady.innovationVariances();
        var amplitudes = new Amplitudes(local);
        var patches = new ArrayList<Patch>();
        for (int i = 0; i < columns.length; i++) {
            if (isOwn(sensors.get(i).column())) {
                amplitudes.toGrid(columns[i]);
                double[] pairs = withinReach(columns[i], sensors.get(i).column());
                patches.add(new Patch(numbers[i], pairs, variances[i]));
            }
        }
        return new Solution(patches, ownTrace(steady.covariance(), amplitudes));
    }

    private double[] withinReach(double[] grid, int column) {
        int length = 2 * (2 * REACH + 1);
        var pairs = new double[local.modes() * length];
        for (int mode = 0; mode < local.modes(); mode++) {
            System.arraycopy(grid, local.place(mode, column - REACH), pairs, mode * length, length);
        }
        return pairs;
    }

    private double ownTrace(double[][] covariance, Amplitudes amplitudes) {
        Arrays.stream(covariance).forEach(amplitudes::toGrid);
        double[][] grid = Dense.transpose(covariance);
        Arrays.stream(grid).forEach(amplitudes::toGrid);
        return IntStream.range(0, grid.length)
                .filter(state -> isOwn(state / 2 % COLUMNS))
                .mapToDouble(state -> grid[state][state])
                .sum();
    }

    private boolean isOwn(int column) {
        return column >= MARGIN && column < MARGIN + groupColumns;
    }
}
