package org.sonde.internal.io.fixes;

import static java.util.Objects.requireNonNull;

import java.io.Serializable;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import org.sonde.internal.io.model.InputFile;

/**
 * A file to read as tracks.
 *
 * @param label its name without the extension, which is the platform of fixes that name none
 */
public record TrackFile(InputFile file, String label) implements Serializable {
    /** Files of one name in several folders are labelled with as much of their paths as differs. */
    public static List<TrackFile> of(List<InputFile> files) {
        var shared = new HashMap<String, String>();
        files.forEach(file -> shared.merge(stem(file).toLowerCase(Locale.ROOT), folder(file), TrackFile::commonFolder));
        return files.stream()
                .map(file -> {
                    String common = requireNonNull(shared.get(stem(file).toLowerCase(Locale.ROOT)));
                    return new TrackFile(file, folder(file).substring(common.length()) + stem(file));
                })
                .toList();
    }

    private static String stem(InputFile file) {
        return file.name().replaceFirst("(?i)(?<=.)(\\.[a-z][a-z\\d]{0,6})?(\\.gz)?$", "");
    }

    private static String folder(InputFile file) {
        return file.display().substring(0, file.display().lastIndexOf('/') + 1);
    }

    private static String commonFolder(String one, String other) {
        int same = Arrays.mismatch(one.toCharArray(), other.toCharArray());
        return same < 0 ? one : one.substring(0, one.lastIndexOf('/', same - 1) + 1);
    }
}
