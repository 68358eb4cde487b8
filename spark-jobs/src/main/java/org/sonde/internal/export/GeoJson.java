package org.sonde.internal.export;

import static org.sonde.internal.engine.Queries.column;
import static org.sonde.internal.engine.Queries.number;
import static org.sonde.internal.engine.Queries.text;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.ByteArrayOutputStream;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import org.apache.spark.sql.Row;
import org.sonde.internal.engine.Results;
import org.sonde.internal.io.Words;
import org.sonde.internal.math.Gaps;

/** Tracks and flow as GeoJSON (RFC 7946). */
public final class GeoJson {
    private static final List<String> OF_A_NODE = List.of(
            "u_m_s",
            "v_m_s",
            "speed_m_s",
            "u_sd_m_s",
            "v_sd_m_s",
            "correlation",
            "semi_major95_m_s",
            "semi_minor95_m_s",
            "major_azimuth_deg");

    private final ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    private int features;

    private GeoJson() {
        write("{\"type\":\"FeatureCollection\",\"features\":[");
    }

    /** A feature for each stretch of a track that has no gap and one set of flags. */
    public static Exported tracks(Results results, RowChoice choice) {
        var file = new GeoJson();
        OceanRows.eachTrack(results, choice, track -> {
            double[] times = column(track, "time");
            double longest = Gaps.longestStep(times);
            int first = 0;
            for (int end = 1; end <= track.size(); end++) {
                if (end == track.size()
                        || times[end] - times[end - 1] > longest
                        || !text(track.get(end), "flags").equals(text(track.get(first), "flags"))) {
                    file.stretch(track.subList(first, end));
                    first = end;
                }
            }
        });
        return file.finished(Words.count(file.features, "stretch") + " of track");
    }

    /** A point for each node of each leg. */
    public static Exported flow(Results results, RowChoice choice) {
        var file = new GeoJson();
        for (Row node : OceanRows.flow(results, choice)) {
            ObjectNode properties = properties(node, "event_id", text(node, "start"), text(node, "end"));
            OF_A_NODE.forEach(name -> properties.put(
                    name, Double.isFinite(number(node, name)) ? Float.valueOf((float) number(node, name)) : null));
            file.feature(properties, "Point", position(number(node, "lon_deg"), number(node, "lat_deg")));
        }
        return file.finished(Words.count(file.features, "node"));
    }

    /** The parts of a line, of which none crosses 180 degrees. Each step takes the shorter way round. */
    static List<List<double[]>> cut(double[] lon, double[] lat) {
        var parts = new ArrayList<List<double[]>>();
        var part = new ArrayList<double[]>();
        for (int i = 0; i < lon.length; i++) {
            if (i > 0 && Math.abs(lon[i] - lon[i - 1]) > 180) {
                double edge = Math.copySign(180, lon[i - 1]);
                double step = lon[i] + 2 * edge - lon[i - 1];
                double crossing = lat[i - 1] + (step == 0 ? 0 : (edge - lon[i - 1]) / step) * (lat[i] - lat[i - 1]);
                part.add(new double[] {edge, crossing});
                parts.add(part);
                part = new ArrayList<>(List.of(new double[] {-edge, crossing}));
            }
            part.add(new double[] {lon[i], lat[i]});
        }
        parts.add(part);
        return parts;
    }

    private void stretch(List<Row> rows) {
        Row first = rows.get(0);
        ObjectNode properties =
                properties(first, "platform", text(first, "time"), text(rows.get(rows.size() - 1), "time"));
        double[] lon = column(rows, "lon_deg");
        double[] lat = column(rows, "lat_deg");
        ArrayNode lines = JsonNodeFactory.instance.arrayNode();
        for (List<double[]> part : cut(lon, lat)) {
            ArrayNode line = lines.addArray();
            part.forEach(point -> line.add(position(point[0], point[1])));
        }
        if (rows.size() == 1) {
            feature(properties, "Point", lines.get(0).get(0));
        } else if (lines.size() == 1) {
            feature(properties, "LineString", lines.get(0));
        } else {
            feature(properties, "MultiLineString", lines);
        }
    }

    private static ObjectNode properties(Row row, String name, String start, String end) {
        return JsonNodeFactory.instance
                .objectNode()
                .put(name, text(row, name))
                .put("start", start)
                .put("end", end)
                .put("flags", text(row, "flags"));
    }

    /** To a decimetre. */
    private static ArrayNode position(double lon, double lat) {
        return JsonNodeFactory.instance
                .arrayNode()
                .add(Math.rint(1e6 * lon) / 1e6)
                .add(Math.rint(1e6 * lat) / 1e6);
    }

    private void feature(ObjectNode properties, String type, JsonNode coordinates) {
        ObjectNode feature = JsonNodeFactory.instance.objectNode().put("type", "Feature");
        feature.set("properties", properties);
        feature.putObject("geometry").put("type", type).set("coordinates", coordinates);
        write((features++ == 0 ? "\n" : ",\n") + feature);
    }

    private Exported finished(String summary) {
        write("\n]}\n");
        return new Exported(bytes.toByteArray(), summary);
    }

    private void write(String text) {
        bytes.writeBytes(text.getBytes(StandardCharsets.UTF_8));
    }
}
