package org.sonde.internal.methods.boundary;

import java.util.List;
import java.util.function.ToIntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.sonde.internal.commit.Sink;
import org.sonde.internal.engine.Outcome;
import org.sonde.internal.io.Words;
import org.sonde.internal.table.Columns;
import org.sonde.numerics.boundary.BoundaryAnalysis;
import org.sonde.numerics.boundary.BoundaryTrack;

/** The tables that have several rows for a pass. */
final class PassDetails {
    static final List<Sink<Outcome<PassResult>>> ALL = List.of(
            crossings(),
            AnalysisTables.ANALYSES,
            AnalysisTables.TIMINGS,
            motion(),
            paths(),
            profiles(),
            predictions(),
            gapFills(),
            lmn(),
            steps());

    private PassDetails() {}

    private record Crossing(BoundaryTrack.Crossing fitted, double thicknessKm, Places.@Nullable Place place) {}

    /** One of the numbered items of a part of a track. */
    private record Item<P>(P part, int index) {}

    private static <P> List<Item<P>> items(List<P> parts, ToIntFunction<P> size) {
        return parts.stream()
                .flatMap(part -> IntStream.range(0, size.applyAsInt(part)).mapToObj(i -> new Item<>(part, i)))
                .toList();
    }

    private static Sink<Outcome<PassResult>> crossings() {
        return Outcome.Detail.sink(
                "crossings",
                "Each time that a spacecraft passes the first guide's half level.",
                new Columns<Crossing>()
                        .include(
                                Crossing::fitted,
                                new Columns<BoundaryTrack.Crossing>()
                                        .text("spacecraft", "Which one", BoundaryTrack.Crossing::spacecraft)
                                        .time("time", "UTC", BoundaryTrack.Crossing::time)
                                        .text(
                                                "direction",
                                                "outward (into the magnetosheath) or inward",
                                                crossing -> Words.label(crossing.direction()))
                                        .estimate(
                                                "speed",
                                                "_km_s",
                                                "The boundary's velocity along the normal, positive outward",
                                                BoundaryTrack.Crossing::boundaryVelocityKmPerS)
                                        .number(
                                                "relative_speed_km_s",
                                                "Of the spacecraft through the boundary",
                                                BoundaryTrack.Crossing::relativeSpeedKmPerS)
                                        .truth(
                                                "in_gap",
                                                "Whether it was inferred where the spacecraft has no samples",
                                                BoundaryTrack.Crossing::gap))
                        .number(
                                "thickness_km",
                                "Of the passage from 20% to 80% that holds it, by the proxy; null"
                                        + " if the layer was not passed whole",
                                Crossing::thicknessKm)
                        .include(Crossing::place, Places.columns("Position of the spacecraft")),
                PassDetails::crossings);
    }

    private static List<Crossing> crossings(PassResult result) {
        BoundaryAnalysis tracked = result.tracked();
        return tracked == null
                ? List.of()
                : IntStream.range(0, tracked.track().crossings().size())
                        .mapToObj(i -> {
                            BoundaryTrack.Crossing fitted =
                                    tracked.track().crossings().get(i);
                            return new Crossing(
                                    fitted,
                                    tracked.passageThicknessesKm().get(i),
                                    result.places().at(fitted.spacecraft(), fitted.time()));
                        })
                        .toList();
    }

    private static Sink<Outcome<PassResult>> motion() {
        return Outcome.Detail.sink(
                "boundary_motion",
                "The boundary at each time node. The errors leave out that of the normal.",
                new Columns<BoundaryTrack.Node>()
                        .time("time", "UTC", BoundaryTrack.Node::time)
                        .estimate(
                                "position",
                                "_km",
                                "Along the normal, from the pass's origin_km",
                                BoundaryTrack.Node::positionKm)
                        .estimate("velocity", "_km_s", "Along the normal", BoundaryTrack.Node::velocityKmPerS)
                        .truth("in_gap", "Whether every velocity sample is over 10 s away", BoundaryTrack.Node::gap),
                result -> result.ofTrack(BoundaryTrack::nodes));
    }

    private static Sink<Outcome<PassResult>> paths() {
        return Outcome.Detail.sink(
                "boundary_paths",
                "Each spacecraft at each time node.",
                new Columns<Item<BoundaryTrack.Path>>()
                        .text("spacecraft", "Which one", item -> item.part().spacecraft())
                        .time("time", "UTC", item -> item.part().positionKm().time(item.index()))
                        .number(
                                "position_km",
                                "Along the normal, from the pass's origin_km",
                                item -> item.part().positionKm().value(item.index(), 0))
                        .number(
                                "distance_km",
                                "From the boundary; positive in the magnetosheath",
                                item -> item.part().distanceKm().value(item.index(), 0)),
                result -> items(
                        result.ofTrack(BoundaryTrack::paths),
                        path -> path.positionKm().size()));
    }

    private static Sink<Outcome<PassResult>> profiles() {
        return Outcome.Detail.sink(
                "boundary_profiles",
                "Each variable against distance from the boundary.",
                new Columns<Item<BoundaryTrack.Profile>>()
                        .text(
                                "variable",
                                "density (cm^-3), temperature (K), b and its components (nT), speed (km/s), ...",
                                item -> item.part().variable())
                        .truth(
                                "is_guide",
                                "Whether it guided the fit",
                                item -> item.part().guide())
                        .text(
                                "scale",
                                "log or linear",
                                item -> Words.label(item.part().scale()))
                        .number(
                                "r2",
                                "Share of its variance that the whole profile explains, on that scale",
                                item -> item.part().rSquared())
                        .include(
                                item -> item.part().nodes().get(item.index()),
                                new Columns<BoundaryTrack.ProfileNode>()
                                        .number(
                                                "distance_km",
                                                "Positive in the magnetosheath",
                                                BoundaryTrack.ProfileNode::distanceKm)
                                        .number(
                                                "value",
                                                "In the variable's unit; null where no sample is near",
                                                BoundaryTrack.ProfileNode::value)
                                        .count(
                                                "sample_count",
                                                "Samples within half a node spacing",
                                                BoundaryTrack.ProfileNode::samples)
                                        .number(
                                                "scatter",
                                                "Their RMS about the profile; of the"
                                                        + " natural logarithm on the log scale",
                                                BoundaryTrack.ProfileNode::scatter)),
                result -> items(
                        result.ofTrack(BoundaryTrack::profiles),
                        profile -> profile.nodes().size()));
    }

    private static Sink<Outcome<PassResult>> predictions() {
        return Outcome.Detail.sink(
                "boundary_predictions",
                "Each sample beside what the track predicts for it.",
                new Columns<Item<BoundaryTrack.Prediction>>()
                        .text("spacecraft", "Which one", item -> item.part().spacecraft())
                        .text(
                                "variable",
                                "As in boundary_profiles, or proxy (km/s), whose prediction is the boundary's velocity",
                                item -> item.part().variable())
                        .time("time", "UTC", item -> item.part().observed().time(item.index()))
                        .number(
                                "distance_km",
                                "Of the spacecraft from the boundary",
                                item -> item.part().distanceKm().value(item.index(), 0))
                        .number(
                                "observed",
                                "In the variable's unit",
                                item -> item.part().observed().value(item.index(), 0))
                        .number(
                                "predicted",
                                "The same",
                                item -> item.part().predicted().value(item.index(), 0)),
                result -> items(
                        Stream.concat(
                                        result.ofTrack(BoundaryTrack::predictions).stream(),
                                        result.ofTrack(BoundaryTrack::proxies).stream())
                                .toList(),
                        prediction -> prediction.observed().size()));
    }

    private static Sink<Outcome<PassResult>> steps() {
        return Outcome.Detail.sink(
                "boundary_steps",
                "The solver's convergence.",
                new Columns<Item<List<BoundaryTrack.Step>>>()
                        .count("step", "From 1", item -> item.index() + 1)
                        .text(
                                "stage",
                                "F is comparable only within a stage",
                                item -> item.part().get(item.index()).stage())
                        .include(item -> item.part().get(item.index()).target(), PassTables.TARGET),
                result -> items(List.of(result.ofTrack(BoundaryTrack::history)), List::size));
    }

    private static Sink<Outcome<PassResult>> gapFills() {
        return Outcome.Detail.sink(
                "boundary_gaps",
                "The first guide at the time nodes in gaps between its samples: the track blended with interpolation.",
                new Columns<Item<BoundaryAnalysis.GapFill>>()
                        .text("spacecraft", "Which one", item -> item.part().spacecraft())
                        .time("time", "UTC", item -> item.part().predicted().time(item.index()))
                        .number(
                                "predicted",
                                "In the guide's unit",
                                item -> item.part().predicted().value(item.index(), 0)),
                result -> items(
                        result.tracked() == null ? List.of() : result.tracked().gapFills(),
                        fill -> fill.predicted().size()));
    }

    private static Sink<Outcome<PassResult>> lmn() {
        return Outcome.Detail.sink(
                "boundary_lmn",
                "Each sample of the field and the flow, along the axes L, M and N of its pass.",
                new Columns<Item<PassResult.Turned>>()
                        .text("spacecraft", "Which one", item -> item.part().spacecraft())
                        .text(
                                "quantity",
                                "b (nT) or velocity (km/s)",
                                item -> item.part().quantity())
                        .time("time", "UTC", item -> item.part().vectors().time(item.index()))
                        .number("l", "Along L", item -> item.part().vectors().value(item.index(), 0))
                        .number("m", "Along M", item -> item.part().vectors().value(item.index(), 1))
                        .number("n", "Along N", item -> item.part().vectors().value(item.index(), 2)),
                result -> items(result.turned(), turned -> turned.vectors().size()));
    }
}
