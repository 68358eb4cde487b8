package org.sonde.internal.table;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.hadoop.conf.Configuration;
import org.apache.parquet.hadoop.ParquetFileReader;
import org.apache.parquet.hadoop.util.HadoopInputFile;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.sonde.fixtures.DuckDb;
import org.sonde.fixtures.SparkTestBase;
import org.sonde.numerics.statistics.Estimate;

/** Row i of each table follows from i, so a reader that shares no code with the writer can check every cell. */
class TableWriterTest extends SparkTestBase {
    private static final long serialVersionUID = 1L;
    private static final Configuration CONF = new Configuration();
    /** Several pages, the first of which has no text at all in {@code late}. */
    private static final int ROWS = 20_001;

    private static final Columns<Integer> EVERY_KIND = new Columns<Integer>()
            .count("i", "", i -> i)
            .text("label", "", i -> i % 7 == 0 ? "" : "\u00e9" + i % 3)
            .text("id", "", i -> "id" + i)
            .text("late", "", i -> i < 9000 ? null : "late")
            .text("never", "", i -> null)
            .number("x", "", i -> i % 5 == 0 ? Double.NaN : i / 4.0 - 1000)
            .truth("odd", "", i -> i % 11 == 0 ? null : i % 2 == 1)
            .time("t", "", i -> 1_000_001L * i - 5)
            .texts("words", "", i -> i % 4 == 3 ? null : List.of("a", "b" + i).subList(0, i % 4))
            .numbers(
                    "xs",
                    "",
                    i -> i % 5 == 4
                            ? null
                            : IntStream.range(0, i % 5).mapToDouble(k -> i + k).toArray())
            .counts(
                    "tally",
                    "",
                    i -> i % 3 == 0 ? null : i % 3 == 1 ? Map.of() : new TreeMap<>(Map.of("a", 1L, "b", (long) i)));

    @TempDir
    transient Path folder;

    private org.apache.hadoop.fs.Path write(Columns<Integer> columns, int rows) throws IOException {
        Path file = Files.createDirectory(folder.resolve("t")).resolve("part-00000.parquet");
        var path = new org.apache.hadoop.fs.Path(file.toUri());
        try (TableWriter<Integer> writer = TableWriter.open(new Table<>("t", "", columns), path, CONF)) {
            for (int i = 0; i < rows; i++) {
                writer.write(i);
            }
        }
        return path;
    }

    @Test
    void duckDbReadsEveryKindOfValueAndOfAbsence() throws IOException {
        write(EVERY_KIND, ROWS);
        assertThat(DuckDb.number("""
                        SELECT count(DISTINCT i) FROM t WHERE id = 'id' || i AND never IS NULL
                        AND label IS NOT DISTINCT FROM if(i % 7 = 0, NULL, chr(233) || (i % 3))
                        AND late IS NOT DISTINCT FROM if(i < 9000, NULL, 'late')
                        AND x IS NOT DISTINCT FROM if(i % 5 = 0, NULL, i / 4 - 1000)
                        AND odd IS NOT DISTINCT FROM if(i % 11 = 0, NULL, i % 2 = 1)
                        AND epoch_us(t) = 1000001 * i - 5
                        AND words IS NOT DISTINCT FROM if(i % 4 = 3, NULL, ['a', 'b' || i][1:i % 4])
                        AND xs IS NOT DISTINCT FROM if(i % 5 = 4, NULL, range(i, i + i % 5)::DOUBLE[])
                        AND tally::VARCHAR IS NOT DISTINCT FROM [NULL, '{}', '{a=1, b=' || i || '}'][i % 3 + 1]
                        """, folder)).isEqualTo(ROWS);
    }

    /** Spark passes over the pages whose statistics rule a filter out, so wrong statistics would lose rows. */
    @Test
    void sparkReadsTheSameRowsAndItsFiltersLoseNone() throws IOException {
        var table = new Table<>("t", "", EVERY_KIND);
        Dataset<Row> read = spark().read().parquet(write(EVERY_KIND, ROWS).toString());
        Dataset<Row> chosen = read.where("id = 'id19999' OR x < -999 OR i = 8192 OR (late IS NULL AND i > 8998)");
        assertThat(read.schema()).isEqualTo(table.schema());
        assertThat(chosen.collectAsList())
                .extracting(row -> Arrays.asList(
                        row.getLong(0),
                        row.get(1),
                        row.get(3),
                        row.get(4),
                        row.get(6),
                        row.isNullAt(8) ? null : row.getList(8),
                        row.isNullAt(10) ? null : row.getJavaMap(10)))
                .isEqualTo(Stream.of(1, 2, 3, 8192, 8999, 19_999)
                        .map(i -> Stream.of(0, 1, 3, 4, 6, 8, 10)
                                .map(at -> at == 0
                                        ? (Object) (long) i
                                        : EVERY_KIND.list().get(at).value(i))
                                .toList())
                        .toList());
    }

    @Test
    void longRowsFillSeveralRowGroupsEachWithItsOwnDictionary() throws IOException {
        int length = 50_000;
        org.apache.hadoop.fs.Path file = write(
                new Columns<Integer>()
                        .count("i", "", i -> i)
                        .text("id", "", i -> "id" + i / 10)
                        .numbers(
                                "noise",
                                "",
                                i -> new SplittableRandom(i).doubles(length).toArray()),
                100);
        try (ParquetFileReader reader = ParquetFileReader.open(HadoopInputFile.fromPath(file, CONF))) {
            assertThat(reader.getRowGroups()).hasSize(5);
        }
        assertThat(DuckDb.column("SELECT noise[" + length + "] FROM t WHERE id = 'id' || (i // 10) ORDER BY i", folder))
                .isEqualTo(IntStream.range(0, 100)
                        .mapToObj(i -> new SplittableRandom(i).doubles(length).toArray()[length - 1])
                        .toList());
    }

    @Test
    void aPageOfOneTextKeepsACodeOfSeveralBytes() throws IOException {
        write(new Columns<Integer>().count("i", "", i -> i).text("id", "", i -> "id" + Math.min(i, 700)), 10_000);
        assertThat(DuckDb.number("SELECT count(*) FROM t WHERE id = 'id' || least(i, 700)", folder))
                .isEqualTo(10_000);
    }

    @Test
    void theStatisticsAreTheLeastAndGreatestValuesOfEitherSign() throws IOException {
        org.apache.hadoop.fs.Path file = write(
                new Columns<Integer>()
                        .count("n", "", i -> 3 - i)
                        .number("below", "", i -> -0.5 - i)
                        .number("across", "", i -> i == 9 ? Double.NaN : i - 2.5),
                10);
        assertThat(DuckDb.column("SELECT stats_min_value || ' ' || stats_max_value FROM parquet_metadata('"
                        + file.toUri().getPath() + "') ORDER BY column_id"))
                .containsExactly("-6 3", "-9.5 -0.5", "-2.5 5.5");
    }

    @Test
    void aTableWithNoRowsHasItsColumns() throws IOException {
        write(EVERY_KIND, 0);
        assertThat(DuckDb.number("SELECT count(tally) FROM t", folder)).isZero();
    }

    @Test
    void aPartIsWorkedOutOnceForAllItsColumns() throws IOException {
        var calls = new AtomicInteger();
        Columns<Integer> columns = new Columns<Integer>()
                .count("i", "", i -> i)
                .include(
                        i -> i + 1,
                        new Columns<Integer>()
                                .vector("absent_*", "", i -> null)
                                .estimate("e", "", "", i -> new Estimate(i, calls.incrementAndGet())));
        write(columns, 1);
        assertThat(DuckDb.column("SELECT concat_ws(' ', i, absent_x, absent_y, absent_z, e, e_err95) FROM t", folder))
                .containsExactly("0 1.0 1.0");
        assertThat(calls).hasValue(1);
    }

    @Test
    void aGetterMayFillOneArrayAgainForEachRow() throws IOException {
        var shared = new double[1];
        write(
                new Columns<Integer>().numbers("xs", "", i -> {
                    shared[0] = i;
                    return shared;
                }),
                100);
        assertThat(DuckDb.number("SELECT sum(xs[1]) FROM t", folder)).isEqualTo(4950);
    }
}
