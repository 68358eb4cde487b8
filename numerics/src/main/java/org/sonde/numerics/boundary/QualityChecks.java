package org.sonde.numerics.boundary;

import org.sonde.numerics.geometry.Vector3;
import org.sonde.numerics.series.Series;

/** Solves a pass again with its data spoiled, to see how much the result owes to them. */
final class QualityChecks {
    private static final double TILT_DEG = 10;

    private QualityChecks() {}

    static double controlRatio(LayerFit fit) {
        return solve(fit.setup(), shiftedProxy(fit.setup())).total()
                / fit.solution().total();
    }

    static Problem.State solve(Setup setup, Problem problem) {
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

    /** Towards the flow, since a tilt that way leaks the most tangential velocity into the proxy. */
    static double tiltChange(LayerFit fit) {
        Setup setup = fit.setup();
        double thicknessKm = fit.layer().thicknessKm();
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
