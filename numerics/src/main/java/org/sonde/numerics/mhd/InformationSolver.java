package org.sonde.numerics.mhd;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.factory.DecompositionFactory_DDRM;
import org.sonde.internal.math.ConjugateGradients;
import org.sonde.internal.math.Dense;
import org.sonde.numerics.UnfittableException;

/**
 * Solves J x = h without forming J, which is the prior's precision plus a sum over the readings' ages a of A^a C' C
 * A^-a. Each term turns slowly with a, so a Gauss rule for sums replaces many steps by a few ages that are fractions.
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

    private static final int ROUNDS = 3;
    private static final int MOST_ITERATIONS = 50_000;
    private static final int SPARE_NODES = 20;

    /** Longer spells are cut, to keep the rule's eigenproblem small. */
    private static final int LONGEST_SPELL = 1024;

    /** Rotations are kept while they take no more than this many numbers, as their sines cost more than the FFTs. */
    private static final long MOST_KEPT = 1 << 25;

    private final FlowProblem problem;
    private final SensorOperator sensors;
    private final List<Node> nodes = new ArrayList<>();

    private record Node(Supplier<Rotation> aging, double weight, BitSet missing) {}

    InformationSolver(FlowProblem problem, List<LeastSquares.Spell> spells) {
        this.problem = problem;
        sensors = problem.operator();
        int age = 0;
        for (int i = spells.size() - 1; i >= 0; i--) {
            LeastSquares.Spell spell = spells.get(i);
            boolean read = spell.missing().cardinality() < problem.sensors().size();
            for (int done = 0; read && done < spell.steps(); done += LONGEST_SPELL) {
                addNodes(age + done, Math.min(LONGEST_SPELL, spell.steps() - done), spell.missing());
            }
            age += spell.steps();
        }
    }

    /** The memory that is held besides a few states. */
    static double keptBytes(double states, int steps) {
        return 8 * Math.min(MOST_KEPT, states * steps);
    }

    /** Throws {@link UnfittableException} unless the error is shown to be far inside the state's uncertainty. */
    double[] solve(double[] target) {
        double prior = problem.noise().prior();
        double enough = Math.min(RESIDUAL * RESIDUAL * Dense.dot(target, target), Math.pow(AIM / prior, 2));
        var state = new double[target.length];
        double[] residual = target.clone();
        for (int round = 0; round < ROUNDS; round++) {
            var found = ConjugateGradients.plain(this::times, residual, enough, MOST_ITERATIONS);
            if (found.iterations() == MOST_ITERATIONS && !found.converged()) {
                throw new UnfittableException(
                        "not_converged",
                        "conjugate gradients did not converge in 50,000 iterations; the noise is too small for them");
            }
            Arrays.setAll(state, i -> state[i] + found.solution()[i]);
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

    private double[] times(double[] state) {
        double[] image = Arrays.stream(state)
                .map(value -> value / problem.noise().priorVariance())
                .toArray();
        var earlier = new double[state.length];
        var term = new double[state.length];
        for (Node node : nodes) {
            Rotation aging = node.aging.get();
            System.arraycopy(state, 0, earlier, 0, state.length);
            aging.back(earlier);
            Arrays.fill(term, 0);
            sensors.addNormal(node.weight / problem.noise().readingVariance(), node.missing, earlier, term);
            aging.forward(term);
            for (int i = 0; i < image.length; i++) {
                image[i] += term[i];
            }
        }
        return image;
    }

    /** The nodes are the eigenvalues of the Jacobi matrix of the discrete Chebyshev polynomials (Golub and Welsch). */
    private void addNodes(int youngest, int steps, BitSet missing) {
        double fastest = Arrays.stream(problem.channel().stepAngles()).max().orElseThrow();
        // The terms turn at up to twice the fastest angle. The margin grows as the width of a Bessel function's edge.
        double needed = fastest * steps / 2;
        int count = (int) Math.min(steps, Math.ceil(needed + 4 * Math.cbrt(needed)) + SPARE_NODES);
        if (count == steps) {
            IntStream.range(0, steps).forEach(age -> add(youngest + age, 1, missing));
            return;
        }
        var jacobi = new DMatrixRMaj(count, count);
        for (int j = 1; j < count; j++) {
            double coupling = j * Math.sqrt(((double) steps * steps - j * j) / (4 * (4.0 * j * j - 1)));
            jacobi.set(j, j - 1, coupling);
            jacobi.set(j - 1, j, coupling);
        }
        var eigen = DecompositionFactory_DDRM.eig(count, true, true);
        if (!eigen.decompose(jacobi)) {
            throw new IllegalStateException("no Gauss rule was found for " + steps + " steps");
        }
        for (int j = 0; j < count; j++) {
            add(
                    youngest + (steps - 1) / 2.0 + eigen.getEigenvalue(j).real,
                    steps * Math.pow(eigen.getEigenVector(j).get(0), 2),
                    missing);
        }
    }

    private void add(double age, double weight, BitSet missing) {
        MhdChannel channel = problem.channel();
        Rotation kept = (nodes.size() + 1L) * channel.states() <= MOST_KEPT ? new Rotation(channel, age) : null;
        nodes.add(new Node(() -> kept == null ? new Rotation(channel, age) : kept, weight, missing));
    }
}
