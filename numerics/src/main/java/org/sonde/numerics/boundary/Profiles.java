package org.sonde.numerics.boundary;

import java.util.ArrayList;
import java.util.List;
import java.util.function.LongToDoubleFunction;
import java.util.stream.IntStream;
import org.sonde.numerics.series.Series;

/** Each variable's profile along a fitted motion, set against every sample as it was measured. */
final class Profiles {
    final List<BoundaryTrack.Profile> profiles = new ArrayList<>();
    final List<BoundaryTrack.Prediction> predictions = new ArrayList<>();
    final List<BoundaryTrack.Prediction> proxies = new ArrayList<>();

    private final Observations measured;
    private final Setup setup;
    private final Grid grid;
    private final double[] c;

    /** The fit itself may have seen those samples only as averages. */
    Profiles(Observations measured, LayerFit fit) {
        this.measured = measured;
        setup = fit.setup();
        grid = setup.data.grid;
        c = fit.c();
        for (int l = 0; l < measured.guides.size(); l++) {
            add(measured.guides.get(l), fit.solution().state().f()[l]);
        }
        for (int l = 0; l < measured.followers.size(); l++) {
            add(measured.followers.get(l), ProfileSystem.fit(grid, setup.follower(setup.data.followers.get(l)), c, 0));
        }
        List<Series> observed = measured.proxies(setup.proxyAxis);
        for (int k = 0; k < observed.size(); k++) {
            if (observed.get(k).size() > 0) {
                proxies.add(prediction(k, "proxy", observed.get(k), time -> grid.velocity(c, measured.seconds(time))));
            }
        }
    }

    private void add(Observations.Channel channel, double[] f) {
        BoundaryPass.Variable variable = channel.variable();
        var counts = new int[f.length];
        var squares = new double[f.length];
        double sum = 0;
        for (int k = 0; k < measured.craft.size(); k++) {
            Series scaled = channel.series(k);
            for (int i = 0; i < scaled.size(); i++) {
                double distance = setup.distanceKm(c, k, scaled.time(i));
                double square = Math.pow(scaled.value(i, 0) - grid.valueAt(f, distance), 2);
                sum += square;
                long nearest = Math.round(grid.index(distance));
                if (nearest >= 0 && nearest < f.length) {
                    counts[(int) nearest]++;
                    squares[(int) nearest] += square;
                }
            }
            BoundaryPass.Variable own = channel.byCraft().get(k);
            if (own != null && scaled.size() > 0) {
                int craft = k;
                predictions.add(prediction(
                        k,
                        variable.name(),
                        own.samples().component(0),
                        time -> channel.unscaled(grid.valueAt(f, setup.distanceKm(c, craft, time)))));
            }
        }
        double[] values = channel.allValues();
        profiles.add(new BoundaryTrack.Profile(
                variable.name(),
                variable.scale(),
                variable.weight() > 0,
                Numbers.range(values) > 0 ? 1 - sum / values.length / Numbers.variance(values) : Double.NaN,
                IntStream.range(0, f.length)
                        .mapToObj(j -> new BoundaryTrack.ProfileNode(
                                grid.distanceKm(j),
                                counts[j] > 0 ? channel.unscaled(f[j]) : Double.NaN,
                                counts[j],
                                counts[j] > 1 ? Math.sqrt(squares[j] / counts[j]) : Double.NaN))
                        .toList()));
    }

    private BoundaryTrack.Prediction prediction(
            int craft, String variable, Series observed, LongToDoubleFunction predicted) {
        return new BoundaryTrack.Prediction(
                measured.craft.get(craft).name(),
                variable,
                observed,
                Numbers.map(observed, i -> predicted.applyAsDouble(observed.time(i))),
                Numbers.map(observed, i -> setup.distanceKm(c, craft, observed.time(i))));
    }
}
