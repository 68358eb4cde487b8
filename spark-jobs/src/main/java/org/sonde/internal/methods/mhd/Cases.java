package org.sonde.internal.methods.mhd;

import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.sonde.internal.engine.OutputOptions;
import org.sonde.internal.engine.TimeLimit;
import org.sonde.internal.io.BadInputException;
import org.sonde.internal.options.Options;
import org.sonde.numerics.mhd.FlowFilter;
import org.sonde.numerics.mhd.FlowMethod;
import org.sonde.numerics.mhd.FlowNoise;
import org.sonde.numerics.mhd.FlowProblem;
import org.sonde.numerics.mhd.Gaps;
import org.sonde.numerics.mhd.MhdChannel;
import org.sonde.numerics.mhd.NoiseLevels;
import org.sonde.numerics.mhd.Sensor;

/** Every combination of what the options list. */
record Cases(MhdChannel channel, List<FlowNoise> noises, List<Choice> choices, Options given) {
    /** A filter as it was asked for; null leaves the choice to Sonde. */
    record Choice(@Nullable FlowFilter filter, int rank, double gain) {
        FlowMethod method(FlowProblem problem, Gaps gaps) {
            return BadInputException.checked(
                    () -> new FlowMethod(filter == null ? FlowFilter.choose(problem, gaps) : filter, rank, gain));
        }
    }

    List<FlowCase> ofTwins(List<TwinOptions.Layout> layouts, int steps, int trials) {
        requireFew(layouts.size());
        var cases = new ArrayList<FlowCase>();
        layouts.forEach(layout -> add(layout, Gaps.NONE, null, steps, trials, cases));
        return cases;
    }

    List<FlowCase> ofMeasurements(Collection<Measurements.Usable> events) {
        requireFew(events.size());
        var all = new ArrayList<FlowCase>();
        for (Measurements.Usable event : events) {
            var cases = new ArrayList<FlowCase>();
            MeasurementTable table = event.table();
            add(new TwinOptions.Layout("", table.sensors()), event.gaps(), table, table.steps(), 0, cases);
            all.addAll(cases);
        }
        return all;
    }

    /** Adds to the cases of one event, whose numbers go on from those before. */
    private void add(
            TwinOptions.Layout layout,
            Gaps gaps,
            @Nullable MeasurementTable table,
            int steps,
            int trials,
            List<FlowCase> cases) {
        List<Sensor> sensors = List.copyOf(layout.sensors());
        FieldOptions.Sampling sampling = FieldOptions.sampling(given, channel, steps);
        NoiseLevels.Sought sought = ErrorOptions.sought(given);
        for (FlowNoise noise : noises) {
            var problem = new FlowProblem(channel, noise, sensors);
            for (Choice choice : choices) {
                FlowMethod method = choice.method(sought == null ? problem : sought.start(problem), gaps);
                var setup = new RunSetup(
                        table == null ? "twin" : table.eventId(),
                        cases.size() + 1,
                        channel,
                        noise,
                        layout.name(),
                        sensors.size(),
                        method,
                        choice.filter == null,
                        steps,
                        table == null ? channel.timeStep() : table.start(),
                        sampling);
                cases.add(new FlowCase(
                        setup,
                        problem,
                        gaps,
                        table,
                        trials,
                        sought,
                        ErrorOptions.runs(
                                given, method, problem, sampling.steps().size()),
                        given.get(OutputOptions.SEED),
                        TimeLimit.of(given)));
            }
        }
    }

    private void requireFew(long sources) {
        if (sources * noises.size() * choices.size() > Sweep.MOST_RUNS) {
            throw Sweep.tooManyRuns();
        }
    }
}
