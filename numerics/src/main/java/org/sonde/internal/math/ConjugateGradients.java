package org.sonde.internal.math;

import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;

/** A solution of a positive definite system, whose matrix is known only by its products. */
public record ConjugateGradients(double[] solution, int iterations, boolean converged) {
    /** For a large system: it holds four vectors. It stops once the residual's square is within {@code goal}. */
    public static ConjugateGradients plain(
            UnaryOperator<double[]> matrix, double[] right, double goal, int mostIterations) {
        return solve(matrix, UnaryOperator.identity(), right, goal, mostIterations, false);
    }

    /**
     * For a small system whose products are dear. It keeps every residual and holds the next orthogonal to them, so it
     * ends within as many iterations as there are unknowns.
     *
     * @param preconditioner solves a likeness of the system
     * @param tolerance of the residual against the right-hand side, both in that norm, so that units cancel
     */
    public static ConjugateGradients orthogonal(
            UnaryOperator<double[]> matrix, UnaryOperator<double[]> preconditioner, double[] right, double tolerance) {
        double goal = tolerance * tolerance * Dense.dot(right, preconditioner.apply(right));
        return solve(matrix, preconditioner, right, goal, right.length + 1, true);
    }

    private record Earlier(double[] residual, double[] scaled, double size) {}

    private static ConjugateGradients solve(
            UnaryOperator<double[]> matrix,
            UnaryOperator<double[]> preconditioner,
            double[] right,
            double goal,
            int mostIterations,
            boolean orthogonal) {
        var solution = new double[right.length];
        double[] residual = right.clone();
        double[] scaled = preconditioner.apply(residual);
        double[] direction = scaled.clone();
        double size = Dense.dot(residual, scaled);
        List<Earlier> kept = new ArrayList<>();
        int iterations = 0;
        for (; size > goal && iterations < mostIterations; iterations++) {
            Deadline.check();
            if (orthogonal) {
                kept.add(new Earlier(residual.clone(), scaled.clone(), size));
            }
            double[] product = matrix.apply(direction);
            double length = size / Dense.dot(direction, product);
            Kernel.addOne(solution, length, direction, 0);
            Kernel.addOne(residual, -length, product, 0);
            for (Earlier earlier : kept) {
                Kernel.addOne(residual, -Dense.dot(residual, earlier.scaled) / earlier.size, earlier.residual, 0);
            }
            scaled = preconditioner.apply(residual);
            double next = Dense.dot(residual, scaled);
            for (int i = 0; i < direction.length; i++) {
                direction[i] = scaled[i] + next / size * direction[i];
            }
            size = next;
        }
        return new ConjugateGradients(solution, iterations, size <= goal);
    }
}
