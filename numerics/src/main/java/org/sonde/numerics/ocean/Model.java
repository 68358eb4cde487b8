package org.sonde.numerics.ocean;

/** A problem laid out on its grid: turns controls into runs, and holds the linear map from controls to the start. */
final class Model {
    /** For the checkpoints of one run, and for one set of controls. */
    static final long MOST_BYTES = 384L << 20;

    static final int MOST_KNOTS = 2000;

    final InverseProblem problem;
    final Grid grid;
    final Dynamics dynamics;
    final Knots knots;

    private final Fields guess;
    private final double eastPerStream;
    private final double northPerStream;
    private final double thicknessPerStream;

    Model(InverseProblem problem) {
        this.problem = problem;
        Patch patch = problem.patch();
        grid = new Grid(patch);
        dynamics = problem.dynamics();
        knots = new Knots(problem.priors(), dynamics.durationS());
        if (knots.count() > MOST_KNOTS || Controls.bytes(grid, knots.count()) > MOST_BYTES / 8) {
            throw Checks.unfittable(
                    "grid_too_large",
                    "forcing at %d times on %d x %d nodes is past the limit of %d"
                            + " times or %d MB; use fewer fix times or a longer length scale",
                    knots.count(),
                    patch.columns(),
                    patch.rows(),
                    MOST_KNOTS,
                    (MOST_BYTES / 8) >> 20);
        }
        FirstGuess first = problem.firstGuess();
        guess = first.start() != null
                ? first.start()
                : Fields.of(patch, place -> first.eastMPerS(), place -> first.northMPerS(), place -> dynamics.depthM());
        eastPerStream = -1 / (2 * patch.northSpacingM());
        northPerStream = 1 / (2 * patch.eastSpacingM());
        thicknessPerStream = Earth.coriolisPerS(patch.midLatRad()) / Earth.GRAVITY_M_PER_S2;
    }

    Controls zero() {
        return Controls.zero(grid, problem.releases().size(), knots.count());
    }

    /** Controls with only the knots that act up to a step. */
    Controls zeroUpTo(int step) {
        return Controls.zero(
                grid,
                problem.releases().size(),
                knots.at(step * dynamics.stepS()).before() + 2);
    }

    /**
     * Runs the nonlinear model.
     *
     * @throws UnfittableException if the grid tangles or the layer runs dry
     */
    Trajectory run(Controls controls) {
        double[] stream = stream(controls);
        State start = velocities(controls, stream);
        Loops.add(start.u(), 1, grid.padNodes(guess.eastMPerS()));
        Loops.add(start.v(), 1, grid.padNodes(guess.northMPerS()));
        double[] thickness = grid.padCells(guess.thicknessM());
        Loops.add(thickness, thicknessPerStream, stream);
        var drive = new KnotDrive(this, controls, start, problem.firstGuess());
        return new Trajectory(new Layer(grid, thickness), dynamics, drive, start, controls.labelsM());
    }

    /** What a small change in the controls does to the start of a run. */
    Perturbation start(Layer layer, Controls change) {
        double[] stream = stream(change);
        var start = new Perturbation(velocities(change, stream), grid.field(), grid.field());
        for (int p = grid.from; p < grid.to; p++) {
            start.cellMass()[p] = layer.volume[p] > 0 ? thicknessPerStream * stream[p] / layer.startM[p] : 0;
            start.nodeMass()[p] =
                    thicknessPerStream * grid.sumAroundNode(stream, p) / grid.sumAroundNode(layer.startM, p);
        }
        return start;
    }

    /** The transpose of {@link #start}: completes the gradient of a run that has come back to step 0. */
    Controls finish(Layer layer, AdjointRun run) {
        Perturbation adjoint = run.adjoint();
        Controls gradient = run.gradient();
        for (int axis = 0; axis < 2; axis++) {
            double[] velocity = gradient.velocityMPerS(axis);
            Loops.add(
                    velocity,
                    1,
                    axis == 0 ? adjoint.state().u() : adjoint.state().v());
            for (int k = 0; k < grid.ring.length; k++) {
                velocity[grid.ring[k]] += run.ringStart()[axis][k];
            }
            grid.foldHalo(velocity);
        }
        double[] stream = gradient.streamM2PerS();
        for (int p = grid.from; p < grid.to; p++) {
            double east = eastPerStream * gradient.velocityMPerS(0)[p];
            double north = northPerStream * gradient.velocityMPerS(1)[p];
            double mass = thicknessPerStream * adjoint.nodeMass()[p] / grid.sumAroundNode(layer.startM, p);
            stream[p] += mass + east + north;
            stream[p - 1] += mass + east - north;
            stream[p - grid.stride] += mass - east + north;
            stream[p - grid.stride - 1] += mass - east - north;
            if (layer.volume[p] > 0) {
                stream[p] += thicknessPerStream * adjoint.cellMass()[p] / layer.startM[p];
            }
        }
        if (grid.patch.periodic()) {
            grid.foldHalo(stream);
        }
        return gradient;
    }

    /** An open patch has controls on the cells just outside its ring, so that the ring too starts in balance. */
    private double[] stream(Controls controls) {
        double[] stream = controls.streamM2PerS().clone();
        if (grid.patch.periodic()) {
            grid.fillHalo(stream);
        }
        return stream;
    }

    private State velocities(Controls controls, double[] stream) {
        double[] u = controls.velocityMPerS(0).clone();
        double[] v = controls.velocityMPerS(1).clone();
        for (int p = grid.from; p < grid.to; p++) {
            double rising = stream[p] - stream[p - grid.stride - 1];
            double falling = stream[p - grid.stride] - stream[p - 1];
            u[p] += eastPerStream * (rising - falling);
            v[p] += northPerStream * (rising + falling);
        }
        grid.fillHalo(u);
        grid.fillHalo(v);
        return new State(grid.field(), grid.field(), u, v);
    }
}
