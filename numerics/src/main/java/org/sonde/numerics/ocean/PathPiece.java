package org.sonde.numerics.ocean;

import static org.sonde.numerics.ocean.PathCovariance.DRIFT;
import static org.sonde.numerics.ocean.PathCovariance.LENGTHS;
import static org.sonde.numerics.ocean.PathCovariance.OWN;
import static org.sonde.numerics.ocean.PathCovariance.TERMS;

import java.util.List;
import org.sonde.internal.math.Dense;

/** Some floats' legs in one window, for path kriging's likelihood. Their shapes hold for all scales of one spread. */
final class PathPiece {
    private final List<Leg> legs;
    private final double[] velocities;
    /** Of each pair on or above the diagonal, row by row. */
    private final double[][] shapes;

    PathPiece(List<Leg> legs, PathCovariance any) {
        this.legs = legs;
        velocities = Leg.velocities(legs);
        shapes = new double[legs.size() * (legs.size() + 1) / 2][];
        for (int a = 0, pair = 0; a < legs.size(); a++) {
            for (int b = a; b < legs.size(); b++) {
                shapes[pair++] = any.shapes(legs.get(a), legs.get(b));
            }
        }
    }

    /** {@code slopes} has a row for each term of each lag: the derivatives of its variance by the parameters. */
    ScaleLikelihood.Window at(PathCovariance covariance, double[][] slopes) {
        return new ScaleLikelihood.Window() {
            @Override
            public double[] data() {
                return velocities;
            }

            @Override
            public double[][] covariance() {
                return matrix(covariance);
            }

            @Override
            public double[][] differentiate(double[][] excess, double[] weights, double[] gradient) {
                var traces = new double[slopes.length];
                var pulls = new double[weights.length][slopes.length];
                byTerm(excess, weights, traces, pulls);
                Dense.addProduct(new double[][] {gradient}, 1, new double[][] {traces}, slopes);
                return Dense.multiply(pulls, slopes);
            }
        };
    }

    private double[][] matrix(PathCovariance covariance) {
        var matrix = new double[velocities.length][velocities.length];
        for (int a = 0, pair = 0; a < legs.size(); a++) {
            Leg one = legs.get(a);
            for (int b = a; b < legs.size(); b++) {
                Leg other = legs.get(b);
                covariance.write(
                        shapes[pair++],
                        other.step() - one.step(),
                        one.rank() == other.rank(),
                        matrix[2 * a],
                        matrix[2 * a + 1],
                        2 * b);
            }
        }
        return matrix;
    }

    /** The traces and products that the likelihood wants, with the variance of each term and lag as a parameter. */
    private void byTerm(double[][] excess, double[] weights, double[] traces, double[][] pulls) {
        for (int a = 0, pair = 0; a < legs.size(); a++) {
            for (int b = a; b < legs.size(); b++) {
                var sums = new Sums(excess, weights, 2 * a, 2 * b, traces, pulls);
                int first = TERMS * (legs.get(b).step() - legs.get(a).step());
                double[] shape = shapes[pair++];
                for (int k = 0; 4 * k < shape.length; k++) {
                    double lessX = shape[4 * k] - shape[4 * k + 1];
                    double lessY = shape[4 * k] - shape[4 * k + 3];
                    sums.add(first + k, lessY, shape[4 * k + 2], lessX);
                    sums.add(first + LENGTHS + k, lessX, -shape[4 * k + 2], lessY);
                }
                sums.add(first + DRIFT, 1, 0, 1);
                if (legs.get(a).rank() == legs.get(b).rank()) {
                    sums.add(first + OWN, 1, 0, 1);
                }
            }
        }
    }

    /** Takes the 2 x 2 blocks of the pair whose rows start at i and j. One on the diagonal is its own mirror image. */
    private record Sums(double[][] excess, double[] weights, int i, int j, double[] traces, double[][] pulls) {
        void add(int term, double eastEast, double eastNorth, double northNorth) {
            traces[term] += (i == j ? 0.5 : 1)
                    * (eastEast * excess[i][j]
                            + eastNorth * (excess[i][j + 1] + excess[i + 1][j])
                            + northNorth * excess[i + 1][j + 1]);
            pulls[i][term] += eastEast * weights[j] + eastNorth * weights[j + 1];
            pulls[i + 1][term] += eastNorth * weights[j] + northNorth * weights[j + 1];
            if (i != j) {
                pulls[j][term] += eastEast * weights[i] + eastNorth * weights[i + 1];
                pulls[j + 1][term] += eastNorth * weights[i] + northNorth * weights[i + 1];
            }
        }
    }
}
