package org.sonde.internal.scan;

import java.io.IOException;
import java.io.InputStream;
import java.io.Serializable;
import java.util.Map;
import java.util.TreeMap;
import org.apache.commons.codec.digest.DigestUtils;
import org.apache.hadoop.fs.Path;
import org.sonde.internal.formats.FileContext;
import org.sonde.internal.io.BadInputException;
import org.sonde.internal.io.InputFile;
import org.sonde.internal.io.Stores;

/**
 * Which bytes a file had when it was read.
 *
 * @param input the location of the listed file: this one, or the archive that holds it
 * @param inputSize as it was listed
 * @param checksum SHA-256; empty for a large file that was not read whole
 * @param stamps by location, for the input and for each file beside it that the reading looked for
 */
public record FileIdentity(String input, long inputSize, long size, String checksum, Map<String, String> stamps)
        implements Serializable {
    /** Up to here a checksum costs less than opening the file did. */
    private static final long SMALL_BYTES = 1 << 20;

    /** Stamps an input before it is read, and then identifies it or each of its members. */
    public static final class Witness {
        private final FileContext input;
        private final String stamp;

        public Witness(FileContext input) {
            this.input = input;
            stamp = input.stores().stamp(input.file().path());
        }

        /** Adds to the whole report of a file. */
        public FileReport sign(FileReport report, FileContext file) {
            String location = input.file().location();
            boolean cheap = file.file().size() <= SMALL_BYTES || (report.kept() > 0 && report.unread() == 0);
            String checksum = cheap ? checksum(file) : "";
            var stamps = new TreeMap<>(file.log().consulted());
            stamps.put(location, stamp);
            // If it has changed meanwhile, the checksum may not be of what was read.
            boolean steady = stamp.equals(input.stores().stamp(input.file().path()));
            return report.identified(new FileIdentity(
                    location, input.file().size(), file.file().size(), steady ? checksum : "", stamps));
        }
    }

    /** Empty if the file may not be read. */
    public static String checksum(FileContext file) {
        try (InputStream in = file.open()) {
            return DigestUtils.sha256Hex(in);
        } catch (IOException | BadInputException e) {
            file.log().requireStoreAnswered();
            return "";
        }
    }

    /** Whether nothing has been done since to the input, or to the files beside it. */
    public boolean holdsFor(InputFile listed, Stores stores) {
        return listed.size() == inputSize
                && stamps.entrySet().stream()
                        .allMatch(stamp -> stamp.getValue().equals(stores.stamp(new Path(stamp.getKey()))));
    }

    /** Whether another reading had the same bytes, as after a file was touched or copied. */
    public boolean hasContentOf(FileIdentity other) {
        return !checksum.isEmpty()
                && checksum.equals(other.checksum)
                && stamps.keySet().equals(other.stamps.keySet())
                && stamps.entrySet().stream()
                        .allMatch(stamp -> stamp.getKey().equals(input)
                                || stamp.getValue().equals(other.stamps.get(stamp.getKey())));
    }
}
