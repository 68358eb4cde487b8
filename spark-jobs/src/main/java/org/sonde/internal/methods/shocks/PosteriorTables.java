package org.sonde.internal.methods.shocks;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.sonde.internal.commit.Sink;
import org.sonde.internal.engine.Outcome;
import org.sonde.internal.io.Words;
import org.sonde.internal.table.Columns;
import org.sonde.internal.table.Table;
import org.sonde.numerics.UnfittableException;
import org.sonde.numerics.shock.ShockFit;
import org.sonde.numerics.shock.ShockPosterior;
import org.sonde.numerics.time.Utc;

/** The tables that {@code shocks} writes of the posterior. */
final class PosteriorTables {
    /** These flags fault the fit's solver, its cone or its timing, and say nothing of the posterior. */
    private static final Set<String> OF_THE_FIT = Set.of(
            "at_fast_limit",
            "no_position",
            "no_timing_geometry",
            "ambiguous",
            "unconstrained",
            "not_converged",
            "missed_minimum");

    /** Twice the way from L1 to the Earth, the longest over which arrivals were tested. */
    private static final double LONGEST_BASELINE_KM = 3e6;

    private static final double LONGEST_DELAY_S = 1e8;

    /** An event under one prior; {@code result} is null if it has no posterior. */
    private record Row(Outcome<ShockResult> outcome, ShockPosterior.@Nullable Result result) {
        Optional<ShockResult> shock() {
            return Optional.ofNullable(outcome.result());
        }

        /** Its own failure, or else the event's. */
        Optional<UnfittableException> failure() {
            return shock().flatMap(ShockResult::posterior).map(Posterior::failure);
        }

        String status() {
            return result != null
                    ? Outcome.OK
                    : failure().map(UnfittableException::status).orElse(outcome.status());
        }

        @Nullable
        String message() {
            return result != null
                    ? ""
                    : failure().map(UnfittableException::getMessage).orElse(outcome.message());
        }

        List<String> flags() {
            Stream<String> inherited = outcome.flags().stream().filter(flag -> !OF_THE_FIT.contains(flag));
            return result == null
                    ? inherited.toList()
                    : Stream.of(
                                    Stream.of(outcome.status()).filter(status -> !status.equals(Outcome.OK)),
                                    inherited,
                                    result.flags().stream().map(Words::label))
                            .flatMap(flags -> flags)
                            .toList();
        }
    }

    private record ArrivalRow(Row source, Posterior.Arrival arrival) {
        @Nullable
        Long after(double seconds) {
            return Math.abs(seconds) <= LONGEST_DELAY_S
                    ? source.outcome().event().time() + Math.round(seconds * Utc.SECOND)
                    : null;
        }

        List<String> flags() {
            return Stream.concat(
                            source.flags().stream(),
                            Stream.of("long_baseline").filter(flag -> arrival.baselineKm() > LONGEST_BASELINE_KM))
                    .toList();
        }
    }

    private static final Columns<ShockPosterior.Result> RESULT = new Columns<ShockPosterior.Result>()
            .vector("normal_*", "Mean unit normal, pointing upstream", ShockPosterior.Result::normal)
            .number(
                    "cone95_deg",
                    "Half-angle of the cone that holds the true normal with 95% probability",
                    ShockPosterior.Result::cone95Deg)
            .estimate(
                    "theta_bn",
                    "_deg",
                    "Angle between the normal and the upstream field at the ramp, 0 to 90",
                    ShockPosterior.Result::thetaBnDeg)
            .estimate(
                    "speed",
                    "_km_s",
                    "Shock speed along the normal, signed, in the frame of the measured velocity",
                    ShockPosterior.Result::speedKmPerS)
            .estimate("compression", "", "N2 / N1 at the ramp", ShockPosterior.Result::compression)
            .estimate("mach_alfven", "", "Inflow over the upstream Alfven speed", ShockPosterior.Result::machAlfven)
            .estimate(
                    "mach_fast",
                    "",
                    "Inflow over the fast-mode speed along the normal",
                    ShockPosterior.Result::machFast)
            .estimate(
                    "mach_magnetosonic",
                    "",
                    "Inflow over the fast-mode speed across the field",
                    ShockPosterior.Result::machMagnetosonic)
            .estimate(
                    "beta",
                    "",
                    "Upstream pressure of protons and electrons over that of the field",
                    ShockPosterior.Result::beta)
            .number(
                    "core_deg",
                    "The cone without the allowance for ripples. It is no 95% cone; do not publish it as one",
                    ShockPosterior.Result::coreDeg)
            .number(
                    "effective_draws",
                    "How many draws of equal weight the sample is worth",
                    ShockPosterior.Result::effectiveDraws);

    private static final Columns<Row> POSTERIOR = new Columns<Row>()
            .include(Row::outcome, Outcome.<ShockResult>key())
            .text("prior", "On the normal's direction: none, or population", PosteriorTables::prior)
            .time("time", "Of the event, UTC", row -> row.outcome().knownTime())
            .text("status", "ok, or why there is no posterior", Row::status)
            .text("message", "The cause of any other status, and the remedy", Row::message)
            .texts("flags", "Reasons to doubt it, among them the status of a fit that failed", Row::flags)
            .include(row -> row.outcome().result(), ShockTables.KIND)
            .include(Row::result, RESULT)
            .number(
                    "chi2",
                    "The fit's misfit to the jump conditions; 3 degrees of freedom",
                    row -> row.shock().map(ShockResult::fit).map(ShockFit::chi2).orElse(Double.NaN));

    /** The posterior with no prior, as one row for each event. */
    static final Columns<Outcome<ShockResult>> PLAIN =
            new Columns<Outcome<ShockResult>>().include(outcome -> rows(outcome).get(0), POSTERIOR);

    static final List<Sink<Outcome<ShockResult>>> SINKS = List.of(
            Sink.of(
                    new Table<>(
                            "shock_posteriors",
                            "The posterior of each event: a row with no prior, and one with the population's where"
                                    + " that applies. Each scalar is a median.",
                            POSTERIOR),
                    PosteriorTables::rows),
            Sink.of(
                    new Table<>(
                            "shock_arrivals",
                            "When each shock with a position gets to the Earth, and to each --target.",
                            new Columns<ArrivalRow>()
                                    .include(row -> row.source().outcome(), Outcome.<ShockResult>key())
                                    .text(
                                            "target",
                                            "earth (its centre), or the name given",
                                            row -> row.arrival().target())
                                    .time(
                                            "time",
                                            "The median time of arrival, UTC",
                                            row -> row.after(
                                                    row.arrival().delay().seconds()))
                                    .time(
                                            "time_low95",
                                            "The start of its 95% interval",
                                            row -> row.after(
                                                    row.arrival().delay().low95S()))
                                    .time(
                                            "time_high95",
                                            "The end of its 95% interval",
                                            row -> row.after(
                                                    row.arrival().delay().high95S()))
                                    .number(
                                            "delay_s",
                                            "The median less the event's time",
                                            row -> row.arrival().delay().seconds())
                                    .number(
                                            "baseline_km",
                                            "From the spacecraft to the target",
                                            row -> row.arrival().baselineKm())
                                    .text("prior", "Of the posterior that it comes from", row -> prior(row.source()))
                                    .text(
                                            "other_platform",
                                            "The spacecraft whose time was used as well, if any",
                                            row -> row.arrival().timedWith())
                                    .texts(
                                            "flags",
                                            "The flags of the posterior, and long_baseline",
                                            ArrivalRow::flags)),
                    PosteriorTables::arrivals));

    private PosteriorTables() {}

    private static String prior(Row row) {
        ShockPosterior.Result result = row.result();
        return Words.label(result == null ? ShockPosterior.Prior.NONE : result.prior());
    }

    private static List<Row> rows(Outcome<ShockResult> outcome) {
        List<Row> rows = Optional.ofNullable(outcome.result()).flatMap(ShockResult::posterior).stream()
                .flatMap(posterior -> posterior.results().stream())
                .map(result -> new Row(outcome, result))
                .toList();
        return rows.isEmpty() ? List.of(new Row(outcome, null)) : rows;
    }

    private static List<ArrivalRow> arrivals(Outcome<ShockResult> outcome) {
        return Optional.ofNullable(outcome.result()).flatMap(ShockResult::posterior).stream()
                .flatMap(posterior -> posterior.arrivals().stream()
                        .map(arrival -> new ArrivalRow(
                                new Row(outcome, posterior.sharpest().orElse(null)), arrival)))
                .toList();
    }
}
