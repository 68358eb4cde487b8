package org.sonde.internal.io.table;

import static java.util.Objects.requireNonNull;

import java.io.Closeable;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.Path;
import org.apache.parquet.bytes.HeapByteBufferAllocator;
import org.apache.parquet.column.ParquetProperties;
import org.apache.parquet.column.page.PageWriter;
import org.apache.parquet.compression.CompressionCodecFactory;
import org.apache.parquet.hadoop.CodecFactory;
import org.apache.parquet.hadoop.ColumnChunkPageWriteStore;
import org.apache.parquet.hadoop.ParquetFileWriter;
import org.apache.parquet.hadoop.metadata.CompressionCodecName;
import org.apache.parquet.schema.MessageType;
import org.apache.parquet.schema.MessageTypeParser;
import org.jspecify.annotations.Nullable;

/**
 * Writes one Parquet file of a table. Going to Parquet directly, not through Spark SQL, lets one task write all of a
 * job's tables in a single pass, and spares a job the start-up of the SQL engine. {@link ColumnPages} encodes the
 * pages; Parquet compresses, indexes and files them.
 */
public final class TableWriter<T> implements Closeable {
    private static final long ROW_GROUP_BYTES = 32L << 20;
    private static final int PAGE_ROWS = 8192;

    /** The definition levels of a null, and of a list or map that is empty. */
    private static final int NULL = 0;

    private static final int EMPTY = 1;

    private final Table<T> table;
    private final Column.Kind[] kinds;
    private final MessageType schema;
    /** One for each column, but two for a map. */
    private final ColumnPages[] leaves;

    private final RowBlock block;
    private final CompressionCodecFactory codecs;
    private final ParquetFileWriter file;
    private @Nullable ColumnChunkPageWriteStore rowGroup;
    private int pageRows;
    private long groupRows;
    private boolean broken;

    private TableWriter(Table<T> table, Path path, Configuration conf) throws IOException {
        this.table = table;
        kinds = table.columns().list().stream().map(Column::kind).toArray(Column.Kind[]::new);
        schema = schema(table);
        leaves = schema.getColumns().stream().map(ColumnPages::new).toArray(ColumnPages[]::new);
        block = new RowBlock(kinds);
        codecs = new CodecFactory(conf, Long.BYTES * PAGE_ROWS);
        file = ParquetFiles.start(schema, path, conf);
    }

    public static <T> TableWriter<T> open(Table<T> table, Path path, Configuration conf) throws IOException {
        return new TableWriter<>(table, path, conf);
    }

    static MessageType schema(Table<?> table) {
        String fields = table.columns().list().stream().map(TableWriter::field).collect(Collectors.joining(" "));
        return MessageTypeParser.parseMessageType("message " + table.name() + " { " + fields + " }");
    }

    /** What Spark reads the columns' descriptions from. */
    static Map<String, String> footer(Table<?> table) {
        return Map.of("org.apache.spark.sql.parquet.row.metadata", table.schemaJson());
    }

    public void write(T row) throws IOException {
        broken = true;
        table.columns().fill(row, block, 0);
        if (block.endRow()) {
            drain();
        }
        broken = false;
    }

    private void drain() throws IOException {
        int rows = block.rows();
        pageRows += rows;
        for (int i = 0, leaf = 0; i < kinds.length; i++, leaf++) {
            if (kinds[i] == Column.Kind.NUMBER) {
                leaves[leaf].addFinite(block.numbers(i), rows);
                continue;
            }
            for (int row = 0; row < rows; row++) {
                if (kinds[i] == Column.Kind.COUNTS) {
                    add((Map<?, ?>) block.get(i, row), leaves[leaf], leaves[leaf + 1]);
                } else {
                    add(kinds[i], block.get(i, row), leaves[leaf]);
                }
            }
            leaf += kinds[i] == Column.Kind.COUNTS ? 1 : 0;
        }
        block.clear();
        boolean full = pageRows >= PAGE_ROWS;
        for (ColumnPages leaf : leaves) {
            full |= leaf.isFull();
        }
        if (full && endPages() >= ROW_GROUP_BYTES) {
            endRowGroup();
        }
    }

    /** After a write that failed, the file is left without its footer, so that nothing takes it for whole. */
    @Override
    public void close() throws IOException {
        try (file) {
            if (!broken) {
                broken = true;
                drain();
                if (pageRows > 0) {
                    endPages();
                }
                if (groupRows > 0) {
                    endRowGroup();
                }
                file.end(footer(table));
            }
        } finally {
            codecs.release();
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
            case NUMBER, COUNTS -> throw new IllegalArgumentException(kind + " is added in its own way");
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

    /** Returns the size of the row group so far. */
    private long endPages() throws IOException {
        if (rowGroup == null) {
            rowGroup = new ColumnChunkPageWriteStore(
                    codecs.getCompressor(CompressionCodecName.SNAPPY),
                    schema,
                    HeapByteBufferAllocator.getInstance(),
                    ParquetProperties.DEFAULT_COLUMN_INDEX_TRUNCATE_LENGTH,
                    ParquetProperties.DEFAULT_PAGE_WRITE_CHECKSUM_ENABLED);
        }
        long bytes = 0;
        for (ColumnPages leaf : leaves) {
            PageWriter pages = rowGroup.getPageWriter(leaf.column());
            leaf.endPage(pageRows, pages);
            bytes += pages.getMemSize() + leaf.dictionaryBytes();
        }
        groupRows += pageRows;
        pageRows = 0;
        return bytes;
    }

    private void endRowGroup() throws IOException {
        try (ColumnChunkPageWriteStore pages = requireNonNull(rowGroup)) {
            for (ColumnPages leaf : leaves) {
                leaf.endRowGroup(pages.getPageWriter(leaf.column()));
            }
            file.startBlock(groupRows);
            pages.flushToFileWriter(file);
            file.endBlock();
        }
        rowGroup = null;
        groupRows = 0;
    }

    private static String field(Column<?> column) {
        String form = switch (column.kind()) {
            case TEXT -> "optional binary * (STRING);";
            case NUMBER -> "optional double *;";
            case COUNT -> "optional int64 *;";
            case TRUTH -> "optional boolean *;";
            case TIME -> "optional int64 * (TIMESTAMP(MICROS,true));";
            case TEXTS -> "optional group * (LIST) { repeated group list { optional binary element (STRING); } }";
            case NUMBERS -> "optional group * (LIST) { repeated group list { optional double element; } }";
            case COUNTS ->
                "optional group * (MAP) { repeated group key_value {"
                        + " required binary key (STRING); optional int64 value; } }";
        };
        return form.replace("*", column.name());
    }
}
