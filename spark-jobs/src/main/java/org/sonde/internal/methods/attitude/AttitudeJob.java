package org.sonde.internal.methods.attitude;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.apache.hadoop.fs.Path;
import org.apache.spark.api.java.JavaRDD;
import org.sonde.internal.engine.Event;
import org.sonde.internal.engine.Job;
import org.sonde.internal.engine.Outcome;
import org.sonde.internal.engine.Run;
import org.sonde.internal.engine.RunInput;
import org.sonde.internal.engine.TimeLimit;
import org.sonde.internal.engine.events.Coverage;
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
import org.sonde.internal.scan.Span;
import org.sonde.numerics.attitude.MagnetometerCones;
import org.sonde.numerics.time.Utc;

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
    private static final int MOST_WINDOWS = 200_000;

    private static final Option<String> EVENTS = SampleOptions.events(
            "The windows: start and end, and optionally event_id, platform and any option from --bin-width on as a "
                    + "column. Default: one window for each platform.");
    private static final Option<Double> WINDOW = Option.number(
            "window",
            "DAYS",
            "d",
            Double.NaN,
            "Slide a window of this length along the readings, for a history of the axis.");
    private static final Option<Double> STEP =
            Option.number("step", "DAYS", "d", Double.NaN, "Between those windows. Default: half their length.");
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
                            WINDOW,
                            STEP,
                            MANOEUVRES,
                            CONES,
                            MAGNETOMETER,
                            SampleOptions.PREFER,
                            TimeLimit.OPTION)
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
                && (Stream.of(EVENTS, WINDOW, MANOEUVRES, MAGNETOMETER).anyMatch(given::has)
                        || !input.options().frame().matches("|j2000"))) {
            throw new BadInputException("--cones are in J2000 and grouped by event_id, so they do not go"
                    + " with --events, --window, --manoeuvres, --magnetometer or another --frame");
        }
        if (given.has(WINDOW) && given.has(EVENTS)) {
            throw new BadInputException("--window makes its own windows, so it does not go with --events");
        }
        if (given.has(STEP) && !given.has(WINDOW)) {
            throw new BadInputException("--step needs --window");
        }
        if (Stream.of(WINDOW, STEP)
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
        var runner = new EventRunner<>(run, solver, list).requireWholePlatform();
        List<String> strangers = burns.strangers(runner.coverages());
        if (!strangers.isEmpty()) {
            run.host()
                    .say("The manoeuvres of " + Words.list(strangers)
                            + " are not used: no input is from there. Files that"
                            + " name no platform take that of --platform");
            run.skip();
        }
        if (list != null) {

            return runner.listed(list);
        }
        runner.sayWhatIsLacking("Not used: ");
        var windows = new ArrayList<Event>();
        for (Coverage coverage : runner.coverages()) {
            if (coverage.quantities().keySet().containsAll(solver.required())) {
                Stream.of("sun_angle", "b")
                        .map(coverage.quantities()::get)
                        .filter(Objects::nonNull)
                        .reduce(Span::plus)
                        .ifPresent(span -> addWindows(coverage.platform(), span, run.options(), windows));
            }
        }
        return runner.made(windows);
    }

    /** The last sliding window ends with the readings, so that each is of the full length. */
    private static void addWindows(String platform, Span span, Options given, List<Event> windows) {
        long whole = span.last() - span.first();
        long length = given.find(WINDOW)
                .map(days -> Math.min(whole, Math.round(days * Utc.DAY)))
                .orElse(whole);

        long stride = given.find(STEP).map(days -> Math.round(days * Utc.DAY)).orElse(Math.max(1, length / 2));
        long more = (whole - length + stride - 1) / stride;
        if (windows.size() + more >= MOST_WINDOWS) {
            throw new BadInputException("that makes over 200,000 windows; take a longer --step");
        }
        for (long i = 0; i <= more; i++) {
            long from = Math.min(span.first() + i * stride, span.last() - length);
            windows.add(Event.found(platform, from, from + length, given));
        }
    }
}
