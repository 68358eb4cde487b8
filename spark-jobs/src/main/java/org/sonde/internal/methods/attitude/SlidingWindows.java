package org.sonde.internal.methods.attitude;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.spark.api.java.JavaRDD;
import org.sonde.internal.engine.Earlier;
import org.sonde.internal.engine.Event;
import org.sonde.internal.engine.Outcome;
import org.sonde.internal.engine.Run;
import org.sonde.internal.engine.RunInput;
import org.sonde.internal.engine.Search;
import org.sonde.internal.engine.SearchOptions;
import org.sonde.internal.engine.Searched;
import org.sonde.internal.engine.Update;
import org.sonde.internal.engine.events.Coverage;
import org.sonde.internal.engine.events.EventRunner;
import org.sonde.internal.io.BadInputException;
import org.sonde.internal.io.Periods;
import org.sonde.internal.io.Words;
import org.sonde.internal.match.Products;
import org.sonde.internal.options.Option;
import org.sonde.internal.options.Options;
import org.sonde.internal.scan.samples.NeededHours;
import org.sonde.numerics.time.Utc;

/** The windows that {@code attitude} makes itself: one for each platform, or many that slide along its readings. */
final class SlidingWindows {
    static final Option<Double> WINDOW = Option.number(
            "window",
            "DAYS",
            "d",
            Double.NaN,
            "Slide a window of this length along the readings, for a history of the axis.");
    static final Option<Double> STEP =
            Option.number("step", "DAYS", "d", Double.NaN, "Between those windows. Default: half their length.");

    private static final int MOST_WINDOWS = 200_000;
    private static final List<String> CLOCKS = List.of("sun_angle", "b");

    private final Run run;
    private final WindowSolver solver;
    private final Periods range;
    private final Search search;
    private final Set<String> kept = new HashSet<>();
    private final EventRunner<AxisResult> runner;

    /** Reads the inputs, or with {@code --update} those that the windows which may have changed need. */
    SlidingWindows(Run run, WindowSolver solver) throws IOException {
        this.run = run;
        this.solver = solver;
        range = SearchOptions.range(run.options());
        // Where windows lie depends on the first reading and the last, so a range saves no reading.
        search = Search.ofSamples(run, solver.quantities(), NeededHours.everything());
        Update update = search.update();
        RunInput.Part part = update == null ? search.part(entry -> true) : confine(update);
        runner = new EventRunner<>(
                run, solver, run.input().samples(solver.quantities(), cluster -> NeededHours.everything(), part));
    }

    EventRunner<AxisResult> runner() {
        return runner;
    }

    JavaRDD<Outcome<AxisResult>> solve() throws IOException {
        runner.sayWhatIsLacking("Not used: ");
        var rows = new ArrayList<Searched>();
        for (Coverage coverage : runner.coverages()) {
            Periods readings = coverage.extent(CLOCKS);
            rows.addAll(
                    coverage.quantities().keySet().containsAll(solver.required())
                            ? Searched.joined(coverage.platform(), readings, range, covered(coverage))
                            : coverage.unsearched(solver.required(), range));
        }
        Searched.write(run, rows);
        search.close(Map.of());
        return runner.made(windows(runner.coverages()).stream()
                .filter(window -> !kept.contains(window.id()))
                .toList());
    }

    /** The time of its files of readings, across the gaps between them that a window spans. */
    private Stream<Searched> covered(Coverage coverage) {
        long length = run.options()
                .find(WINDOW)
                .map(days -> Math.round(days * Utc.DAY))
                .orElse(Periods.FAR);
        String key = Products.platformKey(coverage.platform());
        var files = new Periods();
        runner.scan()
                .index()
                .entries()
                .filter(entry -> CLOCKS.contains(entry.channel().quantity())
                        && entry.channel().platformKey().equals(key))
                .forEach(entry -> files.add(entry.periods()));
        var inWindows = new Periods();
        windows(List.of(coverage), run.options().has(WINDOW) ? Periods.always() : range)
                .forEach(window -> inWindows.add(window.time(), window.end() + 1));
        return files.widened(0, length).stream()
                .flatMap(part -> Stream.concat(
                        new Searched(coverage.platform(), part.from(), part.to() - length, Searched.SEARCHED, "")
                                .within(inWindows),
                        new Searched(
                                        coverage.platform(),
                                        part.from(),
                                        part.to() - length,
                                        "no_window",
                                        "--step is longer than --window")
                                .within(range.without(inWindows))));
    }

    /** A window stays if it was there before, and no touched file comes within its reach. */
    private RunInput.Part confine(Update update) throws IOException {
        Map<String, Coverage> before = Coverage.of(update.before().channels());
        Map<String, Coverage> after = Coverage.of(update.after().channels());
        Map<String, Periods> touched = update.touchedHours();
        Set<Event> earlier = Set.copyOf(windows(before.values()));
        List<Earlier.Found> events = update.earlier().events(AxisTables.AXES.name());
        Set<String> retried = events.stream()
                .filter(Earlier.Found::isWorthRetrying)
                .map(SlidingWindows::windowOf)
                .collect(Collectors.toSet());
        var needed = new HashMap<String, Periods>();
        List<Event> windows = windows(after.values());
        for (Event window : windows) {
            String key = Products.platformKey(window.platform());
            Periods reach = Periods.of(window.time(), window.end() + 1)
                    .widened(WindowSolver.ORBIT_REACH, WindowSolver.ORBIT_REACH);
            Coverage now = requireNonNull(after.get(key));
            // The message of a window beyond the readings tells where they start and end.
            if (earlier.contains(window)
                    && now.isLike(before.get(key))
                    && Stream.of(now, before.get(key))
                            .allMatch(coverage ->
                                    coverage.extent(solver.required()).overlaps(window.time(), window.end() + 1))
                    && !retried.contains(window.id())
                    && reach.within(touched.getOrDefault(key, new Periods())).isEmpty()) {
                kept.add(window.id());
            } else {
                needed.computeIfAbsent(key, absent -> new Periods()).add(reach.rounded(Utc.HOUR));
            }
        }
        RunInput.Part part = search.part(
                entry -> entry.overlaps(needed.getOrDefault(entry.channel().platformKey(), new Periods())));
        search.keep(
                events.stream().filter(event -> kept.contains(windowOf(event))).toList(),
                Periods.always(),
                Words.count(windows.size() - kept.size(), "window"));
        return part;
    }

    private static String windowOf(Earlier.Found part) {
        return part.id().replaceFirst("_part\\d+$", "");
    }

    private List<Event> windows(Collection<Coverage> coverages) {
        return windows(coverages, range);
    }

    private List<Event> windows(Collection<Coverage> coverages, Periods starts) {
        var windows = new ArrayList<Event>();
        for (Coverage coverage : coverages) {
            Periods readings = coverage.extent(CLOCKS).within(run.options().has(WINDOW) ? Periods.always() : range);
            if (coverage.quantities().keySet().containsAll(solver.required()) && !readings.isEmpty()) {
                add(coverage.platform(), readings.from(), readings.to() - 1, starts, windows);
            }
        }
        return windows;
    }

    /** The last sliding window ends with the readings, so that each is of the full length. */
    private void add(String platform, long first, long last, Periods starts, List<Event> windows) {
        Options given = run.options();
        long whole = last - first;
        long length = given.find(WINDOW)
                .map(days -> Math.min(whole, Math.round(days * Utc.DAY)))
                .orElse(whole);
        long stride = given.find(STEP).map(days -> Math.round(days * Utc.DAY)).orElse(Math.max(1, length / 2));
        long more = (whole - length + stride - 1) / stride;
        if (windows.size() + more >= MOST_WINDOWS) {
            throw new BadInputException("that makes over 200,000 windows; take a longer --step");
        }
        for (long i = 0; i <= more; i++) {
            long from = Math.min(first + i * stride, last - length);
            if (starts.contains(from)) {
                windows.add(Event.found(platform, from, from + length, given));
            }
        }
    }
}
