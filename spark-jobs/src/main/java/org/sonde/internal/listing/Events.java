package org.sonde.internal.listing;

import static org.apache.spark.sql.functions.col;
import static org.apache.spark.sql.functions.expr;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.stream.Stream;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.functions;
import org.jspecify.annotations.Nullable;
import org.sonde.internal.engine.Queries;
import org.sonde.internal.engine.Results;
import org.sonde.internal.io.BadInputException;

/** One method's events in some outputs. */
public final class Events {
    private final Results results;
    private final Listing listing;
    private final Dataset<Row> all;
    private @Nullable Counts counts;

    /** Of rows. The sound ones are ok and have no flag. */
    public record Counts(long total, long ok, long sound) {}

    public Events(Results results, Listing listing) {
        this.results = results;
        this.listing = listing;
        // A value that overflows, or a division by 0, is then a gap and no error.
        results.sql().conf().set("spark.sql.ansi.enabled", false);
        all = listing.rows().apply(results);
    }

    public static BadInputException noSuch(String id) {
        return new BadInputException(
                "no event has the id " + BadInputException.quote(id) + "; sonde report or sonde sql lists them");
    }

    public Results results() {
        return results;
    }

    public Listing listing() {
        return listing;
    }

    public Dataset<Row> all() {
        return all;
    }

    /** One row for each event, where one of mhd has a row for each run. */
    public Dataset<Row> distinct() {
        return all.dropDuplicates(listing.key().toArray(String[]::new));
    }

    public Counts counts() {
        if (counts == null) {
            Row row = all.selectExpr(
                            "count(*)", "count_if(status = 'ok')", "count_if(status = 'ok' AND size(flags) = 0)")
                    .first();
            counts = new Counts(row.getLong(0), row.getLong(1), row.getLong(2));
        }
        return counts;
    }

    /** Whether some event is in several outputs, as when two runs are compared. */
    public boolean repeatAcrossOutputs() {
        return results.having(listing.table()).size() > 1
                && !distinct()
                        .groupBy(listing.key().stream()
                                .skip(1)
                                .map(functions::col)
                                .toArray(org.apache.spark.sql.Column[]::new))
                        .count()
                        .where("count > 1")
                        .isEmpty();
    }

    /** Some of its rows, in the listing's order. */
    public Dataset<Row> inOrder(Dataset<Row> rows) {
        return rows.orderBy(Stream.concat(listing.order().stream(), Stream.of(Results.OUTPUT))
                .map(functions::asc_nulls_last)
                .toArray(org.apache.spark.sql.Column[]::new));
    }

    /** The first so many of some rows, with only the columns that the listing's table shows. */
    public List<Row> lines(Dataset<Row> rows, int most) {
        return inOrder(rows)
                .select(Stream.of(
                                listing.key().stream(),
                                listing.fields().stream().flatMap(field -> field.columns().stream()),
                                Stream.of("message"))
                        .flatMap(names -> names)
                        .distinct()
                        .filter(List.of(all.columns())::contains)
                        .map(functions::col)
                        .toArray(org.apache.spark.sql.Column[]::new))
                .takeAsList(most);
    }

    /** Those with these ids. */
    public List<Subject> named(List<String> ids) {
        return subjects(inOrder(all.where(col("event_id").isin(ids.toArray()))).collectAsList());
    }

    /** All, if there are no more than {@code most}; else so many of the highest ranked that are ok. */
    public List<Subject> foremost(int most) {
        if (counts().total() <= most) {
            return subjects(inOrder(all).collectAsList());
        }
        return subjects(all.where("status = 'ok'")
                .orderBy(Stream.concat(
                                Stream.of(expr(listing.ranking().expression()).desc()),
                                Stream.concat(listing.order().stream(), Stream.of(Results.OUTPUT))
                                        .map(functions::col))
                        .toArray(org.apache.spark.sql.Column[]::new))
                .takeAsList(most));
    }

    /** What identifies the event of a row, in this table or a further one. */
    public List<String> key(Row row) {
        return listing.key().stream().map(column -> Queries.text(row, column)).toList();
    }

    /** An event with several rows, as one of mhd has, stands once. */
    private List<Subject> subjects(List<Row> rows) {
        var distinct = new LinkedHashMap<List<String>, Row>();
        rows.forEach(row -> distinct.putIfAbsent(key(row), row));
        var details = new Subject.Details(this, List.copyOf(distinct.values()));
        return distinct.values().stream().map(row -> new Subject(row, details)).toList();
    }
}
