package org.sonde.internal.methods.attitude;

import java.io.IOException;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.apache.hadoop.fs.Path;
import org.apache.spark.api.java.JavaRDD;
import org.sonde.internal.engine.Job;
import org.sonde.internal.engine.Outcome;
import org.sonde.internal.engine.Run;
import org.sonde.internal.engine.RunInput;
import org.sonde.internal.engine.SearchOptions;
import org.sonde.internal.engine.TimeLimit;
import org.sonde.internal.engine.events.EventList;
import org.sonde.internal.engine.events.EventRunner;
import org.sonde.internal.engine.events.SampleOptions;
import org.sonde.internal.formats.csv.RowList;
import org.sonde.internal.io.BadInputException;
import org.sonde.internal.io.Words;
import org.sonde.internal.options.Option;
import org.sonde.internal.options.Options;
import org.sonde.internal.options.Usage;
import org.sonde.internal.scan.InputOptions;
import org.sonde.numerics.attitude.MagnetometerCones;

/** {@code sonde attitude}. */
final class AttitudeJob {
    private static final List<String> PREVIEW = List.of(
            "event_id",
            "status",
            "ra",
            "dec",
            "semi_major95_deg",
            "semi_minor95_deg",
            "radius95_total_deg",
            "doubling_drift_deg_day",
            "transition_count",
            "flags");

    private static final Option<String> EVENTS = SampleOptions.events(
            "The windows: start and end, and optionally event_id, platform and any option from --bin-width on as a "
                    + "column. Default: one window for each platform.");
    private static final Option<String> MANOEUVRES = Option.table(
            "manoeuvres", "Split windows at these: a time, or a start and an end, and optionally a platform.");
    private static final Option<String> CONES = Option.table(
            "cones",
            "In place of INPUT, rows of time, ref_x, ref_y, ref_z (J2000), angle and sigma"
                    + " (degrees), and perhaps sensor and frame."
                    + " Rows with one "
                    + "event_id give one direction; with no such column, all do.");

    private static final Option<MagnetometerCones.Amplitude> MAGNETOMETER = Option.choice(
            "magnetometer",
            "AXES",
            MagnetometerCones.Amplitude.class,
            "",
            "Take cones from b, in the spinning frame, and IGRF-14. Its spin tone"
                    + " is measured on all axes if their gains"
                    + " are calibrated, or on x, y or z alone.");

    static final Job JOB = Job.of(
            new Usage(
                            "attitude",
                            "Find a spin axis from Sun angles, a magnetometer or other cones.",
                            new Usage.Arguments(
                                    "INPUT",
                                    false,
                                    "Sun angle, field and orbit files, folders, globs, or"
                                            + " outputs of ingest or simulate."),
                            EVENTS,
                            SlidingWindows.WINDOW,
                            SlidingWindows.STEP,
                            MANOEUVRES,
                            CONES,
                            MAGNETOMETER,
                            SampleOptions.PREFER,
                            TimeLimit.OPTION)
                    .plus(SearchOptions.ALL)
                    .plus(InputOptions.ALL)
                    .plus(AttitudeOptions.ALL),
            AttitudeJob::run);

    private AttitudeJob() {}

    private static void run(Run run) throws IOException {
        WindowSettings.Source source = run.options().has(CONES)
                ? WindowSettings.Source.LIST
                : run.options().has(MAGNETOMETER) ? WindowSettings.Source.MAGNETOMETER : WindowSettings.Source.SUN;
        run.options().build(given -> WindowSettings.of(given, source));
        check(run.options(), run.input());
        Optional<Path> cones = run.input().listFile(CONES);
        JavaRDD<Outcome<AxisResult>> outcomes = cones.isEmpty()
                ? ofReadings(run)
                : EventRunner.gathered(
                        run,
                        new ConeSolver(),
                        new EventList(run, cones.get(), ConeSolver::open, AttitudeOptions.ALL, ConeSolver.ALL_COLUMNS));
        run.write(outcomes, AxisTables.SINKS, AxisTables.BEST, PREVIEW);
    }

    private static void check(Options given, RunInput input) {
        if (input.isEmpty() != given.has(CONES)) {
            throw new BadInputException("give either files of Sun angles or --cones FILE");
        }
        if (given.has(CONES)
                && (Stream.of(EVENTS, SlidingWindows.WINDOW, MANOEUVRES, MAGNETOMETER)
                                .anyMatch(given::has)
                        || !input.options().frame().matches("|j2000"))) {
            throw new BadInputException("--cones are in J2000 and grouped by event_id, so they do not go"
                    + " with --events, --window, --manoeuvres, --magnetometer or another --frame");
        }
        if (given.has(SlidingWindows.WINDOW) && given.has(EVENTS)) {
            throw new BadInputException("--window makes its own windows, so it does not go with --events");
        }
        if (given.has(SlidingWindows.STEP) && !given.has(SlidingWindows.WINDOW)) {
            throw new BadInputException("--step needs --window");
        }
        if (Stream.of(SlidingWindows.WINDOW, SlidingWindows.STEP)
                .flatMap(option -> given.find(option).stream())
                .anyMatch(days -> !(days >= 0.001 && days <= 10_000))) {
            throw new BadInputException("--window and --step must be from 0.001 to 10,000 days");
        }
    }

    private static JavaRDD<Outcome<AxisResult>> ofReadings(Run run) throws IOException {
        Optional<Path> events = run.input().listFile(EVENTS);
        Optional<Path> manoeuvres = run.input().listFile(MANOEUVRES);
        run.input().list(Stream.concat(events.stream(), manoeuvres.stream()).toList());
        EventList list = events.isEmpty()
                ? null
                : new EventList(run, events.get(), RowList::openIntervals, AttitudeOptions.ALL, List.of());
        Manoeuvres burns = manoeuvres.isEmpty() ? new Manoeuvres(List.of()) : Manoeuvres.read(run, manoeuvres.get());
        var solver = new WindowSolver(burns, run.options().find(MAGNETOMETER).orElse(null));
        if (list != null) {
            return checked(run, new EventRunner<>(run, solver, list), burns).listed(list);
        }
        var windows = new SlidingWindows(run, solver);
        checked(run, windows.runner(), burns);
        return windows.solve();
    }

    private static EventRunner<AxisResult> checked(Run run, EventRunner<AxisResult> runner, Manoeuvres burns) {
        runner.requireWholePlatform();
        List<String> strangers = burns.strangers(runner.coverages());
        if (!strangers.isEmpty()) {
            run.host()
                    .say("The manoeuvres of " + Words.list(strangers)
                            + " are not used: no input is from there. Files that"
                            + " name no platform take that of --platform");
            run.skip();
        }
        return runner;
    }
}
