package org.sonde.internal.methods.filter;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.Path;
import org.sonde.internal.io.BadInputException;
import org.sonde.internal.io.InputFile;
import org.sonde.internal.io.Storage;

/**
 * A folder that holds at least one of a model's files.
 *
 * @param id its name, after as many of its parents' as tell it from the others
 * @param files all that bear a model file's name
 * @param others the names of the rest, which are not used
 */
record ModelFolder(String id, String path, List<InputFile> files, List<String> others) implements Serializable {
    static final List<String> NAMES = List.of("A.mtx", "C.mtx", "Q.mtx", "R.mtx", "x0.mtx", "P0.mtx", "y.csv");

    /** These alone make no folder a model. */
    static final List<String> OPTIONAL = List.of("u.csv", "B.mtx", "D.mtx", "changes.csv");

    /** The models in and below these folders, in order of path. One of a model's files stands for its folder. */
    static List<ModelFolder> find(List<Path> roots, Configuration conf) throws IOException {
        var found = new TreeMap<String, List<InputFile>>();
        var seen = new HashSet<Path>();
        for (Path root : roots) {
            boolean isFolder =
                    Storage.fileSystem(root, conf).getFileStatus(root).isDirectory();
            if (isFolder || isModelFile(root.getName())) {
                walk(isFolder ? root : root.getParent(), conf, seen, found);
            }
        }
        Map<String, String> ids = ids(found.keySet());
        return found.entrySet().stream()
                .map(entry -> new ModelFolder(
                        requireNonNull(ids.get(entry.getKey())),
                        entry.getKey(),
                        entry.getValue().stream()
                                .filter(file -> isModelFile(file.name()))
                                .toList(),
                        entry.getValue().stream()
                                .map(InputFile::name)
                                .filter(name -> !isModelFile(name))
                                .toList()))
                .toList();
    }

    boolean has(String name) {
        return files.stream().anyMatch(file -> bears(file.name(), name));
    }

    /** Those of the others that may have been meant for the model: matrices, and optional files of another type. */
    List<String> lookalikes() {
        return others.stream()
                .filter(other -> other.matches("(?is).*\\.mtx(\\.gz)?")
                        || OPTIONAL.stream()
                                .anyMatch(name -> !has(name) && stem(name).equalsIgnoreCase(stem(other))))
                .toList();
    }

    private static String stem(String name) {
        return name.replaceFirst("(?s)[^\\p{L}].*", "");
    }

    /** The file of a name, in any letter case and gzipped or not. */
    Optional<InputFile> match(String name) {
        List<InputFile> named =
                files.stream().filter(file -> bears(file.name(), name)).toList();
        return named.stream()
                .filter(file -> named.size() == 1 || file.name().equals(name))
                .findFirst();
    }

    InputFile file(String name) {
        return match(name)
                .orElseThrow(() -> new BadInputException(
                        has(name)
                                ? "several files have this name but for letter case or .gz; keep one"
                                : "there is no such file; a model needs " + String.join(", ", NAMES)));
    }

    private static void walk(Path folder, Configuration conf, Set<Path> seen, Map<String, List<InputFile>> found)
            throws IOException {
        if (!seen.add(Storage.real(folder))) {
            return;
        }
        FileStatus[] children = Storage.fileSystem(folder, conf).listStatus(folder);
        Arrays.sort(children);
        var files = new ArrayList<InputFile>();
        for (FileStatus child : children) {
            if (!Storage.isHidden(child.getPath().getName())) {
                if (child.isDirectory()) {
                    walk(child.getPath(), conf, seen, found);
                } else {
                    files.add(InputFile.of(child));
                }
            }
        }
        if (files.stream().anyMatch(file -> NAMES.stream().anyMatch(name -> bears(file.name(), name)))) {
            found.put(Storage.display(folder), files);
        }
    }

    private static boolean isModelFile(String fileName) {
        return Stream.concat(NAMES.stream(), OPTIONAL.stream()).anyMatch(name -> bears(fileName, name));
    }

    private static boolean bears(String fileName, String name) {
        return fileName.equalsIgnoreCase(name) || fileName.equalsIgnoreCase(name + ".gz");
    }

    private static Map<String, String> ids(Set<String> paths) {
        var ids = new HashMap<String, String>();
        for (int depth = 1; ids.size() < paths.size(); depth++) {
            int parts = depth;
            paths.stream()
                    .collect(Collectors.groupingBy(path -> tail(path, parts)))
                    .forEach((id, sharing) -> {
                        if (sharing.size() == 1) {
                            ids.putIfAbsent(sharing.get(0), id);
                        }
                    });
        }
        return ids;
    }

    private static String tail(String path, int parts) {
        List<String> names = List.of(path.split("/", -1));
        return String.join("/", names.subList(Math.max(0, names.size() - parts), names.size()));
    }
}
