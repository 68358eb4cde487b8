package org.sonde.internal.commit;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.Path;
import org.jspecify.annotations.Nullable;
import org.sonde.internal.io.BadInputException;
import org.sonde.internal.io.Storage;
import org.sonde.internal.io.Stores;

/**
 * An output's {@code run.json}.
 *
 * @param sparkVersion of the Spark that ran it; null in earlier releases' outputs
 * @param settings every option of the command, with its value or default
 * @param tables the rows of each
 * @param contents every name in the output folder but this file's
 * @param files the path of every file that Sonde wrote there but this one, with what shows it to be unchanged; null in
 *     an output of the first release
 */
public record Manifest(
        int formatVersion,
        String programVersion,
        @Nullable String sparkVersion,
        String command,
        String created,
        long seed,
        Map<String, Object> settings,
        List<String> inputs,
        Map<String, Long> tables,
        List<String> contents,
        @Nullable Map<String, String> files) {
    public static final String FILE = "run.json";
    /** The format that this program writes, and the latest that it reads. */
    public static final int FORMAT_VERSION = 1;
    /** The folder in which {@code simulate} puts the files that it makes. */
    public static final String INPUTS = "inputs";

    /** The names of the two tables that may be input again. */
    public static final String SAMPLES = "samples";

    public static final String FIXES = "fixes";
    /** The one file that is added to an output after it is published. */
    public static final String REPORT = "report.html";

    /** A file that is in the folder while it is filled or emptied, on a store that cannot rename it in one step. */
    static final String UNFINISHED = "_UNFINISHED";

    private static final String FORMAT = "sonde";
    private static final int LARGEST_BYTES = 256 << 20;

    /**
     * The manifest of a folder, if it is a Sonde output.
     *
     * @throws BadInputException if it is unfinished, or a later version of Sonde wrote it
     */
    public static Optional<Manifest> find(Path folder, Configuration conf) throws IOException {
        Destination.requireSettled(folder, conf);
        Path path = Storage.child(folder, FILE);
        FileSystem system = Storage.fileSystem(path, conf);
        if (!system.exists(path)
                || !system.getFileStatus(path).isFile()
                || system.getFileStatus(path).getLen() > LARGEST_BYTES) {
            return Optional.empty();
        }
        ObjectMapper json = mapper();
        try (InputStream in = system.open(path)) {
            JsonNode tree = json.readTree(in);
            if (!FORMAT.equals(tree.path("format").asText())) {
                return Optional.empty();
            }
            if (tree.path("format_version").asInt() > FORMAT_VERSION) {
                throw new BadInputException(Storage.display(folder) + " is in format version "
                        + tree.path("format_version").asInt() + " and this Sonde reads up to " + FORMAT_VERSION
                        + "; use a later Sonde");
            }
            boolean whole = Stream.of("command", "settings", "inputs", "tables", "contents")
                    .allMatch(tree::hasNonNull);
            return whole ? Optional.of(json.treeToValue(tree, Manifest.class)) : Optional.empty();
        } catch (JsonProcessingException e) {
            return Optional.empty();
        }
    }

    /** Like {@link #find} for a folder that exists, and quick for the many that are no output. */
    public static Optional<Manifest> of(Path folder, Stores stores) throws IOException {
        boolean marked = stores.find(Storage.child(folder, FILE)).isPresent()
                || stores.find(Storage.child(folder, UNFINISHED)).isPresent();
        return marked ? find(folder, stores.conf()) : Optional.empty();
    }

    /** The manifest of a folder that must be a Sonde output. */
    public static Manifest read(Path folder, Configuration conf) throws IOException {
        String name = Storage.display(folder);
        Destination.requireSettled(folder, conf);
        if (!Storage.fileSystem(folder, conf).exists(folder)) {
            throw new BadInputException(name + ": no such folder; give the --out of an earlier command");
        }
        return find(folder, conf)
                .orElseThrow(() -> new BadInputException(name + " is not a Sonde output: it has no " + FILE
                        + " that can be read; give the --out of an earlier command"));
    }

    void write(Path folder, Configuration conf) throws IOException {
        ObjectMapper json = mapper();
        var tree = json.createObjectNode().put("format", FORMAT);
        tree.setAll((com.fasterxml.jackson.databind.node.ObjectNode) json.valueToTree(this));
        Storage.write(
                Storage.child(folder, FILE), (tree.toPrettyString() + "\n").getBytes(StandardCharsets.UTF_8), conf);
    }

    private static ObjectMapper mapper() {
        return new ObjectMapper()
                .setPropertyNamingStrategy(com.fasterxml.jackson.databind.PropertyNamingStrategies.SNAKE_CASE)
                .disable(com.fasterxml.jackson.databind.DeserializationFeature.FAIL_ON_UNKNOWN_PROPERTIES);
    }
}
