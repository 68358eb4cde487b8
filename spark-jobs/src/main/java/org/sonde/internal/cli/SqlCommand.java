package org.sonde.internal.cli;

import java.io.IOException;
import org.sonde.internal.engine.Request;
import org.sonde.internal.engine.Results;
import org.sonde.internal.io.BadInputException;
import org.sonde.internal.options.Option;
import org.sonde.internal.options.Usage;
import org.sonde.internal.sql.ArrowFormat;
import org.sonde.internal.sql.Database;
import org.sonde.internal.sql.TextFormats;

/** {@code sonde sql}. */
final class SqlCommand {
    private static final Option<String> QUERY = Option.text(
                    "query", "SQL", null, "The query. 'SHOW TABLES' and 'DESCRIBE shocks' tell what there is.")
            .required();
    private static final Option<Format> FORMAT = Option.choice(
            "format",
            "FORMAT",
            Format.class,
            "table",
            "table (six digits), csv (with a header), json (an object to a line) or arrow (an IPC file).");
    static final Command COMMAND = new Command(
            new Usage(
                    "sql",
                    "Query outputs with Spark SQL. Each table is a view, united over the DIRs.\nThe column"
                            + " output, where a query names it, tells which DIR a row is from.",
                    new Usage.Arguments("DIR", true, "Outputs of other commands."),
                    QUERY,
                    FORMAT),
            SqlCommand::run);

    enum Format {
        TABLE,
        CSV,
        JSON,
        ARROW
    }

    private SqlCommand() {}

    @SuppressWarnings("SystemConsoleNull")
    private static int run(Session session, Request request) throws IOException {
        Format format = request.options().get(FORMAT);
        var results = new Results(session, request.arguments());
        if (format == Format.ARROW
                && System.console() != null
                && Runtime.version().feature() < 22) {
            throw new BadInputException("arrow is a binary format; send it to a file, as in '> result.arrow'");
        }
        return new Database(results).query(request.options().get(QUERY), rows -> {
            switch (format) {
                case TABLE -> TextFormats.table(rows, session.out());
                case CSV -> TextFormats.csv(rows, session.out());
                case JSON -> TextFormats.json(rows, session.out());
                case ARROW -> ArrowFormat.write(rows, session.out());
            }
            return Exit.FINISHED;
        });
    }
}
