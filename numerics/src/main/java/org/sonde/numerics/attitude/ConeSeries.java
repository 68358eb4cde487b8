package org.sonde.numerics.attitude;

import java.io.Serializable;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.sonde.internal.math.Vectors3;
import org.sonde.numerics.geometry.Vector3;

/** One sensor's cones in time order, with the errors that they share. Immutable. */
public final class ConeSeries implements Serializable {
    private static final long serialVersionUID = 1L;

    final String sensor;
    final SensorErrors errors;
    final long[] times;
    final double[] references;
    final double[] anglesDeg;
    final double[] sigmasDeg;

    ConeSeries(
            String sensor,
            SensorErrors errors,
            long[] times,
            double[] references,
            double[] anglesDeg,
            double[] sigmasDeg) {
        this.sensor = sensor;
        this.errors = errors;
        this.times = times;
        this.references = references;
        this.anglesDeg = anglesDeg;
        this.sigmasDeg = sigmasDeg;
    }

    /**
     * Sorts some cones by their times.
     *
     * @param times one for each cone, in microseconds since 1970 UTC; they may repeat
     */
    public static ConeSeries of(String sensor, SensorErrors errors, long[] times, List<Cone> cones) {
        Refusals.require(times.length == cones.size(), "the number of times must be that of the cones", times.length);
        int[] order = IntStream.range(0, times.length)
                .boxed()
                .sorted(Comparator.comparingLong(i -> times[i]))
                .mapToInt(Integer::intValue)
                .toArray();
        var references = new double[3 * order.length];
        for (int k = 0; k < order.length; k++) {
            Vectors3.put(references, k, cones.get(order[k]).reference());
        }
        return new ConeSeries(
                sensor,
                errors,
                Arrays.stream(order).mapToLong(i -> times[i]).toArray(),
                references,
                Arrays.stream(order).mapToDouble(i -> cones.get(i).angleDeg()).toArray(),
                Arrays.stream(order).mapToDouble(i -> cones.get(i).sigmaDeg()).toArray());
    }

    int size() {
        return times.length;
    }

    Vector3 reference(int index) {
        return Vector3.of(references, 3 * index);
    }

    /** Every nth cone, to at most so many. */
    ConeSeries thinned(int most) {
        int stride = 1 + (size() - 1) / most;
        int[] kept = IntStream.iterate(0, i -> i < size(), i -> i + stride).toArray();
        return new ConeSeries(
                sensor,
                errors,
                Arrays.stream(kept).mapToLong(i -> times[i]).toArray(),
                Arrays.stream(kept)
                        .mapToObj(i -> Arrays.stream(references, 3 * i, 3 * i + 3))
                        .flatMapToDouble(each -> each)
                        .toArray(),
                Arrays.stream(kept).mapToDouble(i -> anglesDeg[i]).toArray(),
                Arrays.stream(kept).mapToDouble(i -> sigmasDeg[i]).toArray());
    }

    ConeSeries widened(double varianceDeg2) {
        return varianceDeg2 == 0
                ? this
                : new ConeSeries(
                        sensor,
                        errors,
                        times,
                        references,
                        anglesDeg,
                        Arrays.stream(sigmasDeg)
                                .map(sigma -> Math.sqrt(sigma * sigma + varianceDeg2))
                                .toArray());
    }

    /** As cones about a fixed axis, one sensor after another. */
    static Cones joined(List<ConeSeries> all) {
        return all.size() == 1
                ? Cones.gaussian(all.get(0).references, all.get(0).anglesDeg, all.get(0).sigmasDeg)
                : Cones.gaussian(
                        all.stream()
                                .flatMapToDouble(each -> Arrays.stream(each.references))
                                .toArray(),
                        all.stream()
                                .flatMapToDouble(each -> Arrays.stream(each.anglesDeg))
                                .toArray(),
                        all.stream()
                                .flatMapToDouble(each -> Arrays.stream(each.sigmasDeg))
                                .toArray());
    }

    static long[] times(List<ConeSeries> all) {
        return all.size() == 1
                ? all.get(0).times
                : all.stream().flatMapToLong(each -> Arrays.stream(each.times)).toArray();
    }
}
