package org.sonde.internal.engine;

import java.io.Serializable;
import org.jspecify.annotations.Nullable;
import org.sonde.internal.formats.FileContext;
import org.sonde.internal.scan.FileIdentity;
import org.sonde.internal.scan.FileReport;
import org.sonde.internal.table.Column;
import org.sonde.internal.table.Columns;
import org.sonde.internal.table.Table;

/** What became of an input file that holds neither samples nor fixes. */
public record FileRow(
        String path,
        String status,
        String message,
        String format,
        long rowsKept,
        @Nullable Long size,
        String checksum) implements Serializable {
    /** With the columns that the table has for every other command. */
    public static final Table<FileRow> TABLE =
            new Table<>(FileReport.TABLE.name(), FileReport.TABLE.description(), columns());

    /** Of a file that was not read. */
    public FileRow(String path, String status, String message, String format, long rowsKept) {
        this(path, status, message, format, rowsKept, null, "");
    }

    /** With the size and checksum of the file that it was read from. */
    public FileRow of(FileContext file) {
        return new FileRow(path, status, message, format, rowsKept, file.file().size(), FileIdentity.checksum(file));
    }

    private static Columns<FileRow> columns() {
        var columns = new Columns<FileRow>();
        for (Column<FileReport> column : FileReport.TABLE.columns().list()) {
            columns =
                    columns.with(new Column<>(column.name(), column.kind(), column.description(), cell(column.name())));
        }
        return columns;
    }

    private static Column.Getter<FileRow, ?> cell(String column) {
        return file -> switch (column) {
            case "path" -> file.path;
            case "status" -> file.status;
            case "message" -> file.message;
            case "format" -> file.format;
            case "rows_kept" -> file.rowsKept;
            case "rows_dropped" -> 0;
            case "size_bytes" -> file.size;
            case "checksum" -> file.checksum;
            default -> null;
        };
    }
}
