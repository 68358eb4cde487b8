package org.sonde.internal.io.table;

import java.io.Closeable;
import java.io.IOException;
import java.util.HashMap;
import java.util.Map;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.Path;
import org.apache.parquet.column.ColumnWriteStore;
import org.apache.parquet.column.ColumnWriter;
import org.apache.parquet.column.ParquetProperties;
import org.apache.parquet.compression.CompressionCodecFactory;
import org.apache.parquet.hadoop.CodecFactory;
import org.apache.parquet.hadoop.ColumnChunkPageWriteStore;
import org.apache.parquet.hadoop.ParquetFileWriter;
import org.apache.parquet.hadoop.metadata.CompressionCodecName;
import org.apache.parquet.schema.MessageType;

/**
 * Writes the same Parquet file as a {@link TableWriter}, but lets the caller say where each row group ends, which
 * Parquet's own writer decides by size alone.
 */
public final class RowGroupWriter implements Closeable {
    private final MessageType schema;
    private final ParquetProperties properties;
    private final CompressionCodecFactory codecs;
    private final ParquetFileWriter file;
    private final Map<String, String> footer;

    /** Writes a value to each column, in the table's order, and then ends the row. */
    public interface Rows {
        void write(ColumnWriter[] columns, Runnable endRow);
    }

    public RowGroupWriter(Table<?> table, Path path, Configuration conf) throws IOException {
        schema = TableWriter.schema(table);
        footer = new HashMap<>(TableWriter.footer(table));
        ParquetProperties.Builder builder = ParquetProperties.builder().withDictionaryEncoding(false);
        table.columns().list().stream()
                .filter(column -> column.kind() == Column.Kind.TEXT)
                .forEach(column -> builder.withDictionaryEncoding(column.name(), true));
        properties = builder.build();
        codecs = new CodecFactory(conf, properties.getPageSizeThreshold());
        file = ParquetFiles.start(schema, path, conf);
    }

    /** Writes one row group, and returns its length in bytes. */
    public long write(long count, Rows rows) throws IOException {
        try (var pages = new ColumnChunkPageWriteStore(
                        codecs.getCompressor(CompressionCodecName.SNAPPY),
                        schema,
                        properties.getAllocator(),
                        properties.getColumnIndexTruncateLength(),
                        properties.getPageWriteChecksumEnabled());
                ColumnWriteStore store = properties.newColumnWriteStore(schema, pages)) {
            rows.write(
                    schema.getColumns().stream().map(store::getColumnWriter).toArray(ColumnWriter[]::new),
                    store::endRecord);
            long start = file.getPos();
            file.startBlock(count);
            store.flush();
            pages.flushToFileWriter(file);
            file.endBlock();
            return file.getPos() - start;
        }
    }

    /** Adds to the footer's metadata, by the rule of {@link ParquetFiles#join}. */
    public void note(String key, String value) {
        ParquetFiles.note(footer, key, value);
    }

    @Override
    public void close() throws IOException {
        try (file) {
            file.end(footer);
        } finally {
            codecs.release();
        }
    }
}
