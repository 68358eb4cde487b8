package org.sonde.internal.methods.mhd;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.sonde.internal.commit.Manifest;
import org.sonde.internal.engine.Job;
import org.sonde.internal.engine.Run;
import org.sonde.internal.engine.TimeLimit;
import org.sonde.internal.formats.Heading;
import org.sonde.internal.io.BadInputException;
import org.sonde.internal.io.Words;
import org.sonde.internal.options.Option;
import org.sonde.internal.options.Options;
import org.sonde.internal.options.Usage;
import org.sonde.internal.scan.InputOptions;
import org.sonde.numerics.mhd.FlowFilter;
import org.sonde.numerics.mhd.FlowMethod;
import org.sonde.numerics.mhd.MhdChannel;

/** {@code sonde mhd}. */
final class MhdJob {
    private static final String AUTO = "auto";
    private static final int PAPER_STEPS = 5000;
    private static final int MOST_TRIALS = 10_000_000;

    private static final Option<Integer> TRIALS = Option.whole(
            "runs", 0, MOST_TRIALS, 0, "Add so many Monte Carlo runs to each twin run, all with its gains.");
    private static final Option<List<String>> FILTERS = Option.text(
                    "filter",
                    "NAME",
                    null,
                    "auto (the default), kalman, square_root, block, least_squares, conjugate_gradients, steady, "
                            + "windowed, scalar, rrsqrt or ssqrt.")
            .alias("method")
            .several(Option.Arity.COMMAS);
    private static final Option<List<Integer>> RANKS =
            Option.whole("rank", null, "Of rrsqrt and ssqrt. Default: 50.").several(Option.Arity.COMMAS);
    private static final Option<Double> GAIN =
            Option.number("gain", "FACTOR", "1", FlowMethod.DEFAULT_GAIN, "Of scalar.");

    static final Job JOB = Job.of(
            new Usage(
                            "mhd",
                            "Estimate MHD flow in a channel: from measurements, in twin runs or in sweeps.\n"
                                    + "With no INPUT it makes twin runs; with no model options either, the paper's "
                                    + "experiment.\n"
                                    + "Lists with commas are swept. Any consistent units will do.",
                            new Usage.Arguments(
                                    "INPUT",
                                    false,
                                    "Tables of time, x, y and u_x or u_y, one for each event; or folders, globs or an "
                                            + "output of simulate."),
                            TRIALS,
                            FILTERS,
                            RANKS,
                            GAIN,
                            InputOptions.DECIMAL,
                            InputOptions.DATE_ORDER,
                            InputOptions.ENCODING,
                            TimeLimit.OPTION)
                    .plus(ModelOptions.ALL)
                    .plus(ErrorOptions.ALL)
                    .plus(TwinOptions.ALL)
                    .plus(FieldOptions.ALL),
            MhdJob::run);

    private MhdJob() {}

    private static void run(Run run) throws IOException {
        Options typed = run.options();
        boolean twin = run.input().isEmpty();
        if (!twin && (TwinOptions.ALL.stream().anyMatch(typed::has) || typed.get(TRIALS) != 0)) {
            throw new BadInputException(
                    "--sensors, --component, --steps and --runs are for twin runs; measurements bring their own "
                            + "sensors and steps");
        }
        if (typed.get(FILTERS).isEmpty()) {
            boolean paper = twin && ModelOptions.ALL.stream().noneMatch(typed::has) && !typed.has(TwinOptions.SENSORS);
            run.assume(FILTERS, paper ? List.of("kalman", "rrsqrt", "ssqrt") : List.of(AUTO));
        }
        inheritFromSimulation(run);
        Options given = run.options();
        MhdChannel channel = given.build(ModelOptions::channel);
        var cases = new Cases(channel, given.build(ModelOptions::noises), choices(given), given);
        if (twin) {
            new Sweep(run, true)
                    .write(cases.ofTwins(
                            TwinOptions.layouts(channel, run),
                            given.find(TwinOptions.STEPS).orElse(PAPER_STEPS),
                            given.get(TRIALS)));
        } else {
            var measurements = new Measurements(run, channel);
            new Sweep(run, false).write(cases.ofMeasurements(measurements.usable()));
            measurements.write();
        }
    }

    private static List<Cases.Choice> choices(Options given) {
        List<Integer> ranks = given.get(RANKS);
        var choices = new LinkedHashSet<Cases.Choice>();
        for (String name : given.get(FILTERS)) {
            FlowFilter filter = filter(name);
            boolean ranked = filter != null && filter.isReducedRank() && !ranks.isEmpty();
            for (int rank : ranked ? ranks : List.of(FlowMethod.DEFAULT_RANK)) {
                choices.add(new Cases.Choice(filter, rank, given.get(GAIN)));
            }
        }
        if (!ranks.isEmpty()
                && choices.stream()
                        .map(Cases.Choice::filter)
                        .noneMatch(filter -> filter != null && filter.isReducedRank())) {
            throw new BadInputException("--rank needs --filter rrsqrt or ssqrt");
        }
        return List.copyOf(choices);
    }

    /** Null for auto. */
    private static @Nullable FlowFilter filter(String name) {
        if (Heading.key(name).equals(AUTO)) {
            return null;
        }
        return Arrays.stream(FlowFilter.values())
                .filter(filter -> Heading.key(filter.name()).equals(Heading.key(name)))
                .findFirst()
                .orElseThrow(() -> new BadInputException("--filter is " + BadInputException.quote(name) + "; use auto, "
                        + Arrays.stream(FlowFilter.values()).map(Words::label).collect(Collectors.joining(", "))));
    }

    /** A simulation's readings mean nothing without its model, so that supplies the options which are not given. */
    private static void inheritFromSimulation(Run run) throws IOException {
        List<Option<?>> open = Stream.concat(ModelOptions.ALL.stream(), FieldOptions.ALL.stream())
                .filter(option -> !run.options().has(option))
                .toList();
        var simulations = new ArrayList<Map<String, Object>>();
        for (String input : run.input().arguments()) {
            Manifest.find(run.host().path(input), run.host().hadoop())
                    .filter(manifest -> manifest.command().equals("simulate mhd"))
                    .ifPresent(manifest -> simulations.add(manifest.settings()));
        }
        for (Option<?> option : open) {
            String name = option.field();
            if (simulations.stream()
                            .map(settings -> settings.get(name))
                            .distinct()
                            .count()
                    > 1) {
                throw new BadInputException(
                        "the simulations differ in " + option + ", and a run has one model; give them one at a time");
            }
            if (!simulations.isEmpty() && simulations.get(0).get(name) != null) {
                run.assume(option, simulations.get(0).get(name));
            }
        }
        if (!simulations.isEmpty()) {
            run.host().say("Taking the simulation's own model, where no option says otherwise");
        }
    }
}
