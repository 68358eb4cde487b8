package org.sonde.internal.io.samples;

import java.io.IOException;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.sonde.internal.io.model.Chunk;
import org.sonde.internal.io.model.Drop;
import org.sonde.internal.io.model.ReadOptions;
import org.sonde.internal.io.parquet.ParquetColumns;

/** Reads back a file of the {@code samples} table. */
final class StoredExtraction implements Extraction {
    private final ParquetColumns columns;
    private final ReadOptions options;
    private final boolean versioned;
    private final Predicate<String> wanted;

    /** A version is taken to cover only the hours in which it has samples, since the files' limits are not stored. */
    private record Stretch(Channel channel, String version, long bucket) {}

    StoredExtraction(ParquetColumns columns, ReadOptions options, Predicate<String> wanted) {
        this.columns = columns;
        this.options = options;
        this.wanted = wanted;
        versioned = columns.names().contains("version");
        columns.select(Sample.TABLE.columnNames().stream()
                .filter(columns.names()::contains)
                .map(columns.names()::indexOf)
                .toList());
    }

    static boolean recognises(ParquetColumns columns) {
        return Sample.TABLE.columnNames().stream()
                .allMatch(name -> name.equals("version") || columns.names().contains(name));
    }

    @Override
    public @Nullable Collection<Gatherer> next(FileReport report) throws IOException {
        var gatherers = new LinkedHashMap<Stretch, Gatherer>();
        var sample = new double[3];
        int rows = 0;
        for (; rows < Chunk.MOST_RECORDS && columns.next(); rows++) {
            String quantity = columns.text(2);
            if (!wanted.test(quantity)) {
                continue;
            }
            long time = columns.time(3);
            sample[0] = columns.number(5);
            int width = Double.isNaN(sample[0]) ? 3 : 1;
            for (int i = 0; width == 3 && i < 3; i++) {
                sample[i] = columns.number(6 + i);
            }
            if (!Chunk.isTime(time) || !Double.isFinite(width == 1 ? sample[0] : sample[0] + sample[1] + sample[2])) {
                report.drop(Chunk.isTime(time) ? Drop.FILL : Drop.BAD_TIME, 1);
                continue;
            }
            String platform = columns.text(0).isEmpty() ? Channel.UNNAMED : columns.text(0);
            String frame = columns.text(4);
            var channel = new Channel(
                    platform.equals(Channel.UNNAMED) && !options.platform().isEmpty() ? options.platform() : platform,
                    columns.text(1),
                    quantity,
                    frame.isEmpty() && width == 3 ? options.frame() : frame,
                    width);
            String version = versioned ? columns.text(9) : "";
            Gatherer gatherer = gatherers.computeIfAbsent(
                    new Stretch(channel, version, version.isEmpty() ? 0 : Block.bucket(time)),
                    key -> new Gatherer(channel, version));
            gatherer.add(new long[] {time}, sample, 0, 1);
        }
        return rows == 0 ? null : gatherers.values();
    }

    @Override
    public void close() throws IOException {
        columns.close();
    }
}
