package org.sonde.internal.listing;

import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import org.apache.spark.sql.Row;
import org.sonde.internal.drawing.Label;
import org.sonde.internal.engine.Results;
import org.sonde.internal.io.BadInputException;
import org.sonde.internal.methods.Methods;
import org.sonde.internal.options.Option;
import org.sonde.internal.options.Options;
import org.sonde.internal.table.Table;

/** The listing of each method. */
public final class Listings {
    static final List<Table<?>> DECLARED = Methods.tables();

    private static final List<String> BY_PLATFORM = List.of(Results.OUTPUT, "event_id", "platform");
    private static final List<String> BY_ID = List.of(Results.OUTPUT, "event_id");
    private static final List<String> BY_START = List.of("start", "event_id", "platform");
    private static final Field START = Field.time("Start", "start");
    private static final Field END = Field.time("End", "end");
    private static final double UNBOUNDED = Double.POSITIVE_INFINITY;

    public static final Listing SHOCKS = ShockListing.LISTING;

    public static final Listing PASSES = new Listing(
            "boundary",
            "Magnetopause passes",
            "pass",
            List.of("passes"),
            results -> results.labelled("passes"),
            BY_PLATFORM,
            BY_START,
            new Listing.Ranking("coalesce(control_ratio, 0)", "highest control ratio"),
            rows -> "The least and the greatest thickness are limits that the data set, and no 95% interval.",
            List.of(
                    Field.EVENT,
                    Field.PLATFORM,
                    START,
                    Field.STATUS,
                    Field.FRAME,
                    Field.normal("normal_cone95_deg"),
                    Field.estimate("Thickness", "km", "thickness", "_km", 0, UNBOUNDED),
                    Field.number("At least", "km", "thickness_low_km", 2),
                    Field.number("At most", "km", "thickness_high_km", 2),
                    Field.count("Crossings", "crossing_count"),
                    Field.number("Control ratio", "", "control_ratio", 3),
                    Field.FLAGS),
            List.of(
                    new Listing.Detail(
                            "How well the track does",
                            "passes",
                            List.of(
                                    END,
                                    Field.text("Guides", "guides"),
                                    Field.text("Normal from", "normal_method"),
                                    Field.number("95% cone", "°", "normal_cone95_deg", 2),
                                    Field.share("Variance explained", "r2"),
                                    Field.share("Change for a 10° tilt", "tilt_thickness_change"),
                                    Field.number("Withheld error", "", "withheld_error", 3),
                                    Field.number("Interpolation error", "", "interpolation_error", 3))),
                    new Listing.Detail(
                            "Timing by four spacecraft",
                            "crossing_timings",
                            List.of(
                                    Field.time("Time", "time"),
                                    Field.normal("cone95_deg"),
                                    Field.number("95% cone", "°", "cone95_deg", 2),
                                    Field.estimate("Speed", "km/s", "speed", "_km_s"),
                                    Field.number("Thickness", "km", "thickness_km", 2),
                                    Field.FLAGS))));

    private static final Field RIGHT_ASCENSION = Field.to("Right ascension", "°", "ra_deg", "radius95_deg");
    private static final Field DECLINATION = Field.to("Declination", "°", "dec_deg", "radius95_deg");
    private static final Field WITH_BOUNDS = Field.number("With bounds", "°", "radius95_total_deg", 2);
    private static final Field DRIFT_EAST = Field.estimate("Drift east", "°/day", "drift_east", "_deg_day");
    private static final Field DRIFT_NORTH = Field.estimate("Drift north", "°/day", "drift_north", "_deg_day");

    public static final Listing AXES = new Listing(
            "attitude",
            "Spin axes",
            "window",
            List.of("spin_axes"),
            results -> results.labelled("spin_axes").where("solution = 1"),
            BY_PLATFORM,
            BY_START,
            new Listing.Ranking("-coalesce(radius95_deg, 180)", "smallest regions"),
            Listings::ofAxes,
            List.of(
                    Field.EVENT,
                    Field.PLATFORM,
                    START,
                    END,
                    Field.STATUS,
                    RIGHT_ASCENSION,
                    DECLINATION,
                    Field.number("95% radius", "°", "radius95_deg", 2),
                    WITH_BOUNDS,
                    Field.time("Epoch", "epoch").beside(DRIFT_EAST),
                    DRIFT_EAST,
                    DRIFT_NORTH,
                    Field.FLAGS),
            List.of(new Listing.Detail(
                    "Solutions",
                    "spin_axes",
                    List.of(
                            Field.count("Solution", "solution"),
                            RIGHT_ASCENSION,
                            DECLINATION,
                            Field.number("95% semi-major axis", "°", "semi_major95_deg", 2),
                            Field.number("95% semi-minor axis", "°", "semi_minor95_deg", 2),
                            Field.number("Relative likelihood", "", "relative_likelihood", 2),
                            Field.count("Transitions", "transition_count"),
                            Field.number("Drift gain", "days", "drift_gain_days", 3),
                            Field.number("Doubling drift", "°/day", "doubling_drift_deg_day", 2),
                            DRIFT_EAST,
                            DRIFT_NORTH,
                            Field.number("From the reference", "°", "reference_rms_deg", 2)))));

    public static final Listing MODELS = new Listing(
            "filter",
            "Filtered models",
            "model",
            List.of("filter_runs"),
            results -> results.labelled("filter_runs"),
            BY_ID,
            List.of("event_id"),
            new Listing.Ranking("abs(ln(nis))", "NIS furthest from 1"),
            rows -> "",
            List.of(
                    Field.EVENT,
                    Field.STATUS,
                    Field.text("Method", "method"),
                    Field.count("Rank", "rank"),
                    Field.count("States", "state_count"),
                    Field.count("Sensors", "sensor_count"),
                    Field.count("Steps", "step_count"),
                    Field.count("Hidden", "hidden_count"),
                    Field.number("NIS", "", "nis", 3),
                    Field.likelihood("log_likelihood"),
                    Field.FLAGS),
            List.of(new Listing.Detail(
                    "Estimated noise",
                    "filter_parameters",
                    List.of(
                            Field.text("Matrix", "matrix"),
                            Field.count("Entry", "entry"),
                            Field.number("Value", "", "value", 3),
                            Field.number("95% from", "", "low95", 3),
                            Field.number("95% to", "", "high95", 3)))));

    public static final Listing CHANNELS = new Listing(
            "mhd",
            "MHD channel flow",
            "run",
            List.of("mhd_runs"),
            results -> results.labelled("mhd_runs"),
            BY_ID,
            List.of("event_id", "place", "run"),
            new Listing.Ranking("-place", "best places"),
            rows -> "Numbers are in the model's units. Errors are the RMS over the waves' speeds at the last step.",
            List.of(
                    Field.EVENT,
                    Field.count("Run", "run"),
                    Field.count("Place", "place"),
                    Field.STATUS,
                    Field.text("Filter", "filter"),
                    Field.count("Rank", "rank"),
                    Field.text("Layout", "layout"),
                    Field.number("Noise", "", "noise_sd", 3),
                    Field.number("Process noise", "", "process_noise_sd", 3),
                    Field.likelihood("log_likelihood"),
                    Field.number("NIS", "", "nis", 3),
                    Field.number("Claimed error", "", "claimed_rms", 3),
                    Field.number("Expected error", "", "expected_rms", 3),
                    Field.number("True error", "", "true_rms", 3),
                    Field.number("Monte Carlo error", "", "mc_rms", 3),
                    Field.text("Error bars", "error_bars"),
                    Field.FLAGS),
            List.of());

    /** Each method's miss of floats that it had not seen. */
    public static final Listing.Detail SCORES = new Listing.Detail(
            "Held-out floats",
            "float_scores",
            List.of(
                    Field.text("Method", "method"),
                    Field.count("Floats", "held_out_count"),
                    Field.number("Miss", "m", "held_out_rms_m", 3),
                    Field.share("Covered", "coverage95")));

    public static final Listing WINDOWS = new Listing(
            "floats",
            "Floats",
            "window",
            List.of("float_windows"),
            results -> results.labelled("float_windows"),
            BY_ID,
            BY_START,
            new Listing.Ranking("float_count", "most floats"),
            rows -> "A miss is the RMS distance from floats that were held out of the fit.",
            List.of(
                    Field.EVENT,
                    START,
                    Field.number("Length", "h", "window_h", 3),
                    Field.STATUS,
                    Field.count("Floats", "float_count"),
                    Field.number("Path kriging's miss", "m", "path_kriging_rms_m", 3),
                    Field.number("Kriging's miss", "m", "kriging_rms_m", 3),
                    Field.number("Inverse's miss", "m", "inverse_rms_m", 3),
                    Field.FLAGS),
            List.of(
                    new Listing.Detail(
                            "The inverse",
                            "float_windows",
                            List.of(
                                    Field.text("Status", "inverse_status"),
                                    Field.number("Eddy speed", "m/s", "velocity_scale_m_s", 2),
                                    Field.number("Eddy size", "km", "length_scale_km", 2),
                                    Field.number("Reduced χ" + Label.raised("2"), "", "reduced_chi2", 3),
                                    Field.share("Chance of a worse fit", "p_value"))),
                    SCORES));

    public static final List<Listing> ALL = List.of(SHOCKS, PASSES, AXES, MODELS, CHANNELS, WINDOWS);

    /** For a command that shows one method's results. */
    public static final Option<Listing> METHOD = Option.choice(
            "method",
            "NAME",
            ALL.stream().collect(Collectors.toMap(Listing::method, listing -> listing)),
            "",
            "Whose results, if there are several methods': shocks, boundary, attitude, filter, mhd or floats.");

    private Listings() {}

    /** Those that these outputs have; with {@link #METHOD}, that one alone. */
    public static List<Listing> in(Results results, Options given) {
        List<Listing> present =
                ALL.stream().filter(listing -> listing.isIn(results)).toList();
        Optional<Listing> named = given.find(METHOD);
        if (present.isEmpty() || !present.containsAll(named.stream().toList())) {
            throw new BadInputException("these outputs have no results of "
                    + named.map(Listing::method).orElse("a method") + "; give the --out of "
                    + named.map(listing -> "sonde " + listing.method()).orElse("one of " + names(ALL)));
        }
        return named.map(List::of).orElse(present);
    }

    public static Listing only(List<Listing> listings) {
        if (listings.size() > 1) {
            throw new BadInputException(
                    "these outputs have results of " + names(listings) + "; choose one with --method");
        }
        return listings.get(0);
    }

    private static String ofAxes(List<Row> rows) {
        List<Field> filled = Field.filled(List.of(WITH_BOUNDS, DRIFT_EAST), rows);
        return "Axes are in J2000. "
                + (filled.contains(DRIFT_EAST)
                        ? "An axis with a drift, and its radius, are those of its epoch; any other is taken as fixed."
                        : "The 95% radius is for a fixed axis.")
                + (filled.contains(WITH_BOUNDS)
                        ? " The radius with bounds adds the most that the allowed drift and bias can do."
                        : "")
                + " Sun vectors come from JSOFA, which derives from IAU SOFA; SOFA asks to be acknowledged in"
                + " published work, and does not endorse Sonde.";
    }

    private static String names(List<Listing> listings) {
        return listings.stream().map(Listing::method).collect(Collectors.joining(", "));
    }
}
