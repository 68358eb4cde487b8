package org.sonde.numerics.ocean;

/** The transpose of {@link TangentStep}, line by line in the reverse order. */
final class AdjointStep {
    private final Model model;
    private final LinearStep linear;
    private final Stepper stepper;
    private final Grid grid;
    private final Stepper.Diagonals diagonals;
    private final double[] cosFall;
    private final double[] a;
    private final double[] b;

    AdjointStep(Model model, LinearStep linear) {
        this.model = model;
        this.linear = linear;
        stepper = linear.stepper;
        grid = linear.grid;
        diagonals = Stepper.Diagonals.zero(grid);
        cosFall = grid.field();
        a = grid.field();
        b = grid.field();
    }

    void retreat(AdjointRun run, int step) {
        Perturbation adjoint = run.adjoint();
        double[] x = adjoint.state().x();
        double[] y = adjoint.state().y();
        double[] u = adjoint.state().u();
        double[] v = adjoint.state().v();
        Loops.add(v, stepper.latRate, y);
        drift(x, y, u, linear.bendAfter);
        grid.foldHalo(u);
        grid.foldHalo(v);
        KnotDrive.steerBack(model, step, 0, u, run.gradient(), run.ringStart()[0]);
        KnotDrive.steerBack(model, step, 1, v, run.gradient(), run.ringStart()[1]);
        rotate(u, v);
        KnotDrive.pushBack(model, step, 0, a, run.gradient());
        KnotDrive.pushBack(model, step, 1, b, run.gradient());
        Loops.addProducts(y, linear.aPerY, a, linear.bPerY, b);
        Loops.addProducts(adjoint.nodeMass(), linear.aPerMass, a, linear.bPerMass, b);
        velocities(u, v);
        stepper.diffuse(a, u);
        stepper.diffuse(b, v);
        Loops.multiply(a, stepper.mobility, a);
        Loops.multiply(b, linear.bPerGradient, b);
        loadCells(adjoint.cellMass());
        gather(x, y);
        drift(x, y, u, linear.bendBefore);
        Loops.add(v, stepper.latRate, y);
    }

    private void drift(double[] x, double[] y, double[] u, double[] bend) {
        double[] lonRate = stepper.lonRate;
        for (int p = grid.from; p < grid.to; p++) {
            double east = x[p];
            u[p] += lonRate[p] * east;
            y[p] += bend[p] * east;
        }
    }

    private void rotate(double[] u, double[] v) {
        double[] turn = stepper.turn;
        for (int p = grid.from; p < grid.to; p++) {
            double q = turn[p];
            double scale = linear.scale[p];
            double east = u[p];
            double north = v[p];
            a[p] = scale * (east - q * north);
            b[p] = scale * (north + q * east);
        }
    }

    private void velocities(double[] u, double[] v) {
        double[] turn = stepper.turn;
        for (int p = grid.from; p < grid.to; p++) {
            double east = a[p];
            double north = b[p];
            u[p] = linear.aPerU[p] * east + linear.bPerU[p] * north;
            v[p] = turn[p] * east + north;
        }
    }

    /** Here a is minus the adjoint of the first gradient, and b is the adjoint of the second. */
    private void loadCells(double[] mass) {
        int stride = grid.stride;
        Stepper.Diagonals base = linear.diagonals;
        for (int p = grid.from; p < grid.cellsTo; p++) {
            int north = p + stride;
            double x1 = base.x1()[p];
            double x2 = base.x2()[p];
            double y1 = base.y1()[p];
            double y2 = base.y2()[p];
            double pressure = linear.pressure[p];
            double dx1 = pressure * (b[north] - b[p + 1]);
            double dx2 = pressure * (b[north + 1] - b[p]);
            double dy1 = pressure * (a[p + 1] - a[north]);
            double dy2 = pressure * (a[p] - a[north + 1]);
            double relative = 2 * ((dx1 * x1 + dx2 * x2) + (dy1 * y1 + dy2 * y2));
            double area = relative * linear.perArea[p];
            mass[p] += relative;
            cosFall[p] = relative * linear.perCosSum[p];
            diagonals.x1()[p] = dx1 + area * y2;
            diagonals.x2()[p] = dx2 - area * y1;
            diagonals.y1()[p] = dy1 - area * x2;
            diagonals.y2()[p] = dy2 + area * x1;
        }
    }

    private void gather(double[] x, double[] y) {
        int stride = grid.stride;
        double[] x1 = diagonals.x1();
        double[] x2 = diagonals.x2();
        double[] y1 = diagonals.y1();
        double[] y2 = diagonals.y2();
        double[] sin = stepper.sin;
        for (int p = grid.from; p < grid.to; p++) {
            x[p] += (x1[p - stride - 1] - x1[p]) + (x2[p - 1] - x2[p - stride]);
        }
        for (int p = grid.from; p < grid.to; p++) {
            int south = p - stride;
            double fall = (cosFall[south - 1] + cosFall[south]) + (cosFall[p - 1] + cosFall[p]);
            y[p] += (y1[south - 1] - y1[p]) + (y2[p - 1] - y2[south]) + sin[p] * fall;
        }
    }
}
