package org.sonde.numerics.ocean;

/**
 * The derivative of one step of {@link Stepper}, as coefficients that any number of tangent and adjoint runs share.
 * Below, a and b are the right-hand sides of the implicit Coriolis step, for u and for v.
 */
final class LinearStep {
    final Stepper stepper;
    final Grid grid;
    final Stepper.Diagonals diagonals;
    /** The squared thickness of each cell. */
    final double[] pressure;

    final double[] perArea;
    final double[] perCosSum;
    /** The change in a half step's eastward drift for a change in latitude, before the kick and after it. */
    final double[] bendBefore;

    final double[] bendAfter;
    /** 1 / (1 + turn^2). */
    final double[] scale;

    final double[] aPerU;
    final double[] bPerU;
    final double[] aPerY;
    final double[] bPerY;
    /** For a relative change in a node's mass. */
    final double[] aPerMass;

    final double[] bPerMass;
    final double[] bPerGradient;

    private final double[] sumU;
    private final double[] sumV;

    LinearStep(Stepper stepper) {
        this.stepper = stepper;
        grid = stepper.grid;
        diagonals = Stepper.Diagonals.zero(grid);
        pressure = grid.field();
        perArea = grid.field();
        perCosSum = grid.field();
        bendBefore = grid.field();
        bendAfter = grid.field();
        scale = grid.field();
        aPerU = grid.field();
        bPerU = grid.field();
        aPerY = grid.field();
        bPerY = grid.field();
        aPerMass = grid.field();
        bPerMass = grid.field();
        bPerGradient = grid.field();
        sumU = grid.field();
        sumV = grid.field();
    }

    /** Takes the step exactly as {@link Stepper#advance} does, and keeps its derivative. */
    void advance(State state, Drive drive, int step) {
        System.arraycopy(state.u(), 0, sumU, 0, grid.size);
        System.arraycopy(state.v(), 0, sumV, 0, grid.size);
        stepper.driftToMiddle(state);
        shapes(state.x(), state.y());
        thicknesses();
        Loops.multiply(stepper.load.x1(), pressure, diagonals.x1());
        Loops.multiply(stepper.load.x2(), pressure, diagonals.x2());
        Loops.multiply(stepper.load.y1(), pressure, diagonals.y1());
        Loops.multiply(stepper.load.y2(), pressure, diagonals.y2());
        stepper.finish(state, drive, step);
        bends(state.u());
        turnPerLatitude();
        Loops.add(sumU, 1, state.u());
        Loops.add(sumV, 1, state.v());
        perLatitude();
        perVelocity();
        perMass();
    }

    private void shapes(double[] x, double[] y) {
        int stride = grid.stride;
        double lonStep = grid.patch.lonStepRad();
        double latStep = grid.patch.latStepRad();
        double[] cos = stepper.cos;
        double[] x1 = diagonals.x1();
        double[] x2 = diagonals.x2();
        double[] y1 = diagonals.y1();
        double[] y2 = diagonals.y2();
        for (int p = grid.from; p < grid.cellsTo; p++) {
            int north = p + stride;
            x1[p] = x[north + 1] - x[p] + lonStep;
            x2[p] = x[p + 1] - x[north] + lonStep;
            y1[p] = y[north + 1] - y[p] + latStep;
            y2[p] = y[p + 1] - y[north] - latStep;
            perCosSum[p] = cos[p] + cos[p + 1] + cos[north] + cos[north + 1];
        }
    }

    /** On entry {@link #perCosSum} holds the sum itself. */
    private void thicknesses() {
        double[] volume = stepper.layer.volume;
        double[] x1 = diagonals.x1();
        double[] x2 = diagonals.x2();
        double[] y1 = diagonals.y1();
        double[] y2 = diagonals.y2();
        for (int p = grid.from; p < grid.cellsTo; p++) {
            perArea[p] = x2[p] * y1[p] - x1[p] * y2[p];
        }
        for (int p = grid.from; p < grid.cellsTo; p++) {
            double area = perArea[p];
            double cosSum = perCosSum[p];
            double inverse = 1 / (area * cosSum);
            double h = volume[p] * inverse;
            pressure[p] = h * h;
            perArea[p] = inverse * cosSum;
            perCosSum[p] = inverse * area;
        }
    }

    /** Here and in {@link #turnPerLatitude}, {@link #sumU} is still the velocity before the kick. */
    private void bends(double[] after) {
        double[] lonRate = stepper.lonRate;
        double[] sin = stepper.sin;
        double perLatRate = 1 / stepper.latRate;
        for (int p = grid.from; p < grid.to; p++) {
            double bend = lonRate[p] * lonRate[p] * perLatRate * sin[p];
            bendBefore[p] = bend * sumU[p];
            bendAfter[p] = bend * after[p];
        }
    }

    /** Leaves its result in {@link #aPerY}, for {@link #perLatitude}. */
    private void turnPerLatitude() {
        double[] lonRate = stepper.lonRate;
        double[] cos = stepper.cos;
        double spin = stepper.stepS * Earth.ROTATION_RAD_PER_S;
        double perLatRate = 1 / stepper.latRate;
        for (int p = grid.from; p < grid.to; p++) {
            aPerY[p] = spin * cos[p] + lonRate[p] * lonRate[p] * perLatRate * sumU[p];
        }
    }

    private void perLatitude() {
        double[] mobility = stepper.mobility;
        double[] sin = stepper.sin;
        double[] gradientY = stepper.gradientY;
        for (int p = grid.from; p < grid.to; p++) {
            double turnPerY = aPerY[p];
            bPerY[p] = 0 - mobility[p] * sin[p] * gradientY[p] - turnPerY * sumU[p];
            aPerY[p] = turnPerY * sumV[p];
        }
    }

    private void perVelocity() {
        double[] lonRate = stepper.lonRate;
        double[] sin = stepper.sin;
        double[] turn = stepper.turn;
        for (int p = grid.from; p < grid.to; p++) {
            double turnPerU = sin[p] * lonRate[p];
            aPerU[p] = 1 + turnPerU * sumV[p];
            bPerU[p] = 0 - turn[p] - turnPerU * sumU[p];
        }
        for (int p = grid.from; p < grid.to; p++) {
            scale[p] = 1 / (1 + turn[p] * turn[p]);
        }
    }

    private void perMass() {
        double[] mobility = stepper.mobility;
        double[] cos = stepper.cos;
        double[] gradientY = stepper.gradientY;
        Loops.multiply(aPerMass, mobility, stepper.gradientX);
        for (int p = grid.from; p < grid.to; p++) {
            double perGradient = mobility[p] * cos[p];
            bPerGradient[p] = perGradient;
            bPerMass[p] = 0 - perGradient * gradientY[p];
        }
    }
}
