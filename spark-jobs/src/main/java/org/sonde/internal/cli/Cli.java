package org.sonde.internal.cli;

import java.io.BufferedOutputStream;
import java.io.OutputStream;
import java.io.PrintStream;
import java.io.PrintWriter;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.sonde.internal.engine.Version;
import org.sonde.internal.io.BadInputException;
import org.sonde.internal.methods.Methods;
import org.sonde.internal.options.Usage;
import picocli.AutoComplete;
import picocli.CommandLine;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.ParseResult;

/** The command line: which commands there are, and how one is run. */
public final class Cli {

    private static final String SIMULATE = "simulate";

    private static final String COMPLETION = "completion";

    private Cli() {}

    /** Runs one command line in a session of its own, and returns the exit status. */
    public static int run(List<String> arguments, OutputStream results, PrintStream err) {
        var watched = new WatchedOutput(results);
        var out = new PrintStream(new BufferedOutputStream(watched, 1 << 16), false, StandardCharsets.UTF_8);
        int status = inSession(arguments, out, err);
        Optional<String> loss = watched.loss();
        loss.ifPresent(cause ->
                err.println("sonde: writing to standard output failed, so what is there is not whole: " + cause));
        return loss.isPresent() ? Exit.FAILED : status;
    }

    private static int inSession(List<String> arguments, PrintStream out, PrintStream err) {
        try {
            SparkOptions spark = SparkOptions.split(arguments);
            try (var session = new Session(spark.conf(), out, err)) {
                return run(spark.rest(), session);
            }
        } catch (BadInputException | OutOfMemoryError e) {
            return Failures.report(e, err);
        } finally {
            out.flush();
        }
    }

    /** Runs one command in a session that may run others. */
    public static int run(List<String> arguments, Session session) {
        CommandLine line = commandLine(session, arguments);
        int status = line.execute(arguments.toArray(String[]::new));
        line.getOut().flush();
        return status;
    }

    private static CommandLine commandLine(Session session, List<String> arguments) {
        CommandSpec root = CommandSpec.create()
                .name("sonde")
                .version("Sonde " + Version.program() + ", built for Spark " + Version.spark() + ", on Java "
                        + Runtime.version().feature());
        root.usageMessage()
                .customSynopsis("sonde [SPARK OPTIONS --] COMMAND ...")
                .description("Physical estimates with tested error bars from in-situ measurements.")
                .footer(
                        "",
                        "Spark options: --master, --driver-memory, --conf KEY=VALUE and the executor options of "
                                + "spark-submit.",
                        "Exit status: 0 finished; 1 a bug or an outside failure; 2 bad usage or no usable input;",
                        "3 --strict and something was skipped. Start with 'sonde demo'.");
        root.addOption(OptionSpec.builder("-h", "--help")
                .usageHelp(true)
                .scopeType(CommandLine.ScopeType.INHERIT)
                .description("Show this help.")
                .build());
        root.addOption(OptionSpec.builder("-V", "--version")
                .versionHelp(true)
                .description("Show the versions of Sonde and Spark.")
                .build());
        add(
                root,
                Stream.concat(
                        Stream.of(FetchCommand.COMMAND, InspectCommand.COMMAND),
                        Methods.jobs().stream().map(Command::of)));
        CommandSpec simulate = CommandSpec.create().name(SIMULATE);
        simulate.usageMessage()
                .synopsisSubcommandLabel("METHOD")
                .description("Write inputs for a method, with their truth.");
        root.addSubcommand(SIMULATE, simulate);
        // A simulation declares its tables as it loads, which would slow every other command's start.
        if (arguments.contains(SIMULATE) || arguments.contains(COMPLETION)) {
            add(simulate, Methods.simulations().stream().map(Command::of));
        }
        add(
                root,
                Stream.of(
                        SqlCommand.COMMAND,
                        ReportCommand.COMMAND,
                        PlotCommand.COMMAND,
                        ExportCommand.COMMAND,
                        NotebooksCommand.COMMAND,
                        DemoCommand.COMMAND,
                        completion(root),
                        KernelCommand.COMMAND));
        return new CommandLine(root)
                .setOut(new PrintWriter(session.out(), false, StandardCharsets.UTF_8))
                .setErr(new PrintWriter(session.err(), true, Charset.defaultCharset()))
                .setExpandAtFiles(false)
                .setUsageHelpWidth(100)
                .setUsageHelpLongOptionsMaxWidth(30)
                .setParameterExceptionHandler((e, words) -> Mistakes.report(e, session.err()))
                .setExecutionStrategy(parsed -> execute(parsed, session));
    }

    private static void add(CommandSpec parent, Stream<Command> commands) {
        commands.map(Command::spec).forEach(spec -> parent.addSubcommand(spec.name(), spec));
    }

    private static Command completion(CommandSpec root) {
        return new Command(
                new Usage(
                        COMPLETION,
                        "Print tab completion for bash and zsh. Load it with: source <(sonde completion)",
                        Usage.Arguments.NONE),
                (session, request) -> {
                    session.out().print(AutoComplete.bash("sonde", root.commandLine()));
                    return Exit.FINISHED;
                });
    }

    private static int execute(ParseResult parsed, Session session) {
        Integer helped = CommandLine.executeHelpRequest(parsed);
        if (helped != null) {
            return helped;
        }
        ParseResult last = parsed;
        while (last.hasSubcommand()) {
            last = last.subcommand();
        }
        if (!(last.commandSpec().userObject() instanceof Command command)) {
            session.err().print(last.commandSpec().commandLine().getUsageMessage());
            return Exit.BAD_INPUT;
        }
        try {
            return command.run(session, last);
        } catch (Exception e) {
            // Scala throws its checked exceptions undeclared.
            return Failures.report(e, session.err());
        }
    }
}
