package org.sonde.internal.io.table;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.Path;
import org.apache.parquet.conf.ParquetConfiguration;
import org.apache.parquet.hadoop.ParquetWriter;
import org.apache.parquet.hadoop.api.WriteSupport;
import org.apache.parquet.hadoop.metadata.CompressionCodecName;
import org.apache.parquet.io.OutputFile;
import org.apache.parquet.io.api.Binary;
import org.apache.parquet.io.api.RecordConsumer;
import org.apache.parquet.schema.MessageTypeParser;
import org.jspecify.annotations.Nullable;

/**
 * Writes one Parquet file of a table. Going to Parquet directly, not through Spark SQL, lets one task write all of a
 * job's tables in a single pass, and spares a job the start-up of the SQL engine.
 */
public final class TableWriter<T> extends WriteSupport<T> {
    private static final long ROW_GROUP_BYTES = 32L << 20;

    private final Table<T> table;
    private final List<Column<T>> columns;
    private final String[] lastTexts;
    private final Binary[] lastBytes;
    private @Nullable RecordConsumer consumer;

    private TableWriter(Table<T> table) {
        this.table = table;
        columns = table.columns().list();
        lastTexts = new String[columns.size()];
        lastBytes = new Binary[columns.size()];
    }

    /** The schema and metadata of a table's files. */
    static <T> WriteContext layout(Table<T> table, Configuration conf) {
        return new TableWriter<>(table).init(conf);
    }

    public static <T> ParquetWriter<T> open(Table<T> table, Path path, Configuration conf) throws IOException {
        Builder<T> builder = new Builder<>(new ParquetFiles.Target(path, conf), new TableWriter<>(table))
                .withConf(conf)
                .withCompressionCodec(CompressionCodecName.SNAPPY)
                .withRowGroupSize(ROW_GROUP_BYTES)
                .withDictionaryEncoding(false);
        table.columns().list().stream()
                .filter(column -> column.kind() == Column.Kind.TEXT)
                .forEach(column -> builder.withDictionaryEncoding(column.name(), true));
        return builder.build();
    }

    @Override
    @SuppressWarnings("deprecation")
    public WriteContext init(Configuration conf) {
        String fields = columns.stream().map(TableWriter::field).collect(Collectors.joining(" "));
        return new WriteContext(
                MessageTypeParser.parseMessageType("message " + table.name() + " { " + fields + " }"),
                Map.of("org.apache.spark.sql.parquet.row.metadata", table.schemaJson()));
    }

    @Override
    public void prepareForWrite(RecordConsumer recordConsumer) {
        consumer = recordConsumer;
    }

    @Override
    public void write(T row) {
        RecordConsumer out = requireNonNull(consumer);
        out.startMessage();
        for (int i = 0; i < columns.size(); i++) {
            Column<T> column = columns.get(i);
            Object value = column.value(row);
            if (value != null) {
                out.startField(column.name(), i);
                switch (column.kind()) {
                    case TEXT -> out.addBinary(bytes(i, (String) value));
                    case NUMBER -> out.addDouble((Double) value);
                    case COUNT, TIME -> out.addLong(((Number) value).longValue());
                    case TRUTH -> out.addBoolean((Boolean) value);
                    case TEXTS -> repeated(out, "list", (List<?>) value, text -> field(out, "element", 0, text));
                    case NUMBERS ->
                        repeated(
                                out,
                                "list",
                                Arrays.stream((double[]) value).boxed().toList(),
                                number -> field(out, "element", 0, number));
                    case COUNTS ->
                        repeated(out, "key_value", ((Map<?, ?>) value).entrySet(), entry -> {
                            field(out, "key", 0, entry.getKey());
                            field(out, "value", 1, entry.getValue());
                        });
                }
                out.endField(column.name(), i);
            }
        }
        out.endMessage();
    }

    /** Labels repeat for thousands of rows, so each is encoded once. */
    private Binary bytes(int column, String text) {
        if (!text.equals(lastTexts[column])) {
            lastTexts[column] = text;
            lastBytes[column] = Binary.fromConstantByteArray(text.getBytes(StandardCharsets.UTF_8));
        }
        return lastBytes[column];
    }

    private static <E> void repeated(RecordConsumer out, String name, Collection<E> items, Consumer<E> write) {
        out.startGroup();
        if (!items.isEmpty()) {
            out.startField(name, 0);
            for (E item : items) {
                out.startGroup();
                write.accept(item);
                out.endGroup();
            }
            out.endField(name, 0);
        }
        out.endGroup();
    }

    private static void field(RecordConsumer out, String name, int index, Object value) {
        out.startField(name, index);
        if (value instanceof Double number) {
            out.addDouble(number);
        } else if (value instanceof Long count) {
            out.addLong(count);
        } else {
            out.addBinary(Binary.fromString((String) value));
        }
        out.endField(name, index);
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

    private static final class Builder<T> extends ParquetWriter.Builder<T, Builder<T>> {
        private final WriteSupport<T> support;

        Builder(OutputFile file, WriteSupport<T> support) {
            super(file);
            this.support = support;
        }

        @Override
        protected Builder<T> self() {
            return this;
        }

        @Override
        @SuppressWarnings("deprecation")
        protected WriteSupport<T> getWriteSupport(Configuration conf) {
            return support;
        }

        @Override
        protected WriteSupport<T> getWriteSupport(ParquetConfiguration conf) {
            return support;
        }
    }
}
