package org.sonde.numerics.boundary;

import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.sonde.internal.math.Deadline;
import org.sonde.numerics.UnfittableException;
import org.sonde.numerics.geometry.Vector3;
import org.sonde.numerics.series.Series;
import org.sonde.numerics.time.Utc;

/** Chooses the axes, the variables and the intervals for the standard analyses of a pass. */
final class CrossingAnalyst {
    private static final long LEAST_MARGIN = 20 * Utc.SECOND;
    /** A short interval of burst data is averaged less. */
    private static final int FEWEST_BINS = 100;

    private final Set<BoundaryFlag> doubts = EnumSet.noneOf(BoundaryFlag.class);
    private final Observations measured;
    private final Vector3 outward;
    private final @Nullable BoundaryNormal used;
    private final @Nullable LmnAxes axes;
    /** The first guide, if it steps, and then the field along L, if that does. */
    private final List<Marker> markers;

    /** A variable that tells where each spacecraft is in the layer. It is the first guide of its data. */
    private record Marker(Observations data, Plateaus plateaus, List<Course> courses) {
        boolean marks(int craft) {
            return courses.get(craft).levels().size() > 0;
        }
    }

    CrossingAnalyst(Observations measured, NormalChoice choice, @Nullable BoundaryNormal tracked) {
        this.measured = measured;
        Observations data = measured.averaged();
        Optional<BoundaryNormal> normal = Optional.ofNullable(tracked).or(() -> untracked(data, choice));
        Vector3 model = Normals.model(data, data.from, data.to);
        outward = model.norm() > 0
                ? model
                : normal.map(BoundaryNormal::directionGse).orElse(new Vector3(1, 0, 0));
        used = normal.orElse(null);
        axes = normal.flatMap(found -> LmnAxes.about(data, found)).orElse(null);
        Vector3 n = normal.map(BoundaryNormal::directionGse).orElse(Vector3.ZERO);
        // The likelihood tilts an automatic normal, and leaves the proxy along the one that it started from.
        Vector3 proxyAxis = tracked != null && choice.method() == NormalChoice.Method.AUTOMATIC
                ? Normals.find(data, choice, EnumSet.noneOf(BoundaryFlag.class)).directionGse()
                : n;
        markers = Stream.concat(Stream.of(measured), Stream.ofNullable(axes).map(lmn -> guidedByField(measured, lmn)))
                .flatMap(guided -> marker(guided, n, proxyAxis).stream())
                .toList();
    }

    /** One crossing is too few for the automatic normal, and is what minimum variance is made for. */
    private Optional<BoundaryNormal> untracked(Observations data, NormalChoice choice) {
        Optional<BoundaryNormal> chosen = Normals.untracked(data, choice, doubts);
        boolean automatic = chosen.map(BoundaryNormal::method).orElse(choice.method()) == NormalChoice.Method.AUTOMATIC;
        if (!automatic || (chosen.isPresent() && doubts.isEmpty())) {
            return chosen;
        }
        Set<BoundaryFlag> own = EnumSet.noneOf(BoundaryFlag.class);
        Optional<BoundaryNormal> least =
                Normals.untracked(data, NormalChoice.minimumVariance().over(choice.from(), choice.to()), own);
        if (least.isPresent()) {
            doubts.clear();
            doubts.addAll(own);
        }
        return least.or(() -> chosen);
    }

    private static Observations guidedByField(Observations data, LmnAxes axes) {
        List<BoundaryPass.Spacecraft> craft = data.craft.stream()
                .map(each -> each.with(List.of(BoundaryPass.Variable.guide(
                        "b_l", axes.turned(each.fieldNt()).component(0), BoundaryPass.Scale.LINEAR, 1, 1))))
                .toList();
        return new Observations(new BoundaryPass(data.from, data.to, craft), data.settings, true);
    }

    private static Optional<Marker> marker(Observations whole, Vector3 normal, Vector3 proxyAxis) {
        Observations data = whole.averaged(Math.min(whole.binS(), whole.seconds(whole.to) / FEWEST_BINS));
        if (data.guides.isEmpty() || !Requirements.steps(data.guides.get(0))) {
            return Optional.empty();
        }
        try {
            List<Series> proxies = data.proxies(proxyAxis);
            Plateaus plateaus = Plateaus.first(data, proxies);
            return Optional.of(new Marker(whole, plateaus, Course.of(data, normal, proxies, plateaus)));
        } catch (UnfittableException e) {
            return Optional.empty();
        }
    }

    CrossingAnalyses analyses(double level) {
        var intervals = new ArrayList<CrossingAnalyses.Interval>();
        for (int k = 0; k < measured.craft.size(); k++) {
            int craft = k;
            intervals.add(interval(k, measured.from, measured.to, null));
            markers.stream()
                    .filter(marker -> marker.marks(craft))
                    .findFirst()
                    .ifPresent(marker -> intervals.addAll(passages(marker, craft)));
        }
        return new CrossingAnalyses(used, List.copyOf(doubts), axes, intervals, timings(level));
    }

    private List<CrossingAnalyses.Interval> passages(Marker marker, int craft) {
        Course course = marker.courses().get(craft);
        boolean oriented = Plateaus.areOriented(marker.data());
        List<Passage> all = Passage.all(course.levels());
        return IntStream.range(0, all.size())
                .mapToObj(i -> {
                    Passage passage = all.get(i);
                    long margin = Math.max(LEAST_MARGIN, (passage.to() - passage.from()) / 2);
                    return interval(
                            craft,
                            Math.max(
                                    passage.from() - margin,
                                    i > 0 ? all.get(i - 1).to() : measured.from),
                            Math.min(
                                    passage.to() + margin,
                                    i + 1 < all.size() ? all.get(i + 1).from() : measured.to),
                            new CrossingAnalyses.Transit(
                                    marker.data().guides.get(0).variable().name(),
                                    passage.time(),
                                    oriented ? passage.direction() : null,
                                    passage.durationS(),
                                    course.thicknessKm(passage)));
                })
                .toList();
    }

    private CrossingAnalyses.Interval interval(
            int craft, long from, long to, CrossingAnalyses.@Nullable Transit passage) {
        Deadline.check();
        BoundaryPass.Spacecraft own = measured.craft.get(craft);
        return new CrossingAnalyses.Interval(
                own.name(),
                from,
                to,
                passage,
                StandardAnalysis.of(
                        own.fieldNt().between(from, to),
                        own.velocityKmPerS().between(from, to),
                        own.densityPerCm3().between(from, to),
                        outward));
    }

    /** On the samples as measured, since burst data are what resolves a lag between spacecraft that are close. */
    private List<TimedCrossing> timings(double level) {
        return markers.stream()
                .filter(marker -> IntStream.range(0, measured.craft.size())
                                .filter(marker::marks)
                                .count()
                        >= Timings.FEWEST_SPACECRAFT)
                .findFirst()
                .map(marker -> new Timings(
                        marker.data(), marker.plateaus(), marker.data().equals(measured) ? level : Double.NaN))
                .map(Timings::all)
                .orElse(List.of());
    }
}
