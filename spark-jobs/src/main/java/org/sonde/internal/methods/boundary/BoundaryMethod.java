package org.sonde.internal.methods.boundary;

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
import org.sonde.numerics.boundary.BoundaryPaper;
import org.sonde.numerics.statistics.Comparison;

/** Magnetopause tracking, after De Keyser et al. (2005). */
public final class BoundaryMethod implements Method {

    @Override
    public List<Job> jobs() {
        return List.of(BoundaryJob.JOB);
    }

    @Override
    public Job simulation() {
        return BoundarySimulation.JOB;
    }

    @Override
    public List<Table<?>> tables() {
        return Stream.of(
                        Stream.of(PassTables.PASSES),
                        Sink.tables(PassDetails.ALL),
                        Sink.tables(BoundarySimulation.SINKS))
                .<Table<?>>flatMap(tables -> tables)
                .toList();
    }

    @Override
    public List<Comparison> reproduce(Host host, long seed) {
        return BoundaryPaper.reproduce(seed);
    }

    @Override
    public List<List<String>> demo(UnaryOperator<String> folder) {
        String simulated = folder.apply("simulated-passes");
        return List.of(
                List.of("simulate", "boundary", "--count", "2", "--out", simulated),
                List.of("boundary", simulated, "--out", folder.apply("tracked-passes")));
    }

    @Override
    public String demoPoint() {
        return "Magnetopause: its motion and thickness, on two simulated passes";
    }

    @Override
    public String demoQuery() {
        return "SELECT event_id, p.thickness_km, t.thickness_km AS true_thickness_km,"
                + " thickness_low_km, thickness_high_km, crossing_count, control_ratio, degrees(acos(p.normal_x"
                + " * t.normal_x + p.normal_y * t.normal_y + p.normal_z * t.normal_z)) AS"
                + " normal_error_deg FROM passes p JOIN truth t USING (event_id) ORDER BY event_id";
    }

    @Override
    public Optional<Catalogued.Kind> events() {
        return Optional.of(Catalogued.Kind.of(30, PassTables.PASSES.name()));
    }
}
