package org.sonde.numerics.boundary;

import java.util.Arrays;
import java.util.function.DoublePredicate;
import org.sonde.numerics.geometry.Vector3;
import org.sonde.numerics.series.Series;

/** Solves a pass again with its data spoiled in three ways, to see how much the result owes to them. */
final class QualityChecks {
    private static final double BLOCK_S = 60;
    private static final int FOLDS = 4;
    private static final double TILT_DEG = 10;

    private QualityChecks() {}

    static BoundaryTrack.Quality of(Setup setup, Problem.State track) {
        double[] errors = withheldErrors(setup);
        return new BoundaryTrack.Quality(
                solve(setup, shiftedProxy(setup)).total() / track.total(),
                errors[0],
                errors[1],
                tiltChange(setup, new Layer(setup.data.grid, track.f()[0]).thicknessKm()));
    }

    private static Problem.State solve(Setup setup, Problem problem) {
        return Solution.of(problem, setup.data.settings.solver()).state();
    }

    private static Problem shiftedProxy(Setup setup) {
        Points proxy = setup.problem.proxy();
        double[] values = proxy.y().clone();
        for (int k = 0; k < setup.data.craft.size(); k++) {
            int[] own = proxy.of(k);
            for (int i = 0; i < own.length; i++) {
                values[own[(i + own.length / 3) % own.length]] = proxy.y()[own[i]];
            }
        }
        return setup.problem.withProxy(proxy.withValues(values));
    }

    /** The track's error and that of interpolation. Each fold starts afresh: the full track knows the answers. */
    private static double[] withheldErrors(Setup setup) {
        Points first = setup.problem.guides().get(0).points();
        double tracked = 0;
        double interpolated = 0;
        int count = 0;
        for (int each = 0; each < FOLDS; each++) {
            int fold = each;
            DoublePredicate withheld = timeS -> (int) (timeS / BLOCK_S) % FOLDS == fold;
            if (Arrays.stream(first.t()).allMatch(withheld)
                    || Arrays.stream(first.t()).noneMatch(withheld)) {
                continue;
            }
            Problem.State state = solve(setup, setup.problem.withGuides(guide -> {
                Points all = guide.points();
                return guide.with(all.withWeights(i -> withheld.test(all.t()[i]) ? 0 : all.w()[i]), guide.curvature());
            }));
            for (int k = 0; k < setup.data.craft.size(); k++) {
                int[] own = first.of(k);
                Series kept = setup.data.guides.get(0).series(k).filter(i -> !withheld.test(first.t()[own[i]]));
                for (int i : own) {
                    if (withheld.test(first.t()[i]) && kept.size() > 0) {
                        double predicted = setup.data.grid.valueAt(state.f()[0], first.distance(state.c(), i));
                        tracked += Math.pow(first.y()[i] - predicted, 2);
                        interpolated += Math.pow(first.y()[i] - kept.interpolate(setup.data.time(first.t()[i]), 0), 2);
                        count++;
                    }
                }
            }
        }
        return new double[] {Math.sqrt(tracked / count), Math.sqrt(interpolated / count)};
    }

    /** Towards the flow, since a tilt that way leaks the most tangential velocity into the proxy. */
    private static double tiltChange(Setup setup, double thicknessKm) {
        Vector3 normal = setup.normal;
        Vector3 flow = FlowNormal.of(setup.data, setup.data.from, setup.data.to).sheathFlow();
        for (int k = 0; flow.norm() == 0 && k < setup.data.craft.size(); k++) {
            Series v = setup.data.craft.get(k).velocityKmPerS();
            flow = v.size() == 0 ? flow : new Vector3(v.mean(0), v.mean(1), v.mean(2));
        }
        Vector3 along = flow.across(normal);
        Vector3 towards = along.norm() > 1e-6 ? along.unit() : normal.perpendicular();
        double largest = 0;
        for (int sign = -1; sign <= 1; sign += 2) {
            Vector3 tilted = normal.plus(towards.times(sign * Math.tan(Math.toRadians(TILT_DEG))))
                    .unit();
            Problem.State state = solve(setup, new Setup(setup.data, tilted).problem);
            double change = new Layer(setup.data.grid, state.f()[0]).thicknessKm() / thicknessKm - 1;
            largest = Math.abs(change) > Math.abs(largest) ? change : largest;
        }
        return largest;
    }
}
