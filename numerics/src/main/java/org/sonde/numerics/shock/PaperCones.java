package org.sonde.numerics.shock;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.factory.DecompositionFactory_DDRM;
import org.sonde.numerics.geometry.Vector3;

/** The printed run of the paper's cone program (Appendix D.2), on its own random numbers and by Sonde's sampler. */
final class PaperCones {
    private static final int FIELDS = 6;
    private static final List<String> LABELS = List.of("95%", "99%", "99.5%");
    private static final double[] SHARES = {0.95, 0.99, 0.995};

    /** Of the fit and of the means, as the scan has them. */
    private static final double[][] PRINTED = {{5.1747948, 6.5018993, 7.9037671}, {10.634617, 13.564957, 14.611719}};

    /** The third of those with its misread digit put right. */
    private static final double MENDED = 7.0037671;

    /**
     * Of each eigenvector's largest component, greatest eigenvalue first. The signs that the paper's routine gave are
     * not printed; of the 64 choices, only this one gives its 95% and 99% cones.
     */
    private static final int[] SIGNS = {1, -1, 1, 1, 1, -1};

    private PaperCones() {}

    static void compare(ShockFit sampleRun, PaperRows rows) {
        double[][] replayed = replay(sampleRun.measured());
        List<ConeSampler.Mode> modes = List.of(ConeSampler.Mode.PAPER, ConeSampler.Mode.MEAN_VALUE);
        for (int kind = 0; kind < 2; kind++) {
            ConeDraws draws = rows.draw(new ConeSampler(sampleRun, modes.get(kind), PaperSampleRun.TRUTH));
            for (int i = 0; i < SHARES.length; i++) {
                String name = "Appendix D.2: " + LABELS.get(i) + " cone of the " + (kind == 0 ? "fit" : "means");
                boolean misread = kind == 0 && i == 2;
                rows.add(
                        name + " from the paper's own draws, degrees",
                        PRINTED[kind][i],
                        replayed[kind][(int) Math.round(SHARES[i] * PaperRows.PAPER_DRAWS)],
                        2e-5,
                        misread
                                ? "the scan has 9 for 0 in the first decimal, as the next digits agree;"
                                        + " the next row takes 7.00"
                                : kind == 0
                                        ? "not independent: the eigenvectors' signs are not printed,"
                                                + " and the one set of 64 that gives these two cones was chosen"
                                        : "tolerance: the paper's constants have seven digits");
                rows.cone(name, misread ? MENDED : PRINTED[kind][i], draws, SHARES[i]);
            }
        }
    }

    /** The sorted angles of the fit's draws and of the means'. The program draws for the two in turn. */
    private static double[][] replay(Measured measured) {
        double[][] axes = scaledAxes(new PaperSolver(measured).covariance());
        Vector3 truth = ConeSampler.coplanar(PaperSampleRun.TRUTH);
        var deviates = new PaperDeviates();
        var angles = new double[2][PaperRows.PAPER_DRAWS];
        for (int draw = 0; draw < PaperRows.PAPER_DRAWS; draw++) {
            double[] fitted = Arrays.copyOf(PaperSampleRun.TRUTH, FIELDS);
            double[] means = fitted.clone();
            for (int k = 0; k < FIELDS; k++) {
                means[k] += measured.sigmas[k] * deviates.next();
                double along = deviates.next();
                for (int i = 0; i < FIELDS; i++) {
                    fitted[i] += along * axes[k][i];
                }
            }
            angles[0][draw] = truth.angleDeg(ConeSampler.coplanar(fitted));
            angles[1][draw] = truth.angleDeg(ConeSampler.coplanar(means));
        }
        Arrays.stream(angles).forEach(Arrays::sort);
        return angles;
    }

    /** The fields' principal axes, each one standard deviation long, from the five decimals that the program read. */
    private static double[][] scaledAxes(DMatrixRMaj covariance) {
        DMatrixRMaj fields = CommonOps_DDRM.extract(covariance, 0, FIELDS, 0, FIELDS);
        CommonOps_DDRM.apply(fields, value -> Math.rint(1e5 * value) / 1e5);
        var eigen = DecompositionFactory_DDRM.eig(FIELDS, true, true);
        if (!eigen.decompose(fields)) {
            throw new IllegalStateException("the eigenvalues of the paper's covariance did not converge");
        }
        List<Integer> order = IntStream.range(0, FIELDS)
                .boxed()
                .sorted(Comparator.comparingDouble(k -> -eigen.getEigenvalue(k).real))
                .toList();
        var axes = new double[FIELDS][];
        for (int k = 0; k < FIELDS; k++) {
            DMatrixRMaj axis = eigen.getEigenVector(order.get(k));
            double sign = SIGNS[k] * Math.signum(CommonOps_DDRM.elementMax(axis) + CommonOps_DDRM.elementMin(axis));
            double length = sign * Math.sqrt(eigen.getEigenvalue(order.get(k)).real);
            axes[k] = Arrays.stream(axis.data)
                    .map(component -> length * component)
                    .toArray();
        }
        return axes;
    }
}
