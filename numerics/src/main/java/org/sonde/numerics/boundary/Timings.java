package org.sonde.numerics.boundary;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.LongSummaryStatistics;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.sonde.internal.math.Constellation;
import org.sonde.internal.math.Tilt;
import org.sonde.internal.math.Vectors3;
import org.sonde.numerics.geometry.Vector3;
import org.sonde.numerics.statistics.Estimate;
import org.sonde.numerics.time.Utc;

/** Matches the passages of several spacecraft, and times the boundary by those that four or more share. */
final class Timings {
    static final int FEWEST_SPACECRAFT = 4;

    private static final double FLATTEST = 0.1;
    private static final double SLOWEST_KM_PER_S = 3;
    private static final double MOST_DURATION_RATIO = 2;

    private final Observations data;
    private final double level;
    /** By spacecraft and time. */
    private final List<NavigableMap<Long, Passage>> passages = new ArrayList<>();

    private record Sighting(int craft, Passage passage) {}

    /** At a value of the first guide, in its unit; half way between its plateaus if that is NaN. */
    Timings(Observations data, Plateaus plateaus, double value) {
        this.data = data;
        Observations.Channel guide = data.guides.get(0);
        level = Double.isNaN(value) ? guide.unscaled((plateaus.inner() + plateaus.outer()) / 2) : value;
        double timed = plateaus.level(guide.scaled(level));
        for (int k = 0; k < data.craft.size(); k++) {
            var own = new TreeMap<Long, Passage>();
            if (data.hasPositions(data.craft.get(k)) && Double.isFinite(timed)) {
                Passage.all(plateaus.levels(guide.series(k)), timed).forEach(each -> own.put(each.time(), each));
            }
            passages.add(own);
        }
    }

    /** In time order. A crossing belongs to the first spacecraft that saw it. */
    List<TimedCrossing> all() {
        return IntStream.range(0, passages.size())
                .boxed()
                .flatMap(k -> passages.get(k).values().stream()
                        .map(passage -> matches(new Sighting(k, passage)))
                        .filter(seen ->
                                seen.size() >= FEWEST_SPACECRAFT && seen.get(0).craft() == k))
                .map(this::timed)
                .sorted(Comparator.comparing(crossing -> crossing.times().get(0)))
                .toList();
    }

    /** Each spacecraft's passage that is the nearest to this one, if this one is the nearest to it. */
    private List<Sighting> matches(Sighting one) {
        return IntStream.range(0, passages.size())
                .mapToObj(k -> nearest(k, one.passage()).map(passage -> new Sighting(k, passage)))
                .flatMap(Optional::stream)
                .filter(other -> nearest(one.craft(), other.passage()).equals(Optional.of(one.passage())))
                .filter(other -> Math.abs(other.passage().time() - one.passage().time()) / 1e6
                        <= one.passage().stepS()
                                + position(other).minus(position(one)).norm() / SLOWEST_KM_PER_S)
                .toList();
    }

    private Optional<Passage> nearest(int craft, Passage to) {
        NavigableMap<Long, Passage> own = passages.get(craft);
        return Stream.of(own.headMap(to.time(), false).descendingMap(), own.tailMap(to.time(), true))
                .flatMap(
                        side -> side.values().stream()
                                .filter(passage -> passage.direction() == to.direction())
                                .findFirst()
                                .stream())
                .min(Comparator.comparingLong(passage -> Math.abs(passage.time() - to.time())));
    }

    private Vector3 position(Sighting sighting) {
        return data.orbit(sighting.craft(), sighting.passage().time());
    }

    private List<Vector3> positions(List<Sighting> seen, long time) {
        return seen.stream().map(each -> data.orbit(each.craft(), time)).toList();
    }

    private TimedCrossing timed(List<Sighting> seen) {
        List<Long> times = seen.stream().map(each -> each.passage().time()).toList();
        double[] lagsS =
                times.stream().mapToDouble(t -> (t - times.get(0)) / 1e6).toArray();
        List<Vector3> positions = positions(seen, times.get(0));
        var constellation = new Constellation(positions);
        Vector3 slowness = constellation.slowness(lagsS, 3).times(constellation.share(2) >= FLATTEST ? 1 : Double.NaN);
        Vector3 normal = Axes.towards(slowness.unit(), ShueModel.USUAL.normal(Vectors3.mean(positions)));
        double speed = 1 / slowness.dot(normal);
        var tilts = new ArrayList<Vector3>();
        double variance = 0;
        for (int i = 0; i < lagsS.length; i++) {
            var moved = new double[lagsS.length];
            moved[i] = seen.get(i).passage().stepS() / Math.sqrt(12);
            Vector3 change = constellation.slowness(moved, 3).times(speed);
            tilts.add(change);
            variance += Math.pow(speed * change.dot(normal), 2);
        }
        DoubleSummaryStatistics durations =
                seen.stream().mapToDouble(each -> each.passage().durationS()).summaryStatistics();
        LongSummaryStatistics span = times.stream().mapToLong(Long::longValue).summaryStatistics();
        boolean unsteady = durations.getMax()
                        > MOST_DURATION_RATIO
                                * Math.max(
                                        durations.getMin(),
                                        seen.get(0).passage().stepS())
                || seen.stream()
                        .anyMatch(each -> passages.get(each.craft())
                                        .subMap(span.getMin(), true, span.getMax(), true)
                                        .size()
                                > 1);
        return new TimedCrossing(
                data.guides.get(0).variable().name(),
                level,
                seen.stream().map(each -> data.craft.get(each.craft()).name()).toList(),
                times,
                constellation.share(2),
                normal,
                normal.isFinite() ? Tilt.of(normal, tilts).cone95Deg(Tilt.GAUSSIAN) : Double.NaN,
                new Estimate(speed, 1.96 * Math.sqrt(variance)),
                Vectors3.mean(positions(seen, times.get(0) + Utc.SECOND))
                        .minus(Vectors3.mean(positions))
                        .dot(normal),
                Math.abs(speed) * durations.getAverage(),
                unsteady);
    }
}
