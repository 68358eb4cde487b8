package org.sonde.internal.methods.boundary;

import java.io.Serializable;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.sonde.numerics.boundary.BoundaryAnalysis;
import org.sonde.numerics.boundary.BoundaryNormal;
import org.sonde.numerics.boundary.BoundaryTrack;
import org.sonde.numerics.boundary.CrossingAnalyses;
import org.sonde.numerics.boundary.NormalChoice;
import org.sonde.numerics.series.Series;

/**
 * What is known of a pass.
 *
 * @param tracked null if it could not be
 * @param frame of the normals and of the vectors' components
 * @param sources each spacecraft's products
 */
record PassResult(
        PassSettings settings,
        @Nullable BoundaryAnalysis tracked,
        CrossingAnalyses standard,
        List<Turned> turned,
        Places places,
        String frame,
        List<String> sources)
        implements Serializable {
    /** A spacecraft's vectors in the axes L, M and N. */
    record Turned(String spacecraft, String quantity, Series vectors) implements Serializable {}

    /** Some items of the track; none without one. */
    <T> List<T> ofTrack(Function<BoundaryTrack, List<T>> items) {
        return tracked == null ? List.of() : items.apply(tracked.track());
    }

    /** The intervals of which there is something to tell. */
    List<CrossingAnalyses.Interval> intervals() {
        return standard.intervals().stream()
                .filter(interval -> interval.passage() != null
                        || interval.analysis().variance() != null
                        || interval.analysis().frame() != null)
                .toList();
    }

    /** The track's; without one only a given normal, since any other is then no more than an axis. */
    @Nullable
    BoundaryNormal normal() {
        return tracked != null || settings.normal().method() == NormalChoice.Method.GIVEN ? standard.normal() : null;
    }

    boolean isAnalysed() {
        return !intervals().isEmpty();
    }

    /** The mean place of the crossings; without a track, that of the spacecraft in the middle of the pass. */
    Places.@Nullable Place place() {
        Stream<Places.@Nullable Place> all = tracked != null
                ? tracked.track().crossings().stream().map(each -> places.at(each.spacecraft(), each.time()))
                : standard.intervals().stream()
                        .filter(each -> each.passage() == null)
                        .map(each -> places.at(each.spacecraft(), each.from() + (each.to() - each.from()) / 2));
        return Places.mean(all.filter(Objects::nonNull).toList());
    }
}
