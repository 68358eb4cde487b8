package org.sonde.internal.engine.events;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.sonde.internal.engine.Event;
import org.sonde.internal.io.Periods;
import org.sonde.internal.match.Products;
import org.sonde.internal.scan.Channel;
import org.sonde.internal.scan.Span;
import org.sonde.internal.scan.samples.Block;
import org.sonde.numerics.UnfittableException;
import org.sonde.numerics.frames.Frame;
import org.sonde.numerics.geometry.Vector3;
import org.sonde.numerics.series.Series;

/** The samples around an event: those of its one platform, or of its first and, through {@link #each}, the others. */
public final class Samples {
    /** The status of an event whose platform has nothing of a quantity. */
    static final String MISSING = "missing_quantity";

    private final List<Coverage> coverages;
    private final List<Block> blocks;
    private final List<String> preferred;

    /**
     * One product's series of a quantity. Vectors in a frame centred on the Earth are in GSE.
     *
     * @param frame empty for a scalar, or if nothing says
     * @param forced whether {@code --prefer} or {@code --map} asked for this product
     */
    public record Track(String source, String frame, boolean forced, Series series) {
        /** Two vectors that name no frame are taken to share one only if they come from one table. */
        public boolean sharesFrame(Track other) {
            return frame.equals(other.frame) && (!frame.isEmpty() || sharesSource(other));
        }

        /** Whether both come from one product, whichever of its variables were mapped. */
        public boolean sharesSource(Track other) {
            return source.replace("[mapped]", "").equals(other.source.replace("[mapped]", ""));
        }
    }

    Samples(List<Coverage> coverages, List<Block> blocks, List<String> preferred) {
        this.coverages = coverages;
        this.blocks = blocks;
        this.preferred = preferred;
    }

    public String platform() {
        return coverages.get(0).platform();
    }

    /** Each platform's samples apart. */
    public List<Samples> each() {
        var keys = new HashMap<String, String>();
        Map<String, List<Block>> byPlatform = blocks.stream()
                .collect(Collectors.groupingBy(
                        block -> keys.computeIfAbsent(block.channel().platform(), Products::platformKey)));
        return coverages.stream()
                .map(coverage -> new Samples(
                        List.of(coverage),
                        byPlatform.getOrDefault(Products.platformKey(coverage.platform()), List.of()),
                        preferred))
                .toList();
    }

    /** These samples, within each quantity's reach of an event. */
    public Samples around(Event event, Function<String, Long> reach) {
        return new Samples(coverages, cut(blocks, event.time(), event.end(), reach), preferred);
    }

    static List<Block> cut(List<Block> blocks, long time, long end, Function<String, Long> reach) {
        var reaches = new HashMap<String, Long>();
        return blocks.stream()
                .map(block -> {
                    long either = reaches.computeIfAbsent(block.channel().quantity(), reach);
                    return block.between(time - either, end + either);
                })
                .filter(block -> block.size() > 0)
                .toList();
    }

    /** The times at which some product has samples of a quantity that are no further apart than this. */
    Periods covered(String quantity, long longestGap) {
        var covered = new Periods();
        blocks.stream()
                .filter(block -> block.channel().quantity().equals(quantity) && block.size() > 0)
                .sorted(Comparator.comparingLong(block -> block.times()[0]))
                .collect(Collectors.groupingBy(block -> block.channel().source()))
                .forEach((source, parts) -> {
                    long first = parts.get(0).times()[0];
                    long last = first;
                    for (Block block : parts) {
                        for (long time : block.times()) {
                            if (time - last > longestGap) {
                                covered.add(first, last + 1);
                                first = time;
                            }
                            last = Math.max(last, time);
                        }
                    }
                    covered.add(first, last + 1);
                });
        return covered;
    }

    /** Whether any input has this quantity for the platform, at any time. */
    public boolean everHas(String quantity) {
        return coverages.get(0).quantities().containsKey(quantity);
    }

    /** Fails an event whose platform lacks a quantity altogether, or whose data of it begin after it or end before. */
    public void require(List<String> quantities, Event event) {
        Coverage coverage = coverages.get(0);
        if (coverage.quantities().isEmpty() || !coverage.missing(quantities).isEmpty()) {
            throw new UnfittableException(MISSING, coverage.lack(quantities));
        }
        for (String quantity : quantities) {
            Span span = requireNonNull(coverage.quantities().get(quantity));
            if (event.end() < span.first() || event.time() > span.last()) {
                throw new UnfittableException(
                        "outside_data",
                        event.when() + " is outside the " + (quantity.equals("b") ? "field" : quantity) + " of "
                                + platform() + ", which runs from " + span
                                + "; check the time, or add files that cover it");
            }
        }
    }

    /**
     * The products that have samples of a quantity here, best first: those of {@code --prefer} in its order, then by
     * {@link Products#rank}, then the one with more samples, then by name. They are never mixed.
     */
    public List<Track> tracks(String quantity) {
        return tracks(quantity, true);
    }

    /** The same with vectors in the frames that their files have. */
    public List<Track> unrotatedTracks(String quantity) {
        return tracks(quantity, false);
    }

    private List<Track> tracks(String quantity, boolean rotate) {
        var groups = new TreeMap<String, List<Block>>();
        for (Block block : blocks) {
            if (block.channel().quantity().equals(quantity) && block.size() > 0) {
                groups.computeIfAbsent(block.channel().source() + '\0' + frame(block, rotate), key -> new ArrayList<>())
                        .add(block);
            }
        }
        return groups.values().stream()
                .map(parts -> join(parts, rotate))
                .sorted(Comparator.<Track>comparingInt(track -> preferred.contains(track.source())
                                ? preferred.indexOf(track.source())
                                : preferred.size())
                        .thenComparingInt(track -> groups.size() == 1 ? 0 : Products.rank(track.source()))
                        .thenComparingInt(track -> -track.series().size()))
                .toList();
    }

    private static Optional<Frame> rotatable(Block block) {
        return Frame.labelled(block.channel().frame()).filter(Frame::isEarthCentred);
    }

    private static String frame(Block block, boolean rotate) {
        return rotate && rotatable(block).isPresent()
                ? Frame.GSE.label()
                : block.channel().frame();
    }

    private Track join(List<Block> parts, boolean rotate) {
        parts.sort(Comparator.comparingLong(block -> block.times()[0]));
        Channel channel = parts.get(0).channel();
        int width = channel.width();
        var times = new long[parts.stream().mapToInt(Block::size).sum()];
        var values = new double[width * times.length];
        int at = 0;
        for (Block block : parts) {
            System.arraycopy(block.times(), 0, times, at, block.size());
            System.arraycopy(block.values(), 0, values, at * width, block.size() * width);
            Frame frame = rotatable(block).filter(known -> rotate).orElse(Frame.GSE);
            for (int i = at; frame != Frame.GSE && i < at + block.size(); i++) {
                Vector3 gse = frame.toGse(times[i], Vector3.of(values, 3 * i));
                values[3 * i] = gse.x();
                values[3 * i + 1] = gse.y();
                values[3 * i + 2] = gse.z();
            }
            at += block.size();
        }
        boolean forced =
                preferred.contains(channel.source()) || channel.source().endsWith("[mapped]");
        return new Track(channel.source(), frame(parts.get(0), rotate), forced, new Series(times, values, width));
    }
}
