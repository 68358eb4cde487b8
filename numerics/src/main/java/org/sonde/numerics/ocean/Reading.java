package org.sonde.numerics.ocean;

import java.util.ArrayList;
import java.util.List;

/**
 * A probe's value in one run, bilinear in the label and linear in time, with its derivative. The derivative is a short
 * list of terms that the tangent and the adjoint share, so that each is the other's transpose.
 */
final class Reading {
    private final Layer layer;
    private final Probe probe;
    private final double steps;
    private final Bracket column;
    private final Bracket row;
    private final List<Term> terms = new ArrayList<>();
    private final double eastMPerRad;
    private double valueM;
    private double perLabelEast;
    private double perLabelNorth;

    private enum Part {
        X,
        Y,
        CELL_MASS;

        double[] of(Perturbation perturbation) {
            return switch (this) {
                case X -> perturbation.state().x();
                case Y -> perturbation.state().y();
                case CELL_MASS -> perturbation.cellMass();
            };
        }
    }

    private record Term(int step, Part part, int index, double weight) {}

    /** Linear interpolation between {@code low} and the next index; the slope is 0 where the value is held. */
    private record Bracket(int low, double share, double slope) {
        static Bracket of(double index, int count, boolean periodic, boolean cells) {
            if (periodic) {
                double at = cells ? index + 0.5 : index;
                double floor = Math.floor(at);
                return new Bracket(Math.floorMod((long) floor, count) - (cells ? 1 : 0), at - floor, 1);
            }
            double at = cells ? index - 0.5 : index;
            int last = cells ? count - 2 : count - 1;
            double held = Math.max(0, Math.min(last, at));
            int low = Math.min((int) held, last - 1);
            return new Bracket(low, held - low, held == at ? 1 : 0);
        }

        double weight(int side) {
            return side == 0 ? 1 - share : share;
        }

        double weightPerIndex(int side) {
            return side == 0 ? -slope : slope;
        }
    }

    Reading(Layer layer, Probe probe, Label label, double steps) {
        this.layer = layer;
        this.probe = probe;
        this.steps = steps;
        Patch patch = layer.grid.patch;
        double i = patch.column(label);
        double j = patch.row(label);
        double beyond = Math.max(Math.max(-i, i - (patch.columns() - 1)), Math.max(-j, j - (patch.rows() - 1)));
        if (!patch.periodic() && beyond > 1e-9) {
            throw Checks.unfittable(
                    "outside_patch",
                    "the label at longitude %.4f, latitude %.4f is %.3g cells"
                            + " outside the open boundary; use a larger patch",
                    Math.toDegrees(label.lonRad()),
                    Math.toDegrees(label.latRad()),
                    beyond);
        }
        boolean cells = probe.kind() == Datum.Kind.THICKNESS;
        column = Bracket.of(i, patch.columns(), patch.periodic(), cells);
        row = Bracket.of(j, patch.rows(), patch.periodic(), cells);
        Label given = probe.particle().label();
        eastMPerRad = Earth.RADIUS_M * StrictMath.cos(given.latRad());
        if (probe.kind() == Datum.Kind.EAST) {
            valueM = eastMPerRad * (label.lonRad() - given.lonRad());
            perLabelEast = 1;
        } else if (probe.kind() == Datum.Kind.NORTH) {
            valueM = Earth.RADIUS_M * (label.latRad() - given.latRad());
            perLabelNorth = 1;
        }
    }

    int firstStep() {
        return (int) steps;
    }

    int lastStep() {
        return (int) Math.ceil(steps);
    }

    double valueM() {
        return valueM;
    }

    /** Takes in the state at the first step or at the last, once each. */
    void take(int step, State state) {
        Patch patch = layer.grid.patch;
        double inTime = 1 - Math.abs(steps - step);
        for (int north = 0; north < 2; north++) {
            for (int east = 0; east < 2; east++) {
                int p = layer.grid.index(column.low + east, row.low + north);
                double weight = inTime * column.weight(east) * row.weight(north);
                double value = switch (probe.kind()) {
                    case EAST -> term(step, Part.X, p, weight, eastMPerRad) * state.x()[p];
                    case NORTH -> term(step, Part.Y, p, weight, Earth.RADIUS_M) * state.y()[p];
                    case THICKNESS -> thickness(step, state, p, weight);
                };
                valueM += weight * value;
                perLabelEast += inTime
                        * value
                        * column.weightPerIndex(east)
                        * row.weight(north)
                        / (eastMPerRad * patch.lonStepRad());
                perLabelNorth +=
                        inTime * value * column.weight(east) * row.weightPerIndex(north) / patch.northSpacingM();
            }
        }
    }

    /** The change in the value that comes from a perturbation at one step. */
    double change(int step, Perturbation perturbation) {
        double sum = 0;
        for (Term term : terms) {
            if (term.step == step) {
                sum += term.weight * term.part.of(perturbation)[term.index];
            }
        }
        return sum;
    }

    /** The change in the value that comes from moving the float's label. */
    double change(Controls controls) {
        int release = probe.particle().release();
        return release < 0
                ? 0
                : perLabelEast * controls.labelsM()[2 * release] + perLabelNorth * controls.labelsM()[2 * release + 1];
    }

    void force(int step, double factor, Perturbation adjoint) {
        for (Term term : terms) {
            if (term.step == step) {
                term.part.of(adjoint)[term.index] += factor * term.weight;
            }
        }
    }

    void force(double factor, Controls gradient) {
        int release = probe.particle().release();
        if (release >= 0) {
            gradient.labelsM()[2 * release] += factor * perLabelEast;
            gradient.labelsM()[2 * release + 1] += factor * perLabelNorth;
        }
    }

    private double term(int step, Part part, int index, double weight, double derivative) {
        terms.add(new Term(step, part, index, weight * derivative));
        return derivative;
    }

    private double thickness(int step, State state, int p, double weight) {
        Layer.Cell cell = layer.cell(state, p);
        double h = layer.thicknessM(state, p);
        double perArea = -h / cell.area();
        double perCosSum = -h / layer.cosSum(state, p);
        int[] corners = {p, p + 1, p + layer.grid.stride, p + layer.grid.stride + 1};
        double[] areaPerX = {cell.y2(), cell.y1(), -cell.y1(), -cell.y2()};
        double[] areaPerY = {-cell.x2(), -cell.x1(), cell.x1(), cell.x2()};
        for (int k = 0; k < corners.length; k++) {
            term(step, Part.X, corners[k], weight, perArea * areaPerX[k]);
            term(step, Part.Y, corners[k], weight, perArea * areaPerY[k] - perCosSum * layer.sin(state, corners[k]));
        }
        return term(step, Part.CELL_MASS, p, weight, h);
    }
}
