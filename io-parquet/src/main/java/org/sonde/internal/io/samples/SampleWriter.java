package org.sonde.internal.io.samples;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.Path;
import org.apache.parquet.column.ColumnWriter;
import org.apache.parquet.io.api.Binary;
import org.sonde.internal.io.match.Products;
import org.sonde.internal.io.model.Chunk;
import org.sonde.internal.io.output.Sink;
import org.sonde.internal.io.table.RowGroupWriter;
import org.sonde.numerics.time.Utc;

/**
 * Writes a file of {@link Sample#TABLE} whose row groups any reader can choose among: each holds one day of one
 * platform, and of one channel if that has samples enough. Blocks must come as a {@link SampleScan} gives them, by
 * platform and time.
 */
public final class SampleWriter implements Sink.Part<Block> {
    /** A row group costs about a kilobyte of footer, so sparser days share one. */
    private static final int LEAST_ROWS = 1000;

    private static final int ROWS_FOR_OWN_GROUP = 8000;
    private static final int MOST_HELD_ROWS = 4 * Chunk.MOST_RECORDS;

    /** With more entries than this, each of fewer rows than that, an index is as much to read as the samples. */
    private static final int FEW_ENTRIES = 64;

    private static final int ROWS_PER_ENTRY = 16;

    private final RowGroupWriter file;
    private final Map<Channel, Stretch> today = new LinkedHashMap<>();
    private final List<Stretch> sharing = new ArrayList<>();
    private int heldRows;
    private int sharingRows;
    private String platform = "";
    private long day;

    /** Blocks of one channel and day, in order of time. */
    private static final class Stretch {
        final List<Block> blocks = new ArrayList<>();
        int rows;

        GroupIndex.Entry entry() {
            return new GroupIndex.Entry(
                    blocks.get(0).channel(),
                    blocks.stream()
                            .map(block -> new Span(block.size(), block.times()[0], block.times()[block.size() - 1]))
                            .reduce(Span::plus)
                            .orElseThrow());
        }
    }

    private SampleWriter(Path path, Configuration conf) throws IOException {
        file = new RowGroupWriter(Sample.TABLE, path, conf);
    }

    public static Sink<Block> sink() {
        return new Sink.OfTable<>(Sample.TABLE, SampleWriter::new);
    }

    @Override
    public long write(Block block) throws IOException {
        for (int from = 0; from < block.size(); from += Chunk.MOST_RECORDS) {
            add(block.slice(from, Math.min(block.size(), from + Chunk.MOST_RECORDS)));
        }
        return block.size();
    }

    private void add(Block block) throws IOException {
        Channel channel = block.channel();
        long itsDay = Math.floorDiv(block.times()[0], Utc.DAY);
        boolean samePlatform = channel.platform().equals(platform)
                || (itsDay == day && channel.platformKey().equals(Products.platformKey(platform)));
        if (itsDay != day || !samePlatform || heldRows > MOST_HELD_ROWS) {
            endDay();
        }
        day = itsDay;
        platform = channel.platform();
        Stretch before = today.get(channel);
        // A reader takes a group in one chunk.
        if (before != null && before.rows + block.size() > Chunk.MOST_RECORDS) {
            writeGroup(List.of(before));
            today.remove(channel);
            heldRows -= before.rows;
        }
        Stretch stretch = today.computeIfAbsent(channel, key -> new Stretch());
        stretch.blocks.add(block);
        stretch.rows += block.size();
        heldRows += block.size();
    }

    private void endDay() throws IOException {
        for (Stretch stretch : today.values()) {
            if (stretch.rows >= ROWS_FOR_OWN_GROUP) {
                writeGroup(List.of(stretch));
            } else {
                if (sharingRows + stretch.rows > Chunk.MOST_RECORDS) {
                    endShared();
                }
                sharing.add(stretch);
                sharingRows += stretch.rows;
            }
        }
        today.clear();
        heldRows = 0;
        if (sharingRows >= LEAST_ROWS) {
            endShared();
        }
    }

    private void endShared() throws IOException {
        if (!sharing.isEmpty()) {
            writeGroup(sharing);
        }
        sharing.clear();
        sharingRows = 0;
    }

    private void writeGroup(List<Stretch> stretches) throws IOException {
        var index = new GroupIndex(stretches.stream().map(Stretch::entry).toList());
        long bytes = file.write(
                index.rows(),
                (columns, endRow) -> stretches.forEach(
                        stretch -> stretch.blocks.forEach(block -> writeRows(block, columns, endRow))));
        if (stretches.size() <= Math.max(FEW_ENTRIES, index.rows() / ROWS_PER_ENTRY)) {
            file.note(index.key(bytes), index.text());
        }
    }

    /** Straight to the columns of {@link Sample#TABLE}, with no object for a row or a value. */
    private static void writeRows(Block block, ColumnWriter[] columns, Runnable endRow) {
        Channel channel = block.channel();
        Binary platform = bytes(channel.platform());
        Binary source = bytes(channel.source());
        Binary quantity = bytes(channel.quantity());
        Binary frame = bytes(channel.frame());
        Binary version = bytes(block.version());
        int width = channel.width();
        for (int row = 0; row < block.size(); row++) {
            columns[0].write(platform, 0, 1);
            columns[1].write(source, 0, 1);
            columns[2].write(quantity, 0, 1);
            columns[3].write(block.times()[row], 0, 1);
            columns[4].write(frame, 0, 1);
            if (width == 1) {
                columns[5].write(block.values()[row], 0, 1);
            } else {
                columns[5].writeNull(0, 0);
            }
            for (int axis = 0; axis < 3; axis++) {
                if (width == 3) {
                    columns[6 + axis].write(block.values()[3 * row + axis], 0, 1);
                } else {
                    columns[6 + axis].writeNull(0, 0);
                }
            }
            columns[9].write(version, 0, 1);
            endRow.run();
        }
    }

    private static Binary bytes(String text) {
        return Binary.fromConstantByteArray(text.getBytes(StandardCharsets.UTF_8));
    }

    @Override
    public void close() throws IOException {
        try (file) {
            endDay();
            endShared();
        }
    }
}
