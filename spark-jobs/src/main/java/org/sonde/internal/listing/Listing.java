package org.sonde.internal.listing;

import java.util.List;
import java.util.SortedMap;
import java.util.function.Function;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.sonde.internal.engine.Results;
import org.sonde.internal.methods.Methods;

/**
 * How one method's events are shown.
 *
 * @param method the name of its command
 * @param noun what a row is
 * @param tables those whose declarations explain the fields, ending with the main one
 * @param rows one for each line of the table, with the column {@link Results#OUTPUT}
 * @param key the columns that tie an event to its rows in further tables, starting with the output
 * @param order the columns that sort the table
 * @param note what a reader must know of the numbers of these rows; it may be empty
 */
public record Listing(
        String method,
        String title,
        String noun,
        List<String> tables,
        Function<Results, Dataset<Row>> rows,
        List<String> key,
        List<String> order,
        Ranking ranking,
        Function<List<Row>, String> note,
        List<Field> fields,
        List<Detail> details) {

    /** Which events matter most: those with the highest value of an SQL expression, in words. */
    public record Ranking(String expression, String words) {}

    /** A small table about one event, from its rows of a stored table. */
    public record Detail(String title, String table, List<Field> fields) {}

    public boolean isIn(Results results) {
        return results.tableNames().contains(table());
    }

    /** The one that has a row for every event. */
    String table() {
        return tables.get(tables.size() - 1);
    }

    /** What each flag means. */
    public SortedMap<String, String> flags() {
        return Methods.ALL.stream()
                .filter(each -> each.name().equals(method))
                .findFirst()
                .orElseThrow()
                .flags();
    }
}
