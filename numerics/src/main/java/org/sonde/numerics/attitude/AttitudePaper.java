package org.sonde.numerics.attitude;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import org.sonde.numerics.geometry.Sky;
import org.sonde.numerics.geometry.Vector3;
import org.sonde.numerics.statistics.Comparison;
import org.sonde.numerics.statistics.RandomStream;

/**
 * The experiments of Hashmall, Felikson and Sedlak, "Use of Fuzzycones for Sun-only attitude determination: THEMIS
 * becomes ARTEMIS", run again beside the figures that they print.
 */
public final class AttitudePaper {
    private static final double WIDTH_DEG = 0.125;
    private static final double SIGMA_DEG = 0.001;
    private static final double YEAR_DAYS = 365.25;
    /** Found by comparing the tables. It belongs to that comparison, and to no estimator. */
    private static final double UNEXPLAINED = 2.5;

    /** The paper's Table 2, in degrees: rows of rotation from the Sun, and columns of latitude, in steps of 10. */
    private static final double[][] TABLE_2 = {
        {0.14, 0.11, 0.11, 0.11, 0.11, 0.11, 0.11, 0.11, 0.11},
        {2.38, 0.38, 0.29, 0.25, 0.23, 0.19, 0.14, 0.10, 0.25},
        {4.64, 1.18, 0.71, 0.58, 0.45, 0.37, 0.29, 0.20, 0.10},
        {6.99, 2.42, 1.30, 0.93, 0.74, 0.55, 0.43, 0.29, 0.14},
        {8.77, 3.99, 1.95, 1.33, 1.03, 0.76, 0.53, 0.37, 0.19},
        {10.42, 6.18, 2.86, 1.73, 1.31, 0.95, 0.70, 0.44, 0.22},
        {12.11, 7.95, 3.40, 2.22, 1.54, 1.12, 0.815, 0.51, 0.26},
        {12.73, 9.27, 4.09, 2.51, 1.75, 1.17, 0.88, 0.55, 0.27},
        {13.23, 10.25, 4.45, 2.79, 1.84, 1.30, 0.94, 0.58, 0.29},
        {13.63, 10.68, 4.52, 2.86, 1.94, 1.37, 0.93, 0.60, 0.29}
    };

    private AttitudePaper() {}

    /** A cell of Table 2: the axis' longitude from the Sun and latitude, and the RMS error printed for it. */
    public record Cell(int rotationDeg, int latitudeDeg, double printedDeg) implements Serializable {}

    /** The 90 cells, row by row. */
    public static List<Cell> cells() {
        return IntStream.range(0, 90)
                .mapToObj(k -> new Cell(k / 9 * 10, k % 9 * 10, TABLE_2[k / 9][k % 9]))
                .toList();
    }

    /**
     * The RMS error of the axis from two transitions with noisy angles. At a rotation of 0 the Sun angle is at its
     * least and has no edge half a bin below, so the edges are taken half a bin and a bin and a half above.
     */
    public static double rmsDeg(Cell cell, int trials, RandomStream random) {
        Refusals.require(trials >= 1, "the number of trials must be at least 1", trials);
        double latitude = Math.toRadians(cell.latitudeDeg());
        var axis = new Vector3(Math.cos(latitude), 0, Math.sin(latitude));
        double middle = axis.angleDeg(sun(cell.rotationDeg())) + (cell.rotationDeg() == 0 ? WIDTH_DEG : 0);
        double[] edges = {middle - WIDTH_DEG / 2, middle + WIDTH_DEG / 2};
        double[] longitudes = Arrays.stream(edges)
                .map(edge -> Math.toDegrees(Math.acos(Math.cos(Math.toRadians(edge)) / Math.cos(latitude))))
                .toArray();
        Vector3 firstSun = sun(longitudes[0]);
        Vector3 secondSun = sun(longitudes[1]);
        double sum = 0;
        for (int trial = 0; trial < trials; trial++) {
            var first = new Cone(firstSun, edges[0] + SIGMA_DEG * random.gaussian(), SIGMA_DEG);
            var second = new Cone(secondSun, edges[1] + SIGMA_DEG * random.gaussian(), SIGMA_DEG);
            List<Vector3> both = Fuzzycones.intersect(first, second);
            // The first intersection is the northern one. Cones that miss each other come nearest on the ecliptic.
            Vector3 found = both.isEmpty()
                    ? sun((longitudes[0] - first.angleDeg() + longitudes[1] - second.angleDeg()) / 2)
                    : both.get(0);
            sum += Math.pow(Angles.betweenDeg(found, axis), 2);
        }
        return Math.sqrt(sum / trials);
    }

    /**
     * Table 2 beside results for {@link #cells}, in their order. The first row is the finding that the printed errors
     * are 2.5 times the computed ones, and does not agree. The 90 after it compare the pattern, with that factor put
     * in. The last is the conclusion on where the error is largest.
     */
    public static List<Comparison> table2(List<Double> rmsDeg) {
        List<Cell> cells = cells();
        Refusals.require(rmsDeg.size() == cells.size(), "the number of results must be 90", rmsDeg.size());
        List<Comparison> rows = new ArrayList<>();
        double ratios = 0;
        int compared = 0;
        for (int k = 0; k < cells.size(); k++) {
            Cell cell = cells.get(k);
            String note = "tolerance: 8%, for the paper's 1,000 trials and two printed decimals";
            if (cell.rotationDeg() == 0) {
                note = "not comparable: the Sun angle is at its least, and"
                        + " the paper does not say which edges it took";
            } else if (cell.rotationDeg() == 10 && cell.latitudeDeg() == 80) {
                note = "probably a misprint: 0.05 would fit its row and column";
            } else {
                ratios += cell.printedDeg() / rmsDeg.get(k);
                compared++;
            }
            rows.add(new Comparison(
                    "Table 2: 2.5 x RMS error (deg) at rotation " + cell.rotationDeg() + ", latitude "
                            + cell.latitudeDeg(),
                    cell.printedDeg(),
                    UNEXPLAINED * rmsDeg.get(k),
                    0.08 * cell.printedDeg(),
                    note));
        }
        rows.add(
                0,
                new Comparison(
                        "Table 2: printed over computed RMS error, mean of " + compared + " cells",
                        1,
                        ratios / compared,
                        0.08,
                        "finding: the printed errors are 2.5 times those of the experiment described;"
                                + " the paper does not say why"));
        rows.add(new Comparison(
                "Conclusions: rotation from the Sun (deg) at which the error is largest",
                0,
                cells.get(rmsDeg.indexOf(Collections.max(rmsDeg))).rotationDeg(),
                10,
                "finding: the text says near the Sun, but its own Table 2 is largest at 90"));
        return List.copyOf(rows);
    }

    /**
     * Equations 8 and 9, against the diagonals of the patch in which two bins overlap at the ecliptic pole, and the
     * edge of Figure 9.
     */
    public static List<Comparison> equations() {
        double half = Math.toRadians(1);
        return List.of(
                new Comparison(
                        "Equation 8: short diagonal (deg) after 2 degrees of Sun motion",
                        WIDTH_DEG / Math.cos(half),
                        corner(1, 1).angleDeg(corner(-1, -1)),
                        1e-4,
                        "tolerance: the equation is for a plane"),
                new Comparison(
                        "Equation 9: long diagonal (deg) after 2 degrees of Sun motion",
                        7.2,
                        corner(1, -1).angleDeg(corner(-1, 1)),
                        0.05,
                        "tolerance: the last printed digit. The worst error from the centre is half of this"),
                new Comparison(
                        "Figure 9: the edge (deg) between the bins at 81.895 and 82.02",
                        81.9575,
                        new Bins(WIDTH_DEG, 81.895).upperEdgeDeg(0),
                        5e-5,
                        "tolerance: the last printed digit"));
    }

    /** The text on Figure 11, for an axis at latitude 82 and a Sun that moves evenly. */
    public static List<Comparison> timeBetweenTransitions() {
        double cos = Math.cos(Math.toRadians(82));
        // The angle moves one bin in the time that the Sun takes from half a bin before a longitude to half after.
        int steps = 36_000;
        double fastest = Double.POSITIVE_INFINITY;
        int quick = 0;
        for (int k = 0; k < steps; k++) {
            double longitude = Math.PI * (k + 0.5) / steps;
            double angle = Math.acos(cos * Math.cos(longitude));
            double half = Math.toRadians(WIDTH_DEG / 2);
            double turn = Math.acos(Math.cos(angle + half) / cos) - Math.acos(Math.cos(angle - half) / cos);
            double days = turn / (2 * Math.PI) * YEAR_DAYS;
            if (days < 2) {
                fastest = Math.min(fastest, days);
                quick++;
            }
        }
        double share = (double) quick / steps;
        double slowDays = (1 - share) * YEAR_DAYS / 2;
        return List.of(
                new Comparison(
                        "Equation 10: least days between transitions",
                        WIDTH_DEG / Math.toRadians(8) * YEAR_DAYS / 360,
                        fastest,
                        0.005,
                        "not printed, but from the equation; tolerance: it takes the tilt of 8 degrees for its sine"),
                new Comparison(
                        "Figure 11: share of the year with under 2 days between transitions",
                        1 - 28 / YEAR_DAYS,
                        share,
                        0.04,
                        "not printed, but what its two slow fortnights leave;"
                                + " they are too short, as the next row says"),
                new Comparison(
                        "Figure 11: days in each slow season",
                        14,
                        slowDays,
                        7,
                        "finding: the text says about two weeks, but by its equation 10 a bin takes over 2 days"
                                + " within 27 degrees of either turning point"),
                new Comparison(
                        "Figure 11: most rotation (deg) needed to leave a slow season",
                        15,
                        slowDays / 2 * 360 / YEAR_DAYS,
                        1,
                        "finding: the text says less than 15, which suits a fortnight;"
                                + " it is half of a slow season's arc"));
    }

    private static Vector3 corner(int first, int second) {
        return Fuzzycones.intersect(
                        new Cone(sun(0), 90 + first * WIDTH_DEG / 2, SIGMA_DEG),
                        new Cone(sun(2), 90 + second * WIDTH_DEG / 2, SIGMA_DEG))
                .get(0);
    }

    private static Vector3 sun(double longitudeDeg) {
        return Sky.direction(longitudeDeg, 0);
    }
}
