package org.sonde.internal.figures;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.EnumSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.LongSummaryStatistics;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.BinaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.sonde.internal.drawing.Axis;
import org.sonde.internal.drawing.Figure;
import org.sonde.internal.drawing.Ink;
import org.sonde.internal.drawing.Plot;
import org.sonde.internal.io.BadInputException;
import org.sonde.internal.io.Periods;
import org.sonde.internal.io.Words;
import org.sonde.internal.match.Quantity;
import org.sonde.internal.scan.Channel;
import org.sonde.internal.scan.fixes.Track;
import org.sonde.internal.scan.samples.Block;
import org.sonde.numerics.geometry.Vector3;
import org.sonde.numerics.time.Utc;

/** Samples and fixes as their files have them, before any method has run. */
public final class QuickLook {
    private static final int MOST_SPANS = 1500;
    private static final int MOST_SOURCES = 8;
    private static final int MOST_PANELS = 14;
    private static final int MOST_CHANNELS = 200;
    private static final List<Quantity> ORDER =
            List.of(Quantity.B, Quantity.DENSITY, Quantity.VELOCITY, Quantity.TEMPERATURE);

    /** These say where a spacecraft was, and are shown only if nothing was measured. */
    private static final Set<Quantity> ANCILLARY = EnumSet.of(
            Quantity.POSITION, Quantity.ORBIT_VELOCITY, Quantity.SUN, Quantity.ORBIT_SEGMENT, Quantity.SPIN_AXIS);

    private final Periods range;

    /** For each channel its components, and after those of a vector its length. */
    private final Map<Channel, List<TimeBins<Extremes>>> channels =
            new TreeMap<>(Comparator.comparing(Channel::toString));

    private final SortedMap<String, TimeBins<TrackMap.Position>> tracks = new TreeMap<>();
    private final LongSummaryStatistics times = new LongSummaryStatistics();

    /** The least and the greatest sample of a span, so that thinning loses no spike. Times are in seconds. */
    private record Extremes(double lowAt, double low, double highAt, double high) {
        Extremes with(Extremes other) {
            Extremes least = other.low < low ? other : this;
            Extremes greatest = other.high > high ? other : this;
            return new Extremes(least.lowAt, least.low, greatest.highAt, greatest.high);
        }

        Stream<double[]> points() {
            double[] least = {lowAt, low};
            double[] greatest = {highAt, high};
            return lowAt == highAt
                    ? Stream.of(least)
                    : lowAt < highAt ? Stream.of(least, greatest) : Stream.of(greatest, least);
        }
    }

    /** It keeps what lies in the range. */
    public QuickLook(Periods range) {
        this.range = range;
    }

    public void add(Block whole) {
        Arrays.stream(whole.times()).forEach(times);
        Block block = whole.between(range.from(), range.to() - 1);
        if (block.size() == 0 || (channels.size() > MOST_CHANNELS && !channels.containsKey(block.channel()))) {
            return;
        }
        int width = block.channel().width();
        List<TimeBins<Extremes>> parts = channels.computeIfAbsent(
                block.channel(),
                channel -> Stream.generate(() -> new TimeBins<Extremes>(MOST_SPANS, Extremes::with))
                        .limit(width == 3 ? 4 : width)
                        .toList());
        for (int i = 0; i < block.size(); i++) {
            double seconds = (double) block.times()[i] / Utc.SECOND;
            for (int part = 0; part < parts.size(); part++) {
                double value = part < width
                        ? block.values()[i * width + part]
                        : Vector3.of(block.values(), 3 * i).norm();
                parts.get(part).add(block.times()[i], new Extremes(seconds, value, seconds, value));
            }
        }
    }

    public void add(Track track) {
        for (int i = 0; i < track.size(); i++) {
            long time = track.time()[i];
            times.accept(time);
            if (range.contains(time)) {
                tracks.computeIfAbsent(
                                track.platform(),
                                name -> new TimeBins<>(
                                        TrackMap.MOST_IN_A_TRACK,
                                        BinaryOperator.minBy(Comparator.comparingDouble(TrackMap.Position::time))))
                        .add(
                                time,
                                new TrackMap.Position(
                                        (double) time / Utc.SECOND, track.lonDeg()[i], track.latDeg()[i], false));
            }
        }
    }

    /** Those that it has data for. */
    public List<Gallery.Entry<QuickLook>> figures() {
        if (channels.isEmpty() && tracks.isEmpty()) {
            throw new BadInputException(
                    times.getCount() == 0
                            ? "the files give no sample and no fix; see what sonde inspect makes of them"
                            : "nothing lies between --from and --to; the data go from " + Utc.format(times.getMin())
                                    + " to " + Utc.format(times.getMax()));
        }
        var entries = new ArrayList<Gallery.Entry<QuickLook>>();
        if (!channels.isEmpty()) {
            entries.add(new Gallery.Entry<>("samples", QuickLook::samples));
        }
        if (!tracks.isEmpty()) {
            entries.add(new Gallery.Entry<>("map", QuickLook::map));
        }
        return entries;
    }

    private Optional<Figure> map() {
        int most = TrackMap.share(tracks.size());
        var kept = new TreeMap<String, List<TrackMap.Position>>();
        boolean thinned = false;
        for (Map.Entry<String, TimeBins<TrackMap.Position>> track : tracks.entrySet()) {
            List<TrackMap.Position> all = track.getValue().inOrder();
            int every = 1 + (all.size() - 1) / most;
            thinned |= every > 1 || track.getValue().isThinned();
            kept.put(
                    track.getKey(),
                    IntStream.range(0, all.size())
                            .filter(i -> i % every == 0)
                            .mapToObj(all::get)
                            .toList());
        }
        return Optional.of(TrackMap.of(kept, thinned ? " Long tracks are thinned." : ""));
    }

    private Optional<Figure> samples() {
        List<Channel> measured = channels.keySet().stream()
                .filter(channel -> Quantity.labelled(channel.quantity())
                        .filter(ANCILLARY::contains)
                        .isEmpty())
                .toList();
        Map<String, List<Channel>> quantities = (measured.isEmpty() ? channels.keySet() : measured)
                .stream()
                        .sorted(Comparator.comparingInt(channel -> Quantity.labelled(channel.quantity())
                                .filter(ORDER::contains)
                                .map(ORDER::indexOf)
                                .orElse(ORDER.size())))
                        .collect(Collectors.groupingBy(Channel::quantity, LinkedHashMap::new, Collectors.toList()));
        Axis clock = Axis.time().tight();
        var plots = new ArrayList<Plot>();
        quantities.forEach((quantity, sources) -> plots.addAll(panels(clock, quantity, sources)));
        if (plots.size() > MOST_PANELS
                || quantities.values().stream().anyMatch(sources -> sources.size() > MOST_SOURCES)) {
            throw new BadInputException("a quick look has room for " + MOST_PANELS + " panels, each of " + MOST_SOURCES
                    + " products; give fewer files");
        }
        boolean thinned =
                channels.values().stream().anyMatch(parts -> parts.get(0).isThinned());
        String platforms = Words.printable(Words.list(
                channels.keySet().stream().map(Channel::platform).distinct().toList()));
        return Optional.of(Figure.wide(
                        "The samples of " + platforms
                                + " as the files have them, each product in its own frame."
                                + (thinned
                                        ? " Where they are many, only the least and"
                                                + " the greatest of each short span are drawn;"
                                                + " narrow --from and --to to see all."
                                        : ""),
                        plots)
                .titled(platforms));
    }

    /** One product's components share a panel. Several products share one for each component. */
    private List<Plot> panels(Axis clock, String quantity, List<Channel> sources) {
        Channel first = sources.get(0);
        String unit = Quantity.labelled(quantity).map(Quantity::unit).orElse("");
        if (sources.stream().anyMatch(source -> source.width() != 3)) {
            Axis axis = quantity.matches("density|temperature")
                    ? Quantities.axis(quantity, true)
                    : Axis.of(Words.printable(quantity), unit);
            return List.of(overlaid(new Plot(clock, axis), sources, 0, true));
        }
        String symbol = quantity.equals("b") ? "B" : quantity.equals("velocity") ? "V" : Words.printable(quantity);
        var plots = new ArrayList<>(List.of(
                overlaid(new Plot(clock, Axis.of("|" + symbol + "|", unit)), sources, 3, true)));
        Plot together = new Plot(clock, Axis.of(Quantities.inFrame(symbol, first.frame()), unit))
                .height(Quantities.PANEL)
                .level(0);
        boolean oneFrame = sources.stream().allMatch(source -> source.frame().equals(first.frame()));
        for (int axis = 0; axis < 3; axis++) {
            String component = Quantities.component(symbol, oneFrame ? first.frame() : "", axis);
            if (sources.size() == 1) {
                draw(together, component, first, axis, Ink.ofComponent(axis));
            } else {
                Axis own = Axis.of(Quantities.inFrame(component, oneFrame ? first.frame() : ""), unit);
                plots.add(overlaid(new Plot(clock, own).level(0), sources, axis, false));
            }
        }
        if (sources.size() == 1) {
            plots.add(together);
        }
        return plots;
    }

    private Plot overlaid(Plot plot, List<Channel> sources, int part, boolean named) {
        for (int i = 0; i < sources.size(); i++) {
            Channel source = sources.get(i);
            boolean alone = sources.stream()
                            .filter(other -> other.platform().equals(source.platform()))
                            .count()
                    == 1;
            String name =
                    Quantities.inFrame(Words.printable(alone ? source.platform() : source.source()), source.frame());
            draw(plot, named && sources.size() > 1 ? name : "", source, part, Ink.ofSpacecraft(i));
        }
        return plot.height(sources.size() == 1 ? Quantities.PANEL : 48);
    }

    private void draw(Plot plot, String name, Channel channel, int part, Ink ink) {
        List<double[]> points = requireNonNull(channels.get(channel)).get(part).inOrder().stream()
                .flatMap(Extremes::points)
                .toList();
        plot.samples(name, Quantities.each(points, point -> point[0]), Quantities.each(points, point -> point[1]), ink);
    }
}
