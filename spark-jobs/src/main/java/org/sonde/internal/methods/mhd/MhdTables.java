package org.sonde.internal.methods.mhd;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.function.BiFunction;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;
import org.sonde.internal.commit.Sink;
import org.sonde.internal.io.Words;
import org.sonde.internal.table.Columns;
import org.sonde.internal.table.Table;
import org.sonde.numerics.mhd.Eigenvalue;
import org.sonde.numerics.mhd.FlowField;
import org.sonde.numerics.mhd.FlowFilter;
import org.sonde.numerics.mhd.FlowSnapshot;
import org.sonde.numerics.mhd.FlowStep;
import org.sonde.numerics.mhd.FlowTrials;
import org.sonde.numerics.mhd.MhdChannel;
import org.sonde.numerics.mhd.NoiseLevels;

/** The tables of {@code mhd}. All numbers are in the model's own units, so no column's name carries one. */
public final class MhdTables {
    /** The columns of the flow at a point. */
    public static final List<String> FIELD_NAMES =
            Arrays.stream(FlowField.values()).map(Words::label).toList();

    static final String MODEL_TIME = "As in the readings; seconds since 1970 if they have dates";

    /** What a reader is shown of the runs, as far as any has a value. */
    static final List<String> BRIEF = List.of(
            "event_id",
            "run",
            "place",
            "status",
            "filter",
            "rank",
            "layout",
            "noise_sd",
            "process_noise_sd",
            "log_likelihood",
            "nis",
            "claimed_rms",
            "expected_rms",
            "true_rms",
            "mc_rms",
            "mc_nees",
            "error_bars",
            "flags");

    private static final Columns<FieldPoint.Frame> KEY = new Columns<FieldPoint.Frame>()
            .text(
                    "event_id",
                    "From the measurement table, else its file's name; twin for a twin run",
                    FieldPoint.Frame::eventId)
            .count("run", "From 1. With event_id it identifies a run", FieldPoint.Frame::run);

    private static final Columns<FlowStep> ERRORS = new Columns<FlowStep>()
            .number(
                    "claimed_rms",
                    "The error of a wave's speed that the filter claims; right only where error_bars is exact",
                    FlowStep::claimedRms)
            .number(
                    "expected_rms",
                    "The error that it has on average, if the model is right; for a large problem, from the error runs",
                    FlowStep::expectedRms)
            .number("true_rms", "The error that it had in a twin run", FlowStep::trueRms);

    public static final Table<RunSummary> RUNS = new Table<>(
            "mhd_runs",
            "One row for each event, filter, layout and pair of noise levels,"
                    + " in the model's units. Errors are those of the last step.",
            new Columns<RunSummary>()
                    .include(run -> run.setup().frame(), KEY)
                    .text("status", "ok, or why there is no result", RunSummary::status)
                    .text("message", "The cause of any other status, and the remedy", RunSummary::message)
                    .texts(
                            "flags",
                            "Reasons to doubt the result; empty if none",
                            run -> List.copyOf(run.warnings().keySet()))
                    .count("place", "Among the event's runs; 1 is the best", RunSummary::place)
                    .text("ranked_by", "The column that decided it", RunSummary::rankedBy)
                    .include(RunSummary::setup, settings())
                    .include(RunSummary::findings, findings()));

    public static final Table<Step> STEPS = new Table<>(
            "mhd_steps",
            "Each step of each run, after its update. Least squares has errors at its snapshots only.",
            new Columns<Step>()
                    .include(step -> step.piece.setup().frame(), KEY)
                    .count("step", "From 1", step -> step.step.step())
                    .number(
                            "model_time",
                            MODEL_TIME,
                            step -> step.piece.setup().frame().time(step.step.step()))
                    .include(
                            Step::step,
                            new Columns<FlowStep>()
                                    .count("reading_count", "Readings at this step", FlowStep::readings)
                                    .number(
                                            "log_likelihood",
                                            "Of those, given the earlier ones",
                                            FlowStep::logLikelihood)
                                    .number("nis", "Their normalised innovation squared, for each", FlowStep::nis))
                    .include(Step::step, ERRORS)
                    .number(
                            "mc_rms",
                            "The true error over the Monte Carlo runs",
                            step -> step.ofTrials(FlowTrials::rms))
                    .number("mc_nis", "Their mean NIS", step -> step.ofTrials(FlowTrials::nis)));

    public static final Table<FieldPoint> FIELDS = new Table<>(
            "mhd_fields",
            "The fields at each snapshot, from the readings up to then."
                    + " Errors are null unless the run's error_bars is exact or simulated.",
            fields());

    static final List<Sink<RunPiece>> DETAILS = List.of(
            Sink.of(
                    STEPS,
                    piece -> piece.steps().stream()
                            .map(step -> new Step(piece, step))
                            .toList()),
            Sink.of(FIELDS, piece -> {
                FlowSnapshot snapshot = piece.snapshot();
                return snapshot == null
                        ? List.of()
                        : FieldPoint.all(piece.setup().frame(), snapshot);
            }));

    record Step(RunPiece piece, FlowStep step) {
        @Nullable
        Double ofTrials(BiFunction<FlowTrials, Integer, Double> mean) {
            FlowTrials trials = piece.trials();
            return trials == null ? null : mean.apply(trials, step.step());
        }
    }

    private MhdTables() {}

    /** For a reader, to whom only its differences matter. */
    static String likelihood(double logLikelihood) {
        return Double.isNaN(logLikelihood) ? "" : String.format(Locale.ROOT, "%.1f", logLikelihood);
    }

    private static Columns<RunSetup> settings() {
        return new Columns<RunSetup>()
                .text(
                        "filter",
                        "The filter that was used",
                        setup -> Words.label(setup.method().filter()))
                .truth("automatic", "Whether Sonde chose it", RunSetup::automatic)
                .count(
                        "rank",
                        "Of a reduced-rank filter, which starts from so many of the longest waves",
                        setup -> setup.method().filter().isReducedRank()
                                ? setup.method().rank()
                                : null)
                .number(
                        "gain",
                        "Of the scalar filter",
                        setup -> setup.method().filter() == FlowFilter.SCALAR
                                ? setup.method().gain()
                                : null)
                .text("layout", "A twin run's sensors, as --sensors named them", RunSetup::layout)
                .count("sensor_count", "Each component counts as one", RunSetup::sensors)
                .count("step_count", "With or without readings", RunSetup::steps)
                .number(
                        "noise_sd",
                        "Standard deviation of a reading's error",
                        setup -> setup.noise().reading())
                .number(
                        "process_noise_sd",
                        "Of what each step adds to each wave",
                        setup -> setup.noise().process())
                .number(
                        "prior_sd",
                        "Of each wave at the start",
                        setup -> setup.noise().prior())
                .include(
                        RunSetup::channel,
                        new Columns<MhdChannel>()
                                .count("state_count", "2 x points x modes", MhdChannel::states)
                                .count("points", "Along the flow", MhdChannel::columns)
                                .count("modes", "Across it", MhdChannel::modes)
                                .number("length", "Of the channel", MhdChannel::length)
                                .number("width", "Likewise", MhdChannel::width)
                                .number("flow_speed", "Of the steady flow", MhdChannel::flowSpeed)
                                .number(
                                        "alfven_speed",
                                        "Given, or from the field and the density",
                                        MhdChannel::alfvenSpeed)
                                .number("field", "The steady magnetic field", MhdChannel::field)
                                .number("time_step", "Between steps", MhdChannel::timeStep));
    }

    private static Columns<RunSummary.Findings> findings() {
        return new Columns<RunSummary.Findings>()
                .text(
                        "error_bars",
                        "The fields have error bars if this is exact, or simulated by"
                                + " error_runs. Otherwise it says what"
                                + " claimed_rms is worth: approximate (steady state), too_small or none",
                        found -> found.simulation().runs() > 0 ? "simulated" : Words.label(found.errorBars()))
                .count(
                        "error_runs",
                        "Simulated runs behind the error bars",
                        found -> found.simulation().runs() > 0
                                ? found.simulation().runs()
                                : null)
                .include(found -> found.levels() == null ? null : found.levels().reading(), limits("noise_sd"))
                .include(found -> found.levels() == null ? null : found.levels().process(), limits("process_noise_sd"))
                .count(
                        "observable_count",
                        "States that the sensors could ever see, were there no gaps",
                        RunSummary.Findings::observable)
                .count("reading_count", "At all steps", RunSummary.Findings::readings)
                .number(
                        "log_likelihood",
                        "Of all readings; null unless the error bars are exact",
                        RunSummary.Findings::logLikelihood)
                .number(
                        "nis",
                        "Mean normalised innovation squared; near 1 if the claims fit the readings",
                        RunSummary.Findings::nis)
                .number(
                        "nees",
                        "A twin run's normalised error squared, for each state; near 1 likewise",
                        RunSummary.Findings::nees)
                .include(RunSummary.Findings::last, ERRORS)
                .include(
                        RunSummary.Findings::trials,
                        new Columns<RunSummary.Trials>()
                                .count("mc_runs", "Monte Carlo runs", RunSummary.Trials::runs)
                                .number("mc_rms", "The true error over the Monte Carlo runs", RunSummary.Trials::rms)
                                .number("mc_nis", "Their mean NIS, over all steps", RunSummary.Trials::nis)
                                .number("mc_nees", "Their mean NEES", RunSummary.Trials::nees))
                .numbers(
                        "eigenvalues_re",
                        "Real parts of the eigenvalues of (I - KC)A, where the gain is formed; up to 400 states",
                        found -> parts(found, Eigenvalue::real))
                .numbers("eigenvalues_im", "Their imaginary parts", found -> parts(found, Eigenvalue::imaginary))
                .numbers(
                        "singular_values",
                        "Of the observability matrix over the run's steps, were there no gaps; up to 400 states",
                        RunSummary.Findings::singularValues);
    }

    private static Columns<NoiseLevels.Limits> limits(String level) {
        return new Columns<NoiseLevels.Limits>()
                .number(
                        level + "_low95",
                        "If " + level + " was estimated, its lower limit by the profile likelihood",
                        NoiseLevels.Limits::low95)
                .number(
                        level + "_high95",
                        "Its upper limit; null also if the readings set none",
                        limits -> Double.isInfinite(limits.high95()) ? null : limits.high95());
    }

    private static double @Nullable [] parts(RunSummary.Findings found, ToDoubleFunction<Eigenvalue> part) {
        return found.eigenvalues().isEmpty()
                ? null
                : found.eigenvalues().stream().mapToDouble(part).toArray();
    }

    private static Columns<FieldPoint> fields() {
        var columns =
                new Columns<FieldPoint>().include(FieldPoint::frame, KEY).include(point -> point, FieldPoint.PLACE);
        for (FlowField field : FlowField.values()) {
            columns = columns.estimate(
                            Words.label(field), "", FieldPoint.meaning(field), point -> point.estimate(field))
                    .number("true_" + Words.label(field), "Its truth in a twin run", point -> point.truth(field));
        }
        return columns;
    }
}
