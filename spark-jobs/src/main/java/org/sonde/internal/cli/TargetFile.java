package org.sonde.internal.cli;

import java.io.IOException;
import org.apache.hadoop.fs.Path;
import org.sonde.internal.io.BadInputException;
import org.sonde.internal.io.Storage;
import org.sonde.internal.io.Stores;
import org.sonde.internal.options.Option;
import org.sonde.internal.options.Options;

/** The one file that {@code plot} or {@code export} writes. */
record TargetFile(Session session, Path path) {
    static final Option<String> OUT =
            Option.text("out", "FILE", null, "The file to write.").required();
    static final Option<Boolean> OVERWRITE = Option.flag("overwrite", "Replace that file if it exists.");

    /** Refuses one that exists, before any work is done. */
    static TargetFile of(Session session, Options given) throws IOException {
        Path path = session.path(given.get(OUT));
        Stores.Found found = session.stores().find(path).orElse(null);
        if (found != null && (found.isFolder() || !given.get(OVERWRITE))) {
            throw new BadInputException(Storage.display(path) + " exists; name a new file"
                    + (found.isFolder() ? "" : ", or give --overwrite"));
        }
        return new TargetFile(session, path);
    }

    void write(byte[] content, String summary) throws IOException {
        Storage.replace(path, content, session.hadoop());
        session.say("Wrote " + Storage.display(path) + ": " + summary);
    }
}
