package org.sonde.numerics.ocean;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.sonde.numerics.statistics.Comparison;

/**
 * The experiments of Mead and Bennett (2000) on assimilating floats into Lagrangian shallow water, run again beside the
 * figures that they print.
 */
public final class OceanPaper {
    private static final String LAST_DIGIT = "tolerance: the last printed digit";
    private static final double DATUM_DEG = -49.45;

    private OceanPaper() {}

    /** The forward test, the strains, the tangent iteration and both twins. They take some seconds and about 300 MB. */
    public static List<Comparison> comparisons() {
        return Stream.of(
                        initial(),
                        forward(WaveExperiments.forward()),
                        iteration(WaveExperiments.tangentIteration(3)),
                        twins())
                .flatMap(List::stream)
                .toList();
    }

    static List<Comparison> initial() {
        Patch patch = SverdrupWaves.patch(WaveExperiments.COLUMNS, WaveExperiments.ROWS);
        SverdrupWaves waves = WaveExperiments.GENTLE;
        DoubleSummaryStatistics thickness =
                Arrays.stream(Fields.onNodes(patch, waves::thicknessM)).summaryStatistics();
        String swapped = "finding: the paper has zonal and meridional the wrong way round";
        return List.of(
                new Comparison(
                        "Section 2.3: least initial depth (m)",
                        0.402,
                        thickness.getMin(),
                        0.0005,
                        "probably a misprint: equation 16 gives 0.400"),
                new Comparison(
                        "Section 2.3: greatest initial depth (m)", 0.416, thickness.getMax(), 0.0005, LAST_DIGIT),
                new Comparison(
                        "Section 2.3: greatest initial zonal speed (m/s)",
                        0.03,
                        Loops.largestMagnitude(Fields.onNodes(patch, waves::eastMPerS)),
                        0.005,
                        swapped),
                new Comparison(
                        "Section 2.3: greatest initial meridional speed (m/s)",
                        0.04,
                        Loops.largestMagnitude(Fields.onNodes(patch, waves::northMPerS)),
                        0.005,
                        swapped));
    }

    static List<Comparison> forward(WaveExperiments.Forward run) {
        List<Comparison> rows = new ArrayList<>(List.of(
                new Comparison(
                        "Section 2.3: furthest move in longitude in a day (m)",
                        600,
                        run.furthestEastM(),
                        50,
                        LAST_DIGIT + ". This is the radius times the angle; the"
                                + " distance is shorter by the cosine of latitude"),
                new Comparison(
                        "Section 2.3: furthest move in latitude in a day (m)",
                        400,
                        run.furthestNorthM(),
                        50,
                        LAST_DIGIT),
                new Comparison(
                        "Figure 5: largest difference from the Eulerian depth (m), away from the seam",
                        2e-4,
                        run.eulerianM(),
                        2e-4,
                        "tolerance: two schemes' truncation errors, so the printed figure is taken as a size"),
                new Comparison(
                        "Figure 5: largest difference from the Eulerian depth (m), seam included",
                        2e-4,
                        run.eulerianAtSeamM(),
                        2e-4,
                        "finding: the waves are not periodic in latitude. The"
                                + " paper's two unstaggered grids make the same noise at the"
                                + " seam; the staggered grid here makes different noise")));
        List<String> names =
                List.of("longitude by alpha", "longitude by beta", "latitude by alpha", "latitude by beta");
        for (int k = 0; k < names.size(); k++) {
            rows.add(new Comparison(
                    "Figure 4: log10 of the change in five days of " + names.get(k),
                    -2,
                    Math.log10(run.strains()[k]),
                    0.5,
                    "tolerance: the paper gives an order of magnitude"));
        }
        return rows;
    }

    static List<Comparison> iteration(double[] errorsM) {
        long needed = Arrays.stream(errorsM)
                .takeWhile(error -> error > 0.01 * errorsM[0])
                .count();
        return List.of(new Comparison(
                "Figure 6: tangent iterations to reach the nonlinear solution",
                2,
                (double) needed,
                0,
                note(
                        "taken as 1%% of the background's error. The errors are %.0f, %.0f, %.2g and %.0e m",
                        errorsM[0], errorsM[1], errorsM[2], errorsM[3])));
    }

    static List<Comparison> twins() {
        var first = new PaperTwin(PaperTwin.TABLE_RAD_PER_S2, PaperTwin.DATA_RAD);
        PaperTwin.Linear exact = first.linear();
        PaperTwin.Linear loose = new PaperTwin(0.4 * PaperTwin.TABLE_RAD_PER_S2, 30 * PaperTwin.DATA_RAD).linear();
        PaperTwin.Linear stiff = new PaperTwin(PaperTwin.TEXT_RAD_PER_S2, PaperTwin.DATA_RAD).linear();
        InverseFit guarded = first.guarded(2);
        return List.of(
                longitude(
                        "Figure 8: longitude (deg) after 33 minutes, with Table 1's weights",
                        exact,
                        exact.movesM()[0],
                        "tolerance: the last printed digit. The fit is not physical: " + folding(exact)),
                new Comparison(
                        "Figure 8: distance (km) that the float is moved",
                        111,
                        exact.movesM()[0] / 1000,
                        0.5,
                        "finding: a degree of longitude is 111 km only on the equator"),
                longitude(
                        "Figure 8: the same longitude (deg) if the grid may not fold",
                        exact,
                        exact.neededM()[0] - guarded.misfitsM()[0],
                        note(
                                "finding: the guards hold the inverse back. After %d"
                                        + " iterations the least Jacobian is %.2f and it has %s",
                                guarded.iterations(),
                                guarded.fitted().leastJacobian(),
                                guarded.converged() ? "converged" : "not converged")),
                longitude(
                        "Figure 8: the same longitude (deg) with the dynamical error of the text",
                        stiff,
                        stiff.movesM()[0],
                        note(
                                "finding: Table 1 allows 6 million times the text's error. With the"
                                        + " text's, the float moves %.1f m and chi-square is %.0f for 6 data",
                                Loops.largestMagnitude(stiff.movesM()), stiff.chiSquare())),
                longitude(
                        "Figure 9: longitude (deg) after 33 minutes, against its datum",
                        loose,
                        loose.movesM()[0],
                        "the paper too misses some data with these looser" + " errors. Even this fit is not physical: "
                                + folding(loose)));
    }

    private static Comparison longitude(String quantity, PaperTwin.Linear twin, double movedM, String note) {
        return new Comparison(
                quantity, DATUM_DEG, Math.toDegrees(twin.guessRad() + movedM / PaperTwin.M_PER_RAD), 0.01, note);
    }

    private static String folding(PaperTwin.Linear twin) {
        return note(
                "the water moves at %.0f m/s, %.0f times the wave speed, and"
                        + " the grid folds from step %d, to a Jacobian of %.1f",
                twin.fastestMPerS(),
                twin.fastestMPerS() / SverdrupWaves.WAVE_SPEED_M_PER_S,
                twin.foldStep(),
                twin.leastJacobian());
    }

    @SuppressWarnings("AnnotateFormatMethod")
    private static String note(String format, Object... values) {
        return String.format(Locale.ROOT, format, values);
    }
}
