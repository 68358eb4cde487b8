package org.sonde.numerics.boundary;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/**
 * One variable's samples from all spacecraft, in time order. The arrays are shared and never written to.
 *
 * @param craft the spacecraft's number, or {@link #FILLER}
 * @param r the spacecraft's position along the normal
 * @param cell with {@code s}, the time as a whole and a fractional number of steps
 */
record Points(double[] t, int[] craft, double[] r, double[] y, double[] w, int[] cell, double[] s) {
    /** In place of a spacecraft, for the made-up zero velocities that keep the motion tame in gaps. */
    static final int FILLER = -1;

    /** One sample. */
    record Point(double t, int craft, double r, double y, double w) {}

    static Points of(List<Point> unsorted, Grid grid) {
        var points = new ArrayList<>(unsorted);
        points.sort(Comparator.comparingDouble(Point::t));
        double[] t = points.stream().mapToDouble(Point::t).toArray();
        int[] cell = Arrays.stream(t).mapToInt(grid::cell).toArray();
        var s = new double[t.length];
        Arrays.setAll(s, i -> t[i] / grid.stepS() - cell[i]);
        return new Points(
                t,
                points.stream().mapToInt(Point::craft).toArray(),
                points.stream().mapToDouble(Point::r).toArray(),
                points.stream().mapToDouble(Point::y).toArray(),
                points.stream().mapToDouble(Point::w).toArray(),
                cell,
                s);
    }

    int size() {
        return t.length;
    }

    double distance(double[] c, int i) {
        return r[i] - Grid.position(c, cell[i], s[i]);
    }

    /** The indices of one spacecraft's samples. */
    int[] of(int spacecraft) {
        return IntStream.range(0, size()).filter(i -> craft[i] == spacecraft).toArray();
    }

    /** For each k up to a count, the first sample at or after k times a length of time; the last is the size. */
    int[] starts(double lengthS, int count) {
        var starts = new int[count + 1];
        for (double time : t) {
            starts[Math.min((int) (time / lengthS), count - 1) + 1]++;
        }
        for (int k = 0; k < count; k++) {
            starts[k + 1] += starts[k];
        }
        return starts;
    }

    Points withWeights(IntToDoubleFunction weight) {
        return new Points(
                t, craft, r, y, IntStream.range(0, size()).mapToDouble(weight).toArray(), cell, s);
    }

    Points withValues(double[] values) {
        return new Points(t, craft, r, values, w, cell, s);
    }
}
