package org.sonde.internal.engine;

import java.util.List;
import org.sonde.internal.options.Option;

/** The options of every command that writes an output. */
public final class OutputOptions {
    private static final Option<String> FOLDER =
            Option.text("out", "DIR", null, "The folder to write. It appears whole or not at all.");
    public static final Option<String> OUT = FOLDER.required();
    public static final Option<Boolean> OVERWRITE =
            Option.flag("overwrite", "Replace an earlier Sonde output, once the new one is complete.");
    static final Option<Boolean> RESUME = Option.flag(
            "resume", "Keep the batches that an interrupted run of the same command finished, and do the rest.");
    public static final Option<Long> SEED =
            Option.count("seed", "S", Long.MIN_VALUE, Long.MAX_VALUE, 1, "Of the random numbers.");
    static final Option<Boolean> STRICT =
            Option.flag("strict", "Exit with 3 if any file or event was skipped. The output is still written.");
    static final List<Option<?>> ALL = List.of(OUT, OVERWRITE, RESUME, SEED, STRICT);
    /** Those that are not among the settings in run.json. */
    static final List<String> UNRECORDED = List.of(OUT.name(), OVERWRITE.name(), RESUME.name(), SEED.name(), "update");

    private OutputOptions() {}

    /** All of them, for a command that can do without {@code --out}. */
    public static List<Option<?>> withOptionalOut(String help) {
        return List.of(FOLDER.explained(FOLDER.label(), help), OVERWRITE, RESUME, SEED, STRICT);
    }
}
