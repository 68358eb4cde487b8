package org.sonde.internal.io.model;

import java.io.IOException;
import java.io.Serializable;
import java.net.URI;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FSDataInputStream;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.Path;
import org.sonde.internal.io.Storage;

/** A file to read, by its absolute URI. */
public record InputFile(URI uri, long size) implements Serializable {
    public static InputFile of(FileStatus status) {
        return new InputFile(status.getPath().toUri(), status.getLen());
    }

    public Path path() {
        return new Path(uri);
    }

    public String name() {
        return path().getName();
    }

    public String display() {
        return Storage.display(path());
    }

    public FSDataInputStream open(Configuration conf) throws IOException {
        return Storage.fileSystem(path(), conf).open(path(), 1 << 16);
    }
}
