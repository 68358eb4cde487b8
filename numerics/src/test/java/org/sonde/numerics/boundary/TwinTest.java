package org.sonde.numerics.boundary;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.sonde.internal.math.Quantiles;
import org.sonde.numerics.statistics.Comparison;

/** The reference values come from a separately written prototype of the method, run on the same random numbers. */
class TwinTest {
    private static final List<Twin.Case> CASES = List.of(Twin.Case.A, Twin.Case.B, Twin.Case.C);

    @Test
    void drawsTheReferenceSamples() {
        int[][] counts = {{544, 600, 544, 66}, {2428, 2484, 2428, 66}, {7480, 7703, 3741, 16}};
        double[][] firsts = {
            {2.757357, -25.892284, -17.497623}, {-0.148328, 50.743769, -24.202371}, {0.850437, 57.593865, -38.489177}
        };
        for (int i = 0; i < CASES.size(); i++) {
            Problem problem = new Twin(CASES.get(i), 1).setup().problem;
            Points density = problem.guides().get(0).points();
            Points field = problem.guides().get(1).points();
            int fillers = problem.proxy().of(Points.FILLER).length;
            assertThat(new int[] {density.size(), field.size(), problem.proxy().size() - fillers, fillers})
                    .containsExactly(counts[i]);
            // The last printed digit.
            assertThat(new double[] {
                        density.y()[0], field.y()[0], problem.proxy().y()[0]
                    })
                    .containsExactly(firsts[i], within(1e-6));
        }
    }

    @Test
    void hasTheReferenceConstants() {
        double[][] expected = {
            {10568.882, 6662142.1, 44395535, 3.846658, 8.929890e-14, 5.103623e-11},
            {49216.378, 29669164, 242360789, 4.109222, 5.196690e-14, 3.062101e-11},
            {156374.62, 95538036, 328048671, 3.873820, 1.029423e-13, 5.929826e-11}
        };
        for (int i = 0; i < CASES.size(); i++) {
            Setup setup = new Twin(CASES.get(i), 1).setup();
            double[] computed = {
                setup.tau(setup.points(setup.data.guides.get(0))),
                setup.tau(setup.points(setup.data.guides.get(1))),
                setup.tauV,
                setup.tauS,
                setup.tauN(setup.problem.guides().get(0).range()),
                setup.tauN(setup.problem.guides().get(1).range())
            };
            for (int j = 0; j < computed.length; j++) {
                // The references have seven digits.
                assertThat(computed[j]).isCloseTo(expected[i][j], withinPercentage(1e-4));
            }
        }
    }

    @Test
    void reproducesAllButThePapersTwoErrata() {
        List<Comparison> rows = BoundaryPaper.reproduce(1);
        assertThat(rows).hasSize(61);
        assertThat(rows.stream().filter(row -> !row.agrees()))
                .extracting(Comparison::quantity)
                .containsExactly(
                        "Section 4.4: samples of the guides", "Section 4.4: degrees from the normal x to y cross z");
    }

    @Test
    void tracksEverySeedOfTheShortCase() {
        tracksEverySeed(Twin.Case.A, 20, 339, 198, 3400);
    }

    @Test
    void tracksEverySeedOfTheThreeHourCase() {
        tracksEverySeed(Twin.Case.B, 10, 532, 248, 15_000);
    }

    @Test
    void tracksEverySeedOfTheFourSpacecraftCase() {
        tracksEverySeed(Twin.Case.C, 10, 194, 133, 11_000);
    }

    private static void tracksEverySeed(Twin.Case size, int seeds, double allKm, double layerKm, double integratedKm) {
        var errors = new double[3][seeds];
        for (int i = 0; i < seeds; i++) {
            var twin = new Twin(size, i + 1);
            Setup setup = twin.setup();
            var solver = new BandedSolver(setup.problem);
            Solution solution = solver.solve();
            // A folded profile costs 15% or more, so 1% tells the right minimum from a wrong one.
            assertThat(solution.total())
                    .isLessThan(1.01 * solver.finish(twin.testPoint(setup)).total());
            assertThat(solution.converged()).isTrue();
            errors[0][i] = twin.errorKm(setup, solution.state().c(), t -> true);
            errors[1][i] = twin.errorKm(setup, solution.state().c(), twin::inLayer);
            errors[2][i] = twin.errorKm(setup, setup.problem.integratedProxy(), t -> true);
        }
        // F is flat near its minimum, so solvers that agree on it can differ in error; 25% allows for that.
        assertThat(Quantiles.median(errors[0])).isLessThan(1.25 * allKm);
        assertThat(Quantiles.median(errors[1])).isLessThan(1.25 * layerKm);
        // This reference has two digits, and the rule for gaps' edges may differ.
        assertThat(Quantiles.median(errors[2])).isCloseTo(integratedKm, withinPercentage(10));
    }

    @Test
    void eachStartFindsTheMinimumAlone() {
        for (int seed = 1; seed <= 3; seed++) {
            var twin = new Twin(Twin.Case.A, seed);
            Setup setup = twin.setup();
            var solver = new BandedSolver(setup.problem);
            double bound = 1.01 * solver.finish(twin.testPoint(setup)).total();
            assertThat(solver.byContinuation().total()).isLessThan(bound);
            assertThat(solver.byOffsetSearch().total()).isLessThan(bound);
        }
    }

    @Test
    @Tag("long")
    void thePapersSearchReachesTheSameMinimumWithFourSpacecraft() {
        // It shares no derivatives with the banded solver, so this checks those too. The bound is the same 1%.
        Solution solution = new NestedSearch(new Twin(Twin.Case.C, 1).setup().problem).solve();
        assertThat(solution.total()).isCloseTo(2.9219e-3, withinPercentage(1));
    }
}
