package org.sonde.benchmarks;

import org.sonde.numerics.boundary.BoundaryPaper;
import org.sonde.numerics.boundary.BoundaryPass;
import org.sonde.numerics.boundary.BoundarySettings;
import org.sonde.numerics.boundary.BoundaryTrack;
import org.sonde.numerics.boundary.NormalChoice;
import org.sonde.numerics.geometry.Vector3;

/** The banded solver against the paper's search; and a whole analysis against the paper's grid, and as it grows. */
public final class BoundaryBenchmark {
    private static final NormalChoice NORMAL = NormalChoice.given(new Vector3(1, 0, 0));
    private static final BoundarySettings BANDED = BoundarySettings.DEFAULT.withExtras();
    private static final BoundarySettings NESTED = BANDED.withSolver(BoundarySettings.Solver.NESTED_SEARCH);

    private BoundaryBenchmark() {}

    public static void main(String[] arguments) throws Exception {
        BoundaryPass threeHours = BoundaryPaper.twinPass(3, 1);
        var tracks = new BoundaryTrack[2];
        Measure.Work banded = () -> tracks[0] = BoundaryTrack.of(threeHours, NORMAL, BANDED);
        Measure.Work nested = () -> tracks[1] = BoundaryTrack.of(threeHours, NORMAL, NESTED);
        Measure.medians(5, banded);
        double[] seconds = Measure.medians(3, banded, nested);
        Measure.print(
                "boundary: the 3-hour twin takes %.2f s for F =" + " %.5e; the paper's search %.2f s for F = %.5e:"
                        + " %.1f times as fast",
                seconds[0],
                tracks[0].target().total(),
                seconds[1],
                tracks[1].target().total(),
                seconds[1] / seconds[0]);
        BoundaryPass thirtyHours = BoundaryPaper.twinPass(30, 1);
        double[] whole = Measure.medians(
                3,
                () -> BoundaryTrack.of(threeHours, NORMAL, BoundarySettings.DEFAULT),
                () -> BoundaryTrack.of(threeHours, NORMAL, BoundarySettings.AUTOMATIC),
                () -> BoundaryTrack.of(thirtyHours, NORMAL, BoundarySettings.AUTOMATIC));
        Measure.print(
                "boundary: with error bars and quality it takes %.2f s, %.1f times as long as on the paper's grid;"
                        + " 30 hours in a %d MB heap take %.1f times as long as 3",
                whole[1], whole[1] / whole[0], Runtime.getRuntime().maxMemory() >> 20, whole[2] / whole[1]);
    }
}
