package org.sonde.numerics.mhd;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.MatrixFeatures_DDRM;
import org.sonde.internal.math.Dense;
import org.sonde.numerics.statistics.Comparison;

/**
 * The numbers and claims of the paper on state estimation for linearised MHD flow, computed again. Its figures have no
 * values that could be read off, and it gives neither its speeds nor its sensors' places, so a claim in words is
 * published as 1, and computed as 1 if it holds in the standard experiment.
 */
public final class MhdPaper {
    private static final MhdChannel CHANNEL = MhdChannel.standard(20);
    private static final double ROUNDING = 1e-9;

    private MhdPaper() {}

    /** The model, its collocations and its observability. */
    public static List<Comparison> model() {
        return Stream.of(equations(), fourier(), chebyshev(), observability())
                .flatMap(List::stream)
                .toList();
    }

    /** The three filters, by their expected errors. */
    public static List<Comparison> filters() {
        return PaperFilters.compare(CHANNEL);
    }

    static Comparison claim(String words, boolean holds, String note) {
        return new Comparison("Claim (1 = holds): " + words, 1, holds ? 1 : 0, 0, note);
    }

    static String brief(double value) {
        return String.format(Locale.ROOT, "%.3g", value);
    }

    private static List<Comparison> equations() {
        double atWalls = IntStream.range(0, CHANNEL.modes())
                .mapToDouble(mode -> Math.abs(FlowField.U_X.profile(CHANNEL, mode, 0))
                        + Math.abs(FlowField.U_X.profile(CHANNEL, mode, CHANNEL.width())))
                .sum();
        double wallRatio = FlowField.U_Y.profile(CHANNEL, 0, CHANNEL.width()) / FlowField.U_Y.profile(CHANNEL, 0, 0);
        double dropped = Math.pow(CHANNEL.kx(1) / CHANNEL.ky(0), 2);
        List<Sensor> everywhere = Layouts.random(CHANNEL, CHANNEL.columns() * Layouts.HEIGHTS, 0);
        return List.of(
                new Comparison("Rows of A", 200, Coordinates.PAPER.step(CHANNEL).length, 0, ""),
                new Comparison(
                        "Rows of C for the whole grid",
                        400,
                        new SensorOperator(CHANNEL, everywhere).matrix().length,
                        0,
                        ""),
                claim(
                        "(3.13) follows from p = 0",
                        dropped < ROUNDING,
                        "It drops the magnetic pressure, whose force is " + brief(dropped)
                                + " of the one kept in the first wave; it holds for uniform total pressure"),
                new Comparison("(4.6): u_x at the walls", 0, atWalls, ROUNDING, "Rounding"),
                claim(
                        "(4.6) is periodic across the channel",
                        Math.abs(wallRatio - 1) < ROUNDING,
                        "u_y of the first mode is opposite at the two walls, and fluid crosses them"));
    }

    private static List<Comparison> fourier() {
        DMatrixRMaj d = Collocation.FOURIER.along(CHANNEL);
        List<Eigenvalue> spectrum = Collocation.FOURIER.spectrum(CHANNEL);
        double[] computed =
                spectrum.stream().mapToDouble(Eigenvalue::imaginary).sorted().toArray();
        double[] formula = Arrays.stream(CHANNEL.stepAngles())
                .flatMap(angle -> DoubleStream.of(angle / CHANNEL.timeStep(), -angle / CHANNEL.timeStep()))
                .sorted()
                .toArray();
        double widestRad = computed[computed.length - 1] * CHANNEL.timeStep();
        double offCircle = Eigenvalue.of(new DMatrixRMaj(Coordinates.PAPER.step(CHANNEL))).stream()
                .mapToDouble(value -> Math.abs(value.modulus() - 1))
                .max()
                .orElse(Double.NaN);
        return List.of(
                new Comparison(
                        "(4.14): error in the derivative of sin x",
                        0,
                        errorOnSine(Collocation.FOURIER),
                        ROUNDING,
                        "Rounding"),
                claim("(4.14) is skew symmetric", MatrixFeatures_DDRM.isSkewSymmetric(d, ROUNDING), ""),
                claim(
                        "(4.19) is the spectrum",
                        IntStream.range(0, formula.length).allMatch(i -> Math.abs(computed[i] - formula[i]) < ROUNDING),
                        "Against the eigenvalues of (4.16)"),
                new Comparison(
                        "Fourier: largest real part of an eigenvalue", 0, growth(spectrum), ROUNDING, "Rounding"),
                claim("(4.20): GK = KG, and K + GG'/4 is positive definite", isLyapunovStable(d), ""),
                claim("all poles are on the unit circle", offCircle < ROUNDING, ""),
                claim(
                        "the poles are clustered",
                        widestRad < 0.1,
                        "They lie within " + brief(widestRad) + " radians of 1; 0.1 would count as clustered"));
    }

    private static double errorOnSine(Collocation collocation) {
        double[] x = collocation.points(CHANNEL.columns());
        double[] slopes = Dense.multiply(
                collocation.derivative(x.length),
                Arrays.stream(x).map(Math::sin).toArray());
        return IntStream.range(0, x.length)
                .mapToDouble(i -> Math.abs(slopes[i] - Math.cos(x[i])))
                .max()
                .orElseThrow();
    }

    /** The series (4.28), with the coefficients (4.29) and the weights (4.30) as printed, against sin x on its grid. */
    private static double errorOfSeries(int n) {
        double[] x = Collocation.CHEBYSHEV.points(n);
        double[] left = Arrays.stream(x).map(Math::sin).toArray();
        for (int k = 0; k < n; k++) {
            int degree = k;
            double[] phi =
                    Arrays.stream(x).map(at -> Math.cos(degree * Math.acos(at))).toArray();
            double coefficient = IntStream.range(0, n)
                            .mapToDouble(
                                    i -> Math.sin(x[i]) * phi[i] * Math.PI / (n - 1) / (i == 0 || i == n - 1 ? 2 : 1))
                            .sum()
                    / (k == 0 || k == n - 1 ? Math.PI : Math.PI / 2);
            Arrays.setAll(left, i -> left[i] - coefficient * phi[i]);
        }
        return Arrays.stream(left).map(Math::abs).max().orElseThrow();
    }

    private static boolean isLyapunovStable(DMatrixRMaj d) {
        int n = d.numRows;
        DMatrixRMaj generator = Collocation.generator(CHANNEL, 0, d);
        CommonOps_DDRM.changeSign(generator);
        DMatrixRMaj k = CommonOps_DDRM.extract(generator, n, 2 * n, 0, n);
        DMatrixRMaj g = CommonOps_DDRM.extract(generator, n, 2 * n, n, 2 * n);
        boolean commute = MatrixFeatures_DDRM.isIdentical(
                CommonOps_DDRM.mult(g, k, null), CommonOps_DDRM.mult(k, g, null), ROUNDING);
        CommonOps_DDRM.multAddTransB(0.25, g, g, k);
        return commute && Dense.cholesky(k.get2DData()) != null;
    }

    private static List<Comparison> chebyshev() {
        int n = CHANNEL.columns();
        var channel = new MhdChannel(n, CHANNEL.modes(), 2, 1, 1, 1, 1, CHANNEL.timeStep());
        DMatrixRMaj printed = Collocation.CHEBYSHEV.along(channel);
        double corner = printed.get(0, 0);
        printed.set(0, 0, -corner);
        printed.set(n - 1, n - 1, corner);
        List<Eigenvalue> mapped = Collocation.MAPPED_CHEBYSHEV.spectrum(channel);
        double ratio = radius(mapped) / radius(Collocation.FOURIER.spectrum(CHANNEL));
        return List.of(
                new Comparison(
                        "(4.28) to (4.30): error of the series of sin x", 0, errorOfSeries(n), ROUNDING, "Rounding"),
                new Comparison(
                        "(4.31): error in the derivative of sin x, once the corners are corrected",
                        0,
                        errorOnSine(Collocation.CHEBYSHEV),
                        ROUNDING,
                        "Rounding"),
                new Comparison(
                        "(4.31): first diagonal entry",
                        (2.0 * (n - 1) * (n - 1) + 1) / 6,
                        corner,
                        ROUNDING,
                        "Both corner signs are for a descending grid; as printed the model grows at a rate of "
                                + brief(growth(Collocation.spectrum(channel, printed)))),
                new Comparison(
                        "Mapped Chebyshev: largest real part of an eigenvalue",
                        0,
                        growth(mapped),
                        ROUNDING,
                        "No inflow condition is set, so rounding moves the eigenvalues far; the value is noise"),
                claim(
                        "mapped Chebyshev eigenvalues are very large",
                        ratio > 10,
                        "The largest is " + brief(ratio) + " times Fourier's; ten would count as very large"));
    }

    private static List<Comparison> observability() {
        List<Sensor> scattered = Layouts.scattered(CHANNEL);
        int bestSingle = IntStream.range(0, Layouts.HEIGHTS)
                .map(height -> dimension(List.of(new Sensor(0, Layouts.y(CHANNEL, height), FlowField.U_X))))
                .max()
                .orElseThrow();
        int fewest = IntStream.rangeClosed(1, scattered.size())
                .filter(count -> dimension(IntStream.range(0, count)
                                .mapToObj(column -> new Sensor(column, Layouts.y(CHANNEL, 3), FlowField.U_X))
                                .toList())
                        == CHANNEL.states())
                .findFirst()
                .orElseThrow();
        long seenByTen = seen(Layouts.random(CHANNEL, 10, 0));
        long seenByFifty = seen(scattered);
        return List.of(
                claim(
                        "one sensor may observe the whole system",
                        bestSingle == CHANNEL.states(),
                        "It sees at most " + bestSingle
                                + " states: the longest and the shortest wave share a frequency"),
                new Comparison(
                        "Fewest sensors for full observability",
                        10,
                        fewest,
                        0,
                        "One at an even and one at an odd point suffice; the paper's figure is about conditioning"),
                claim(
                        "over about 10 sensors make the observability matrix well conditioned",
                        seen(Layouts.random(CHANNEL, 12, 0)) == CHANNEL.states(),
                        "It depends on the speeds, which are not given; here 10 sensors leave " + seenByTen
                                + " singular values above 1e-7 of the largest, and 50 leave " + seenByFifty),
                claim("50 sensors observe the system", dimension(scattered) == CHANNEL.states(), ""));
    }

    private static int dimension(List<Sensor> sensors) {
        return WaveObservability.dimension(CHANNEL, sensors).orElseThrow();
    }

    private static long seen(List<Sensor> sensors) {
        return Arrays.stream(WaveObservability.singularValues(CHANNEL, sensors, CHANNEL.states()))
                .filter(value -> value > 0)
                .count();
    }

    private static double growth(List<Eigenvalue> spectrum) {
        return spectrum.stream().mapToDouble(Eigenvalue::real).max().orElse(Double.NaN);
    }

    static double radius(List<Eigenvalue> spectrum) {
        return spectrum.stream().mapToDouble(Eigenvalue::modulus).max().orElse(Double.NaN);
    }
}
