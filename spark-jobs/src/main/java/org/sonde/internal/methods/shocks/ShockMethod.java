package org.sonde.internal.methods.shocks;

import java.util.ArrayList;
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
import org.sonde.numerics.shock.ShockPaper;
import org.sonde.numerics.statistics.Comparison;

/** Shock normals, after Lepping and Argentiero (1970). */
public final class ShockMethod implements Method {

    @Override
    public List<Job> jobs() {
        return List.of(ShocksJob.JOB, ConesJob.JOB);
    }

    @Override
    public Job simulation() {
        return ShockSimulation.JOB;
    }

    @Override
    public List<Table<?>> tables() {
        var tables = new ArrayList<Table<?>>(List.of(ShockTables.SHOCKS));
        Stream.of(PosteriorTables.SINKS, ShockTables.DETAILS, List.of(ShockTables.PUBLISHED))
                .flatMap(Sink::tables)
                .forEach(tables::add);
        tables.addAll(List.of(ConeTable.TABLE, ShockSimulation.TRUTH));
        return tables;
    }

    @Override
    public List<Comparison> reproduce(Host host, long seed) {
        return ShockPaper.reproduce(seed);
    }

    @Override
    public List<List<String>> demo(UnaryOperator<String> folder) {
        String simulated = folder.apply("simulated-shocks");
        String fitted = folder.apply("fitted-shocks");
        return List.of(
                List.of("simulate", "shocks", "--count", "100", "--out", simulated),
                List.of("shocks", simulated, "--out", fitted),
                List.of("cones", fitted, "--draws", "20000", "--out", folder.apply("cones")));
    }

    @Override
    public String demoPoint() {
        return "Shocks: normals with 95% cones, for 100 simulated shocks";
    }

    @Override
    public String demoQuery() {
        return "SELECT event_id, s.type, s.normal_x, s.normal_y, s.normal_z, cone95_deg,"
                + " degrees(acos(s.normal_x * t.normal_x + s.normal_y * t.normal_y + s.normal_z * t.normal_z))"
                + " AS true_error_deg, s.theta_bn_deg, s.speed_km_s FROM shock_posteriors s JOIN truth t"
                + " USING (event_id) WHERE status = 'ok' AND prior = 'none' ORDER BY cone95_deg LIMIT 10";
    }

    @Override
    public Optional<Catalogued.Kind> events() {
        return Optional.of(new Catalogued.Kind(
                List.of(ShockTables.SHOCKS.name(), "shock_posteriors"),
                5,
                text -> Helsinki.open(text, Published.NAMES::contains),
                Published::figures));
    }
}
