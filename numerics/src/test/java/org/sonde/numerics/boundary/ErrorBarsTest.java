package org.sonde.numerics.boundary;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.junit.jupiter.api.Test;
import org.sonde.numerics.statistics.Estimate;

class ErrorBarsTest {
    @Test
    void intervalsCoverNineInTenInsideTheLayerOnFreshSeeds() {
        // The inflation was chosen on seeds 1 to 20. The bound is the promise, not a tolerance.
        assertThat(coverage(Twin.Case.A, 15)).isBetween(0.90, 0.995);
        assertThat(coverage(Twin.Case.B, 5)).isBetween(0.90, 0.995);
        assertThat(coverage(Twin.Case.C, 5)).isBetween(0.90, 0.995);
    }

    /** Of the absolute position, with no offset removed, through the public entry point. */
    private static double coverage(Twin.Case size, int seeds) {
        int inside = 0;
        int covered = 0;
        for (int seed = 1001; seed < 1001 + seeds; seed++) {
            var twin = new Twin(size, seed);
            Setup setup = twin.setup();
            BoundarySettings settings = size.settings().withExtras(BoundarySettings.Extra.ERROR_BARS);
            for (BoundaryTrack.Node node : BoundaryTrack.of(twin.pass, NormalChoice.given(Twin.NORMAL), settings)
                    .nodes()) {
                double t = node.time() / 1e6;
                if (!node.gap() && twin.inLayer(t)) {
                    inside++;
                    Estimate position = node.positionKm();
                    covered += Math.abs(position.value() - twin.boundaryKm(setup, t)) <= position.error95() ? 1 : 0;
                }
            }
        }
        return (double) covered / inside;
    }

    @Test
    void theBandedCovarianceEqualsADenseInverse() {
        var twin = new Twin(new Twin.Case(1500, 20, 40, 0.5, 1e-3, List.of(0.0, 300.0, -3000.0)), 3);
        Setup setup = twin.setup();
        Problem problem = ErrorBars.model(setup, setup.problem, setup.problem.at(twin.testPoint(setup)), 3, 0);
        Problem.State state = problem.at(Problem.shifted(twin.testPoint(setup), Twin.CENTRE_KM));
        double[][] banded = Objects.requireNonNull(new BandedSolver(problem).covariance(problem, state));

        // The residuals are differentiated numerically, so that no derivative is shared with the code under test.
        int motion = state.c().length;
        double[] x = Stream.of(
                        state.c(),
                        Arrays.copyOfRange(state.f()[0], 1, 39),
                        Arrays.copyOfRange(state.f()[1], 1, 39),
                        state.b())
                .flatMapToDouble(Arrays::stream)
                .toArray();
        double[] base = residuals(problem, x);
        var jacobian = new DMatrixRMaj(base.length, x.length);
        for (int j = 0; j < x.length; j++) {
            double[] moved = x.clone();
            moved[j] += 1e-3;
            double[] changed = residuals(problem, moved);
            for (int i = 0; i < base.length; i++) {
                jacobian.set(i, j, (changed[i] - base[i]) / 1e-3);
            }
        }
        var dense = new DMatrixRMaj(x.length, x.length);
        CommonOps_DDRM.multTransA(jacobian, jacobian, dense);
        assertThat(CommonOps_DDRM.invertSPD(dense.copy(), dense)).isTrue();
        for (int i = 0; i + 1 < motion; i++) {
            // The residuals are piecewise linear in each unknown, so only rounding is allowed for.
            assertThat(banded[0][i]).isCloseTo(dense.get(i, i), within(1e-6 * dense.get(i, i)));
            assertThat(banded[1][i]).isCloseTo(dense.get(i, i + 1), within(1e-6 * dense.get(i, i)));
        }
    }

    private static double[] residuals(Problem problem, double[] x) {
        Grid grid = problem.grid();
        int free = grid.profileNodes() - 2;
        double[] c = Arrays.copyOf(x, grid.nodes() + 1);
        double[] b = Arrays.copyOfRange(x, c.length + 2 * free, x.length);
        var all = DoubleStream.builder();
        for (int l = 0; l < 2; l++) {
            Guide guide = problem.guides().get(l);
            Points points = guide.points();
            var f = new double[free + 2];
            System.arraycopy(x, c.length + l * free, f, 1, free);
            f[0] = guide.inner();
            f[free + 1] = guide.outer();
            for (int i = 0; i < points.size(); i++) {
                all.add(Math.sqrt(points.w()[i]) * (points.y()[i] - grid.valueAt(f, points.distance(c, i))));
            }
            double root = Math.sqrt(guide.curvature());
            all.add(root * (f[1] - f[0])).add(root * (f[free + 1] - f[free]));
            for (int j = 1; j <= free; j++) {
                all.add(root * (f[j - 1] - 2 * f[j] + f[j + 1]));
            }
            all.add(l == 0 ? Math.sqrt(problem.pin()) * (grid.valueAt(f, 0) - guide.middle()) : 0);
        }
        for (int i = 0; i < problem.proxy().size(); i++) {
            all.add(Math.sqrt(problem.proxy().w()[i]) * problem.proxyResidual(c, b, i));
        }
        for (int i = 0; i + 3 < c.length; i++) {
            all.add(Math.sqrt(problem.jerk()) * Problem.thirdDifference(c, i));
        }
        int knots = problem.bias().knots();
        for (int j = 0; j < b.length; j++) {
            all.add(b[j] / Math.sqrt(100.0 * knots)).add(j % knots == 0 ? 0 : (b[j] - b[j - 1]) / 5);
        }
        return all.build().toArray();
    }
}
