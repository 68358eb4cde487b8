package org.sonde.internal.methods.floats;

import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.sonde.internal.commit.Sink;
import org.sonde.internal.engine.Catalogued;
import org.sonde.internal.engine.Host;
import org.sonde.internal.engine.Job;
import org.sonde.internal.engine.Method;
import org.sonde.internal.table.Table;
import org.sonde.numerics.ocean.OceanPaper;
import org.sonde.numerics.statistics.Comparison;

/** The flow around ocean floats: by path kriging, and in Lagrangian shallow water after Mead and Bennett. */
public final class FloatsMethod implements Method {

    @Override
    public List<Job> jobs() {
        return List.of(FloatsJob.JOB);
    }

    @Override
    public Job simulation() {
        return FloatSimulation.JOB;
    }

    @Override
    public List<Table<?>> tables() {
        return Stream.of(
                        Stream.<Table<?>>of(FloatTables.WINDOWS),
                        Sink.tables(FloatsJob.details()),
                        Stream.<Table<?>>of(TrackTables.VELOCITIES, TrackTables.STRETCHES, FloatSimulation.TRUTH))
                .flatMap(tables -> tables)
                .toList();
    }

    @Override
    public List<Comparison> reproduce(Host host, long seed) {
        return OceanPaper.comparisons();
    }

    @Override
    public List<List<String>> demo(UnaryOperator<String> folder) {
        String simulated = folder.apply("simulated-floats");
        return List.of(
                List.of("simulate", "floats", "--count", "1", "--floats", "10", "--days", "4", "--out", simulated),
                List.of("floats", simulated, "--forecast", "24", "--folds", "2", "--out", folder.apply("flows")));
    }

    @Override
    public String demoPoint() {
        return "Floats: the flow around ten drifters, scored on held-out ones, whose past only persistence knows";
    }

    @Override
    public String demoQuery() {
        return "SELECT method, sum(held_out_count) AS floats, " + FloatTables.POOLED_RMS + " AS rms_m FROM float_scores"
                + " WHERE method NOT LIKE 'forecast%' GROUP BY method ORDER BY rms_m";
    }

    @Override
    public Optional<Catalogued.Kind> events() {
        return Optional.of(Catalogued.Kind.of(60, FloatTables.WINDOWS.name(), "float_gradients"));
    }
}
