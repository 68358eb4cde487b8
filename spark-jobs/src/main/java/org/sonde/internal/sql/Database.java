package org.sonde.internal.sql;

import java.io.IOException;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.apache.spark.SparkThrowable;
import org.apache.spark.sql.AnalysisException;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.catalyst.parser.ParseException;
import org.apache.spark.sql.catalyst.parser.ParserInterface;
import org.sonde.internal.engine.Results;
import org.sonde.internal.io.BadInputException;

/** Outputs as Spark SQL sees them: each table is a view, which can be read and not written. */
public final class Database {
    private final Results results;

    /** Each view that has been made, and whether it has the column that names the output. */
    private final Map<String, Boolean> opened = new HashMap<>();

    /** What to do with a query's rows. Spark finds many of a query's faults only while they are fetched. */
    public interface Reader<T> {
        T read(Dataset<Row> rows) throws IOException;
    }

    public Database(Results results) {
        this.results = results;
    }

    public Results results() {
        return results;
    }

    /** Throws {@link BadInputException} if the query is to blame. */
    public <T> T query(String query, Reader<T> reader) throws IOException {
        try {
            requireReadOnly(query);
            // Opening a table reads the footers of its files, so only those that the query could mean are opened.
            String words = query.toLowerCase(Locale.ROOT);
            // Only a query that names that column gets it, so that SELECT * gives the table as it is stored.
            boolean labelled = words.matches("(?s).*\\b" + Results.OUTPUT + "\\b.*");
            for (String name : results.tableNames()) {
                if (!Objects.equals(opened.get(name), labelled)
                        && (words.contains(name) || words.matches("(?s).*\\b(show|identifier)\\b.*"))) {
                    (labelled ? results.labelled(name) : results.table(name)).createOrReplaceTempView(name);
                    opened.put(name, labelled);
                }
            }
            return reader.read(results.sql().sql(query));
        } catch (Exception e) {
            Optional<String> fault = queryFault(e);
            if (fault.isPresent()) {
                throw new BadInputException("the query failed: " + fault.get() + "\nThe tables are "
                        + String.join(", ", results.tableNames()) + ".");
            }
            throw e;
        }
    }

    /** Spark would let INSERT write through a view, into a published output. */
    private void requireReadOnly(String query) {
        try {
            ParserInterface parser = results.sql().sessionState().sqlParser();
            // A view that would outlive the session is a CreateView.
            if (!parser.parsePlan(query).nodeName().matches("(Show|Describe|Explain).*|CreateViewCommand")
                    && !isQuery(parser, query)) {
                throw new BadInputException("sql only reads; give a SELECT, SHOW, DESCRIBE or EXPLAIN");
            }
        } catch (ParseException e) {
            throw new BadInputException("the query failed: " + e.getSimpleMessage());
        }
    }

    private static boolean isQuery(ParserInterface parser, String query) {
        try {
            parser.parseQuery(query.replaceFirst("[\\s;]+$", ""));
            return true;
        } catch (ParseException e) {
            return false;
        }
    }

    /** SQL's state classes 42 (syntax, names), 22 (data), 21 (cardinality) and 0A (not supported) blame the query. */
    public static Optional<String> queryFault(Throwable failure) {
        for (Throwable cause = failure; cause != null; cause = cause.getCause()) {
            if (cause instanceof AnalysisException analysis) {
                return Optional.of(analysis.getSimpleMessage());
            }
            if (cause instanceof SparkThrowable spark
                    && String.valueOf(spark.getSqlState()).matches("(42|22|21|0A|P0).*")) {
                return Optional.of(String.valueOf(cause.getMessage()).strip());
            }
        }
        return Optional.empty();
    }
}
