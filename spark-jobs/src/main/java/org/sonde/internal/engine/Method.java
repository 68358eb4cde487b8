package org.sonde.internal.engine;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Optional;
import java.util.Properties;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.UnaryOperator;
import org.sonde.internal.table.Table;
import org.sonde.numerics.statistics.Comparison;

/** One of Sonde's methods, as the commands that serve them all see it. */
public interface Method {
    /** Its commands, the main one first. */
    List<Job> jobs();

    /** That of its main command. */
    default String name() {
        return jobs().get(0).usage().name();
    }

    /** Its subcommand of {@code simulate}. */
    Job simulation();

    /** The tables that its commands write, for the documentation. */
    List<Table<?>> tables();

    /** Its paper's figures beside the same computed again. */
    List<Comparison> reproduce(Host host, long seed);

    /** The command lines of its part of the demo. {@code folder} turns a name into the path of an output. */
    List<List<String>> demo(UnaryOperator<String> folder);

    /** A sentence on what that part shows. */
    String demoPoint();

    /** A query for the demo to print. */
    String demoQuery();

    /** What each flag in its tables means, as the file flags.properties beside it declares. */
    default SortedMap<String, String> flags() {
        var declared = new Properties();
        try (InputStream in = requireNonNull(getClass().getResourceAsStream("flags.properties"))) {
            declared.load(new InputStreamReader(in, StandardCharsets.UTF_8));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        var flags = new TreeMap<String, String>();
        declared.forEach((flag, meaning) -> flags.put(flag.toString(), meaning.toString()));
        return flags;
    }

    /** What {@code compare} matches; empty if its results are no events in time. */
    default Optional<Catalogued.Kind> events() {
        return Optional.empty();
    }
}
