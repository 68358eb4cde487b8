package org.sonde.internal.formats.exports;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.time.DateTimeException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.sonde.internal.formats.Centring;
import org.sonde.internal.formats.DataFile;
import org.sonde.internal.formats.FileLog;
import org.sonde.internal.formats.Frames;
import org.sonde.internal.formats.Header;
import org.sonde.internal.formats.Limits;
import org.sonde.internal.formats.Validity;
import org.sonde.internal.formats.Variable;
import org.sonde.internal.formats.text.Grid;
import org.sonde.internal.formats.text.Numbers;
import org.sonde.internal.formats.text.Spelling;
import org.sonde.internal.formats.text.TextFile;
import org.sonde.internal.formats.text.TextTable;
import org.sonde.internal.formats.text.TimeColumns;
import org.sonde.internal.io.BadInputException;

/**
 * What a HAPI server sends, in any of its formats, with the JSON header that {@code include=header} puts before it as
 * comments.
 */
public final class HapiCsv {
    private HapiCsv() {}

    /** Empty if the text is not HAPI's. */
    public static Optional<DataFile> open(TextFile text) {
        List<String> comments = text.head().stream()
                .takeWhile(line -> line.isBlank() || line.startsWith("#"))
                .toList();
        String json = comments.stream().map(line -> line.replaceFirst("^#", "")).collect(Collectors.joining("\n"));
        if (!json.strip().startsWith("{") || !json.contains("\"HAPI\"")) {
            return Optional.empty();
        }
        JsonNode info;
        try {
            info = new ObjectMapper().readTree(json);
        } catch (JsonProcessingException e) {
            throw new BadInputException(
                    "its HAPI header is not whole JSON (" + e.getOriginalMessage() + "); download it again");
        }
        var variables = new ArrayList<Variable>();
        long cells = 0;
        var stored = new ArrayList<Integer>();
        for (JsonNode listed : resolved(info.path("parameters"), info)) {
            JsonNode parameter = resolved(listed, info);
            long width = width(parameter, info);
            cells += width;
            Limits.checkColumns(cells);
            stored.addAll(Collections.nCopies((int) width, HapiRecords.cell(parameter)));
            double fill = Numbers.parse(resolved(parameter.path("fill"), info).asText(""), '.');
            variables.add(Variable.column(
                            parameter.path("name").asText(""),
                            (int) width,
                            unit(resolved(parameter.path("units"), info)),
                            parameter.path("description").asText("")
                                    + (isCartesian(parameter) ? "" : " [angular components, or not x, y, z]"),
                            Validity.filled(fill))
                    .inFrame(Frames.declared(resolved(parameter.path("coordinateSystemName"), info)
                            .asText(""))));
        }
        if (variables.isEmpty()) {
            throw new BadInputException("its HAPI header lists no parameters; the server said "
                    + BadInputException.quote(
                            info.path("status").path("message").asText("")));
        }
        String product = info.path("dataset").asText(info.path("id").asText("")).replaceFirst("@\\d+$", "");
        String format = info.path("format").asText("csv");
        // CDAWeb says that there are no data in three lines of broken JSON.
        String rest = String.join(
                "", text.head().subList(comments.size(), Math.min(text.head().size(), comments.size() + 4)));
        int skipped = rest.matches("\\s*,\\s*\"status\"\\s*:\\s*\\{\\s*\"code\"\\s*:\\s*1201[^{]*")
                ? text.head().size()
                : comments.size();
        Grid grid = format.equals("binary")
                ? new Grid(
                        () -> new HapiRecords(text, comments.size(), stored),
                        ',',
                        false,
                        (int) cells,
                        Set.of(),
                        TimeColumns.at(0))
                : Grid.of(text, skipped, ',', (int) cells, TimeColumns.at(0));
        var header = new Header(
                "HAPI " + (format.equals("binary") ? format : format.equals("json") ? "JSON" : "CSV"),
                product,
                "",
                "",
                variables);
        return Optional.of(new TextTable(text.context(), header, grid, Spelling.STANDARD)
                .shifted(toCentre(info, text.context().log())));
    }

    /** Those of a row under this header. */
    public static int cells(JsonNode info) {
        long cells = 0;
        for (JsonNode listed : resolved(info.path("parameters"), info)) {
            cells += width(resolved(listed, info), info);
            Limits.checkColumns(cells);
        }
        return (int) cells;
    }

    private static long width(JsonNode parameter, JsonNode info) {
        long width = 1;
        for (JsonNode size : resolved(parameter.path("size"), info)) {
            width *= Math.max(1, size.asInt());
            Limits.checkColumns(width);
        }
        return width;
    }

    /** A value may be a pointer into the header's definitions. */
    public static JsonNode resolved(JsonNode value, JsonNode info) {
        String pointer = value.path("$ref").asText("").replaceFirst("^#", "");
        return pointer.startsWith("/") ? info.at(pointer) : value;
    }

    private static boolean isCartesian(JsonNode parameter) {
        JsonNode components = parameter.path("vectorComponents");
        return components.size() < 3 || components.toString().startsWith("[\"x\",\"y\",\"z\"");
    }

    /** In microseconds. */
    private static long toCentre(JsonNode info, FileLog log) {
        String location = info.path("timeStampLocation").asText("").toLowerCase(Locale.ROOT);
        if (!location.matches("begin|end")) {
            return 0;
        }
        try {
            long half = Duration.parse(info.path("cadence").asText("")).toNanos()
                    / 2000
                    * (location.equals("end") ? -1 : 1);
            Centring.noteMoved((double) half, "timeStampLocation", log);
            return half;
        } catch (DateTimeException | ArithmeticException e) {
            Centring.notePartlyDeclared("each time", log);
            return 0;
        }
    }

    /** One unit, or one for each component; these count only if they agree. */
    private static String unit(JsonNode units) {
        var distinct = new LinkedHashSet<String>();
        units.forEach(unit -> distinct.add(unit.asText("")));
        return units.isArray() ? String.join(" and ", distinct) : units.asText("");
    }
}
