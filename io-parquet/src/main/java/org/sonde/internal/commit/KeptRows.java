package org.sonde.internal.commit;

import java.io.IOException;
import java.io.Serializable;
import java.net.URI;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.UUID;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.Path;
import org.apache.spark.util.SerializableConfiguration;
import org.sonde.internal.cluster.Cluster;
import org.sonde.internal.cluster.Rdds;
import org.sonde.internal.cluster.Shared;
import org.sonde.internal.io.Storage;
import org.sonde.internal.table.StoredRows;
import org.sonde.internal.table.Table;

/** Copies rows of the output that is being replaced into its draft, on executors. */
final class KeptRows {
    private static final long BYTES_PER_FILE = 64L << 20;

    private KeptRows() {}

    /** Into a file of the attempt's own. */
    private record Copy(Table<?> table, List<URI> parts, int number) implements Serializable {}

    private record Copied(String table, int number, URI file, long rows) implements Serializable {}

    /** Returns the rows that each table has gained. */
    static Map<String, Long> copy(
            List<Table<?>> tables, StoredRows.Test kept, Path from, Path scratch, Path to, Cluster cluster)
            throws IOException {
        Configuration conf = cluster.hadoop();
        var copies = new ArrayList<Copy>();
        long total = 0;
        for (Table<?> table : tables) {
            long bytes = BYTES_PER_FILE;
            for (FileStatus part : StoredRows.parts(Storage.child(from, table.name()), conf)) {
                if (bytes + part.getLen() > BYTES_PER_FILE) {
                    copies.add(new Copy(table, new ArrayList<>(), copies.size()));
                    bytes = 0;
                }
                copies.get(copies.size() - 1).parts.add(part.getPath().toUri());
                bytes += part.getLen();
                total += part.getLen();
            }
        }
        Shared<SerializableConfiguration> shared = cluster.broadcastHadoop();
        URI place = scratch.toUri();
        int tasks = total > BYTES_PER_FILE ? copies.size() : Math.min(copies.size(), cluster.cores());
        var gained = new TreeMap<String, Long>();
        for (Copied done : Rdds.collect(cluster.parallelize(copies, tasks).map(copy -> {
            Path file = Storage.child(new Path(place), UUID.randomUUID().toString());
            long rows = StoredRows.copy(
                    copy.table,
                    copy.parts.stream().map(Path::new).toList(),
                    kept,
                    file,
                    shared.value().value());
            return new Copied(copy.table.name(), copy.number, file.toUri(), rows);
        }))) {
            if (done.rows > 0) {
                String name = String.format(Locale.ROOT, "part-kept-%05d.parquet", done.number);
                Storage.rename(new Path(done.file), Storage.child(Storage.child(to, done.table), name), conf);
                gained.merge(done.table, done.rows, Long::sum);
            }
        }
        return gained;
    }
}
