package org.sonde.numerics.ocean;

/**
 * One step of the Lagrangian shallow-water equations (Mead and Bennett 2000, equations 11 to 13): half a drift, a kick
 * with the Coriolis force taken implicitly, and half a drift. Its work arrays stay behind for {@link LinearStep}.
 */
final class Stepper {
    /** The series for sine and cosine are good to 1e-11 up to this change of latitude. */
    static final double FURTHEST_RAD = 0.25;

    final Layer layer;
    final Grid grid;
    final double stepS;
    /** Radians of latitude in half a step at 1 m/s. */
    final double latRate;
    /** The same for longitude, at each node. */
    final double[] lonRate;
    /** Of each node's latitude at mid-step. */
    final double[] cos;

    final double[] sin;
    /** Turns the pressure around a node into its change of velocity in a step. */
    final double[] mobility;
    /** Half the angle through which the Coriolis force turns the velocity in a step. */
    final double[] turn;
    /** The pressure gradient at each node, before {@link #mobility}. */
    final double[] gradientX;

    final double[] gradientY;
    /** The pressure times each of a cell's diagonals, as in {@link Layer.Cell}. */
    final Diagonals load;

    private final double[] pushU;
    private final double[] pushV;
    private final double eastDiffusion;
    private final double northDiffusion;

    /** A number for each component of each diagonal of each cell. */
    record Diagonals(double[] x1, double[] x2, double[] y1, double[] y2) {
        static Diagonals zero(Grid grid) {
            return new Diagonals(grid.field(), grid.field(), grid.field(), grid.field());
        }
    }

    Stepper(Layer layer, Dynamics dynamics) {
        this.layer = layer;
        grid = layer.grid;
        stepS = dynamics.stepS();
        latRate = stepS / (2 * Earth.RADIUS_M);
        lonRate = grid.field();
        cos = grid.field();
        sin = grid.field();
        mobility = grid.field();
        turn = grid.field();
        gradientX = grid.field();
        gradientY = grid.field();
        load = Diagonals.zero(grid);
        pushU = grid.field();
        pushV = grid.field();
        eastDiffusion = dynamics.viscosityM2PerS() * stepS / Math.pow(grid.patch.eastSpacingM(), 2);
        northDiffusion = dynamics.viscosityM2PerS() * stepS / Math.pow(grid.patch.northSpacingM(), 2);
        for (int p = grid.from; p < grid.to; p++) {
            double mass = grid.cosLabel[p] * grid.sumAroundNode(layer.startM, p) / 4;
            // The pressure is g h^2 / 2. Its factor is here, so that the loop over cells only squares.
            mobility[p] = stepS * Earth.GRAVITY_M_PER_S2 / (2 * layer.labelArea() * Earth.RADIUS_M * mass);
        }
    }

    /** Takes step number {@code step}, and returns the least Jacobian at its middle: minus infinity if not a number. */
    double advance(State state, Drive drive, int step) {
        driftToMiddle(state);
        double leastArea = loadCells(state.x(), state.y());
        finish(state, drive, step);
        return leastArea / layer.labelArea();
    }

    void driftToMiddle(State state) {
        Loops.add(state.y(), latRate, state.v());
        latitudes(state.y());
        driftEast(state.x(), state.u());
    }

    /** The rest of the step, once {@link #load} is known. */
    void finish(State state, Drive drive, int step) {
        double[] u = state.u();
        double[] v = state.v();
        gradients(load, gradientX, gradientY);
        press(u, v);
        drive.push(step, pushU, pushV);
        diffuse(u, pushU);
        diffuse(v, pushV);
        turns(u);
        rotate(u, v);
        drive.steer(step, u, v);
        grid.fillHalo(u);
        grid.fillHalo(v);
        Loops.addProduct(state.x(), lonRate, u);
        Loops.add(state.y(), latRate, v);
    }

    void gradients(Diagonals loads, double[] east, double[] north) {
        gradient(loads.y1, loads.y2, east);
        gradient(loads.x1, loads.x2, north);
    }

    /** Adds a step's viscous change of {@code velocity} to {@code sum}. The operator is its own transpose. */
    void diffuse(double[] velocity, double[] sum) {
        if (eastDiffusion == 0) {
            return;
        }
        int stride = grid.stride;
        double east = eastDiffusion;
        double north = northDiffusion;
        double centre = 2 * (east + north);
        for (int p = grid.from; p < grid.to; p++) {
            sum[p] += east * (velocity[p - 1] + velocity[p + 1])
                    + north * (velocity[p - stride] + velocity[p + stride])
                    - centre * velocity[p];
        }
    }

    static double sine(double y) {
        double square = y * y;
        return y * (1 + square * (-1.0 / 6 + square * (1.0 / 120 + square * (-1.0 / 5040))));
    }

    static double cosine(double y) {
        double square = y * y;
        return 1 + square * (-0.5 + square * (1.0 / 24 + square * (-1.0 / 720 + square * (1.0 / 40_320))));
    }

    private void latitudes(double[] y) {
        double[] cosLabel = grid.cosLabel;
        double[] sinLabel = grid.sinLabel;
        for (int p = grid.from; p < grid.to; p++) {
            double s = sine(y[p]);
            double c = cosine(y[p]);
            double cosThen = cosLabel[p];
            double sinThen = sinLabel[p];
            cos[p] = cosThen * c - sinThen * s;
            sin[p] = sinThen * c + cosThen * s;
        }
    }

    private void driftEast(double[] x, double[] u) {
        for (int p = grid.from; p < grid.to; p++) {
            double rate = latRate / cos[p];
            lonRate[p] = rate;
            x[p] += rate * u[p];
        }
    }

    private double loadCells(double[] x, double[] y) {
        int stride = grid.stride;
        double lonStep = grid.patch.lonStepRad();
        double latStep = grid.patch.latStepRad();
        double[] volume = layer.volume;
        double least = Double.POSITIVE_INFINITY;
        for (int p = grid.from; p < grid.cellsTo; p++) {
            int north = p + stride;
            double x1 = x[north + 1] - x[p] + lonStep;
            double x2 = x[p + 1] - x[north] + lonStep;
            double y1 = y[north + 1] - y[p] + latStep;
            double y2 = y[p + 1] - y[north] - latStep;
            double area = x2 * y1 - x1 * y2;
            double h = volume[p] * (1 / (area * (cos[p] + cos[p + 1] + cos[north] + cos[north + 1])));
            double pressure = h * h;
            load.x1[p] = pressure * x1;
            load.x2[p] = pressure * x2;
            load.y1[p] = pressure * y1;
            load.y2[p] = pressure * y2;
            if (!(area >= least) && volume[p] > 0) {
                least = Double.isNaN(area) ? Double.NEGATIVE_INFINITY : area;
            }
        }
        return least;
    }

    /** From the loads in y this is the eastward gradient; from those in x, the southward one. */
    private void gradient(double[] first, double[] second, double[] gradient) {
        int stride = grid.stride;
        for (int p = grid.from; p < grid.to; p++) {
            gradient[p] = (first[p - stride] - first[p - 1]) - (second[p] - second[p - stride - 1]);
        }
    }

    private void press(double[] u, double[] v) {
        for (int p = grid.from; p < grid.to; p++) {
            pushU[p] = u[p] - mobility[p] * gradientX[p];
        }
        for (int p = grid.from; p < grid.to; p++) {
            pushV[p] = v[p] + mobility[p] * cos[p] * gradientY[p];
        }
    }

    private void turns(double[] u) {
        double spin = stepS * Earth.ROTATION_RAD_PER_S;
        for (int p = grid.from; p < grid.to; p++) {
            turn[p] = sin[p] * (spin + lonRate[p] * u[p]);
        }
    }

    private void rotate(double[] u, double[] v) {
        for (int p = grid.from; p < grid.to; p++) {
            double q = turn[p];
            double a = pushU[p] + q * v[p];
            double b = pushV[p] - q * u[p];
            double scale = 1 / (1 + q * q);
            u[p] = scale * (a + q * b);
            v[p] = scale * (b - q * a);
        }
    }
}
