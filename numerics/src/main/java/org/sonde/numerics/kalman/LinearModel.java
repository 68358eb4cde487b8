package org.sonde.numerics.kalman;

import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.sonde.internal.math.Dense;

/**
 * x(k) = A·x(k−1) + B·u(k) + w and y(k) = C·x(k) + D·u(k) + v, where w and v are white, independent and normal with
 * covariances Q and R. The prior, N(x0, P0), belongs to time 0, and the first measurement to time 1. Immutable.
 */
public final class LinearModel {
    /** The matrices where nothing changes them. */
    final Stage base;

    final double[] x0;
    final Covariance p0;
    final Changes changes;
    private final double[][] inputs;

    /**
     * A model with constant matrices and no inputs. Copies and checks the matrices, which are arrays of rows. Q, R and
     * P0 may be singular.
     *
     * @throws BadMatrixException if shapes disagree, an entry is not finite, or a covariance is not symmetric or has a
     *     negative eigenvalue
     */
    public LinearModel(Dynamics a, double[][] c, double[][] q, double[][] r, double[] x0, double[][] p0) {
        int states = a.states();
        double[][] sensors = Matrices.checked("C", c, c.length, states);
        this.x0 = Dense.transpose(Matrices.checked("x0", Dense.transpose(new double[][] {x0}), states, 1))[0];
        base = new Stage(
                a,
                new double[states][0],
                sensors,
                new double[c.length][0],
                Covariance.checked("Q", q, states),
                Covariance.checked("R", r, c.length),
                new double[0]);
        this.p0 = Covariance.checked("P0", p0, states);
        changes = Changes.NONE;
        inputs = new double[0][];
    }

    private LinearModel(LinearModel other, Stage base, double[][] inputs, Changes changes) {
        x0 = other.x0;
        p0 = other.p0;
        this.base = base;
        this.inputs = inputs;
        this.changes = changes;
    }

    /**
     * The same with these inputs. A column of ones gives an intercept.
     *
     * @param b a row for each state and a column for each input; null is zero
     * @param d likewise for each sensor
     * @param values a row for each step, from the first; none if they will be given to {@link KalmanFilter#step} singly
     * @throws BadMatrixException for B, D or u, if shapes disagree or an entry is not finite
     */
    public LinearModel withInputs(double @Nullable [][] b, double @Nullable [][] d, double[][] values) {
        double[][] either = b == null ? d : b;
        if (either == null || either.length == 0 || either[0].length == 0) {
            throw new BadMatrixException("B", "or D must have a column for each input");
        }
        int count = either[0].length;
        var driven = new Stage(
                base.a(),
                b == null ? new double[states()][count] : Matrices.checked("B", b, states(), count),
                base.c(),
                d == null ? new double[sensors()][count] : Matrices.checked("D", d, sensors(), count),
                base.q(),
                base.r(),
                new double[count]);
        return new LinearModel(
                this,
                driven,
                values.length == 0 ? values : Matrices.checked("u", values, values.length, count),
                Changes.checked(driven, changes.all));
    }

    /**
     * The same with these changes, in any order, in the place of any before. Changes of B and D need the inputs first.
     *
     * @throws BadChangeException for one that does not fit
     */
    public LinearModel withChanges(List<Change> given) {
        return new LinearModel(this, base, inputs, Changes.checked(base, given));
    }

    public int states() {
        return x0.length;
    }

    public int sensors() {
        return base.sensors();
    }

    /** A, where no change applies. */
    public Dynamics dynamics() {
        return base.a();
    }

    /** Counted from 1. */
    Stage at(int step) {
        Stage stage = changes.apply(base, step);
        if (base.input().length == 0) {
            return stage;
        }
        if (step > inputs.length) {
            throw new IllegalArgumentException(
                    "step %d has no input: the model has them for %d steps".formatted(step, inputs.length));
        }
        return stage.withInput(inputs[step - 1]);
    }

    /** With an input and further changes that the caller gives. */
    Stage at(int step, double[] input, List<Change> further) {
        if (input.length != base.input().length || further.stream().anyMatch(change -> change.step() != step)) {
            throw new IllegalArgumentException(
                    "give %d inputs, and changes of step %d only".formatted(base.input().length, step));
        }
        Stage own = changes.apply(base, step);
        return (further.isEmpty() ? own : Changes.checked(own, further).apply(own, step))
                .withInput(Matrices.checked("u", new double[][] {input}, 1, input.length)[0]);
    }

    /**
     * With each standard deviation of Q and of R times its factor.
     *
     * @param whole the matrices whose changes are scaled too
     * @throws BadChangeException if another's changes then leave it no covariance
     */
    LinearModel scaled(double[] ofQ, double[] ofR, Set<Change.Matrix> whole) {
        var stage = new Stage(
                base.a(),
                base.b(),
                base.c(),
                base.d(),
                base.q().scaled(ofQ),
                base.r().scaled(ofR),
                base.input());
        List<Change> scaled = changes.all.stream()
                .map(change -> {
                    double[] factors = change.matrix() == Change.Matrix.Q ? ofQ : ofR;
                    return whole.contains(change.matrix())
                            ? new Change(
                                    change.step(),
                                    change.matrix(),
                                    change.row(),
                                    change.column(),
                                    change.value() * (factors[change.row() - 1] * factors[change.column() - 1]))
                            : change;
                })
                .toList();
        return new LinearModel(this, stage, inputs, Changes.checked(stage, scaled));
    }
}
