package org.sonde.internal.io.table;

import java.io.IOException;
import java.util.List;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.Path;
import org.apache.parquet.HadoopReadOptions;
import org.apache.parquet.column.ParquetProperties;
import org.apache.parquet.hadoop.ParquetFileReader;
import org.apache.parquet.hadoop.ParquetFileWriter;
import org.apache.parquet.hadoop.metadata.FileMetaData;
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

    /** Copies the row groups of files with one schema, undecoded, into a new one with the first's metadata. */
    public static void join(List<Path> sources, Path target, Configuration conf) throws IOException {
        FileMetaData first;
        try (ParquetFileReader reader = open(sources.get(0), conf)) {
            first = reader.getFileMetaData();
        }
        try (ParquetFileWriter writer = start(first.getSchema(), target, conf)) {
            for (Path source : sources) {
                try (ParquetFileReader reader = open(source, conf)) {
                    reader.appendTo(writer);
                }
            }
            writer.end(first.getKeyValueMetaData());
        }
    }

    static ParquetFileWriter start(MessageType schema, Path target, Configuration conf) throws IOException {
        var writer = new ParquetFileWriter(
                new Target(target, conf),
                schema,
                ParquetFileWriter.Mode.CREATE,
                UNUSED_ROW_GROUP_BYTES,
                0,
                null,
                ParquetProperties.builder().build());
        writer.start();
        return writer;
    }

    private static ParquetFileReader open(Path file, Configuration conf) throws IOException {
        return ParquetFileReader.open(
                HadoopInputFile.fromPath(file, conf),
                HadoopReadOptions.builder(conf).build());
    }

    /** A file to be written. */
    record Target(Path path, Configuration conf) implements OutputFile {
        @Override
        public PositionOutputStream create(long blockSizeHint) throws IOException {
            return HadoopStreams.wrap(Storage.create(path, conf));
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
