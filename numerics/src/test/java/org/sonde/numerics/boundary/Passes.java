package org.sonde.numerics.boundary;

import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.sonde.numerics.series.Series;
import org.sonde.numerics.statistics.RandomStream;
import org.sonde.numerics.time.Utc;

/** Simulated passes for the tests. */
final class Passes {
    static final BoundarySettings BARE = BoundarySettings.DEFAULT.withExtras();
    static final Series NO_SCALARS = Series.empty(1);
    static final Series NO_VECTORS = Series.empty(3);

    private Passes() {}

    static BoundarySimulator.Simulation simulate(double minutes, int spacecraft, long seed) {
        return new BoundarySimulator(minutes, spacecraft).simulate(17_000 * Utc.DAY, new RandomStream(seed, "pass", 0));
    }

    static BoundarySimulator.Simulation simulate(LayerKind kind, int spacecraft, long seed) {
        return new LayerSimulator(kind, 60, spacecraft)
                .simulate(17_000 * Utc.DAY, new RandomStream(seed, kind.name(), 0));
    }

    static BoundaryPass.Variable density(Series samples) {
        return BoundaryPass.Variable.guide("density", samples, BoundaryPass.Scale.LOG, 1, 0.1);
    }

    static BoundaryPass.Spacecraft craft(String name, BoundarySimulator.Measurements m) {
        return new BoundaryPass.Spacecraft(
                name,
                List.of(
                        density(m.densityPerCm3()),
                        BoundaryPass.Variable.follower("temperature", m.temperatureK(), BoundaryPass.Scale.LOG)),
                m.densityPerCm3(),
                m.velocityKmPerS(),
                m.fieldNt(),
                m.positionKm());
    }

    static BoundaryPass of(BoundarySimulator.Simulation simulation) {
        return new BoundaryPass(
                simulation.from(),
                simulation.to(),
                IntStream.range(0, simulation.spacecraft().size())
                        .mapToObj(k -> craft("s" + k, simulation.spacecraft().get(k)))
                        .toList());
    }

    /** The standard deviation of the position's error while the first spacecraft is within 2000 km of the boundary. */
    static double errorKm(BoundaryTrack track, BoundarySimulator.Simulation truth) {
        Series distance = track.paths().get(0).distanceKm();
        return Math.sqrt(Numbers.variance(IntStream.range(0, distance.size())
                .filter(i -> Math.abs(distance.value(i, 0)) < 2000)
                .mapToObj(track.nodes()::get)
                .mapToDouble(
                        node -> node.positionKm().value() - truth.positionKm().interpolate(node.time(), 0))
                .toArray()));
    }

    static BoundarySettings settings(double stepS, int nodes, double spacingKm, BoundarySettings.Proxy proxy) {
        return new BoundarySettings(stepS, nodes, spacingKm, 0.8, 1e-3, 1e-4, proxy, BARE.solver(), Set.of());
    }
}
