package org.sonde.internal.table;

import java.io.IOException;
import java.io.Serializable;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.Path;
import org.apache.parquet.column.page.PageReadStore;
import org.apache.parquet.example.data.Group;
import org.apache.parquet.example.data.simple.convert.GroupRecordConverter;
import org.apache.parquet.hadoop.ParquetFileReader;
import org.apache.parquet.io.ColumnIOFactory;
import org.apache.parquet.io.RecordReader;
import org.apache.parquet.schema.MessageType;
import org.apache.parquet.schema.Type;
import org.jspecify.annotations.Nullable;
import org.sonde.internal.io.Storage;

/** Reads back a table that Sonde wrote, without Spark SQL. */
public final class StoredRows {
    /** A row group with fewer rows is joined to the next when it is copied. */
    private static final int FEW_ROWS = 1000;

    private StoredRows() {}

    /** A column that it lacks reads as null does. */
    public record Row(Group cells) {
        public boolean has(String column) {
            return cells.getType().containsField(column) && cells.getFieldRepetitionCount(column) > 0;
        }

        public List<String> columns() {
            return cells.getType().getFields().stream().map(Type::getName).toList();
        }

        /** Empty for null. */
        public String text(String column) {
            return has(column) ? cells.getString(column, 0) : "";
        }

        /** NaN for null. */
        public double number(String column) {
            return has(column) ? cells.getDouble(column, 0) : Double.NaN;
        }

        /** A count or a time. */
        public long whole(String column, long ifNull) {
            return has(column) ? cells.getLong(column, 0) : ifNull;
        }

        /** Its time, or the start of its interval. */
        public long time(long ifNull) {
            return whole("time", whole("start", ifNull));
        }

        private @Nullable Object value(Column<?> column) {
            String name = column.name();
            if (!has(name)) {
                return null;
            }
            return switch (column.kind()) {
                case TEXT -> text(name);
                case NUMBER -> number(name);
                case COUNT, TIME -> cells.getLong(name, 0);
                case TRUTH -> cells.getBoolean(name, 0);
                case TEXTS -> items(name).map(item -> item.getString(0, 0)).toList();
                case NUMBERS ->
                    items(name)
                            .mapToDouble(
                                    item -> item.getFieldRepetitionCount(0) == 0 ? Double.NaN : item.getDouble(0, 0))
                            .toArray();
                case COUNTS ->
                    items(name)
                            .collect(Collectors.toMap(
                                    item -> item.getString(0, 0),
                                    item -> item.getLong(1, 0),
                                    Long::sum,
                                    LinkedHashMap::new));
            };
        }

        private Stream<Group> items(String column) {
            Group list = cells.getGroup(column, 0);
            return IntStream.range(0, list.getFieldRepetitionCount(0)).mapToObj(i -> list.getGroup(0, i));
        }
    }

    /** Chooses rows, on executors. */
    public interface Test extends Predicate<Row>, Serializable {}

    private interface Visitor {
        void row(Row row, boolean endsGroup) throws IOException;
    }

    /** The files of a table's folder, by name. */
    public static List<FileStatus> parts(Path table, Configuration conf) throws IOException {
        return Storage.list(table, name -> !Storage.isHidden(name), conf);
    }

    /** Shows each row of a table, with only some of its columns. */
    public static void read(Path table, Predicate<String> columns, Configuration conf, Consumer<Row> reader)
            throws IOException {
        for (FileStatus part : parts(table, conf)) {
            visit(part.getPath(), columns, conf, (row, endsGroup) -> reader.accept(row));
        }
    }

    /** Copies the wanted rows of some of a table's files into a new one, in their order, and returns their number. */
    public static long copy(Table<?> table, List<Path> parts, Test wanted, Path target, Configuration conf)
            throws IOException {
        var columns = new Columns<Row>();
        for (Column<?> column : table.columns().list()) {
            columns = columns.with(
                    new Column<Row>(column.name(), column.kind(), column.description(), row -> row.value(column)));
        }
        long[] copied = new long[2];
        try (var writer = TableWriter.open(new Table<>(table.name(), table.description(), columns), target, conf)) {
            for (Path part : parts) {
                visit(part, name -> true, conf, (row, endsGroup) -> {
                    if (wanted.test(row)) {
                        writer.write(row);
                        copied[0]++;
                    }
                    // Each group holds a stretch of time, which a filter can then still skip.
                    if (endsGroup && copied[0] - copied[1] >= FEW_ROWS) {
                        writer.endGroup();
                        copied[1] = copied[0];
                    }
                });
            }
        }
        return copied[0];
    }

    private static void visit(Path file, Predicate<String> columns, Configuration conf, Visitor visitor)
            throws IOException {
        try (ParquetFileReader reader = ParquetFiles.open(file, conf)) {
            MessageType whole = reader.getFileMetaData().getSchema();
            List<Type> fields = whole.getFields().stream()
                    .filter(field -> columns.test(field.getName()))
                    .toList();
            var schema = new MessageType(whole.getName(), fields);
            reader.setRequestedSchema(schema);
            for (PageReadStore group = reader.readNextRowGroup(); group != null; group = reader.readNextRowGroup()) {
                RecordReader<Group> rows = new ColumnIOFactory()
                        .getColumnIO(schema, whole)
                        .getRecordReader(group, new GroupRecordConverter(schema));
                for (long left = group.getRowCount(); left > 0; left--) {
                    visitor.row(new Row(rows.read()), left == 1);
                }
            }
        }
    }
}
