package org.sonde.internal.source;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import org.apache.hadoop.conf.Configuration;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.rdd.RDD;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SQLContext;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.catalyst.InternalRow;
import org.apache.spark.sql.catalyst.expressions.GenericInternalRow;
import org.apache.spark.sql.catalyst.util.ArrayBasedMapData;
import org.apache.spark.sql.catalyst.util.GenericArrayData;
import org.apache.spark.sql.connector.read.Scan;
import org.apache.spark.sql.connector.read.SupportsPushDownFilters;
import org.apache.spark.sql.connector.read.SupportsPushDownRequiredColumns;
import org.apache.spark.sql.connector.read.V1Scan;
import org.apache.spark.sql.sources.BaseRelation;
import org.apache.spark.sql.sources.Filter;
import org.apache.spark.sql.sources.TableScan;
import org.apache.spark.sql.types.StructType;
import org.apache.spark.unsafe.types.UTF8String;
import org.jspecify.annotations.Nullable;
import org.slf4j.LoggerFactory;
import org.sonde.internal.cluster.Cluster;
import org.sonde.internal.formats.ReadOptions;
import org.sonde.internal.io.BadInputException;
import org.sonde.internal.io.Words;
import org.sonde.internal.scan.FileReport;
import org.sonde.internal.scan.InputOptions;
import org.sonde.internal.scan.Inputs;
import org.sonde.internal.scan.ScanOverview;
import org.sonde.internal.scan.fixes.Fix;
import org.sonde.internal.scan.fixes.FixScan;
import org.sonde.internal.scan.fixes.TrackOptions;
import org.sonde.internal.scan.samples.NeededHours;
import org.sonde.internal.scan.samples.QueryScope;
import org.sonde.internal.scan.samples.Sample;
import org.sonde.internal.scan.samples.SampleScan;
import org.sonde.internal.table.Column;
import org.sonde.internal.table.Table;

/** One query's use of the data source. It hands Spark an RDD, since counting overlapping files once takes a shuffle. */
final class SourceScan implements SupportsPushDownFilters, SupportsPushDownRequiredColumns, V1Scan {
    private final SourceOptions options;
    private StructType schema;
    private Filter[] pushed = new Filter[0];

    SourceScan(SourceOptions options) {
        this.options = options;
        schema = options.schema();
    }

    @Override
    public Filter[] pushFilters(Filter[] filters) {
        pushed = Arrays.stream(filters)
                .filter(filter -> !Bounds.of(filter).equals(Bounds.NONE))
                .toArray(Filter[]::new);
        return filters;
    }

    @Override
    public Filter[] pushedFilters() {
        return pushed.clone();
    }

    @Override
    public void pruneColumns(StructType required) {
        schema = required;
    }

    @Override
    public Scan build() {
        return this;
    }

    @Override
    public StructType readSchema() {
        return schema;
    }

    @Override
    @SuppressWarnings({"unchecked", "TypeParameterUnusedInFormals"})
    public <T extends BaseRelation & TableScan> T toV1TableScan(SQLContext context) {
        return (T) new Relation(context);
    }

    private RDD<?> rows(SparkSession session) throws IOException {
        Configuration hadoop = session.sessionState().newHadoopConf();
        options.hadoop().forEach(hadoop::set);
        var cluster = Cluster.of(JavaSparkContext.fromSparkContext(session.sparkContext()), hadoop);
        Inputs inputs = Inputs.list(options.paths(), List.of(), hadoop);
        ReadOptions read = InputOptions.read(options.given());
        Bounds bounds = Arrays.stream(pushed).map(Bounds::of).reduce(Bounds.NONE, Bounds::and);
        SourceOptions.Rows table = options.given().get(SourceOptions.TABLE);
        if (table == SourceOptions.Rows.FIXES) {
            FixScan scan = FixScan.of(
                    cluster, inputs, read, TrackOptions.rule(options.given()), place -> false, bounds.of("platform"));
            return new CheckedRdd<>(
                    rows(Fix.TABLE, scan.tracks().flatMap(track -> track.fixes().iterator())),
                    () -> check(scan.files(), read, table, true));
        }
        NeededHours needs = NeededHours.of(new QueryScope(bounds.of("platform"), bounds.from(), bounds.to()));
        SampleScan scan = SampleScan.of(
                cluster,
                inputs,
                read,
                bounds.of("quantity"),
                table == SourceOptions.Rows.FILES ? needs : needs.anonymous());
        return table == SourceOptions.Rows.FILES
                ? rows(FileReport.TABLE, scan.files()).rdd()
                : new CheckedRdd<>(
                        rows(
                                Sample.TABLE,
                                scan.blocks().flatMap(block -> Sample.of(block).iterator())),
                        () -> check(
                                scan.files(), read, table, bounds.of("quantity").isEmpty()));
    }

    /** Only the columns that the query reads are worked out. */
    private <T> JavaRDD<InternalRow> rows(Table<T> table, JavaRDD<T> items) {
        List<Column<T>> columns =
                Arrays.stream(schema.fieldNames()).map(table.columns()::named).toList();
        return items.map(item -> {
            var values = new Object[columns.size()];
            Arrays.setAll(values, i -> internal(columns.get(i).value(item)));
            return new GenericInternalRow(values);
        });
    }

    private static @Nullable Object internal(@Nullable Object value) {
        if (value instanceof Map<?, ?> map) {
            return new ArrayBasedMapData(internal(map.keySet()), internal(map.values()));
        }
        return value instanceof String text
                ? UTF8String.fromString(text)
                : value instanceof Collection<?> items ? internal(items) : value;
    }

    private static GenericArrayData internal(Collection<?> items) {
        return new GenericArrayData(items.stream().map(SourceScan::internal).toArray());
    }

    /** A query has no summary in which to mention a bad file, so it is an error or a warning in the log. */
    private void check(JavaRDD<FileReport> files, ReadOptions read, SourceOptions.Rows table, boolean allQuantities) {
        ScanOverview overview = ScanOverview.withoutChannels(files);
        if (allQuantities || (!overview.hasSamples() && overview.troubled() > 0)) {
            overview.requireUsable(read, Words.label(table));
        }
        if (overview.troubled() > 0) {
            BadInputException trouble = overview.refusal(overview.troubled() + " files were refused or only partly read"
                    + (table == SourceOptions.Rows.SAMPLES ? "; the option table=files lists them" : ""));
            if (options.given().get(SourceOptions.STRICT)) {
                throw trouble;
            }
            LoggerFactory.getLogger(SondeSource.class).warn(trouble.getMessage());
        }
    }

    private final class Relation extends BaseRelation implements TableScan {
        private final SQLContext context;

        Relation(SQLContext context) {
            this.context = context;
        }

        @Override
        public SQLContext sqlContext() {
            return context;
        }

        @Override
        public StructType schema() {
            return schema;
        }

        /** The rows are in Spark's internal form already. */
        @Override
        public boolean needConversion() {
            return false;
        }

        @Override
        @SuppressWarnings("unchecked")
        public RDD<Row> buildScan() {
            try {
                return (RDD<Row>) rows(context.sparkSession());
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
        }
    }
}
