package org.sonde.internal.methods.boundary;

import static org.sonde.internal.engine.Simulations.cells;

import java.io.IOException;
import java.io.Serializable;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.sonde.internal.commit.Manifest;
import org.sonde.internal.commit.Sink;
import org.sonde.internal.engine.Job;
import org.sonde.internal.engine.Run;
import org.sonde.internal.engine.Simulations;
import org.sonde.internal.io.BadInputException;
import org.sonde.internal.io.Words;
import org.sonde.internal.options.Option;
import org.sonde.internal.options.Usage;
import org.sonde.internal.table.Columns;
import org.sonde.internal.table.Table;
import org.sonde.numerics.boundary.BoundarySimulator;
import org.sonde.numerics.boundary.LayerKind;
import org.sonde.numerics.boundary.LayerSimulator;
import org.sonde.numerics.statistics.RandomStream;
import org.sonde.numerics.time.Utc;

/** {@code sonde simulate boundary}. */
final class BoundarySimulation {
    private static final Columns<Pass> KEY = new Columns<Pass>()
            .text("event_id", "As in its events.csv", Pass::id)
            .text("platform", "The simulated spacecraft", Pass::platform);

    private static final Table<Pass> TRUTH = new Table<>(
            "truth",
            "From simulate boundary: what it put into its files.",
            new Columns<Pass>()
                    .include(pass -> pass, KEY)
                    .include(
                            Pass::simulation,
                            new Columns<BoundarySimulator.Simulation>()
                                    .time("start", "Of the pass, UTC", BoundarySimulator.Simulation::from)
                                    .time("end", "Its end", BoundarySimulator.Simulation::to)
                                    .vector(
                                            "normal_*",
                                            "Unit normal in GSE, pointing outward",
                                            BoundarySimulator.Simulation::normalGse)
                                    .number(
                                            "thickness_km",
                                            "As in passes, for the density's logarithm",
                                            BoundarySimulator.Simulation::thicknessKm)));

    private static final Table<Moment> MOTION = new Table<>(
            "true_motion",
            "From simulate boundary: where the boundary was, every second.",
            new Columns<Moment>()
                    .include(Moment::pass, KEY)
                    .time(
                            "time",
                            "UTC",
                            moment -> moment.pass().simulation().positionKm().time(moment.index()))
                    .number(
                            "position_km",
                            "As in boundary_motion",
                            moment -> moment.pass().simulation().positionKm().value(moment.index(), 0)));

    static final List<Sink<Pass>> SINKS = List.of(
            Sink.of(TRUTH),
            Sink.of(
                    MOTION,
                    pass -> IntStream.range(0, pass.simulation().positionKm().size())
                            .mapToObj(i -> new Moment(pass, i))
                            .toList()),
            new Sink.OfLines<>(
                    Manifest.INPUTS,
                    "time,platform,frame,b_x,b_y,b_z,v_x,v_y,v_z,density,temperature,r_x,r_y,r_z",
                    BoundarySimulation::lines));

    private static final long START = LocalDate.of(2000, 1, 1).toEpochDay() * Utc.DAY;
    private static final long SPACING = 2 * Utc.DAY;
    private static final int MOST_PASSES = 10_000;
    private static final double ROWS_PER_MINUTE = 14;

    private static final Option<Integer> COUNT =
            Option.whole("count", 1, MOST_PASSES, 4, "How many passes, one every two days.");
    private static final Option<Double> SPAN = Option.number("span", "MINUTES", "min", 45, "Of each pass.");
    private static final Option<LayerKind> KIND = Option.choice(
            "kind",
            "NAME",
            LayerKind.class,
            null,
            "A harder pass, of an hour unless --span says otherwise: "
                    + Arrays.stream(LayerKind.values()).map(Words::label).collect(Collectors.joining(", "))
                    + ". Default: a thick layer with white noise.");
    private static final Option<Integer> SPACECRAFT = Option.whole("spacecraft", 1, "From 1 to 4.");

    record Pass(String id, String platform, BoundarySimulator.Simulation simulation) {}

    private interface Simulator extends Serializable {
        BoundarySimulator.Simulation simulate(long from, RandomStream random);
    }

    private record Moment(Pass pass, int index) {}

    static final Job JOB = Job.of(
            new Usage(
                    "simulate boundary",
                    "Passes through a moving magnetopause: plain CSV files, their event list and the truth.",
                    Usage.Arguments.NONE,
                    COUNT,
                    SPAN,
                    SPACECRAFT,
                    KIND),
            BoundarySimulation::run);

    private BoundarySimulation() {}

    private static void run(Run run) throws IOException {
        LayerKind kind = run.options().find(KIND).orElse(null);
        if (kind != null && !run.options().has(SPAN)) {
            run.assume(SPAN, 60.0);
        }
        if (kind == LayerKind.FOUR && !run.options().has(SPACECRAFT)) {
            run.assume(SPACECRAFT, 4);
        }
        int count = run.options().get(COUNT);
        double span = run.options().get(SPAN);
        int spacecraft = run.options().get(SPACECRAFT);

        Simulator simulator = BadInputException.checked(() -> kind == null
                ? new BoundarySimulator(span, spacecraft)::simulate
                : new LayerSimulator(kind, span, spacecraft)::simulate);
        String platform = IntStream.range(0, spacecraft)
                .mapToObj(BoundarySimulation::craft)
                .collect(Collectors.joining("+"));

        long seed = run.seed();
        Simulations.write(
                run,
                count,
                ROWS_PER_MINUTE * span * spacecraft,
                number -> new Pass(
                        id(number), platform, simulator.simulate(start(number), new RandomStream(seed, id(number), 0))),
                SINKS);
        Simulations.list(
                run,
                "event_id,platform,start,end",
                count,
                number -> String.join(
                        ",",
                        id(number),
                        platform,
                        Utc.format(start(number)),
                        Utc.format(start(number) + Math.round(span * Utc.MINUTE))));
    }

    private static String id(int number) {
        return String.format(Locale.ROOT, "pass-%05d", number + 1);
    }

    private static long start(int number) {
        return START + number * SPACING;
    }

    private static String craft(int number) {
        return "sim-" + (char) ('a' + number);
    }

    private static List<String> lines(Pass pass) {
        var lines = new ArrayList<String>();
        for (int k = 0; k < pass.simulation().spacecraft().size(); k++) {
            BoundarySimulator.Measurements m = pass.simulation().spacecraft().get(k);
            for (int i = 0; i < m.fieldNt().size(); i++) {
                lines.add(String.join(
                        ",",
                        Utc.format(m.fieldNt().time(i)),
                        craft(k),
                        "gse",
                        cells(m.fieldNt(), i, 3),
                        cells(m.velocityKmPerS(), i, 3),
                        cells(m.densityPerCm3(), i, 5),
                        cells(m.temperatureK(), i, 0),
                        cells(m.positionKm(), i, 2)));
            }
        }
        return lines;
    }
}
