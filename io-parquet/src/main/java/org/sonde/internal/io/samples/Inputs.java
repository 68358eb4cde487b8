package org.sonde.internal.io.samples;

import java.io.IOException;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.Path;
import org.sonde.internal.io.BadInputException;
import org.sonde.internal.io.Stamp;
import org.sonde.internal.io.Storage;
import org.sonde.internal.io.Words;
import org.sonde.internal.io.model.InputFile;
import org.sonde.internal.io.output.Manifest;

/** The files behind a mix of files, folders, globs and Sonde outputs. */
public final class Inputs {
    private final Configuration conf;
    private final Set<Path> leftOut = new HashSet<>();
    private final Set<Path> seen = new HashSet<>();
    private final List<InputFile> files = new ArrayList<>();
    private final List<FileReport> ignored = new ArrayList<>();
    private final Stamp stamp = new Stamp();
    private final List<Path> roots = new ArrayList<>();

    private Inputs(Configuration conf) {
        this.conf = conf;
    }

    /**
     * Lists the inputs.
     *
     * @param leftOut what a folder may hold without its being input, such as the event list and the output
     * @throws BadInputException if one of them does not exist or holds nothing
     */
    public static Inputs list(List<String> arguments, List<Path> leftOut, Configuration conf) throws IOException {
        var inputs = new Inputs(conf);
        for (Path path : leftOut) {
            inputs.leftOut.add(Storage.real(path));
        }
        for (String argument : arguments) {
            for (FileStatus status : inputs.expand(argument)) {
                inputs.roots.add(status.getPath());
                inputs.add(status, true);
            }
        }
        if (inputs.files.isEmpty()) {
            throw new BadInputException("there are no input files in " + Words.list(arguments)
                    + "; give data files, or a folder that holds some");
        }
        inputs.files.sort(Comparator.comparing(InputFile::uri));
        return inputs;
    }

    /** Some of the files. The reports on those that are never opened go with them only if {@code withIgnored}. */
    public Inputs only(Predicate<InputFile> wanted, boolean withIgnored) {
        var some = new Inputs(conf);
        files.stream().filter(wanted).forEach(some.files::add);
        some.roots.addAll(roots);
        some.ignored.addAll(withIgnored ? ignored : List.of());
        return some;
    }

    public List<InputFile> files() {
        return files;
    }

    /** The files and folders as named, with globs expanded. */
    public List<Path> roots() {
        return roots;
    }

    public List<FileReport> ignored() {
        return ignored;
    }

    public Stamp stamp() {
        return stamp;
    }

    public long bytes() {
        return files.stream().mapToLong(InputFile::size).sum();
    }

    private List<FileStatus> expand(String argument) throws IOException {
        Path path = Storage.resolve(argument, conf);
        FileSystem system = Storage.fileSystem(path, conf);
        if (system.exists(path)) {
            return List.of(system.getFileStatus(path));
        }
        boolean isGlob = argument.matches(".*[*?\\[{].*");
        FileStatus[] matches;
        try {
            matches = isGlob ? system.globStatus(path) : null;
        } catch (IOException | IllegalArgumentException e) {
            throw new BadInputException(
                    argument + ": not a file, nor a glob that can be followed (" + e.getMessage() + ")");
        }
        if (matches == null || matches.length == 0) {
            throw new BadInputException(argument
                    + (isGlob ? ": no file matches this pattern" : ": no such file or folder") + "; check the path");
        }
        return List.of(matches);
    }

    private void add(FileStatus status, boolean named) throws IOException {
        Path path = status.getPath();
        Path real = Storage.real(path);
        if ((leftOut.contains(real) && !(named && status.isDirectory())) || !seen.add(real)) {
            return;
        }
        if (!named && path.getName().startsWith(Storage.HIDDEN)) {
            return;
        }
        if (!named && (path.getName().startsWith(".") || path.getName().equals("_SUCCESS"))) {
            ignored.add(FileReport.ignored(Storage.display(path), "hidden; name it to have it read"));
        } else if (status.isFile()) {
            files.add(InputFile.of(status));
            stamp.add(status);
        } else {
            folder(path, named);
        }
    }

    private void folder(Path path, boolean named) throws IOException {
        FileSystem system = Storage.fileSystem(path, conf);
        Optional<Manifest> output = Manifest.find(path, conf);
        if (output.isPresent()) {
            List<String> parts = Stream.of(Sample.TABLE.name(), Manifest.FIXES, Manifest.INPUTS)
                    .filter(output.get().contents()::contains)
                    .toList();
            // Ingest writes both of its tables, and an empty one beside the other is no news.
            List<String> filled = parts.stream()
                    .filter(part -> output.get().tables().getOrDefault(part, 1L) > 0)
                    .toList();
            String what = "an output of 'sonde " + output.get().command() + "', which holds no samples or fixes";
            if (!parts.isEmpty()) {
                for (String part : filled.isEmpty() ? parts : filled) {
                    add(system.getFileStatus(Storage.child(path, part)), false);
                }
            } else if (named) {
                throw new BadInputException(
                        Storage.display(path) + " is " + what + "; give the files that it was made from");
            } else {
                ignored.add(FileReport.ignored(Storage.display(path), what));
            }
            return;
        }
        FileStatus[] children = system.listStatus(path);
        Arrays.sort(children);
        for (FileStatus child : children) {
            add(child, false);
        }
        if (Storage.isLocal(path)) {
            addBrokenLinks(path);
        }
    }

    /** Hadoop leaves them out of a listing, and each may be data on a disk that is not mounted. */
    private void addBrokenLinks(Path folder) throws IOException {
        try (Stream<java.nio.file.Path> entries =
                Files.list(java.nio.file.Path.of(folder.toUri().getPath()))) {
            entries.filter(entry -> !Files.exists(entry) && Files.isSymbolicLink(entry))
                    .map(entry -> String.valueOf(entry.getFileName()))
                    .filter(name -> !name.startsWith("."))
                    .forEach(name ->
                            files.add(new InputFile(Storage.child(folder, name).toUri(), 0)));
        }
    }
}
