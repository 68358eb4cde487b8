package org.sonde.internal.engine;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.stream.Collectors;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.Path;
import org.apache.spark.sql.DataFrameReader;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.execution.datasources.parquet.ParquetReadSupport;
import org.apache.spark.sql.functions;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.StructType;
import org.jspecify.annotations.Nullable;
import org.sonde.internal.commit.Manifest;
import org.sonde.internal.formats.FileContext;
import org.sonde.internal.formats.ReadOptions;
import org.sonde.internal.formats.parquet.ParquetColumns;
import org.sonde.internal.io.BadInputException;
import org.sonde.internal.io.InputFile;
import org.sonde.internal.io.Storage;

/** Published outputs, each table united over those that have it. An output that holds others stands for them too. */
public final class Results {
    /** The column that names the output which a row is from, as the user did. */
    public static final String OUTPUT = "output";

    private static final String AGAIN = "; copy it again, or run the command again";

    /** Up to about here, planning a query and compiling it take longer than running it on one thread. */
    private static final long FEW_ROWS = 100_000;

    private final Host host;
    private final Map<Path, Manifest> outputs = new LinkedHashMap<>();
    private final Map<String, Dataset<Row>> tables = new HashMap<>();

    private final Map<Path, String> labels = new HashMap<>();
    private final List<String> folders = new ArrayList<>();
    private @Nullable SparkSession sql;
    private boolean lightQueries;

    /** Checks the folders without starting Spark. */
    public Results(Host host, List<String> folders) throws IOException {
        this.host = host;
        for (String folder : folders) {
            Path path = Storage.real(host.path(folder));
            add(path, Manifest.read(path, host.hadoop()), folder.replaceFirst("(?<=.)/+$", ""));
            this.folders.add(
                    Storage.isLocal(path) && Storage.isLocal(host.path("/")) ? Storage.display(path) : path.toString());
        }
    }

    /** For a caller whose queries cost no more than a pass over the tables: small ones are then read in one task. */
    public Results forLightQueries() {
        lightQueries = outputs.values().stream()
                .flatMap(manifest -> manifest.tables().values().stream())
                .allMatch(rows -> rows <= FEW_ROWS);
        return this;
    }

    /** Those that were asked for, as absolute paths. */
    public List<String> folders() {
        return folders;
    }

    /** The session of its tables. */
    public SparkSession sql() {
        if (sql == null) {
            sql = host.sql();
            if (lightQueries) {
                sql.conf().set("spark.sql.adaptive.enabled", false);
                sql.conf().set("spark.sql.shuffle.partitions", 1);
                sql.conf().set("spark.sql.codegen.wholeStage", false);
                sql.conf().set("spark.sql.codegen.factoryMode", "NO_CODEGEN");
            }
        }
        return sql;
    }

    public Map<Path, Manifest> outputs() {
        return outputs;
    }

    public SortedSet<String> tableNames() {
        return outputs.values().stream()
                .flatMap(manifest -> manifest.tables().keySet().stream())
                .collect(Collectors.toCollection(TreeSet::new));
    }

    /** The outputs that have a row of a table, as {@link #OUTPUT} names them. */
    public List<String> having(String table) {
        return outputs.entrySet().stream()
                .filter(output -> output.getValue().tables().getOrDefault(table, 0L) > 0)
                .map(output -> labels.getOrDefault(output.getKey(), ""))
                .toList();
    }

    /** A column that one output lacks is null in its rows. */
    public Dataset<Row> table(String name) {
        return labelled(name).drop(OUTPUT);
    }

    /** The same with a last column, {@link #OUTPUT}. */
    public Dataset<Row> labelled(String name) {
        return tables.computeIfAbsent(name, key -> {
            Dataset<Row> united = outputs.entrySet().stream()
                    .filter(output -> output.getValue().tables().containsKey(name))
                    .map(output -> read(
                                    Storage.child(output.getKey(), name),
                                    output.getValue().tables().getOrDefault(name, 0L))
                            .withColumn(OUTPUT, functions.lit(labels.get(output.getKey()))))
                    .reduce((first, second) -> first.unionByName(second, true))
                    .orElseThrow();
            // With one partition nothing is shuffled.
            return lightQueries ? united.coalesce(1) : united;
        });
    }

    private void add(Path path, Manifest manifest, String label) throws IOException {
        outputs.put(path, manifest);
        labels.putIfAbsent(path, label);
        FileSystem system = Storage.fileSystem(path, host.hadoop());
        for (String name : manifest.contents()) {
            Path part = Storage.child(path, name);
            if (!name.matches("\\w[\\w.-]*")
                    || (manifest.tables().containsKey(name)
                            && (!system.exists(part) || system.listStatus(part).length == 0))) {
                throw new BadInputException(Storage.display(path) + " has lost " + BadInputException.quote(name)
                        + ", which its run.json lists" + AGAIN);
            }
            Optional<Manifest> inner = manifest.tables().containsKey(name)
                            || !system.exists(part)
                            || system.getFileStatus(part).isFile()
                    ? Optional.empty()
                    : Manifest.find(part, host.hadoop());
            if (inner.isPresent()) {
                add(part, inner.get(), label + "/" + name);
            }
        }
    }

    /** A table that lost a file, or part of one, in copying would otherwise give wrong answers without a word. */
    private Dataset<Row> read(Path table, long rows) {
        List<Footer> footers;
        try {
            FileStatus[] parts = Storage.fileSystem(table, host.hadoop())
                    .listStatus(table, part -> !Storage.isHidden(part.getName()));
            footers = Arrays.stream(parts).parallel().map(this::footer).toList();
            long found = footers.stream().mapToLong(Footer::rows).sum();
            if (found != rows) {
                throw new BadInputException(
                        Storage.display(table) + " has " + found + " rows, and its run.json lists " + rows + AGAIN);
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        // Without that option Spark takes every path for a glob.
        DataFrameReader reader = sql().read().option("__globPaths__", false);
        // Spark would run a job to fetch this from the same place.
        if (!footers.isEmpty() && !footers.get(0).schema().isEmpty()) {
            reader.schema((StructType) DataType.fromJson(footers.get(0).schema()));
        }
        return reader.parquet(table.toString());
    }

    private record Footer(long rows, String schema) {}

    private Footer footer(FileStatus part) {
        try (var file = new ParquetColumns(new FileContext(InputFile.of(part), host.hadoop(), ReadOptions.NONE))) {
            return new Footer(
                    file.rows(),
                    file.footer()
                            .getOrDefault(ParquetReadSupport.SPARK_METADATA_KEY(), "")
                            .intern());
        } catch (BadInputException e) {
            throw new BadInputException(Storage.display(part.getPath()) + " cannot be read as Parquet" + AGAIN);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
