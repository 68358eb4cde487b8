package org.sonde.numerics.boundary;

import java.util.Arrays;
import java.util.Comparator;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.sonde.internal.math.Quantiles;

/** The rules by which a track is flagged. */
final class Doubts {
    private static final double LEAST_R_SQUARED = 0.5;
    private static final double LEAST_CONTROL_RATIO = 1.25;
    private static final double LEAST_BLEND = 0.3;
    private static final double MOST_TILT_CHANGE = 0.5;
    private static final double EDGE_IN_WIDTHS = 0.4;
    private static final double MOST_OVERSHOOT = 0.1;
    private static final double FEWEST_SAMPLES_IN_A_PASSAGE = 1.5;

    final Set<BoundaryFlag> flags = EnumSet.noneOf(BoundaryFlag.class);

    void flag(boolean condition, BoundaryFlag flag) {
        if (condition) {
            flags.add(flag);
        }
    }

    void ofData(Observations measured, Setup setup) {
        flag(!measured.positioned, BoundaryFlag.NO_POSITION);
        flag(measured.droppedSamples(), BoundaryFlag.DROPPED_SAMPLES);
        double[] within = setup.courses().stream()
                .flatMap(course -> Passage.all(course.levels()).stream())
                .mapToDouble(Passage::samples)
                .toArray();
        flag(Quantiles.median(within) < FEWEST_SAMPLES_IN_A_PASSAGE, BoundaryFlag.UNRESOLVED_LAYER);
        flag(ColdIons.areIn(setup.data), BoundaryFlag.COLD_IONS);
    }

    void ofFit(LayerFit fit, List<BoundaryTrack.Profile> profiles) {
        Grid grid = fit.setup().data.grid;
        Layer layer = fit.layer();
        IntPredicate sampled = fit.sampled();
        double innerKm = layer.innerKm(0.05);
        double outerKm = layer.outerKm(0.95);
        flag(
                IntStream.range(0, grid.profileNodes())
                        .anyMatch(
                                j -> grid.distanceKm(j) > innerKm && grid.distanceKm(j) < outerKm && !sampled.test(j)),
                BoundaryFlag.UNSAMPLED_NODES);
        flag(
                !fit.setup().data.guides.get(0).hasGivenEnds() && overshoot(fit) > MOST_OVERSHOOT,
                BoundaryFlag.PLATEAU_NOT_REACHED);
        flag(layer.folded(sampled), BoundaryFlag.FOLDED_PROFILE);
        flag(IntStream.range(0, grid.nodes()).anyMatch(i -> fit.setup().gaps[i]), BoundaryFlag.GAPS);
        flag(!fit.solution().converged(), BoundaryFlag.NOT_CONVERGED);
        flag(
                Math.max(-layer.innerKm(0.1), layer.outerKm(0.9)) > EDGE_IN_WIDTHS * grid.widthKm(),
                BoundaryFlag.LAYER_AT_EDGE);
        flag(layer.thicknessKm() < 2 * grid.spacingKm(), BoundaryFlag.UNRESOLVED_LAYER);
        flag(profiles.stream().anyMatch(p -> p.guide() && p.rSquared() < LEAST_R_SQUARED), BoundaryFlag.POOR_GUIDE);
    }

    /** By what share of the jump the twentieths of the samples that are farthest in and out pass the end values. */
    private static double overshoot(LayerFit fit) {
        Points points = fit.setup().problem.guides().get(0).points();
        double[] levels = IntStream.range(0, points.size())
                .boxed()
                .sorted(Comparator.comparingDouble(i -> points.distance(fit.c(), i)))
                .mapToDouble(i -> fit.setup().plateaus.level(points.y()[i]))
                .toArray();
        int count = levels.length / 20;
        return Quantiles.median(Arrays.copyOfRange(levels, levels.length - count, levels.length))
                - Quantiles.median(Arrays.copyOf(levels, count))
                - 1;
    }

    void ofThickness(double thicknessKm, ThicknessBracket bracket) {
        flag(!bracket.exists(), BoundaryFlag.UNRESOLVED_LAYER);
        flag(bracket.motionCorrelation() < ThicknessBracket.LEAST_CORRELATION, BoundaryFlag.THICKNESS_UNCERTAIN);
        flag(thicknessKm < bracket.lowKm() || thicknessKm > bracket.highKm(), BoundaryFlag.THICKNESS_OUTSIDE_BRACKET);
    }

    void ofQuality(BoundaryTrack.Quality quality, Blend blend) {
        flag(quality.controlRatio() < LEAST_CONTROL_RATIO, BoundaryFlag.WEAK_CONTROL);
        flag(!(blend.share() >= LEAST_BLEND), BoundaryFlag.NO_BETTER_THAN_INTERPOLATION);
        flag(Math.abs(quality.tiltChange()) > MOST_TILT_CHANGE, BoundaryFlag.TILT_SENSITIVE);
    }
}
