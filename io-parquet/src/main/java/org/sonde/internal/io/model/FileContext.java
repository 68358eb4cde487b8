package org.sonde.internal.io.model;

import org.apache.hadoop.conf.Configuration;

/** A file being read, with the user's options and the log of what happened. */
public record FileContext(InputFile file, Configuration conf, ReadOptions options, FileLog log) {
    public FileContext(InputFile file, Configuration conf, ReadOptions options) {
        this(file, conf, options, new FileLog());
    }
}
