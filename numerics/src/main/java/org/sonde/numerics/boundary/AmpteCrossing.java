package org.sonde.numerics.boundary;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.sonde.numerics.geometry.Vector3;
import org.sonde.numerics.series.Series;
import org.sonde.numerics.statistics.Comparison;

/**
 * The crossing of AMPTE/IRM on 1984-10-19, with which chapters 8 and 9 of Paschmann and Daly (1998) illustrate every
 * standard analysis. The book was not to hand: its table and results are as others quote them.
 */
final class AmpteCrossing {
    /** Table 8.4 (Sonnerup and Scheible): seconds, the field in nT and the flow in km/s in GSE, and the density. */
    private static final double[][] TABLE = {
        {0.0, -13.6, -24.7, 54.6, -111, -211, 57, 12.18},
        {4.38, -14.8, -24.9, 58.7, -102, -213, 41, 9.22},
        {8.75, -13.4, -17.2, 62.4, -111, -196, 34, 9.92},
        {13.12, -14.0, -25.0, 43.8, -135, -229, 54, 18.08},
        {17.49, -7.1, -4.5, 33.5, -128, -252, 54, 20.39},
        {21.87, -0.9, -5.0, 44.4, -82, -237, 51, 15.0},
        {26.24, -10.0, -0.4, 44.6, -139, -228, 77, 20.19},
        {30.61, -6.1, -4.8, 21.1, -143, -241, 57, 23.53},
        {34.98, 1.2, 1.6, 21.0, -132, -226, 80, 24.31},
        {39.36, -3.4, -3.9, 4.1, -117, -217, 79, 25.91},
        {43.73, -0.9, 1.2, 5.0, -112, -210, 93, 26.17},
        {48.1, -1.0, -1.5, 12.3, -98, -212, 92, 24.49},
        {52.47, 11.0, 13.2, 29.7, -90, -186, 104, 22.2},
        {56.85, 19.1, 34.4, 20.1, -83, -168, 121, 22.86},
        {61.22, 24.9, 50.1, 1.9, -82, -129, 88, 17.56},
        {65.59, 29.2, 47.1, -10.6, -93, -123, 53, 17.86},
    };

    static final Series FIELD = columns(1, 3);
    static final Series VELOCITY = columns(4, 3);
    static final Series DENSITY = columns(7, 1);

    private static final Vector3 SUNWARD = new Vector3(1, 0, 0);
    private static final String DIGITS = "twice the last printed digit";
    private static final String SIGN =
            "the last printed digit; z is quoted with the other sign, which the table refutes";

    private final List<Comparison> rows = new ArrayList<>();

    private AmpteCrossing() {}

    private static Series columns(int first, int width) {
        return new Series(
                Arrays.stream(TABLE).mapToLong(row -> Math.round(1e6 * row[0])).toArray(),
                Arrays.stream(TABLE)
                        .flatMapToDouble(row -> Arrays.stream(row, first, first + width))
                        .toArray(),
                width);
    }

    static List<Comparison> comparisons() {
        var crossing = new AmpteCrossing();
        StandardAnalysis analysis = StandardAnalysis.of(FIELD, VELOCITY, DENSITY, SUNWARD);
        crossing.variance(requireNonNull(analysis.variance()));
        crossing.electric(requireNonNull(analysis.frame()), requireNonNull(analysis.residue()));
        return crossing.rows;
    }

    private void variance(StandardAnalysis.MinimumVariance found) {
        double[] eigenvalues = {1012.86, 138.01, 7.08};
        for (int i = 0; i < 3; i++) {
            add(
                    "eigenvalue " + (i + 1) + ", nT^2",
                    eigenvalues[i],
                    found.eigenvaluesNt2().get(i),
                    0.15,
                    "their table rounds the field to 0.1 nT");
        }
        add("normal", new Vector3(0.8671, -0.4978, 0.0187), found.normal(), 2e-4, DIGITS);
        Vector3 constrained =
                Axes.ofVarianceAcrossMean(Numbers.vectors(FIELD)).directions().get(1);
        add(
                "constrained normal",
                new Vector3(0.8728, -0.4865, 0.0386),
                Axes.towards(constrained, SUNWARD),
                2e-4,
                DIGITS);
        add("turn of axis 3 towards 1, rad", 0.022, Math.toRadians(found.sigma31Deg()), 0.002, DIGITS);
        add("turn of axis 3 towards 2, rad", 0.062, Math.toRadians(found.sigma32Deg()), 0.002, DIGITS);
        add("turn of axis 2 towards 1, rad", 0.027, Math.toRadians(found.sigma21Deg()), 0.002, DIGITS);
        add("normal field, nT", -0.58, found.normalFieldNt(), 0.02, DIGITS);
        add("error of the normal field, nT", 1.63, found.normalFieldSigmaNt(), 0.02, DIGITS);
    }

    private void electric(StandardAnalysis.HoffmannTeller frame, StandardAnalysis.FaradayResidue residue) {
        add("deHoffmann-Teller velocity, km/s,", new Vector3(-123, -223, 76), frame.velocityKmPerS(), 1, SIGN);
        add(
                "accelerating frame at the start, km/s,",
                new Vector3(-102.17, -204.27, 22.01),
                frame.startKmPerS(),
                0.02,
                DIGITS + " of a separately written prototype; the book is quoted as (-102, -204, -21)");
        add(
                "its acceleration, km/s^2,",
                new Vector3(-0.62, -0.54, 0.88),
                frame.accelerationKmPerS2(),
                0.015,
                "the last printed digit and its rounding");
        add("Faraday residue's normal", new Vector3(0.8945, -0.4465, 0.0247), residue.normal(), 2e-4, DIGITS);
        add("Faraday residue's speed, km/s", -1.5, residue.speedKmPerS(), 0.05, "the printed digits");
        add("greatest variance of E", new Vector3(0.8911, -0.4533, 0.0197), residue.electricNormal(), 2e-4, DIGITS);
    }

    private void add(String name, Vector3 published, Vector3 computed, double tolerance, String why) {
        for (int i = 0; i < 3; i++) {
            add(name + " " + "xyz".charAt(i), published.get(i), computed.get(i), tolerance, why);
        }
    }

    private void add(String name, double published, double computed, double tolerance, String why) {
        rows.add(new Comparison(
                "AMPTE/IRM: " + name, published, computed, tolerance, "Paschmann and Daly (1998); tolerance: " + why));
    }
}
