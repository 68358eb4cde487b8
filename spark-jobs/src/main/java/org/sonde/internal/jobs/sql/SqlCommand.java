package org.sonde.internal.jobs.sql;

import java.io.IOException;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.concurrent.Callable;
import org.apache.spark.SparkThrowable;
import org.apache.spark.sql.AnalysisException;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.catalyst.parser.ParseException;
import org.apache.spark.sql.catalyst.parser.ParserInterface;
import org.sonde.internal.io.BadInputException;
import org.sonde.internal.jobs.run.Exit;
import org.sonde.internal.jobs.run.Results;
import org.sonde.internal.jobs.run.Session;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code sonde sql}. */
@Command(
        name = "sql",
        sortOptions = false,
        abbreviateSynopsis = true,
        description = "Query outputs with Spark SQL. Each table is a view, united over the DIRs.")
public final class SqlCommand implements Callable<Integer> {
    private final Session session;

    @Parameters(arity = "1..*", paramLabel = "DIR", description = "Outputs of other commands.")
    List<String> folders;

    @Option(
            names = "--query",
            required = true,
            paramLabel = "SQL",
            description = "The query. 'SHOW TABLES' and 'DESCRIBE shocks' tell what there is.")
    String query;

    @Option(
            names = "--format",
            paramLabel = "FORMAT",
            description = "table (six digits; the default), csv (with a header),"
                    + " json (an object to a line) or arrow (an IPC file).")
    Format format = Format.TABLE;

    enum Format {
        TABLE,
        CSV,
        JSON,
        ARROW
    }

    public SqlCommand(Session session) {
        this.session = session;
    }

    @Override
    @SuppressWarnings("SystemConsoleNull")
    public Integer call() throws IOException {
        var results = new Results(session, folders);
        if (format == Format.ARROW
                && System.console() != null
                && Runtime.version().feature() < 22) {
            throw new BadInputException("arrow is a binary format; send it to a file, as in '> result.arrow'");
        }
        try {
            requireReadOnly();
            // Opening a table costs a Spark job, so only those that the query could mean are opened.
            String words = query.toLowerCase(Locale.ROOT);
            results.tableNames().stream()
                    .filter(name -> words.contains(name) || words.matches("(?s).*\\b(show|identifier)\\b.*"))
                    .forEach(name -> results.table(name).createOrReplaceTempView(name));
            Dataset<Row> rows = session.sql().sql(query);
            switch (format) {
                case TABLE -> TextFormats.table(rows, session.out());
                case CSV -> TextFormats.csv(rows, session.out());
                case JSON -> TextFormats.json(rows, session.out());
                case ARROW -> ArrowFormat.write(rows, session.out());
            }
        } catch (Exception e) {
            Optional<String> fault = queryFault(e);
            if (fault.isPresent()) {
                throw new BadInputException("the query failed: " + fault.get() + "\nThe tables are "
                        + String.join(", ", results.tableNames()) + ".");
            }
            throw e;
        }
        return Exit.FINISHED;
    }

    /** Spark would let INSERT write through a view, into a published output. */
    private void requireReadOnly() {
        try {
            var parser = session.sql().sessionState().sqlParser();
            String kind = parser.parsePlan(query).nodeName();
            if (!kind.matches("(Show|Describe|Explain).*") && !isQuery(parser)) {
                throw new BadInputException("sql only reads; give a SELECT, SHOW, DESCRIBE or EXPLAIN");
            }
        } catch (ParseException e) {
            throw new BadInputException("the query failed: " + e.getSimpleMessage());
        }
    }

    private boolean isQuery(ParserInterface parser) {
        try {
            parser.parseQuery(query.replaceFirst("[\\s;]+$", ""));
            return true;
        } catch (ParseException e) {
            return false;
        }
    }

    /** SQL's state classes 42 (syntax, names), 22 (data), 21 (cardinality) and 0A (not supported) blame the query. */
    private static Optional<String> queryFault(Throwable failure) {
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
