package org.sonde.internal.formats;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Optional;
import org.apache.hadoop.conf.Configuration;
import org.sonde.internal.io.FileStream;
import org.sonde.internal.io.InputFile;
import org.sonde.internal.io.Storage;
import org.sonde.internal.io.Stores;

/** A file being read, with the user's options and the log of what happened. */
public record FileContext(InputFile file, Stores stores, ReadOptions options, FileLog log) {
    public FileContext(InputFile file, Stores stores, ReadOptions options) {
        this(file, stores, options, new FileLog());
    }

    public FileContext(InputFile file, Configuration conf, ReadOptions options, FileLog log) {
        this(file, Stores.of(conf), options, log);
    }

    public FileContext(InputFile file, Configuration conf, ReadOptions options) {
        this(file, Stores.of(conf), options);
    }

    public Configuration conf() {
        return stores.conf();
    }

    public FileStream open() {
        return new FileStream(file, stores, log::storeFailed);
    }

    /** The file of this name in the same folder, if there is one. It shares this one's log. */
    public Optional<FileContext> beside(String name) {
        try {
            var path = Storage.child(file.path().getParent(), name);
            // What lies beside a member of an archive changes only with the archive.
            if (!file.folder().contains(Storage.UNPACKED)) {
                log.consulted().put(path.toString(), stores.stamp(path));
            }
            return stores.find(path)
                    .filter(found -> !found.isFolder())
                    .map(found -> new FileContext(InputFile.of(found), stores, options, log));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
