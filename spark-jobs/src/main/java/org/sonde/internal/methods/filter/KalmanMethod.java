package org.sonde.internal.methods.filter;

import java.util.List;
import java.util.function.UnaryOperator;
import org.sonde.internal.engine.Host;
import org.sonde.internal.engine.Job;
import org.sonde.internal.engine.Method;
import org.sonde.internal.table.Table;
import org.sonde.numerics.statistics.Comparison;

/** Kalman filters and the smoother on the user's own matrices. */
public final class KalmanMethod implements Method {

    @Override
    public List<Job> jobs() {
        return List.of(FilterJob.JOB);
    }

    @Override
    public Job simulation() {
        return FilterSimulation.JOB;
    }

    @Override
    public List<Table<?>> tables() {
        return List.of(
                FilterTables.RUNS,
                FilterTables.STEPS,
                FilterTables.STATES,
                FilterTables.INNOVATIONS,
                PredictionTables.PARAMETERS,
                PredictionTables.FORECASTS,
                FilterSimulation.TRUTH);
    }

    /** The paper's experiment belongs to {@code mhd}. */
    @Override
    public List<Comparison> reproduce(Host host, long seed) {
        return List.of();
    }

    @Override
    public List<List<String>> demo(UnaryOperator<String> folder) {
        String simulated = folder.apply("simulated-models");
        return List.of(
                List.of("simulate", "filter", "--count", "2", "--out", simulated),
                List.of("filter", simulated, "--forecast", "20", "--out", folder.apply("filtered-models")));
    }

    @Override
    public String demoPoint() {
        return "Kalman filter and smoother: the errors that they claim, and those that they have";
    }

    @Override
    public String demoQuery() {
        return "SELECT event_id, sqrt(avg(filtered_var)) AS filtered_rms,"
                + " sqrt(avg(pow(filtered_mean - true_value, 2))) AS true_filtered_rms,"
                + " sqrt(avg(smoothed_var)) AS smoothed_rms,"
                + " sqrt(avg(pow(smoothed_mean - true_value, 2))) AS true_smoothed_rms"
                + " FROM filter_states JOIN truth USING (event_id, step,"
                + " state) GROUP BY event_id ORDER BY event_id";
    }
}
