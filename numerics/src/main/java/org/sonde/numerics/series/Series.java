package org.sonde.numerics.series;

import java.io.Serializable;
import java.util.Arrays;
import java.util.Objects;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.sonde.numerics.geometry.Vector3;

/** Samples of a scalar or a vector on their own clock: finite values at strictly rising times. Immutable. */
public final class Series implements Serializable {
    private static final long serialVersionUID = 1L;

    private final long[] times;
    private final double[] values;
    private final int width;

    /**
     * Copies the samples.
     *
     * @param times microseconds since 1970 UTC
     * @param values {@code width} consecutive values for each time
     * @throws IllegalArgumentException if the lengths disagree, a time does not rise or a value is not finite
     */
    public Series(long[] times, double[] values, int width) {
        if (width < 1 || values.length != (long) times.length * width) {
            throw new IllegalArgumentException(
                    values.length + " values do not make " + times.length + " samples of width " + width);
        }
        this.times = times.clone();
        this.values = values.clone();
        this.width = width;
        for (int i = 1; i < times.length; i++) {
            if (times[i] <= times[i - 1]) {
                throw new IllegalArgumentException("times must rise, but sample " + i + " does not");
            }
        }
        for (int i = 0; i < values.length; i++) {
            if (!Double.isFinite(values[i])) {
                throw new IllegalArgumentException("sample " + i / width + " is " + values[i] + "; leave it out");
            }
        }
    }

    public static Series empty(int width) {
        return new Series(new long[0], new double[0], width);
    }

    public int size() {
        return times.length;
    }

    public int width() {
        return width;
    }

    public long time(int index) {
        return times[index];
    }

    public double value(int index, int component) {
        return values[index * width + Objects.checkIndex(component, width)];
    }

    public Vector3 vector(int index) {
        return new Vector3(value(index, 0), value(index, 1), value(index, 2));
    }

    /** The index of the first sample at or after a time; {@code size()} if there is none. */
    public int indexFrom(long time) {
        int found = Arrays.binarySearch(times, time);
        return found >= 0 ? found : -found - 1;
    }

    /** The samples from one time to another, both included. */
    public Series between(long from, long to) {
        int first = indexFrom(from);
        int end = Math.max(first, indexFrom(to + 1));
        return new Series(
                Arrays.copyOfRange(times, first, end), Arrays.copyOfRange(values, first * width, end * width), width);
    }

    /** The samples whose indices pass a test. */
    public Series filter(IntPredicate keep) {
        int[] kept = IntStream.range(0, size()).filter(keep).toArray();
        if (kept.length == size()) {
            return this;
        }
        var picked = new double[kept.length * width];
        Arrays.setAll(picked, i -> value(kept[i / width], i % width));
        return new Series(Arrays.stream(kept).mapToLong(this::time).toArray(), picked, width);
    }

    /** The length of each vector; a scalar series is its own magnitude. */
    public Series magnitude() {
        if (width == 1) {
            return this;
        }
        var lengths = new double[size()];
        Arrays.setAll(lengths, i -> vector(i).norm());
        return new Series(times, lengths, 1);
    }

    /** One component as a scalar series. */
    public Series component(int component) {
        var picked = new double[size()];
        Arrays.setAll(picked, i -> value(i, component));
        return new Series(times, picked, 1);
    }

    /** The mean of a component; NaN without samples. */
    public double mean(int component) {
        double sum = 0;
        for (int i = 0; i < size(); i++) {
            sum += value(i, component);
        }
        return sum / size();
    }

    /** The sample standard deviation (divisor m - 1) of a component; NaN with fewer than two samples. */
    public double spread(int component) {
        double mean = mean(component);
        double sum = 0;
        for (int i = 0; i < size(); i++) {
            double deviation = value(i, component) - mean;
            sum += deviation * deviation;
        }
        return size() < 2 ? Double.NaN : Math.sqrt(sum / (size() - 1));
    }

    /** A component interpolated linearly in time, and held at its end values outside the samples. */
    public double interpolate(long time, int component) {
        int next = indexFrom(time);
        if (next == 0 || next == size()) {
            return value(Math.min(next, size() - 1), component);
        }
        double share = (double) (time - times[next - 1]) / (times[next] - times[next - 1]);
        return value(next - 1, component) + share * (value(next, component) - value(next - 1, component));
    }

    /** The same for a whole vector. */
    public Vector3 interpolateVector(long time) {
        return new Vector3(interpolate(time, 0), interpolate(time, 1), interpolate(time, 2));
    }
}
