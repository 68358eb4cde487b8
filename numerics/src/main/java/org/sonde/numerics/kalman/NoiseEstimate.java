package org.sonde.numerics.kalman;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.sonde.internal.math.VarianceFit;
import org.sonde.numerics.UnfittableException;

/**
 * The variances of Q or R that give a series its greatest likelihood. Correlations are kept, a variance of zero stays
 * so, and a changed entry keeps its value unless one factor scales its whole matrix.
 *
 * @param model with the estimates in it. A filter on it takes them as known
 */
public record NoiseEstimate(LinearModel model, List<Parameter> parameters) {
    /** With more variances than this, one factor scales each matrix. */
    public static final int MOST_VARIANCES = 20;

    /**
     * An estimate, with the limits at which the profile likelihood has dropped by 1.9207.
     *
     * @param entry the row and column of a variance, from 1; 0 for a factor on the whole matrix
     * @param given the start, which it keeps if the series says nothing of it
     * @param high95 infinite if the series sets no limit
     */
    public record Parameter(Change.Matrix matrix, int entry, double given, double value, double low95, double high95) {}

    private record Unknown(Change.Matrix matrix, int entry, double given) {}

    public NoiseEstimate {
        parameters = List.copyOf(parameters);
    }

    /**
     * Estimates them, starting from the model's own.
     *
     * @param matrices Q, R or both
     * @param factors whether to seek one factor for each, however few their variances
     * @throws UnfittableException as unsuited if one is zero or there is no measurement, as not_converged if no maximum
     *     is found, or as the filter does on the given model
     */
    public static NoiseEstimate of(
            LinearModel model, double[][] measurements, Set<Change.Matrix> matrices, boolean factors) {
        if (matrices.isEmpty() || !matrices.stream().allMatch(Change.Matrix::isCovariance)) {
            throw new IllegalArgumentException("only Q, R or both can be estimated, not " + matrices);
        }
        List<Unknown> unknowns = unknowns(model, matrices, factors);
        long used = Likelihood.of(model, measurements).used();
        if (used == 0) {
            throw new UnfittableException("unsuited", "there is no measurement to estimate the noise from");
        }
        List<VarianceFit.Limits> fit = VarianceFit.of(
                ratios -> likelihood(() -> scaled(model, unknowns, ratios), measurements, used), ones(unknowns.size()));
        return new NoiseEstimate(
                scaled(
                        model,
                        unknowns,
                        fit.stream().mapToDouble(VarianceFit.Limits::value).toArray()),
                IntStream.range(0, fit.size())
                        .mapToObj(i -> {
                            Unknown unknown = unknowns.get(i);
                            return new Parameter(
                                    unknown.matrix,
                                    unknown.entry,
                                    unknown.given,
                                    unknown.given * fit.get(i).value(),
                                    unknown.given * fit.get(i).low95(),
                                    unknown.given * fit.get(i).high95());
                        })
                        .toList());
    }

    private static List<Unknown> unknowns(LinearModel model, Set<Change.Matrix> matrices, boolean factors) {
        var each = new ArrayList<Unknown>();
        var whole = new ArrayList<Unknown>();
        for (Change.Matrix matrix : matrices.stream().sorted().toList()) {
            double[] variances = Matrices.diagonal(model.base.changed(matrix, List.of()));
            List<Unknown> own = IntStream.range(0, variances.length)
                    .filter(i -> variances[i] > 0)
                    .mapToObj(i -> new Unknown(matrix, i + 1, variances[i]))
                    .toList();
            if (own.isEmpty() && !model.changes.fill(matrix)) {
                throw new UnfittableException(
                        "unsuited",
                        matrix + " is zero, and a variance of zero is kept; give a rough value to each that is to be"
                                + " estimated");
            }
            whole.add(new Unknown(matrix, 0, 1));
            each.addAll(own.isEmpty() ? List.of(new Unknown(matrix, 0, 1)) : own);
        }
        return factors || each.size() > MOST_VARIANCES ? whole : each;
    }

    /** An exact sensor that drops out of the likelihood would make it that of other data. */
    private static double likelihood(Supplier<LinearModel> model, double[][] measurements, long used) {
        try {
            Likelihood likelihood = Likelihood.of(model.get(), measurements);
            return likelihood.used() == used ? likelihood.value() : Double.NaN;
        } catch (UnfittableException | BadChangeException impossible) {
            return Double.NaN;
        }
    }

    private static LinearModel scaled(LinearModel model, List<Unknown> unknowns, double[] ratios) {
        double[] ofQ = ones(model.states());
        double[] ofR = ones(model.sensors());
        for (int i = 0; i < ratios.length; i++) {
            int entry = unknowns.get(i).entry;
            double[] factors = unknowns.get(i).matrix == Change.Matrix.Q ? ofQ : ofR;
            Arrays.fill(factors, Math.max(0, entry - 1), entry == 0 ? factors.length : entry, Math.sqrt(ratios[i]));
        }
        return model.scaled(
                ofQ,
                ofR,
                unknowns.stream()
                        .filter(unknown -> unknown.entry == 0)
                        .map(Unknown::matrix)
                        .collect(Collectors.toSet()));
    }

    private static double[] ones(int count) {
        double[] ones = new double[count];
        Arrays.fill(ones, 1);
        return ones;
    }
}
