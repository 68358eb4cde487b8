package org.sonde.internal.io;

import java.io.File;
import java.io.IOException;
import java.io.OutputStream;
import java.util.UUID;
import java.util.regex.Pattern;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.LocalFileSystem;
import org.apache.hadoop.fs.Path;

/** Hadoop's file systems, without the checksum files that its local one would scatter through users' folders. */
public final class Storage {
    /** With a UUID, the name of the hidden folder that holds an output while it is written. */
    public static final String DRAFT = ".sonde-draft-";

    private static final Pattern DRAFT_FOLDER = Pattern.compile("/" + Pattern.quote(DRAFT) + "[-0-9a-f]{36}(?=/)");
    private static final Pattern URI_START = Pattern.compile("[a-zA-Z][a-zA-Z0-9+.-]+:/");

    private Storage() {}

    /** The absolute form of a path or URI as a user typed it. */
    public static Path resolve(String text, Configuration conf) {
        if (text.isBlank()) {
            throw new BadInputException("a path is empty; give a file or folder");
        }
        try {
            Path path = URI_START.matcher(text).lookingAt() ? new Path(text) : new Path(null, null, text);
            return path.getFileSystem(conf).makeQualified(path);
        } catch (IOException | IllegalArgumentException e) {
            throw new BadInputException(text + ": not a path that can be opened (" + e.getMessage() + ")");
        } catch (RuntimeException e) {
            if (e.getCause() instanceof ClassNotFoundException missing) {
                throw new BadInputException(
                        text + ": its Hadoop connector is not on the class path (" + missing.getMessage() + ")");
            }
            throw e;
        }
    }

    public static FileSystem fileSystem(Path path, Configuration conf) throws IOException {
        FileSystem system = path.getFileSystem(conf);
        return system instanceof LocalFileSystem local ? local.getRawFileSystem() : system;
    }

    /** A child whose name is taken as it is, colons included. */
    public static Path child(Path folder, String name) {
        return new Path(folder, new Path(null, null, name));
    }

    public static boolean isLocal(Path path) {
        return "file".equals(path.toUri().getScheme());
    }

    /** With symbolic links followed, if it is local and exists. */
    public static Path real(Path path) throws IOException {
        return isLocal(path) ? new Path("file", null, new File(path.toUri().getPath()).getCanonicalPath()) : path;
    }

    /** The form for messages and tables: no scheme on a local path, and a draft's path as it will be once published. */
    public static String display(Path path) {
        return DRAFT_FOLDER
                .matcher(isLocal(path) ? path.toUri().getPath() : path.toString())
                .replaceAll("");
    }

    /** Writes a small file under another name and then moves it into place, so that a failure leaves the old one. */
    public static void replace(Path path, byte[] content, Configuration conf) throws IOException {
        FileSystem system = fileSystem(path, conf);
        Path draft = child(path.getParent(), DRAFT + UUID.randomUUID());
        try {
            try (OutputStream out = system.create(draft)) {
                out.write(content);
            }
            // Only a local rename replaces a file.
            if (!system.rename(draft, path) && !(system.delete(path, false) && system.rename(draft, path))) {
                throw new IOException(display(path) + " could not be replaced");
            }
        } finally {
            system.delete(draft, false);
        }
    }
}
