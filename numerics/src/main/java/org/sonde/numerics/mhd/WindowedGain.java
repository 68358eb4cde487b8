package org.sonde.numerics.mhd;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.BiConsumer;

/** Joins the windows' patches into one banded gain on the grid. */
final class WindowedGain {
    private WindowedGain() {}

    static FixedGain of(FlowProblem problem, Spreader spreader) {
        MhdChannel channel = problem.channel();
        List<GainWindow.Solution> solutions = spreader.compute(GainWindow.all(problem));
        List<GainWindow.Patch> patches = solutions.stream()
                .flatMap(solution -> solution.patches().stream())
                .sorted(Comparator.comparingInt(GainWindow.Patch::sensor))
                .toList();
        return new FixedGain(
                0,
                patches,
                Math.sqrt(solutions.stream()
                                .mapToDouble(GainWindow.Solution::trace)
                                .sum()
                        / channel.states()));
    }

    static BiConsumer<double[], double[]> correction(FlowProblem problem, List<GainWindow.Patch> patches) {
        var amplitudes = new Amplitudes(problem.channel());
        return (innovations, state) -> {
            double[] change = onGrid(problem, patches, innovations);
            amplitudes.fromGrid(change);
            Arrays.setAll(state, i -> state[i] + change[i]);
        };
    }

    private static double[] onGrid(FlowProblem problem, List<GainWindow.Patch> patches, double[] innovations) {
        MhdChannel channel = problem.channel();
        int width = 2 * GainWindow.REACH + 1;
        var grid = new double[channel.states()];
        for (GainWindow.Patch patch : patches) {
            double innovation = innovations[patch.sensor()];
            int first = problem.sensors().get(patch.sensor()).column() - GainWindow.REACH;
            for (int offset = 0; offset < width; offset++) {
                int column = Math.floorMod(first + offset, channel.columns());
                for (int mode = 0; mode < channel.modes(); mode++) {
                    int from = 2 * (mode * width + offset);
                    grid[channel.place(mode, column)] += innovation * patch.pairs()[from];
                    grid[channel.place(mode, column) + 1] += innovation * patch.pairs()[from + 1];
                }
            }
        }
        return grid;
    }
}
