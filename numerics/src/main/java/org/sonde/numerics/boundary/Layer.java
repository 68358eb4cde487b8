package org.sonde.numerics.boundary;

import java.util.Arrays;
import java.util.Comparator;
import java.util.function.IntPredicate;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** The shape of the first guide's profile, as a level that runs from 0 at its inner end to 1 at its outer. */
final class Layer {
    static final double INNER_LEVEL = 0.2;
    static final double OUTER_LEVEL = 0.8;

    private final Grid grid;
    private final double[] level;
    /** The node just inside the half level nearest to distance 0. */
    private final int centre;

    Layer(Grid grid, double[] profile) {
        this.grid = grid;
        double jump = profile[profile.length - 1] - profile[0];
        level = Arrays.stream(profile).map(f -> (f - profile[0]) / jump).toArray();
        centre = rises().boxed()
                .min(Comparator.comparingDouble(j -> Math.abs(passing(j, 0.5))))
                .orElse(0);
    }

    double centreKm() {
        return passing(centre, 0.5);
    }

    /** Every distance at which the level rises through a half. */
    DoubleStream halfLevelsKm() {
        return rises().mapToDouble(j -> passing(j, 0.5));
    }

    private IntStream rises() {
        return IntStream.range(0, level.length - 1).filter(j -> level[j] <= 0.5 && level[j + 1] > 0.5);
    }

    /** The first place inward of the centre where the level is down to a share. */
    double innerKm(double share) {
        int j = centre;
        while (j > 0 && level[j] > share) {
            j--;
        }
        return passing(j, share);
    }

    double outerKm(double share) {
        int j = centre;
        while (j + 2 < level.length && level[j + 1] < share) {
            j++;
        }
        return passing(j, share);
    }

    double thicknessKm() {
        return outerKm(OUTER_LEVEL) - innerKm(INNER_LEVEL);
    }

    /** Nodes without samples swing freely, and so are passed over. */
    boolean folded(IntPredicate sampled) {
        int passes = 0;
        boolean outside = false;
        for (int j = 1; j < level.length; j++) {
            if ((sampled.test(j) || j == level.length - 1) && (level[j] > 0.5) != outside) {
                outside = !outside;
                passes++;
            }
        }
        return passes > 1;
    }

    private double passing(int j, double wanted) {
        double rise = level[j + 1] - level[j];
        return grid.distanceKm(j) + (rise > 0 ? (wanted - level[j]) / rise : 0) * grid.spacingKm();
    }
}
