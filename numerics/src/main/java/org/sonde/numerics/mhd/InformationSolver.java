package org.sonde.numerics.mhd;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.Supplier;
import org.sonde.internal.math.ConjugateGradients;
import org.sonde.internal.math.Dense;
import org.sonde.numerics.UnfittableException;

/**
 * Solves J x = h without forming J, which is the prior's precision plus a sum over the readings' ages a of A^a C' C
 * A^-a. Each term turns slowly with a, so a {@link Stretch} replaces many steps by a few ages that are fractions.
 */
final class InformationSolver {
    /** Relative. It gives digits to spare in an easy problem, but bounds nothing: strong sensors dominate h. */
    private static final double RESIDUAL = 1e-10;

    /**
     * As J is at least I / prior^2, the prior times the residual's length bounds the error of every combination of the
     * states, in units of its own standard deviation. The iteration aims at this bound.
     */
    private static final double AIM = 1e-3;

    /** Rounding adds to the residual in every state, so the true one is held to this bound as an RMS over them. */
    private static final double ACCEPTED = 1e-2;

    /**
     * That bound for a simulated error, whose variance needs two digits. An RMS would not do: the few directions that
     * no sensor sees are solved last, and have the largest errors.
     */
    private static final double ROUGH = 0.2;

    private static final int ROUNDS = 3;
    private static final int MOST_ITERATIONS = 50_000;

    /** Rotations are kept while they take no more than this many numbers, as their sines cost more than the FFTs. */
    private static final long MOST_KEPT = 1 << 25;

    private final FlowProblem problem;
    private final SensorOperator sensors;
    private final List<Aged> stretches = new ArrayList<>();
    private long rotations;

    /** A stretch, with the turn from each of its moments to the last step. */
    private record Aged(Stretch stretch, List<Supplier<Rotation>> agings) {}

    private InformationSolver(FlowProblem problem, List<BitSet> missing, double tolerance) {
        this.problem = problem;
        sensors = problem.operator();
        double fastest = Arrays.stream(problem.channel().stepAngles()).max().orElseThrow();
        int each = Stretch.steps(fastest);
        for (int first = 0; first < missing.size(); first += each) {
            List<BitSet> own = missing.subList(first, Math.min(missing.size(), first + each));
            var stretch = Stretch.of(own, problem.sensors().size(), fastest, tolerance);
            int oldest = missing.size() - 1 - first;
            stretches.add(new Aged(
                    stretch,
                    Arrays.stream(stretch.moments())
                            .mapToObj(moment -> aging(oldest - moment))
                            .toList()));
        }
    }

    /** The memory that is held besides a few states. */
    static double keptBytes(double states, double sensors, int steps) {
        return 8 * (Math.min(MOST_KEPT, states * steps) + Stretch.MOST_MOMENTS * (sensors + steps));
    }

    /**
     * Throws {@link UnfittableException} unless the error is shown to be far inside the state's uncertainty.
     *
     * @param missing the sensors without a value at each step, up to the one that is solved for
     */
    static double[] solve(FlowProblem problem, List<BitSet> missing, double[] target) {
        return new InformationSolver(problem, missing, 1e-15).solve(target);
    }

    /** The same to within a small part of that uncertainty, in a third of the time. */
    static double[] roughly(FlowProblem problem, List<BitSet> missing, double[] target) {
        FlowNoise noise = problem.noise();
        // An error in the readings' waves, summed over the steps, must stay far below their noise.
        double signal = noise.prior()
                * Assumptions.sensitivity(problem)
                * Math.sqrt((double) problem.channel().modes() * missing.size());
        var solver = new InformationSolver(problem, missing, 0.05 * Math.min(0.1, noise.reading() / signal));
        return solver.iterate(target, Math.pow(ROUGH / noise.prior(), 2));
    }

    private double[] solve(double[] target) {
        double prior = problem.noise().prior();
        double enough = Math.min(RESIDUAL * RESIDUAL * Dense.dot(target, target), Math.pow(AIM / prior, 2));
        var state = new double[target.length];
        double[] residual = target.clone();
        for (int round = 0; round < ROUNDS; round++) {
            double[] found = iterate(residual, enough);
            Arrays.setAll(state, i -> state[i] + found[i]);
            // The recurrence's residual goes on falling after the true one has stopped.
            double[] image = times(state);
            Arrays.setAll(residual, i -> target[i] - image[i]);
            if (prior * Math.sqrt(Dense.dot(residual, residual) / state.length) <= ACCEPTED) {
                return state;
            }
        }
        throw new UnfittableException(
                "ill_conditioned",
                "the readings are so much sharper than the prior that conjugate gradients"
                        + " lose their digits; use the filter kalman");
    }

    private double[] iterate(double[] target, double enough) {
        var found = ConjugateGradients.plain(this::times, target, enough, MOST_ITERATIONS);
        if (found.iterations() == MOST_ITERATIONS && !found.converged()) {
            throw new UnfittableException(
                    "not_converged",
                    "conjugate gradients did not converge in 50,000 iterations; the noise is too small for them");
        }
        return found.solution();
    }

    private double[] times(double[] state) {
        double[] image = state.clone();
        Arrays.setAll(image, i -> state[i] / problem.noise().priorVariance());
        var term = new double[state.length];
        for (Aged aged : stretches) {
            var values = new double[aged.agings.size()][];
            for (int j = 0; j < values.length; j++) {
                System.arraycopy(state, 0, term, 0, state.length);
                aged.agings.get(j).get().back(term);
                values[j] = sensors.read(term);
            }
            aged.stretch.weigh(values);
            for (int j = 0; j < values.length; j++) {
                Arrays.fill(term, 0);
                sensors.addTransposed(1 / problem.noise().readingVariance(), values[j], term);
                aged.agings.get(j).get().forward(term);
                for (int i = 0; i < image.length; i++) {
                    image[i] += term[i];
                }
            }
        }
        return image;
    }

    private Supplier<Rotation> aging(double age) {
        MhdChannel channel = problem.channel();
        Rotation kept = ++rotations * channel.states() <= MOST_KEPT ? new Rotation(channel, age) : null;
        return () -> kept == null ? new Rotation(channel, age) : kept;
    }
}
