package org.sonde.internal.jobs.run;

import java.io.IOException;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.stream.Collectors;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.Path;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.sonde.internal.io.BadInputException;
import org.sonde.internal.io.Storage;
import org.sonde.internal.io.output.Manifest;

/** Published outputs, each table united over those that have it. An output that holds others stands for them too. */
public final class Results {
    private final Session session;
    private final Map<Path, Manifest> outputs = new LinkedHashMap<>();
    private final Map<String, Dataset<Row>> tables = new HashMap<>();

    /** Checks the folders without starting Spark. */
    public Results(Session session, List<String> folders) throws IOException {
        this.session = session;
        for (String folder : folders) {
            Path path = Storage.real(session.path(folder));
            add(path, Manifest.read(path, session.hadoop()));
        }
    }

    public Map<Path, Manifest> outputs() {
        return outputs;
    }

    public SortedSet<String> tableNames() {
        return outputs.values().stream()
                .flatMap(manifest -> manifest.tables().keySet().stream())
                .collect(Collectors.toCollection(TreeSet::new));
    }

    /** A column that one output lacks is null in its rows. */
    public Dataset<Row> table(String name) {
        return tables.computeIfAbsent(
                name,
                key -> outputs.entrySet().stream()
                        .filter(output -> output.getValue().tables().containsKey(name))
                        .map(output -> session.sql().read().parquet(literal(Storage.child(output.getKey(), name))))
                        .reduce((first, second) -> first.unionByName(second, true))
                        .orElseThrow());
    }

    private void add(Path path, Manifest manifest) throws IOException {
        outputs.put(path, manifest);
        FileSystem system = Storage.fileSystem(path, session.hadoop());
        for (String name : manifest.contents()) {
            Path part = Storage.child(path, name);
            if (!name.matches("\\w[\\w.-]*")
                    || (manifest.tables().containsKey(name)
                            && (!system.exists(part) || system.listStatus(part).length == 0))) {
                throw new BadInputException(Storage.display(path) + " has lost " + BadInputException.quote(name)
                        + ", which its run.json lists; copy it again, or run the command again");
            }
            Optional<Manifest> inner = manifest.tables().containsKey(name)
                            || !system.exists(part)
                            || system.getFileStatus(part).isFile()
                    ? Optional.empty()
                    : Manifest.find(part, session.hadoop());
            if (inner.isPresent()) {
                add(part, inner.get());
            }
        }
    }

    /** Spark takes every path for a glob. */
    private static String literal(Path path) {
        return path.toString().replaceAll("[\\\\*?\\[\\]{}]", "\\\\$0");
    }
}
