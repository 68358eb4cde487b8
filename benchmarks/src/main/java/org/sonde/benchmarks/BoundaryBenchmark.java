package org.sonde.benchmarks;

import org.sonde.numerics.boundary.BoundaryPaper;
import org.sonde.numerics.boundary.BoundaryPass;
import org.sonde.numerics.boundary.BoundarySettings;
import org.sonde.numerics.boundary.BoundaryTrack;
import org.sonde.numerics.boundary.NormalChoice;
import org.sonde.numerics.geometry.Vector3;

/** The default magnetopause solver against the paper's search, and its cost as a pass grows tenfold. */
public final class BoundaryBenchmark {
    private static final NormalChoice NORMAL = NormalChoice.given(new Vector3(1, 0, 0));
    private static final BoundarySettings BANDED = BoundarySettings.DEFAULT.withExtras();
    private static final BoundarySettings NESTED = BANDED.withSolver(BoundarySettings.Solver.NESTED_SEARCH);

    private BoundaryBenchmark() {}

    public static void main(String[] arguments) throws Exception {
        BoundaryPass threeHours = BoundaryPaper.twinPass(3, 1);
        BoundaryPass thirtyHours = BoundaryPaper.twinPass(30, 1);
        var tracks = new BoundaryTrack[3];
        Measure.Work banded = () -> tracks[0] = BoundaryTrack.of(threeHours, NORMAL, BANDED);
        Measure.Work nested = () -> tracks[1] = BoundaryTrack.of(threeHours, NORMAL, NESTED);
        Measure.Work longer = () -> tracks[2] = BoundaryTrack.of(thirtyHours, NORMAL, BANDED);
        Measure.medians(5, banded);
        double[] seconds = Measure.medians(3, banded, nested, longer);
        Measure.print(
                "boundary: the 3-hour twin takes %.2f s for F =" + " %.5e; the paper's search %.2f s for F = %.5e:"
                        + " %.1f times as fast",
                seconds[0],
                tracks[0].target().total(),
                seconds[1],
                tracks[1].target().total(),
                seconds[1] / seconds[0]);
        double shortStep = seconds[0] / tracks[0].iterations();
        double longStep = seconds[2] / tracks[2].iterations();
        Measure.print(
                "boundary: 30 hours in a %d MB heap take %.2f s, %.1f ms"
                        + " for each of %d iterations against %.2f ms for"
                        + " each of %d at 3 hours: %.1f times as much",
                Runtime.getRuntime().maxMemory() >> 20,
                seconds[2],
                1e3 * longStep,
                tracks[2].iterations(),
                1e3 * shortStep,
                tracks[0].iterations(),
                longStep / shortStep);
    }
}
