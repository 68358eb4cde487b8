package org.sonde.numerics.boundary;

import java.util.ArrayList;
import java.util.List;
import org.sonde.numerics.geometry.Vector3;
import org.sonde.numerics.statistics.Comparison;
import org.sonde.numerics.time.Utc;

/**
 * The cases of De Keyser et al. (2005), and the benchmark crossing of Sonnerup and Scheible (1998).
 *
 * <p>The paper's own data are not to hand, so of its numbers only the sizes and frames can be checked. The twins are
 * simulated passes of the same sizes, and their reference values come from a separately written prototype.
 */
public final class BoundaryPaper {
    private static final String PROTOTYPE = "reference: a prototype on the same simulated pass, not the paper; ";

    private final List<Comparison> rows = new ArrayList<>();

    private BoundaryPaper() {}

    /** Each twin is run on its fixed seed 1, and again on this seed against its own truth. */
    public static List<Comparison> reproduce(long seed) {
        var paper = new BoundaryPaper();
        paper.sizes();
        paper.frames();
        paper.twin(
                "Twin A (45 min)",
                Twin.Case.A,
                seed,
                9.878e-4,
                794,
                2.638256e-4,
                2.628091e-3,
                8.125265e-5,
                8.015193e-7);
        paper.twin(
                "Twin B (3 h)", Twin.Case.B, seed, 1.2770e-3, 886, 4.591198e-4, 2.106570e-3, 2.575325e-4, 7.453241e-7);
        paper.twin(
                "Twin C (4 spacecraft)",
                Twin.Case.C,
                seed,
                2.9219e-3,
                423,
                1.242703e-3,
                1.939582e-3,
                5.483375e-4,
                2.455274e-7);
        paper.rows.addAll(AmpteCrossing.comparisons());
        return List.copyOf(paper.rows);
    }

    /**
     * The twin of the paper's long single-spacecraft case, at any length. It starts at time 0, its normal is x, and its
     * settings are the defaults.
     */
    public static BoundaryPass twinPass(double hours, long seed) {
        if (!(hours >= 0.5 && hours * Utc.HOUR <= BoundaryPass.LONGEST)) {
            throw new IllegalArgumentException("a twin must last from 0.5 to 30 hours, not " + hours);
        }
        Twin.Case b = Twin.Case.B;
        var size = new Twin.Case(3600 * hours, b.stepS(), b.profileNodes(), b.alpha(), b.lambda(), b.offsetsKm());
        return new Twin(size, seed).pass;
    }

    private void sizes() {
        List<Twin.Case> cases = List.of(Twin.Case.A, Twin.Case.B, Twin.Case.C);
        List<String> sections = List.of("4.1", "4.2", "4.4");
        int[] printed = {541, 2161, 421};
        for (int i = 0; i < printed.length; i++) {
            Grid grid = Grid.of(cases.get(i).durationS(), cases.get(i).settings());
            rows.add(new Comparison("Section " + sections.get(i) + ": time nodes", printed[i], grid.nodes(), 0, ""));
        }
        rows.add(new Comparison(
                "Section 4.1: km that 0.005 km/s makes in an hour",
                20,
                0.005 * 3600,
                5,
                "tolerance: the one printed digit"));
        rows.add(new Comparison(
                "Section 4.2: samples of each guide",
                2500,
                Twin.Case.B.durationS() / Twin.CADENCE_S,
                50,
                "tolerance: the two printed digits"));
        rows.add(new Comparison(
                "Section 4.4: samples of the guides",
                3200,
                2 * 4 * Twin.Case.C.durationS() / 4,
                50,
                "two guides on four spacecraft every 4 s, as stated, give five times as many;"
                        + " averages over its 20 s steps would give 3,360"));
    }

    /** Each printed frame must be right-handed, so its y and z give its normal x. */
    private void frames() {
        frame("4.1", "", 0.594, -0.803, 0.050, 0.640, 0.509, 0.575, -0.487, -0.309, 0.817);
        frame("4.2", "", 0.612, -0.788, 0.071, 0.641, 0.547, 0.538, -0.462, -0.284, 0.840);
        frame("4.3", "", 0.729, -0.643, -0.233, 0.629, 0.496, 0.599, -0.269, -0.583, 0.766);
        frame(
                "4.4",
                "a misprint: x ends in -0.606, and must end in +0.606",
                0.616,
                -0.503,
                -0.606,
                0.640,
                -0.130,
                -0.758,
                0.460,
                0.854,
                0.242);
    }

    private void frame(String section, String fault, double... axes) {
        rows.add(new Comparison(
                "Section " + section + ": degrees from the normal x to y cross z",
                0,
                Vector3.of(axes, 0).angleDeg(Vector3.of(axes, 3).cross(Vector3.of(axes, 6))),
                Math.toDegrees(3 * 0.0005),
                fault.isEmpty() ? "tolerance: the rounding of three axes to three decimals" : fault));
    }

    private void twin(String name, Twin.Case size, long seed, double finalF, double worstKm, double... terms) {
        var fixed = new Twin(size, 1);
        Setup setup = fixed.setup();
        BoundaryTrack.Target target = setup.problem.at(fixed.testPoint(setup)).target();
        double[] computed = {target.guides(), target.proxy(), target.profileRoughness(), target.motionRoughness()};
        List<String> names = List.of("Ff", "Fv", "Fn", "Fs");
        for (int i = 0; i < terms.length; i++) {
            rows.add(new Comparison(
                    name + ": 1e6 " + names.get(i) + " at the true motion",
                    1e6 * terms[i],
                    1e6 * computed[i],
                    10 * terms[i],
                    PROTOTYPE + "tolerance: 0.001%"));
        }
        double reached = new BandedSolver(setup.problem).solve().total();
        rows.add(new Comparison(
                name + ": 1e6 F at the minimum",
                1e6 * finalF,
                1e6 * reached,
                1e4 * finalF,
                PROTOTYPE + "tolerance: 1%"));
        var drawn = new Twin(size, seed);
        Setup own = drawn.setup();
        var solver = new BandedSolver(own.problem);
        Solution solution = solver.solve();
        rows.add(new Comparison(
                name + ", seed " + seed + ": F over the F reached from the true motion, if above 1",
                1,
                Math.max(
                        1,
                        solution.total() / solver.finish(drawn.testPoint(own)).total()),
                0.01,
                "reference: the simulated truth, not the paper; tolerance: 1%"));
        rows.add(new Comparison(
                name + ", seed " + seed + ": error in position, km",
                0,
                drawn.errorKm(own, solution.state().c(), t -> true),
                1.25 * worstKm,
                "reference: the simulated truth, not the paper;" + " tolerance: a prototype's worst seed plus 25%"));
    }
}
