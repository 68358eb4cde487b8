package org.sonde.internal.table;

import java.io.Closeable;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.Path;
import org.jspecify.annotations.Nullable;

/**
 * Writes one Parquet file of a table. Going to Parquet directly, not through Spark SQL, lets one task write all of a
 * job's tables in a single pass, and spares a job the start-up of the SQL engine.
 */
public final class TableWriter<T> implements Closeable {
    private static final long ROW_GROUP_BYTES = 8L << 20;

    /** The definition levels of a null, and of a list or map that is empty. */
    private static final int NULL = 0;

    private static final int EMPTY = 1;

    private final Table<T> table;
    private final Column.Kind[] kinds;
    private final @Nullable Object[] values;
    private final RowGroupWriter file;
    private boolean broken;

    private TableWriter(Table<T> table, Path path, Configuration conf) throws IOException {
        this.table = table;
        kinds = table.columns().list().stream().map(Column::kind).toArray(Column.Kind[]::new);
        values = new Object[kinds.length];
        file = new RowGroupWriter(table, path, conf);
    }

    public static <T> TableWriter<T> open(Table<T> table, Path path, Configuration conf) throws IOException {
        return new TableWriter<>(table, path, conf);
    }

    public void write(T row) throws IOException {
        if (broken) {
            throw new IllegalStateException("the file is closed, or holds part of a row that could not be written");
        }
        Arrays.fill(values, null);
        table.columns().fill(row, values, 0);
        broken = true;
        for (int i = 0, leaf = 0; i < kinds.length; i++) {
            if (kinds[i] == Column.Kind.COUNTS) {
                add((Map<?, ?>) values[i], file.leaf(leaf++), file.leaf(leaf++));
            } else {
                add(kinds[i], values[i], file.leaf(leaf++));
            }
        }
        file.endRows(1);
        if (file.groupBytes() >= ROW_GROUP_BYTES) {
            file.endGroup();
        }
        broken = false;
    }

    void endGroup() throws IOException {
        file.endGroup();
    }

    /** After a write that failed, the file is left without its footer, so that nothing takes it for whole. */
    @Override
    public void close() throws IOException {
        try (file) {
            if (!broken) {
                broken = true;
                file.finish();
            }
        }
    }

    private static void add(Column.Kind kind, @Nullable Object value, ColumnPages leaf) {
        if (value == null) {
            leaf.addAbsent(0, NULL);
            return;
        }
        switch (kind) {
            case TEXT -> leaf.addText(0, (String) value);

            case COUNT, TIME -> leaf.addLong(0, ((Number) value).longValue());
            case TRUTH -> leaf.addLong(0, (Boolean) value ? 1 : 0);
            case TEXTS -> add((List<?>) value, leaf);
            case NUMBERS -> add((double[]) value, leaf);
            case NUMBER -> leaf.addDouble(0, (Double) value);
            case COUNTS -> throw new IllegalArgumentException(kind + " is added in its own way");
        }
    }

    private static void add(List<?> texts, ColumnPages leaf) {
        if (texts.isEmpty()) {
            leaf.addAbsent(0, EMPTY);
        }
        int repetition = 0;
        for (Object text : texts) {
            leaf.addText(repetition, (String) text);
            repetition = 1;
        }
    }

    private static void add(double[] numbers, ColumnPages leaf) {
        if (numbers.length == 0) {
            leaf.addAbsent(0, EMPTY);
        }
        for (int i = 0; i < numbers.length; i++) {
            leaf.addDouble(Math.min(i, 1), numbers[i]);
        }
    }

    private static void add(@Nullable Map<?, ?> counts, ColumnPages keys, ColumnPages values) {
        if (counts == null || counts.isEmpty()) {
            keys.addAbsent(0, counts == null ? NULL : EMPTY);
            values.addAbsent(0, counts == null ? NULL : EMPTY);
            return;
        }
        int repetition = 0;
        for (Map.Entry<?, ?> entry : counts.entrySet()) {
            keys.addText(repetition, (String) entry.getKey());
            values.addLong(repetition, (Long) entry.getValue());
            repetition = 1;
        }
    }
}
