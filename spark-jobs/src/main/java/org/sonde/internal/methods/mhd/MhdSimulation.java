package org.sonde.internal.methods.mhd;

import java.io.IOException;
import java.math.BigDecimal;
import java.util.Iterator;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import org.sonde.internal.commit.Manifest;
import org.sonde.internal.commit.Sink;
import org.sonde.internal.engine.Job;
import org.sonde.internal.engine.Run;
import org.sonde.internal.engine.Simulations;
import org.sonde.internal.io.BadInputException;
import org.sonde.internal.io.Iterators;
import org.sonde.internal.io.Words;
import org.sonde.internal.options.Option;
import org.sonde.internal.options.Options;
import org.sonde.internal.options.Usage;
import org.sonde.internal.table.Columns;
import org.sonde.internal.table.Table;
import org.sonde.numerics.mhd.FlowField;
import org.sonde.numerics.mhd.FlowNoise;
import org.sonde.numerics.mhd.FlowProblem;
import org.sonde.numerics.mhd.FlowSnapshot;
import org.sonde.numerics.mhd.MhdChannel;
import org.sonde.numerics.mhd.Readings;
import org.sonde.numerics.mhd.Sensor;
import org.sonde.numerics.statistics.RandomStream;

/** {@code sonde simulate mhd}. */
final class MhdSimulation {
    static final Table<FieldPoint> TRUTH = new Table<>(
            "truth", "From simulate mhd: the fields behind its readings, where mhd estimates them.", truth());

    private static final String HEADER = "event_id,time,x,y,u_x,u_y";
    private static final int USUAL_STEPS = 1000;

    /** A row takes some 70 bytes, and no input file may be over 4 GiB. */
    private static final double MOST_ROWS = 4e7;

    private static final Option<Integer> COUNT =
            Option.whole("count", 1, Sweep.MOST_RUNS, 1, "How many flows, each in a file.");

    private static final Option<Double> GAPS = Option.number(
                    "gaps", "SHARE", "1", 0, "Of the readings that are left out.")
            .map(share -> {
                if (!(share >= 0 && share < 1)) {
                    throw new IllegalArgumentException("give a share that is at least 0 and below 1");
                }
                return share;
            });

    private record Flow(FieldPoint.Frame frame, List<Integer> snapshots, List<Sensor> sensors, Readings readings) {}

    static final Job JOB = Job.of(
            new Usage(
                            "simulate mhd",
                            "Velocity readings in an MHD channel: plain CSV files and the true fields.",
                            Usage.Arguments.NONE,
                            COUNT,
                            GAPS)
                    .plus(ModelOptions.ALL)
                    .plus(TwinOptions.ALL)
                    .plus(FieldOptions.ALL),
            MhdSimulation::run);

    private MhdSimulation() {}

    private static void run(Run run) throws IOException {
        int count = run.options().get(COUNT);

        Options given = run.options();
        MhdChannel channel = given.build(ModelOptions::channel);
        List<FlowNoise> noises = given.build(ModelOptions::noises);
        if (noises.size() > 1 || given.get(TwinOptions.SENSORS).size() > 1) {
            throw new BadInputException(
                    "a simulation has one --noise, --process-noise and --sensors; lists are for mhd");
        }

        var problem = new FlowProblem(
                channel, noises.get(0), TwinOptions.layouts(channel, run).get(0).sensors());
        int steps = given.find(TwinOptions.STEPS).orElse(USUAL_STEPS);
        if ((double) steps * problem.sensors().size() > MOST_ROWS) {
            throw new BadInputException("that makes over 40 million readings in a file; give fewer"
                    + " --steps, or let mhd make a twin run, which stores none");
        }
        FieldOptions.Sampling sampling = FieldOptions.sampling(given, channel, steps);
        long seed = run.seed();
        double gaps = given.get(GAPS);
        Simulations.write(
                run,
                count,
                Double.POSITIVE_INFINITY,
                number -> {
                    String id = String.format(Locale.ROOT, "flow-%05d", number + 1);
                    return new Flow(
                            new FieldPoint.Frame(id, 0, channel, channel.timeStep(), sampling.stride()),
                            sampling.steps(),
                            problem.sensors(),
                            Readings.simulated(problem, steps, seed, id));
                },
                List.of(
                        Sink.of(TRUTH, MhdSimulation::points),
                        new Sink.OfLines<>(Manifest.INPUTS, HEADER, flow -> lines(flow, gaps, seed))));
    }

    private static Iterable<FieldPoint> points(Flow flow) {
        Iterator<FlowSnapshot> snapshots = flow.readings.truth(flow.snapshots).iterator();
        return () -> Iterators.flatMap(
                snapshots, snapshot -> FieldPoint.all(flow.frame, snapshot).iterator());
    }

    private static Iterable<String> lines(Flow flow, double gaps, long seed) {
        var random = new RandomStream(seed, flow.frame.eventId() + " gaps", 0);
        MhdChannel channel = flow.frame.channel();
        var step = new AtomicInteger();
        return () -> Iterators.flatMap(flow.readings.values(), values -> {
            String start = flow.frame.eventId() + ","
                    + BigDecimal.valueOf(channel.timeStep())
                            .multiply(BigDecimal.valueOf(step.incrementAndGet()))
                            .stripTrailingZeros()
                            .toPlainString()
                    + ",";
            return IntStream.range(0, values.length)
                    .mapToObj(i -> {
                        Sensor sensor = flow.sensors.get(i);
                        String value = random.uniform(0, 1) < gaps ? "" : Double.toString(values[i]);
                        return start + channel.x(sensor.column()) + "," + sensor.y()
                                + (sensor.component() == FlowField.U_X ? "," + value + "," : ",," + value);
                    })
                    .iterator();
        });
    }

    private static Columns<FieldPoint> truth() {
        var columns = new Columns<FieldPoint>()
                .text("event_id", "As in the file", point -> point.frame().eventId())
                .include(point -> point, FieldPoint.PLACE);
        for (FlowField field : FlowField.values()) {
            columns = columns.number(Words.label(field), FieldPoint.meaning(field), point -> point.truth(field));
        }
        return columns;
    }
}
