package org.sonde.internal.io.output;

import java.io.IOException;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.Path;
import org.sonde.internal.io.BadInputException;
import org.sonde.internal.io.Storage;
import org.sonde.internal.io.Words;

/** The folder that a command is to write, and the rules for replacing what is there. */
public record Destination(Path folder, boolean overwrite, Configuration conf) {

    /** Checks, before any work, that the folder may be written. */
    public static Destination of(String argument, boolean overwrite, Configuration conf) throws IOException {
        Path folder = Storage.real(Storage.resolve(argument, conf));
        if (folder.getParent() == null) {
            throw new BadInputException("--out " + argument + " is the root of a file system; name a folder in it");
        }
        var destination = new Destination(folder, overwrite, conf);
        destination.check();
        return destination;
    }

    /** Refuses to replace a folder that this run reads from. */
    public void requireApartFrom(List<Path> inputs) throws IOException {
        for (Path input : inputs) {
            for (Path path = Storage.real(input); path != null; path = path.getParent()) {
                if (path.equals(folder)) {
                    throw new BadInputException(
                            "--out " + this + " holds this run's input, which would be lost; choose another folder");
                }
            }
        }
    }

    /** Returns whether there is something to replace. */
    boolean check() throws IOException {
        FileSystem system = Storage.fileSystem(folder, conf);
        if (!system.exists(folder)) {
            return false;
        }
        if (!overwrite) {
            throw new BadInputException(this + " exists; choose another --out, or add --overwrite to replace it");
        }
        if (system.getFileStatus(folder).isFile()) {
            throw new BadInputException(
                    this + " is a file, and --overwrite replaces only a Sonde output; choose another --out");
        }
        Optional<Manifest> manifest = Manifest.find(folder, conf);
        var ours = new HashSet<>(Set.of(".DS_Store"));
        manifest.ifPresent(found -> {
            ours.addAll(found.contents());
            ours.addAll(List.of(Manifest.FILE, Manifest.REPORT));
        });
        var foreign = new TreeSet<String>();
        for (FileStatus entry : system.listStatus(folder)) {
            String name = entry.getPath().getName();
            if (!ours.contains(name)) {
                foreign.add(name);
            } else if (entry.isDirectory()
                    && Manifest.find(entry.getPath(), conf).isPresent()) {
                new Destination(entry.getPath(), true, conf).check();
            } else if (entry.isDirectory()) {
                Arrays.stream(system.listStatus(entry.getPath()))
                        .map(part -> part.getPath().getName())
                        .filter(part -> !part.matches("part-\\d+\\.(parquet|csv)|\\.DS_Store"))
                        .forEach(part -> foreign.add(name + "/" + part));
            }
        }
        if (!foreign.isEmpty()) {
            throw new BadInputException(this
                    + (manifest.isEmpty()
                            ? " is not a Sonde output: it holds "
                            : " holds files that Sonde did not write: ")
                    + Words.list(foreign) + ". --overwrite never deletes those; move them, or choose another --out");
        }
        return true;
    }

    @Override
    public String toString() {
        return Storage.display(folder);
    }
}
