package org.sonde.internal.jobs;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.LongFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.sonde.fixtures.DuckDb;
import org.sonde.numerics.UnfittableException;
import org.sonde.numerics.frames.Frame;
import org.sonde.numerics.geometry.Vector3;
import org.sonde.numerics.series.Series;
import org.sonde.numerics.shock.ClosedForm;
import org.sonde.numerics.shock.Noise;
import org.sonde.numerics.shock.ShockFit;
import org.sonde.numerics.shock.ShockSeries;
import org.sonde.numerics.shock.ShockState;
import org.sonde.numerics.shock.ShockSummary;
import org.sonde.numerics.shock.ShockType;
import org.sonde.numerics.shock.Side;
import org.sonde.numerics.shock.Windows;
import org.sonde.numerics.statistics.Estimate;
import org.sonde.numerics.statistics.RandomStream;
import org.sonde.numerics.time.Utc;

/**
 * Adds a known shock to real, shock-free solar wind and fits it. Each sample after the trial time is passed through the
 * jump as if it were the upstream state, so both sides keep the wind's own fluctuations.
 */
final class RealNoiseTrials {
    private static final int NORMALS_PER_TIME = 5;

    private final Map<Noise, Integer> covered = new HashMap<>();
    private final Map<Noise, Integer> fitted = new HashMap<>();
    private final Map<String, Integer> refusals = new TreeMap<>();
    private final List<Double> cones = new ArrayList<>();
    private final Map<String, List<Double>> errors = new TreeMap<>();
    private final Map<String, Integer> barsCovering = new TreeMap<>();
    private int count;

    /** Trial times are 10 minutes apart, and 20 or more from any of the real shocks. */
    void slideOver(Path ingested, List<Long> shocks) {
        var wind = new ShockSeries(
                series(ingested, "b", 3),
                series(ingested, "velocity", 3),
                series(ingested, "density", 1),
                Series.empty(1));
        Series field = wind.fieldNt();
        for (long time = field.time(0); time < field.time(field.size() - 1); time += 10 * Utc.MINUTE) {
            long now = time;
            if (shocks.stream().allMatch(shock -> Math.abs(shock - now) >= 20 * Utc.MINUTE)) {
                for (int i = 0; i < NORMALS_PER_TIME; i++) {
                    trial(wind, time, new RandomStream(1, "real noise", time + i));
                }
            }
        }
    }

    int count() {
        return count;
    }

    /** Of the cones that were given. */
    double coverage(Noise noise) {
        return 100.0 * covered.getOrDefault(noise, 0) / fitted.getOrDefault(noise, 0);
    }

    /** In a storm the wind's own density can halve at the trial time, which cancels the added jump. */
    double refusedPercent() {
        return 100.0 * (count - cones.size()) / count;
    }

    private void trial(ShockSeries wind, long time, RandomStream random) {
        Side upstream;
        try {
            upstream = Windows.DEFAULT.reduce(wind, time, ShockType.FORWARD).upstream();
        } catch (UnfittableException gap) {
            return;
        }
        Vector3 mean = upstream.fieldNt().mean();
        double theta = Math.toRadians(random.uniform(30, 88));
        Vector3 across = mean.cross(new Vector3(random.gaussian(), random.gaussian(), random.gaussian()))
                .unit();
        Vector3 normal = mean.unit().times(Math.cos(theta)).plus(across.times(Math.sin(theta)));
        double density = upstream.densityPerCm3().mean();
        double inflow = 3 / ShockState.fromUpstream(normal, mean, density, 1, 1).machAlfven();
        LongFunction<ShockState> jump = at -> ShockState.fromUpstream(
                normal, vector(wind.fieldNt(), at), wind.densityPerCm3().interpolate(at, 0), 2, inflow);
        var shocked = new ShockSeries(
                changed(wind.fieldNt(), time, at -> jump.apply(at).downstreamFieldNt()),
                changed(
                        wind.velocityKmPerS(),
                        time,
                        at -> vector(wind.velocityKmPerS(), at)
                                .plus(jump.apply(at).velocityJumpKmPerS())),
                changed(
                        wind.densityPerCm3(),
                        time,
                        at -> new Vector3(jump.apply(at).downstreamDensityPerCm3(), 0, 0)),
                Series.empty(1));
        count++;
        ShockSummary summary = Windows.DEFAULT.reduce(shocked, time, ShockType.FORWARD);
        for (Noise noise : List.of(Noise.SD, Noise.IID)) {
            try {
                ShockFit fit = ShockFit.of(summary, noise);
                double error = fit.state().normal().angleDeg(normal);
                fitted.merge(noise, 1, Integer::sum);
                covered.merge(noise, error <= fit.cone().halfAngleDeg() ? 1 : 0, Integer::sum);
                if (noise.equals(Noise.SD)) {
                    cones.add(fit.cone().halfAngleDeg());
                    note("fit", error);
                    List.of(ClosedForm.MX3, ClosedForm.MC)
                            .forEach(form ->
                                    form.normal(summary).ifPresent(other -> note(form.name(), other.angleDeg(normal))));
                    bar("theta_bn", fit.thetaBnDeg(), Math.toDegrees(theta));
                    bar(
                            "speed",
                            fit.speedKmPerS(),
                            inflow + upstream.velocityKmPerS().mean().dot(normal));
                    bar("compression", fit.compression(), 2);
                    bar("mach_alfven", fit.machAlfven(), 3);
                }
            } catch (UnfittableException e) {
                refusals.merge(e.status(), noise.equals(Noise.SD) ? 1 : 0, Integer::sum);
            }
        }
    }

    private void note(String method, double error) {
        errors.computeIfAbsent(method, key -> new ArrayList<>()).add(error);
    }

    private void bar(String name, Estimate estimate, double truth) {
        barsCovering.merge(name, Math.abs(estimate.value() - truth) <= estimate.error95() ? 1 : 0, Integer::sum);
    }

    private static Series changed(Series series, long time, LongFunction<Vector3> after) {
        Series near = series.between(time - 11 * Utc.MINUTE, time + 11 * Utc.MINUTE);
        int width = near.width();
        return new Series(
                IntStream.range(0, near.size()).mapToLong(near::time).toArray(),
                IntStream.range(0, near.size() * width)
                        .mapToDouble(i -> near.time(i / width) < time
                                ? near.value(i / width, i % width)
                                : after.apply(near.time(i / width)).get(i % width))
                        .toArray(),
                width);
    }

    private static Vector3 vector(Series series, long time) {
        return new Vector3(series.interpolate(time, 0), series.interpolate(time, 1), series.interpolate(time, 2));
    }

    private static Series series(Path ingested, String quantity, int width) {
        List<Map<String, Object>> rows = DuckDb.query(
                "SELECT epoch_us(time) AS t, * FROM samples WHERE quantity = '" + quantity + "' ORDER BY t", ingested);
        double[] values = rows.stream()
                .flatMapToDouble(row -> {
                    if (width == 1) {
                        return DoubleStream.of((Double) row.get("value"));
                    }
                    Vector3 gse = Frame.labelled((String) row.get("frame"))
                            .orElseThrow()
                            .toGse(
                                    (Long) row.get("t"),
                                    new Vector3((Double) row.get("x"), (Double) row.get("y"), (Double) row.get("z")));
                    return DoubleStream.of(gse.x(), gse.y(), gse.z());
                })
                .toArray();
        return new Series(rows.stream().mapToLong(row -> (Long) row.get("t")).toArray(), values, width);
    }

    private static double median(List<Double> values) {
        return values.stream().sorted().toList().get(values.size() / 2);
    }

    @Override
    public String toString() {
        var text = new StringBuilder(String.format(
                Locale.ROOT,
                "%d trials; sd covers %.1f%% with a median cone of %.1f, iid %.1f%%;",
                count,
                coverage(Noise.SD),
                median(cones),
                coverage(Noise.IID)));
        errors.forEach((method, list) ->
                text.append(String.format(Locale.ROOT, " median error of %s %.1f;", method, median(list))));
        barsCovering.forEach((name, inside) ->
                text.append(String.format(Locale.ROOT, " %s covers %.1f%%;", name, 100.0 * inside / cones.size())));
        return text + " refused " + refusals;
    }
}
