package org.sonde.internal.listing;

import static org.apache.spark.sql.functions.col;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.sonde.internal.engine.Queries;
import org.sonde.internal.engine.Results;

/** An event that is shown, with its rows of further tables. */
public final class Subject {
    private final Row row;
    private final Details details;
    private final Map<String, List<Row>> answers = new HashMap<>();

    /** Fetches a table's rows for all the events that were chosen together, when the first of them asks. */
    static final class Details {
        private final Events events;
        private final List<Row> chosen;
        private final Map<String, Map<List<String>, List<Row>>> fetched = new HashMap<>();

        Details(Events events, List<Row> chosen) {
            this.events = events;
            this.chosen = chosen;
        }

        private Map<List<String>, List<Row>> of(String table, UnaryOperator<Dataset<Row>> thinning) {
            Object[] ids = chosen.stream()
                    .map(event -> Queries.text(event, "event_id"))
                    .toArray();
            return fetched.computeIfAbsent(
                    table,
                    name ->
                            thinning
                                    .apply(events.results()
                                            .labelled(name)
                                            .where(col("event_id").isin(ids)))
                                    .collectAsList()
                                    .stream()
                                    .collect(Collectors.groupingBy(row -> key(table, row))));
        }

        /** A table that a later command wrote, as {@code cones} does, is in another output than its events. */
        private List<String> key(String table, Row row) {
            boolean beside = events.results().outputs().values().stream()
                    .anyMatch(output -> output.tables()
                            .keySet()
                            .containsAll(List.of(table, events.listing().table())));
            List<String> key = events.key(row);
            return beside ? key : key.subList(1, key.size());
        }
    }

    Subject(Row row, Details details) {
        this.row = row;
        this.details = details;
    }

    /** Its row of the listing. */
    public Row row() {
        return row;
    }

    public String id() {
        return Queries.text(row, "event_id");
    }

    public Results results() {
        return details.events.results();
    }

    /** In no order; none if no output has the table. */
    public List<Row> rows(String table) {
        return rows(table, rows -> rows);
    }

    /** The same, after a step that leaves few of them. A table must always be asked for with the same step. */
    public List<Row> rows(String table, UnaryOperator<Dataset<Row>> thinning) {
        return results().tableNames().contains(table)
                ? details.of(table, thinning).getOrDefault(details.key(table, row), List.of())
                : List.of();
    }

    /** The answer to a query that several of its figures make under one name. */
    public List<Row> once(String name, Supplier<List<Row>> query) {
        return answers.computeIfAbsent(name, unused -> query.get());
    }

    /** Its rows of a table that some output has, for a query that is its own. */
    public Dataset<Row> query(String table) {
        Dataset<Row> rows = results().labelled(table);
        for (String column : details.events.listing().key()) {
            rows = rows.where(col(column).eqNullSafe(row.getAs(column)));
        }
        return rows;
    }
}
