package org.sonde.internal.methods.boundary;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.sonde.internal.engine.Event;
import org.sonde.internal.engine.Outcome;
import org.sonde.internal.engine.TextGrid;
import org.sonde.internal.engine.events.Samples;
import org.sonde.internal.io.Words;
import org.sonde.numerics.UnfittableException;
import org.sonde.numerics.boundary.BoundaryAnalysis;
import org.sonde.numerics.boundary.BoundaryPass;
import org.sonde.numerics.boundary.CrossingAnalyses;
import org.sonde.numerics.boundary.LmnAxes;
import org.sonde.numerics.boundary.NormalChoice;
import org.sonde.numerics.frames.Frame;
import org.sonde.numerics.series.Series;

/** One pass's samples in one frame. It is tracked if it can be, and gets the standard analyses either way. */
final class GatheredPass {
    /** The magnetopause curves over some ten Earth radii; a third of that is as far as one plane can serve. */
    private static final double FARTHEST_APART_KM = 20_000;

    private final Event event;
    private final PassSettings settings;
    private final List<String> mapped;
    /** The first velocity, or else field, or else position. */
    private final Samples.Track reference;

    private final List<SpacecraftSamples> crafts;
    private final boolean droppedVectors;

    GatheredPass(Event event, PassSettings settings, List<String> mapped, List<SpacecraftSamples> all) {
        this.event = event;
        this.settings = settings;
        this.mapped = mapped;
        reference = Stream.of("velocity", "b", "position")
                .flatMap(quantity -> all.stream().map(craft -> craft.tracks().get(quantity)))
                .filter(Objects::nonNull)
                .findFirst()
                .orElseThrow(() -> noVelocity(event));
        crafts = all.stream().map(craft -> craft.alignedWith(reference)).toList();
        droppedVectors = IntStream.range(0, all.size())
                .anyMatch(
                        i -> all.get(i).tracks().size() > crafts.get(i).tracks().size());
    }

    private static UnfittableException noVelocity(Event event) {
        return new UnfittableException(
                "no_velocity",
                "there is no velocity vector from " + event.when() + " to follow the boundary's motion by; add a"
                        + " plasma file, or name the variable with --map");
    }

    Outcome<PassResult> solve() {
        requireOneBoundary();
        BoundaryPass pass = pass();
        Event used = event.on(crafts.stream().map(SpacecraftSamples::name).collect(Collectors.joining("+")));
        BoundaryAnalysis tracked;
        try {
            if (crafts.stream().noneMatch(craft -> craft.tracks().containsKey("velocity"))) {
                throw noVelocity(event);
            }
            tracked = BoundaryAnalysis.of(pass, settings.normal(), settings.tracking());
        } catch (UnfittableException e) {
            return untracked(pass, used, e);
        }
        var flags = new ArrayList<>(
                tracked.track().flags().stream().map(Words::label).toList());
        PassResult result = result(pass, tracked);
        flags.addAll(flags(result));
        if (crafts.size() > 1
                && !settings.usesEveryError(
                        crafts.stream().map(SpacecraftSamples::name).toList())) {
            flags.add("unused_errors");
        }
        return Outcome.ok(used, flags, result);
    }

    private Outcome<PassResult> untracked(BoundaryPass pass, Event used, UnfittableException failure) {
        String status = failure.status();
        String message = failure.getMessage();
        if (droppedVectors && status.matches("no_(field|position|guide)")) {
            status = "frame_mismatch";
            message = "the field or position is not in the velocity's frame, so " + message
                    + "; frames can be named with --frame";
        }
        PassResult result = Set.of("too_large", "too_long").contains(status) ? null : result(pass, null);
        LmnAxes axes = result == null ? null : result.standard().axes();
        if (axes != null && isGuidedAlongL()) {
            // Without a track the normal, and so L, may be another.
            result = result(pass(axes), null);
        }
        return result == null || !result.isAnalysed()
                ? new Outcome<>(event, status, message, List.of(), null)
                : new Outcome<>(
                        used,
                        status,
                        message + ". What needs no track is in crossing_analyses"
                                + (result.standard().timings().isEmpty() ? "" : " and crossing_timings"),
                        flags(result),
                        result);
    }

    /** Those that need no track. */
    private List<String> flags(PassResult result) {
        var flags = new ArrayList<String>();
        result.standard().normalFlags().forEach(flag -> flags.add(Words.label(flag)));
        if (result.standard().flowsThroughLayer()) {
            flags.add("flow_through_layer");
        }
        if (droppedVectors) {
            flags.add("vectors_left_out");
        }
        if (reference.frame().isEmpty()) {
            flags.add("frame_unknown");
        }
        return flags;
    }

    /** The field along L can guide only once the axes are known, and those do not depend on the guides. */
    private BoundaryPass pass() {
        BoundaryPass plain = pass(crafts);
        return !isGuidedAlongL()
                ? plain
                : LmnAxes.of(plain, settings.normal())
                        .map(this::pass)
                        .orElseThrow(() -> new UnfittableException(
                                "no_field",
                                "the guide b_l needs a changing field in the velocity's frame, and a normal; add the"
                                        + " field or choose another guide"));
    }

    private boolean isGuidedAlongL() {
        return settings.guides().stream().anyMatch(guide -> guide.name().equals("b_l"));
    }

    private BoundaryPass pass(LmnAxes axes) {
        return pass(crafts.stream().map(craft -> craft.with(axes)).toList());
    }

    private BoundaryPass pass(List<SpacecraftSamples> all) {
        return new BoundaryPass(
                event.time(),
                event.end(),
                all.stream()
                        .map(craft -> craft.spacecraft(settings, mapped, all))
                        .toList());
    }

    private PassResult result(BoundaryPass pass, @Nullable BoundaryAnalysis tracked) {
        CrossingAnalyses standard = CrossingAnalyses.of(
                pass,
                settings.normal(),
                settings.tracking(),
                settings.level(),
                tracked == null ? null : tracked.track().normal());
        var turned = new ArrayList<PassResult.Turned>();
        LmnAxes axes = standard.axes();
        for (SpacecraftSamples craft : crafts) {
            for (String quantity : axes == null ? List.<String>of() : List.of("b", "velocity")) {
                Series vectors = craft.series(quantity, 3).between(event.time(), event.end());
                turned.add(new PassResult.Turned(
                        craft.name(), quantity, Objects.requireNonNull(axes).turned(vectors)));
            }
        }
        Map<String, Series> orbits = new TreeMap<>();
        if (reference.frame().equals(Frame.GSE.label())) {
            crafts.forEach(craft -> orbits.put(craft.name(), craft.series("position", 3)));
        }
        List<String> sources = crafts.stream()
                .flatMap(craft -> craft.tracks().values().stream().map(used -> craft.name() + ": " + used.source()))
                .distinct()
                .toList();
        return new PassResult(
                settings, tracked, standard, turned, new Places(orbits, settings.model()), reference.frame(), sources);
    }

    private void requireOneBoundary() {
        if (!reference.frame().equals(Frame.GSE.label())
                && (crafts.size() > 1 || settings.normal().method() == NormalChoice.Method.SHUE)) {
            throw new UnfittableException(
                    "frame_mismatch",
                    "several spacecraft, and the Shue model, need an Earth-centred frame, but the vectors are in "
                            + (reference.frame().isEmpty()
                                    ? "an unnamed one; name it with --frame"
                                    : reference.frame() + "; use another product"));
        }
        long middle = event.time() + (event.end() - event.time()) / 2;
        List<SpacecraftSamples> placed = crafts.stream()
                .filter(craft -> craft.series("position", 3).size() > 0)
                .toList();
        for (SpacecraftSamples craft : placed) {
            for (SpacecraftSamples other : placed) {
                double apart = craft.series("position", 3)
                        .interpolateVector(middle)
                        .minus(other.series("position", 3).interpolateVector(middle))
                        .norm();
                if (apart > FARTHEST_APART_KM) {
                    throw new UnfittableException(
                            "too_far_apart",
                            other.name() + " is " + TextGrid.brief(apart) + " km from " + craft.name()
                                    + ", and one plane serves for 20,000; say which"
                                    + " to use in a platform column, as in c1+c3");
                }
            }
        }
    }
}
