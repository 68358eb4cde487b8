package org.sonde.numerics.ocean;

import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;

/** A solution of a positive definite system by preconditioned conjugate gradients. */
record ConjugateGradients(double[] solution, int iterations, boolean converged) {
    /** Of the residual against the right-hand side, both in the preconditioner's norm, so that units cancel. */
    static final double TOLERANCE = 1e-6;

    static ConjugateGradients solve(UnaryOperator<double[]> matrix, DataMatrix preconditioner, double[] right) {
        var solution = new double[right.length];
        double[] residual = right.clone();
        double[] direction = preconditioner.solve(residual);
        double size = Loops.dot(residual, direction);
        double goal = TOLERANCE * TOLERANCE * size;
        List<double[]> residuals = new ArrayList<>();
        List<double[]> duals = new ArrayList<>();
        double[] scaled = direction.clone();
        // A product costs two model runs. Keeping the residuals orthogonal costs far less, and ends in M iterations.
        while (size > goal && residuals.size() <= right.length) {
            residuals.add(residual.clone());
            var dual = new double[right.length];
            Loops.add(dual, 1 / size, scaled);
            duals.add(dual);
            double[] product = matrix.apply(direction);
            double length = size / Loops.dot(direction, product);
            Loops.add(solution, length, direction);
            Loops.add(residual, -length, product);
            for (int k = 0; k < residuals.size(); k++) {
                Loops.add(residual, -Loops.dot(residual, duals.get(k)), residuals.get(k));
            }
            scaled = preconditioner.solve(residual);
            double next = Loops.dot(residual, scaled);
            double[] turned = scaled.clone();
            Loops.add(turned, next / size, direction);
            direction = turned;
            size = next;
        }
        return new ConjugateGradients(solution, residuals.size(), size <= goal);
    }
}
