package org.sonde.numerics.boundary;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.sonde.numerics.statistics.Estimate;

/** Runs the stages of a track and gathers their results. */
final class Tracker {
    /** Spacecraft that are closer along the normal, in thicknesses, see the layer as one spacecraft does. */
    private static final double LEAST_SPREAD = 0.5;

    private static final double LONGEST_STEP_S = 10;
    private static final double WIDEST_CONE_DEG = 20;

    private final Observations measured;
    private final Doubts doubts = new Doubts();
    private final BoundaryNormal chosen;
    private final LayerPairs pairs;
    private final ThicknessBracket bracket;
    /** The least F. */
    private final LayerFit least;

    private final LikelihoodSolver.@Nullable Fit likeliest;
    private final LayerFit fit;

    Tracker(BoundaryPass pass, NormalChoice choice, BoundarySettings settings) {
        measured = new Observations(pass, settings);
        Observations data = Requirements.met(measured);
        chosen = Normals.find(data, choice, doubts.flags);
        var papers = new Setup(data, chosen.directionGse());
        pairs = LayerPairs.of(papers.courses());
        bracket = pairs.bracket();
        least = LayerFit.of(papers, settings, bracket);
        // On a rippled layer the likelihood is a quarter too thin, and far too sure of itself; so too on long steps.
        boolean smooth = bracket.motionCorrelation() >= ThicknessBracket.LEAST_CORRELATION
                && settings.timeStepS() <= LONGEST_STEP_S;
        boolean demanded = settings.solver() == BoundarySettings.Solver.LIKELIHOOD;
        likeliest = demanded || (smooth && settings.solver() == BoundarySettings.Solver.AUTOMATIC)
                ? likeliest(
                        least,
                        demanded,
                        choice.method() == NormalChoice.Method.AUTOMATIC
                                && chosen.from() == data.from
                                && chosen.to() == data.to)
                : null;
        fit = likeliest == null
                ? least
                : least.along(likeliest.normal(), likeliest.motion().c(), likeliest.converged());
    }

    /** On one spacecraft the likelihood gives real layers of any thickness, with narrow errors. */
    private static LikelihoodSolver.@Nullable Fit likeliest(LayerFit start, boolean demanded, boolean tilts) {
        Setup setup = start.setup();
        Observations data = setup.data;
        double thicknessKm = start.layer().thicknessKm();
        double spreadKm = Numbers.range(IntStream.range(0, data.craft.size())
                .filter(k -> data.guides.get(0).series(k).size() > 0)
                .mapToDouble(k -> setup.positionKm(k, data.from + (data.to - data.from) / 2))
                .toArray());
        boolean suits = data.guides.size() == 1 && spreadKm >= LEAST_SPREAD * thicknessKm;
        if (demanded && !suits) {
            throw Observations.refusal(
                    "too_close",
                    "the likelihood needs one guide, on spacecraft %.0f km or more apart along the normal, and has %d"
                            + " over %.0f km; use the banded solver",
                    LEAST_SPREAD * thicknessKm,
                    data.guides.size(),
                    spreadKm);
        }
        LikelihoodSolver.Fit found = suits ? LikelihoodSolver.solve(setup, start.c(), thicknessKm, tilts) : null;
        if (demanded && found == null) {
            throw Observations.refusal(
                    "solver_failed", "the likelihood's equations are singular or too large; use the banded solver");
        }
        return found;
    }

    BoundaryAnalysis analysis() {
        Setup setup = fit.setup();
        BoundarySettings settings = setup.data.settings;
        List<BoundaryTrack.Node> nodes = nodes();
        var crossings = new Crossings(setup, nodes);
        var profiles = new Profiles(measured, fit);
        Estimate thickness =
                likeliest == null ? new Estimate(fit.layer().thicknessKm(), Double.NaN) : likeliest.thicknessKm();
        doubts.flag(likeliest != null && likeliest.cone95Deg() > WIDEST_CONE_DEG, BoundaryFlag.UNCERTAIN_NORMAL);
        doubts.ofData(measured, setup);
        doubts.ofFit(fit, profiles.profiles);
        doubts.ofThickness(thickness.value(), bracket);
        Blend blend = null;
        BoundaryTrack.Quality quality = null;
        if (settings.extras().contains(BoundarySettings.Extra.QUALITY)) {
            blend = Blend.of(setup);
            quality = new BoundaryTrack.Quality(
                    QualityChecks.controlRatio(least),
                    blend.error(),
                    blend.interpolationError(),
                    likeliest == null ? QualityChecks.tiltChange(least) : Double.NaN);
            doubts.ofQuality(quality, blend);
        }
        var track = new BoundaryTrack(
                new BoundaryNormal(
                        chosen.method(),
                        setup.normal,
                        chosen.from(),
                        chosen.to(),
                        chosen.eigenvalues(),
                        chosen.angleDeg()),
                measured.positioned ? setup.originKm : Double.NaN,
                fit.solution().state().target(),
                fit.solution().history(),
                fit.solution().iterations(),
                nodes,
                crossings.paths,
                profiles.profiles,
                profiles.predictions,
                profiles.proxies,
                thickness.value(),
                crossings.found,
                quality,
                List.copyOf(doubts.flags));
        return new BoundaryAnalysis(
                track,
                settings.withSolver(solver(settings.solver())),
                bracket,
                thickness.error95(),
                likeliest == null ? Double.NaN : likeliest.cone95Deg(),
                crossings.passageThicknessesKm(),
                blend == null ? Double.NaN : blend.share(),
                blend == null ? Double.NaN : blend.trackError(),
                blend == null ? List.of() : blend.fills(fit));
    }

    private BoundarySettings.Solver solver(BoundarySettings.Solver wanted) {
        if (wanted != BoundarySettings.Solver.AUTOMATIC) {
            return wanted;
        }
        return likeliest == null ? BoundarySettings.Solver.BANDED : BoundarySettings.Solver.LIKELIHOOD;
    }

    private @Nullable ErrorBars errorBars() {
        BoundarySettings settings = measured.settings;
        if (!settings.extras().contains(BoundarySettings.Extra.ERROR_BARS)) {
            return null;
        }
        ErrorBars errors = null;
        if (likeliest != null) {
            errors = likeliest.motion();
        } else if (settings.solver() != BoundarySettings.Solver.INTEGRATION) {
            LikelihoodSolver.Fit reference =
                    LikelihoodSolver.solve(fit.setup(), fit.c(), fit.layer().thicknessKm(), false);
            errors = reference == null ? null : reference.motion();
        }
        doubts.flag(errors == null, BoundaryFlag.NO_ERROR_BARS);
        return errors == null ? null : errors.plus(pairs.ripplesKm() / Math.sqrt(measured.craft.size()));
    }

    private List<BoundaryTrack.Node> nodes() {
        ErrorBars errors = errorBars();
        Grid grid = fit.setup().data.grid;
        double[] c = fit.c();
        var nodes = new ArrayList<BoundaryTrack.Node>();
        for (int i = 0; i < grid.nodes(); i++) {
            double position = (c[i] + c[i + 1]) / 2;
            double velocity = (c[i + 1] - c[i]) / grid.stepS();
            nodes.add(new BoundaryTrack.Node(
                    measured.time(i * grid.stepS()),
                    new Estimate(position, errors == null ? Double.NaN : errors.positionError95(i, position)),
                    new Estimate(velocity, errors == null ? Double.NaN : errors.velocityError95(i, velocity)),
                    fit.setup().gaps[i]));
        }
        return nodes;
    }
}
