package org.sonde.internal.export;

import static org.apache.spark.sql.functions.col;

import java.util.List;
import java.util.Optional;
import java.util.TreeSet;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.sonde.internal.engine.Queries;
import org.sonde.internal.io.BadInputException;
import org.sonde.internal.io.Words;
import org.sonde.internal.listing.Events;
import org.sonde.internal.sql.Database;

/**
 * Which rows of a table are exported.
 *
 * @param ids if not empty, only these events
 * @param condition in SQL; it may be empty
 */
public record RowChoice(List<String> ids, String condition) {

    /** Those rows, which must be from one to {@code most}. {@code noun} says what a row is. */
    Dataset<Row> of(Dataset<Row> table, String noun, int most) {
        Dataset<Row> rows = table;
        if (!ids.isEmpty()) {
            if (!List.of(table.columns()).contains("event_id")) {
                throw new BadInputException("tracks belong to no event; choose some with --where, or add --flow");
            }
            rows = rows.where(col("event_id").isin(ids.toArray()));
            var unseen = new TreeSet<>(ids);
            rows.select("event_id").distinct().collectAsList().forEach(row -> unseen.remove(row.getString(0)));
            if (!unseen.isEmpty()) {
                throw new BadInputException("no " + noun + " has the event_id "
                        + BadInputException.quote(unseen.first()) + "; sonde report lists the events");
            }
        }
        long count;
        try {
            rows = condition.isBlank() ? rows : rows.where(condition);
            count = rows.count();
        } catch (Exception e) {
            // Scala throws its checked exceptions undeclared.
            Optional<String> fault = Database.queryFault(e);
            if (fault.isPresent()) {
                throw new BadInputException("--where failed: " + fault.get());
            }
            throw e;
        }
        if (count == 0) {
            throw new BadInputException(
                    "there is no " + noun + " to write" + (condition.isBlank() ? "" : " that meets --where"));
        }
        if (count > most) {
            throw new BadInputException("this format takes up to " + Words.count(most, noun) + ", and there are "
                    + Words.count(count, noun) + "; choose some with --where");
        }
        return rows;
    }

    /** Those of the chosen events that are ok, in order, and a clause on the rest. */
    Solved solved(Events events, int most) {
        String noun = events.listing().noun();
        List<Row> chosen = events.inOrder(of(events.all(), noun, most)).collectAsList();
        List<Row> rows = chosen.stream().filter(Queries::isOk).toList();
        if (rows.isEmpty()) {
            throw new BadInputException("no " + noun + " is ok, so there is none to write; sonde report says why");
        }
        return new Solved(
                rows,
                Words.count(rows.size(), noun)
                        + (rows.size() == chosen.size()
                                ? ""
                                : "; " + (chosen.size() - rows.size()) + " left out, being not ok"));
    }

    record Solved(List<Row> rows, String summary) {}
}
