package org.sonde.internal.table;

import java.io.IOException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FSDataOutputStream;
import org.apache.hadoop.fs.Path;
import org.apache.parquet.HadoopReadOptions;
import org.apache.parquet.column.ParquetProperties;
import org.apache.parquet.hadoop.ParquetFileReader;
import org.apache.parquet.hadoop.ParquetFileWriter;
import org.apache.parquet.hadoop.util.HadoopInputFile;
import org.apache.parquet.hadoop.util.HadoopStreams;
import org.apache.parquet.io.OutputFile;
import org.apache.parquet.io.PositionOutputStream;
import org.apache.parquet.schema.MessageType;
import org.sonde.internal.io.Storage;

/** Parquet's view of Hadoop's files, without the checksum files that its own would leave. */
public final class ParquetFiles {
    private static final long UNUSED_ROW_GROUP_BYTES = 128L << 20;

    private ParquetFiles() {}

    /**
     * Copies the row groups of files with one schema, undecoded, into a new one with the metadata of all. A key on
     * whose value they differ is left empty.
     */
    public static void join(List<Path> sources, Path target, Configuration conf) throws IOException {
        MessageType schema;
        try (ParquetFileReader reader = open(sources.get(0), conf)) {
            schema = reader.getFileMetaData().getSchema();
        }
        var footer = new HashMap<String, String>();
        try (FSDataOutputStream out = Storage.create(target, conf)) {
            ParquetFileWriter writer = start(schema, out);
            for (Path source : sources) {
                try (ParquetFileReader reader = open(source, conf)) {
                    reader.appendTo(writer);
                    reader.getFileMetaData().getKeyValueMetaData().forEach((key, value) -> note(footer, key, value));
                }
            }
            writer.end(footer);
        }
    }

    static void note(Map<String, String> footer, String key, String value) {
        footer.merge(key, value, (one, other) -> one.equals(other) ? one : "");
    }

    /** The caller closes the stream: the Parquet of Spark 3.5 does so only after a file's footer. */
    static ParquetFileWriter start(MessageType schema, FSDataOutputStream out) throws IOException {
        var writer = new ParquetFileWriter(
                new Target(out),
                schema,
                ParquetFileWriter.Mode.CREATE,
                UNUSED_ROW_GROUP_BYTES,
                0,
                ParquetProperties.DEFAULT_COLUMN_INDEX_TRUNCATE_LENGTH,
                ParquetProperties.DEFAULT_STATISTICS_TRUNCATE_LENGTH,
                ParquetProperties.DEFAULT_PAGE_WRITE_CHECKSUM_ENABLED);
        writer.start();
        return writer;
    }

    static ParquetFileReader open(Path file, Configuration conf) throws IOException {
        return ParquetFileReader.open(
                HadoopInputFile.fromPath(file, conf),
                HadoopReadOptions.builder(conf).build());
    }

    /** A file to be written. */
    private record Target(FSDataOutputStream out) implements OutputFile {
        @Override
        public PositionOutputStream create(long blockSizeHint) throws IOException {
            return HadoopStreams.wrap(out);
        }

        @Override
        public PositionOutputStream createOrOverwrite(long blockSizeHint) throws IOException {
            return create(blockSizeHint);
        }

        @Override
        public boolean supportsBlockSize() {
            return false;
        }

        @Override
        public long defaultBlockSize() {
            return 0;
        }
    }
}
