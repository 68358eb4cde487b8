package org.sonde.internal.jobs;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.Map;
import org.sonde.numerics.frames.Frame;
import org.sonde.numerics.geometry.Vector3;
import org.sonde.numerics.series.Series;
import org.sonde.numerics.shock.ShockSeries;
import org.sonde.numerics.shock.ShockSimulator;
import org.sonde.numerics.shock.ShockState;
import org.sonde.numerics.shock.ShockType;
import org.sonde.numerics.statistics.RandomStream;
import org.sonde.numerics.time.Utc;

/** Simulated shocks as plain CSV, for tests that need to choose the time, platform, frame or columns. */
record Wind(ShockSimulator.Truth truth, ShockSeries series) {
    static final long NOON = Instant.parse("2012-06-16T12:00:00Z").toEpochMilli() * 1000;

    private static final ShockSimulator SIMULATOR = new ShockSimulator(ShockSimulator.Colour.WHITE, 60, 6, 12);

    /** Always the same strong forward shock, with noise that depends on the time. */
    static Wind shockAt(long time) {
        var normal = new Vector3(-0.8, 0.36, 0.48);
        var truth = new ShockSimulator.Truth(
                time,
                ShockType.FORWARD,
                ShockState.fromUpstream(normal, new Vector3(1, 5, 1), 6, 2.5, 220),
                new Vector3(-400, 5, -10),
                8e4);
        return new Wind(truth, SIMULATOR.observe(truth, new RandomStream(1, "wind", time)));
    }

    Path field(Path file, String platform, String frame) throws IOException {
        return write(file, "b_x,b_y,b_z", platform, frame, series.fieldNt());
    }

    Path plasma(Path file, String platform, String frame) throws IOException {
        return write(file, "v_x,v_y,v_z,density", platform, frame, series.velocityKmPerS(), series.densityPerCm3());
    }

    /** In GSM the vectors are turned back from GSE, so that Sonde's rotation restores the truth. */
    private static Path write(
            Path file, String columns, String platform, String frame, Series vectors, Series... scalars)
            throws IOException {
        var text = new StringBuilder("time,platform,frame," + columns + "\n");
        for (int i = 0; i < vectors.size(); i++) {
            Vector3 v = vectors.vector(i);
            if (frame.equals("gsm")) {
                long time = vectors.time(i);
                v = new Vector3(
                        v.x(),
                        v.dot(Frame.GSM.toGse(time, new Vector3(0, 1, 0))),
                        v.dot(Frame.GSM.toGse(time, new Vector3(0, 0, 1))));
            }
            text.append(
                    String.join(",", Utc.format(vectors.time(i)), platform, frame, "" + v.x(), "" + v.y(), "" + v.z()));
            for (Series scalar : scalars) {
                text.append(',').append(scalar.value(i, 0));
            }
            text.append('\n');
        }
        Files.createDirectories(file.getParent());
        return Files.writeString(file, text);
    }

    static Vector3 normal(Map<String, Object> row) {
        return new Vector3((Double) row.get("normal_x"), (Double) row.get("normal_y"), (Double) row.get("normal_z"));
    }
}
