package org.sonde.numerics.boundary;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.DoubleFunction;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.sonde.numerics.UnfittableException;
import org.sonde.numerics.geometry.Vector3;
import org.sonde.numerics.series.Series;

/**
 * Finds the normal that a choice asks for.
 *
 * <p>One rule fixes every sign but a given one. Outward is the side of the Shue model's normal, if there are positions;
 * else the side away from which the plasma moves as the density rises, if there are three passages to tell by; else
 * sunward.
 */
final class Normals {
    private static final int FEWEST_FIELD_SAMPLES = 8;
    private static final double LEAST_FLOW_KM_PER_S = 20;
    private static final double MOST_FROM_MODEL_DEG = 45;
    private static final int FEWEST_PASSAGES = 3;

    private final Observations data;
    private final NormalChoice choice;
    private final Set<BoundaryFlag> flags;
    private final long from;
    private final long to;
    private final FlowNormal flow;
    private final Vector3 model;
    private final Vector3 outward;

    private Normals(Observations data, NormalChoice choice, Set<BoundaryFlag> flags) {
        this.data = data;
        this.choice = choice;
        this.flags = flags;
        from = Math.max(data.from, choice.from());
        to = Math.min(data.to, choice.to());
        if (to <= from) {
            throw Observations.refusal("no_normal", "the normal's interval lies outside the pass; choose one within");
        }
        flow = FlowNormal.of(data, from, to);
        model = model(data, from, to);
        Vector3 hint = model.norm() > 0 || passages(data.from, data.to) < FEWEST_PASSAGES
                ? model
                : FlowNormal.of(data, data.from, data.to).outward();
        outward = hint.norm() > 0 ? hint : new Vector3(1, 0, 0);
    }

    /** Adds any doubts to the flags. */
    static BoundaryNormal find(Observations data, NormalChoice choice, Set<BoundaryFlag> flags) {
        return new Normals(data, choice, flags).find();
    }

    /** The same with no solve, and so with the automatic normal for a searched field frame; empty if there is none. */
    static Optional<BoundaryNormal> untracked(Observations data, NormalChoice choice, Set<BoundaryFlag> flags) {
        boolean searched = choice.method() == NormalChoice.Method.FIELD_FRAME && Double.isNaN(choice.angleDeg());
        try {
            return Optional.of(
                    find(data, searched ? NormalChoice.automatic().over(choice.from(), choice.to()) : choice, flags));
        } catch (UnfittableException e) {
            return Optional.empty();
        }
    }

    /** The Shue model's normal at the spacecraft; zero without positions around the Earth. */
    static Vector3 model(Observations data, long from, long to) {
        Vector3 position = data.meanPosition(from, to);
        return position.norm() > ShueModel.EARTH_RADIUS_KM ? ShueModel.USUAL.normal(position) : Vector3.ZERO;
    }

    private BoundaryNormal find() {
        return switch (choice.method()) {
            case AUTOMATIC -> result(automatic(), List.of(), Double.NaN);
            case FIELD_FRAME -> fieldFrame();
            case MINIMUM_VARIANCE -> leastVariance(Axes.ofVariance(field()), 2);
            case CONSTRAINED_VARIANCE -> leastVariance(Axes.ofVarianceAcrossMean(field()), 1);
            case SHUE -> {
                if (!(model.norm() > 0)) {
                    throw Observations.refusal(
                            "no_position", "the Shue model needs positions over the pass; add them or choose a normal");
                }
                Vector3 normal =
                        new ShueModel(choice.pressureNPa(), choice.imfBzNt()).normal(data.meanPosition(from, to));
                yield result(normal, List.of(), Double.NaN);
            }
            case GIVEN -> given();
        };
    }

    /** Only positions overrule the user's sign: flow through the layer can turn the plasma's hint round. */
    private BoundaryNormal given() {
        Vector3 normal = choice.givenGse().unit();
        if (model.norm() > 0) {
            doubt(normal.dot(model) < 0, BoundaryFlag.REVERSED_NORMAL);
            return result(normal, List.of(), Double.NaN);
        }
        doubt(normal.x() < 0, BoundaryFlag.UNCERTAIN_NORMAL);
        return new BoundaryNormal(choice.method(), normal, from, to, List.of(), Double.NaN);
    }

    private BoundaryNormal result(Vector3 direction, List<Double> eigenvalues, double angleDeg) {
        Vector3 normal = oriented(direction.unit());
        if (!normal.isFinite()) {
            throw Observations.refusal(
                    "no_normal", "the data single out no direction; choose another method or give the normal");
        }
        doubt(
                model.norm() > 0 ? normal.angleDeg(model) > MOST_FROM_MODEL_DEG : normal.x() < 0,
                BoundaryFlag.UNCERTAIN_NORMAL);
        return new BoundaryNormal(choice.method(), normal, from, to, eigenvalues, angleDeg);
    }

    private Vector3 oriented(Vector3 direction) {
        return Axes.towards(direction, outward);
    }

    private void doubt(boolean condition, BoundaryFlag flag) {
        if (condition) {
            flags.add(flag);
        }
    }

    private Vector3 automatic() {
        if (flow.samples() < FlowNormal.FEWEST_SAMPLES) {
            throw Observations.refusal(
                    "no_density",
                    "the automatic normal needs %d samples with both density and velocity, and has %d; add the density"
                            + " or choose another normal",
                    FlowNormal.FEWEST_SAMPLES,
                    flow.samples());
        }
        doubt(passages(from, to) < FEWEST_PASSAGES, BoundaryFlag.UNCERTAIN_NORMAL);
        // The mean of a stagnant flow is noise, or the boundary's own motion, and not a tangent.
        if (flow.sheathFlow().norm() < LEAST_FLOW_KM_PER_S) {
            flags.add(BoundaryFlag.UNCERTAIN_NORMAL);
            return flow.outward();
        }
        Vector3 normal = flow.outward().across(flow.sheathFlow().unit());
        doubt(normal.dot(outward) < 0, BoundaryFlag.UNCERTAIN_NORMAL);
        return normal;
    }

    /** Of the density. In one or two, the boundary's motion cannot be told from the flow that goes with the density. */
    private long passages(long start, long end) {
        List<Series> logs = data.logDensities(start, end);
        Plateaus plateaus = Plateaus.rising(logs);
        return plateaus.outer() > plateaus.inner()
                ? logs.stream()
                        .mapToLong(log -> Passage.all(plateaus.levels(log)).size())
                        .max()
                        .orElse(0)
                : 0;
    }

    /** From the first spacecraft with enough samples: offsets between spacecraft would pass for variance. */
    private List<Vector3> field() {
        for (BoundaryPass.Spacecraft craft : data.craft) {
            Series field = craft.fieldNt().between(from, to);
            if (field.size() >= FEWEST_FIELD_SAMPLES) {
                return Numbers.vectors(field);
            }
        }
        throw noField();
    }

    private static UnfittableException noField() {
        return Observations.refusal(
                "no_field",
                "this normal needs %d samples of a changing field in"
                        + " its interval; add the field or choose another",
                FEWEST_FIELD_SAMPLES);
    }

    private BoundaryNormal leastVariance(Axes axes, int axis) {
        List<Double> values = axes.eigenvalues();
        if (!axes.spans(axis - 1)) {
            throw Observations.refusal(
                    "no_normal", "the field varies in too few directions to fix a normal; choose another method");
        }
        doubt(values.get(axis - 1) < Axes.LEAST_EIGENVALUE_RATIO * values.get(axis), BoundaryFlag.UNCERTAIN_NORMAL);
        return result(axes.directions().get(axis), values, Double.NaN);
    }

    private BoundaryNormal fieldFrame() {
        var local = new ArrayList<Vector3>();
        for (BoundaryPass.Spacecraft craft : data.craft) {
            Series b = craft.fieldNt().between(from, to);
            IntStream.range(1, b.size() - 1)
                    .mapToObj(i -> b.vector(i)
                            .cross(b.vector(i + 1).minus(b.vector(i - 1)))
                            .unit())
                    .filter(Vector3::isFinite)
                    .forEachOrdered(local::add);
        }
        if (local.size() < FEWEST_FIELD_SAMPLES) {
            throw noField();
        }
        Axes axes = Axes.ofMoments(local);
        List<Double> values = axes.eigenvalues();
        doubt(values.get(1) < Axes.LEAST_EIGENVALUE_RATIO * values.get(2), BoundaryFlag.UNCERTAIN_NORMAL);
        Vector3 x = oriented(axes.directions().get(0));
        Vector3 z = axes.directions().get(2);
        Vector3 y = z.times(z.z() < 0 ? -1 : 1).cross(x);
        DoubleFunction<Vector3> turned =
                deg -> x.times(Math.cos(Math.toRadians(deg))).plus(y.times(Math.sin(Math.toRadians(deg))));
        double angleDeg = choice.angleDeg();
        if (Double.isNaN(angleDeg)) {
            Vector3 best = oriented(turned.apply(searchAngle(turned)));
            angleDeg = Math.toDegrees(Math.atan2(best.dot(y), best.dot(x)));
        }
        doubt(turned.apply(angleDeg).dot(outward) < 0, BoundaryFlag.REVERSED_NORMAL);
        return result(turned.apply(angleDeg), values, angleDeg);
    }

    /**
     * F is scaled by the proxy's own range, and so can be falsely low for a direction along the sheared flow. Where the
     * flow is known the search therefore stays within about 30 degrees of the paper's first guess, at right angles to
     * it.
     */
    private double searchAngle(DoubleFunction<Vector3> turned) {
        double alongX = flow.sheathFlow().dot(turned.apply(0));
        double alongY = flow.sheathFlow().dot(turned.apply(90));
        boolean guessed = Math.hypot(alongX, alongY) >= LEAST_FLOW_KM_PER_S;
        doubt(!guessed, BoundaryFlag.UNCERTAIN_NORMAL);
        double best = guessed ? Math.toDegrees(Math.atan2(alongX, -alongY)) : 0;
        DoubleUnaryOperator target =
                deg -> Solution.of(new Setup(data, oriented(turned.apply(deg))).problem, BoundarySettings.Solver.BANDED)
                        .total();
        double least = target.applyAsDouble(best);
        int reach = guessed ? 1 : 5;
        for (double step = 16; step >= 1; step /= 2) {
            double centre = best;
            for (int i = -reach; i <= reach; i++) {
                double value = i == 0 ? least : target.applyAsDouble(centre + i * step);
                if (value < least) {
                    least = value;
                    best = centre + i * step;
                }
            }
            reach = 1;
        }
        return best;
    }
}
