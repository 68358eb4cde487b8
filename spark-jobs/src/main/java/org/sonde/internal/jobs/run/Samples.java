package org.sonde.internal.jobs.run;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Function;
import org.sonde.internal.io.match.Products;
import org.sonde.internal.io.samples.Block;
import org.sonde.internal.io.samples.Channel;
import org.sonde.internal.io.samples.Span;
import org.sonde.numerics.UnfittableException;
import org.sonde.numerics.frames.Frame;
import org.sonde.numerics.geometry.Vector3;
import org.sonde.numerics.series.Series;
import org.sonde.numerics.time.Utc;

/** One platform's samples around an event. */
public final class Samples {
    private final Coverage coverage;
    private final List<Block> blocks;
    private final List<String> preferred;

    /**
     * One product's series of a quantity. Vectors in a frame centred on the Earth are in GSE.
     *
     * @param frame empty for a scalar, or if nothing says
     * @param forced whether {@code --prefer} or {@code --map} asked for this product
     */
    public record Track(String source, String frame, boolean forced, Series series) {
        /** Whether both come from one product, whichever of its variables were mapped. */
        public boolean sharesSource(Track other) {
            return source.replace("[mapped]", "").equals(other.source.replace("[mapped]", ""));
        }
    }

    Samples(Coverage coverage, List<Block> blocks, List<String> preferred) {
        this.coverage = coverage;
        this.blocks = blocks;
        this.preferred = preferred;
    }

    public String platform() {
        return coverage.platform();
    }

    /** These samples, within each quantity's reach of a time. */
    public Samples around(long time, Function<String, Long> reach) {
        return new Samples(coverage, cut(blocks, time, reach), preferred);
    }

    static List<Block> cut(List<Block> blocks, long time, Function<String, Long> reach) {
        var reaches = new HashMap<String, Long>();
        return blocks.stream()
                .map(block -> {
                    long either = reaches.computeIfAbsent(block.channel().quantity(), reach);
                    return block.between(time - either, time + either);
                })
                .filter(block -> block.size() > 0)
                .toList();
    }

    /** Fails an event whose platform lacks a quantity altogether, or has none of it from before to after the time. */
    public void require(List<String> quantities, long time) {
        if (!coverage.missing(quantities).isEmpty()) {
            throw new UnfittableException("missing_quantity", coverage.lack(quantities));
        }
        for (String quantity : quantities) {
            Span span = requireNonNull(coverage.quantities().get(quantity));
            if (time < span.first() || time > span.last()) {
                throw new UnfittableException(
                        "outside_data",
                        Utc.format(time) + " is outside the " + quantity + " of " + platform() + ", which runs from "
                                + span + "; check the time, or add files that cover it");
            }
        }
    }

    /**
     * The products that have samples of a quantity here, best first: those of {@code --prefer} in its order, then by
     * {@link Products#rank}, then the one with more samples, then by name. They are never mixed.
     */
    public List<Track> tracks(String quantity) {
        var groups = new TreeMap<String, List<Block>>();
        for (Block block : blocks) {
            if (block.channel().quantity().equals(quantity) && block.size() > 0) {
                groups.computeIfAbsent(block.channel().source() + '\0' + frame(block), key -> new ArrayList<>())
                        .add(block);
            }
        }
        return groups.values().stream()
                .map(this::join)
                .sorted(Comparator.<Track>comparingInt(track -> preferred.contains(track.source())
                                ? preferred.indexOf(track.source())
                                : preferred.size())
                        .thenComparingInt(track -> groups.size() == 1 ? 0 : Products.rank(track.source()))
                        .thenComparingInt(track -> -track.series().size()))
                .toList();
    }

    private static Optional<Frame> rotatable(Block block) {
        return Frame.labelled(block.channel().frame()).filter(frame -> frame != Frame.RTN);
    }

    private static String frame(Block block) {
        return rotatable(block).isPresent()
                ? Frame.GSE.label()
                : block.channel().frame();
    }

    private Track join(List<Block> parts) {
        parts.sort(Comparator.comparingLong(block -> block.times()[0]));
        Channel channel = parts.get(0).channel();
        int width = channel.width();
        var times = new long[parts.stream().mapToInt(Block::size).sum()];
        var values = new double[width * times.length];
        int at = 0;
        for (Block block : parts) {
            System.arraycopy(block.times(), 0, times, at, block.size());
            System.arraycopy(block.values(), 0, values, at * width, block.size() * width);
            Frame frame = rotatable(block).orElse(Frame.GSE);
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
        return new Track(channel.source(), frame(parts.get(0)), forced, new Series(times, values, width));
    }
}
