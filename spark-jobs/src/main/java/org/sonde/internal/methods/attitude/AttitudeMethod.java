package org.sonde.internal.methods.attitude;

import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.sonde.internal.cluster.Cluster;
import org.sonde.internal.cluster.Rdds;
import org.sonde.internal.commit.Sink;
import org.sonde.internal.engine.Catalogued;
import org.sonde.internal.engine.Host;
import org.sonde.internal.engine.Job;
import org.sonde.internal.engine.Method;
import org.sonde.internal.table.Table;
import org.sonde.numerics.attitude.AttitudePaper;
import org.sonde.numerics.statistics.Comparison;
import org.sonde.numerics.statistics.RandomStream;

/** Sun-only spin-axis attitude, after Hashmall, Felikson and Sedlak. */
public final class AttitudeMethod implements Method {
    private static final int TRIALS_PER_CELL = 100_000;

    @Override
    public List<Job> jobs() {
        return List.of(AttitudeJob.JOB);
    }

    @Override
    public Job simulation() {
        return AttitudeSimulation.JOB;
    }

    @Override
    public List<Table<?>> tables() {
        return Stream.concat(Sink.tables(AxisTables.SINKS), Stream.<Table<?>>of(AttitudeSimulation.TRUTH))
                .toList();
    }

    /** Each cell of the Monte Carlo table draws from its own stream, so the sharing among executors changes nothing. */
    @Override
    public List<Comparison> reproduce(Host host, long seed) {
        List<AttitudePaper.Cell> cells = AttitudePaper.cells();
        Cluster cluster = Cluster.of(host.spark(), host.hadoop());
        List<Double> errors = Rdds.collect(cluster.parallelize(cells, Math.min(cells.size(), 4 * cluster.cores()))
                .map(cell -> AttitudePaper.rmsDeg(
                        cell,
                        TRIALS_PER_CELL,
                        new RandomStream(seed, "table2/" + cell.rotationDeg(), cell.latitudeDeg()))));
        return Stream.of(
                        AttitudePaper.equations(), AttitudePaper.timeBetweenTransitions(), AttitudePaper.table2(errors))
                .flatMap(List::stream)
                .toList();
    }

    @Override
    public List<List<String>> demo(UnaryOperator<String> folder) {
        String simulated = folder.apply("simulated-spinners");
        return List.of(
                List.of("simulate", "attitude", "--count", "3", "--out", simulated),
                List.of("attitude", simulated, "--hemisphere", "north", "--out", folder.apply("spin-axes")));
    }

    @Override
    public String demoPoint() {
        return "Attitude: three spin axes, from a coarse Sun sensor alone";
    }

    @Override
    public String demoQuery() {
        return "SELECT event_id, status, transition_count,"
                + " semi_major95_deg, degrees(acos(least(1, s.axis_x * t.axis_x +"
                + " s.axis_y * t.axis_y + s.axis_z * t.axis_z))) AS error_deg"
                + " FROM spin_axes s JOIN truth t USING (event_id) WHERE solution = 1 ORDER BY event_id";
    }

    @Override
    public Optional<Catalogued.Kind> events() {
        return Optional.of(Catalogued.Kind.of(60, AxisTables.AXES.name()));
    }
}
