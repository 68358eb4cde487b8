package org.sonde.internal.io;

import java.io.File;
import java.io.FileNotFoundException;
import java.io.IOException;
import java.net.URI;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Supplier;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.Path;

/**
 * Access to input files, on the local disk or through Hadoop. Local ones are found and read without Hadoop, whose
 * settings, log and file systems take far longer to start than a day's data take to read.
 */
public final class Stores {
    private final Supplier<Configuration> conf;
    private final boolean localByDefault;

    /** A file or folder, with symbolic links followed. */
    public record Found(Path path, boolean isFolder, long size, long modifiedMs) {}

    private Stores(Supplier<Configuration> conf, boolean localByDefault) {
        this.conf = conf;
        this.localByDefault = localByDefault;
    }

    public static Stores of(Configuration conf) {
        return new Stores(() -> conf, false);
    }

    /** For a caller that knows the default file system to be the local one. Settings are asked for only if needed. */
    public static Stores localByDefault(Supplier<Configuration> conf) {
        return new Stores(conf, true);
    }

    public Configuration conf() {
        return conf.get();
    }

    /** See {@link Storage#resolve}. */
    public Path resolve(String text) {
        return localByDefault && !text.isBlank() && !text.contains(":") && !text.startsWith("//")
                ? new Path(null, null, text)
                        .makeQualified(URI.create("file:///"), new Path(System.getProperty("user.dir")))
                : Storage.resolve(text, conf());
    }

    /** Empty if there is nothing at the path. */
    public Optional<Found> find(Path path) throws IOException {
        if (Storage.isLocal(path)) {
            var file = new File(path.toUri().getPath());
            return file.exists()
                    ? Optional.of(new Found(path, file.isDirectory(), file.length(), file.lastModified()))
                    : Optional.empty();
        }
        try {
            FileStatus status = Storage.fileSystem(path, conf()).getFileStatus(path);
            return Optional.of(
                    new Found(status.getPath(), !status.isFile(), status.getLen(), status.getModificationTime()));
        } catch (FileNotFoundException e) {
            return Optional.empty();
        }
    }

    /**
     * A text that changes when a file does; empty if there is none. On Unix it has the time of the inode's change,
     * which a program that puts the time of modification back cannot hide.
     */
    public String stamp(Path path) {
        try {
            if (Storage.isLocal(path)
                    && FileSystems.getDefault().supportedFileAttributeViews().contains("unix")) {
                return new TreeMap<>(Files.readAttributes(Storage.local(path), "unix:size,lastModifiedTime,ctime"))
                        .values()
                        .toString();
            }
            return find(path).map(found -> found.size + " " + found.modifiedMs).orElse("");
        } catch (IOException e) {
            // The reading meets the same fault and tells of it.
            return "";
        }
    }
}
