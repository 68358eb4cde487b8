package org.sonde.internal.methods.shocks;

import java.io.IOException;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.apache.spark.api.java.JavaPairRDD;
import org.apache.spark.api.java.JavaRDD;
import org.jspecify.annotations.Nullable;
import org.sonde.internal.cluster.Rdds;
import org.sonde.internal.engine.Attempt;
import org.sonde.internal.engine.Batching;
import org.sonde.internal.engine.Outcome;
import org.sonde.internal.engine.Run;
import org.sonde.internal.engine.Timeline;
import org.sonde.internal.match.Products;
import org.sonde.numerics.geometry.Vector3;
import org.sonde.numerics.shock.ShockGroups;
import org.sonde.numerics.shock.ShockPosterior;
import org.sonde.numerics.shock.ShockType;
import org.sonde.numerics.shock.Timing;
import org.sonde.numerics.statistics.Estimate;
import scala.Tuple2;

/**
 * Relates the shocks that a search found on different spacecraft. One task sorts all their sightings, of some hundred
 * bytes each, into groups; the whole results then meet by group.
 */
final class Grouping {
    private static final int SHOCKS_PER_BATCH = 500;

    /** Under a sighting's key: its outcome, or the key of its group. */
    private record Part(@Nullable Outcome<ShockResult> outcome, String group) implements Serializable {}

    private Grouping() {}

    /** {@code found} is gone through several times. */
    static JavaRDD<Outcome<ShockResult>> related(Run run, JavaRDD<Outcome<ShockResult>> found) throws IOException {
        var batches = new Batching.Mixing(Batching.batches(found.count(), SHOCKS_PER_BATCH, run.cluster()));
        JavaPairRDD<String, Part> memberships = Rdds.grouped(
                        found.flatMap(outcome -> sighting(outcome).stream().iterator())
                                .keyBy(sighting -> ""),
                        new Batching.Mixing(1))
                .flatMap(all -> ShockGroups.of(all._2()).iterator())
                .flatMapToPair(group -> group.stream()
                        .map(member -> new Tuple2<>(key(member), new Part(null, key(group.get(0)))))
                        .iterator());
        JavaPairRDD<String, Part> outcomes = found.mapToPair(outcome ->
                new Tuple2<>(key(outcome.event().platform(), outcome.event().time()), new Part(outcome, "")));
        JavaPairRDD<String, Outcome<ShockResult>> byGroup = Rdds.grouped(outcomes.union(memberships), batches)
                .flatMapToPair(parts -> keyedByGroup(parts._1(), parts._2()).iterator());
        return Rdds.grouped(byGroup, Timeline.of(outcomes.keys(), batches.numPartitions()))
                .flatMap(group -> relate(group._2()).iterator());
    }

    private static List<Tuple2<String, Outcome<ShockResult>>> keyedByGroup(String own, List<Part> parts) {
        String group = parts.stream()
                .map(Part::group)
                .filter(key -> !key.isEmpty())
                .findFirst()
                .orElse(own);
        return parts.stream()
                .map(Part::outcome)
                .filter(Objects::nonNull)
                // A span that could not be searched may start at the very time of a shock.
                .map(outcome -> new Tuple2<>(outcome.result() == null ? own + " failed" : group, outcome))
                .toList();
    }

    private static List<Outcome<ShockResult>> relate(List<Outcome<ShockResult>> group) {
        var members = new ArrayList<>(group);
        members.sort(Comparator.comparingLong(
                        (Outcome<ShockResult> member) -> member.event().time())
                .thenComparing(member -> member.event().platform()));
        return members.size() == 1
                ? members
                : Attempt.of(() -> Constellation.relate(members).stream()
                                .map(Grouping::unblamed)
                                .toList())
                        .orElse(failure -> members.stream()
                                .map(member -> Outcome.<ShockResult>failed(member.event(), failure, null))
                                .toList());
    }

    /** Nobody asked for timing here, so that it cannot be had is no reason to doubt a shock. */
    private static Outcome<ShockResult> unblamed(Outcome<ShockResult> member) {
        List<String> flags = member.flags().stream()
                .filter(flag -> !flag.equals("no_position") && !flag.equals("no_timing_geometry"))
                .toList();
        return new Outcome<>(member.event(), member.status(), member.message(), flags, member.result());
    }

    /** Empty for a spacecraft that is not known to be near the Earth, and for OMNI, which repeats the others' data. */
    private static Optional<ShockGroups.Sighting> sighting(Outcome<ShockResult> outcome) {
        ShockResult result = outcome.result();
        ShockType type = result == null ? null : result.type();
        String platform = outcome.event().platform();
        if (result == null || type == null || Products.platformKey(platform).equals("omni")) {
            return Optional.empty();
        }
        Site site = result.site();
        Vector3 aberration = site.aberrationKmPerS();
        Optional<Timing.Front> front = result.ownFront()
                .map(own -> new Timing.Front(
                        own.normal(),
                        own.cone95Deg(),
                        new Estimate(
                                own.speedKmPerS().value() + aberration.dot(own.normal()),
                                own.speedKmPerS().error95())));
        Vector3 flow = Optional.ofNullable(result.analysis())
                .map(analysis ->
                        analysis.summary().upstream().velocityKmPerS().mean().plus(aberration))
                .orElse(Vector3.ZERO);
        boolean nearEarth = site.isInGse() && Posterior.observer(platform) == ShockPosterior.Observer.AT_ONE_AU;
        return nearEarth || site.positionKm() != null
                ? Optional.of(new ShockGroups.Sighting(
                        platform, site.time(), type, site.positionKm(), front.orElse(null), flow))
                : Optional.empty();
    }

    private static String key(ShockGroups.Sighting sighting) {
        return key(sighting.platform(), sighting.time());
    }

    private static String key(String platform, long time) {
        return Timeline.key(time, platform);
    }
}
