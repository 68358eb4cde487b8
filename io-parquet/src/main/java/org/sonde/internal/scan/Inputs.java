package org.sonde.internal.scan;

import java.io.IOException;
import java.io.Serializable;
import java.util.AbstractList;
import java.util.List;
import java.util.function.Function;
import java.util.function.IntPredicate;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.Path;
import org.sonde.internal.formats.Limits;
import org.sonde.internal.io.BadInputException;
import org.sonde.internal.io.InputFile;
import org.sonde.internal.io.Stamp;
import org.sonde.internal.io.Stores;

/** The files behind a mix of files, folders, globs and Sonde outputs. Of each it holds little more than the name. */
public final class Inputs {
    private final List<InputFile> files;
    private final List<Ignored> ignored;
    private final List<InputFile> roots;
    private final List<String> names;
    private final List<String> places;
    private final Stamp stamp;

    /** A file or folder that is accounted for without being opened. */
    record Ignored(InputFile file, String why) implements Serializable {
        FileReport report() {
            return FileReport.ignored(file.display(), why);
        }
    }

    public Inputs(
            List<InputFile> files,
            List<Ignored> ignored,
            List<InputFile> roots,
            List<String> names,
            List<String> places,
            Stamp stamp) {
        this.files = files;
        this.ignored = ignored;
        this.roots = roots;
        this.names = names;
        this.places = places;
        this.stamp = stamp;
    }

    /**
     * Lists the inputs.
     *
     * @param leftOut what a folder may hold without its being input, such as the event list and the output
     * @throws BadInputException if one of them does not exist or holds nothing, or if they are too many
     */
    public static Inputs list(List<String> arguments, List<Path> leftOut, Configuration conf) throws IOException {
        return list(arguments, leftOut, Stores.of(conf));
    }

    public static Inputs list(List<String> arguments, List<Path> leftOut, Stores stores) throws IOException {
        return new Listing(Limits.FILES, stores).of(arguments, leftOut);
    }

    /** Some of the files, by their places. Those that are never opened go with them only if {@code withIgnored}. */
    public Inputs only(IntPredicate wanted, boolean withIgnored) {
        return new Inputs(
                IntStream.range(0, files.size())
                        .filter(wanted)
                        .mapToObj(files::get)
                        .toList(),
                withIgnored ? ignored : List.of(),
                roots,
                names,
                places,
                stamp);
    }

    /** Some of those that are opened. */
    public Inputs only(Predicate<InputFile> wanted) {
        return only(place -> wanted.test(files.get(place)), false);
    }

    /** In order of path. */
    public List<InputFile> files() {
        return files;
    }

    /** The files and folders as named, with globs expanded. */
    public List<Path> roots() {
        return view(roots, InputFile::path);
    }

    /** The same for the manifest, in which a glob with very many matches stays as it is. */
    public List<String> names() {
        return names;
    }

    /** The folders that hold its files, once links are followed. */
    public List<Path> places() {
        return view(places, Path::new);
    }

    public List<FileReport> ignored() {
        return view(ignored, Ignored::report);
    }

    List<Ignored> unopened() {
        return ignored;
    }

    public Stamp stamp() {
        return stamp;
    }

    public long bytes() {
        return files.stream().mapToLong(InputFile::size).sum();
    }

    /** Makes each item only when it is asked for. */
    private static <A, B> List<B> view(List<A> light, Function<A, B> heavy) {
        return new AbstractList<>() {
            @Override
            public B get(int index) {
                return heavy.apply(light.get(index));
            }

            @Override
            public int size() {
                return light.size();
            }
        };
    }
}
