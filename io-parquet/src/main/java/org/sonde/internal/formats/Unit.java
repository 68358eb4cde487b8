package org.sonde.internal.formats;

import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * A unit as files spell it.
 *
 * @param factor to Sonde's unit of that dimension: nT, km/s, cm^-3, K, km, degrees, nPa, s or degrees a day
 */
public record Unit(Dimension dimension, double factor) {
    public static final double EARTH_RADIUS_KM = 6371.2;
    public static final double AU_KM = 149_597_870.7;

    private static final double KELVIN_PER_EV = 11604.51812;
    private static final Pattern SCALED =
            Pattern.compile("(?:x\\s*)?(?:10\\^(-?\\d{1,2})|(\\d+\\.?\\d*(?:[eE][+-]?\\d{1,2})?))\\s+(\\S.*)");
    private static final Pattern DURATION = Pattern.compile(
            "([+-]?(?:\\d{1,30}(?:\\.\\d{0,30})?|\\.\\d{1,30})(?:[eE][+-]?\\d{1,3})?) ?([a-zA-Z]{1,12})");
    private static final Pattern REMARK = Pattern.compile("\\((?![^)]*(10\\^|10\\*|1[eE]|x10))[^)]*[a-zA-Z][^)]*\\)");
    private static final Pattern MARKUP = Pattern.compile("![a-z]|[\\s_^*{}()\\[\\]$.\u00b7]");
    private static final Pattern COUNTED =
            Pattern.compile("^(#|1|n|p|no|amu|ions|protons|particles|part)(?=/c|/m|cm|perc)");
    private static final Map<String, Unit> SPELLINGS = new HashMap<>();
    private static final Memo<Optional<Unit>> PARSED = new Memo<>(Unit::spelled);

    /** The kinds of unit. */
    public enum Dimension {
        FIELD,
        SPEED,
        DENSITY,
        TEMPERATURE,
        LENGTH,
        ANGLE,
        PRESSURE,
        TIME,
        TURN_RATE,
        NONE
    }

    static {
        add(Dimension.FIELD, 1, "nt nanotesla nanoteslas gamma gammas");
        add(Dimension.FIELD, 1e-3, "pt");
        add(Dimension.FIELD, 1e3, "ut microtesla");
        add(Dimension.FIELD, 1e5, "g gauss");
        add(Dimension.FIELD, 1e9, "t tesla");
        add(Dimension.SPEED, 1, "km/s kms kms-1 km/sec kmsec-1 kmps kmpers");
        add(Dimension.SPEED, 1e-3, "m/s ms-1 m/sec mps mpers");
        add(Dimension.SPEED, 1e-5, "cm/s cms-1 cm/sec");
        add(Dimension.DENSITY, 1, "cm-3 cm3 /cm3 /cc cc cc-1 percc percm3");
        add(Dimension.DENSITY, 1e-6, "m-3 m3 /m3 perm3");
        add(Dimension.TEMPERATURE, 1, "k kelvin kelvins degk degreesk degreeskelvin");
        add(Dimension.TEMPERATURE, 1e6, "mk");
        add(Dimension.TEMPERATURE, KELVIN_PER_EV, "ev");
        add(Dimension.TEMPERATURE, 1e3 * KELVIN_PER_EV, "kev");
        add(Dimension.LENGTH, 1, "km kilometers kilometres");
        add(Dimension.LENGTH, 1e-3, "m meters metres");
        add(Dimension.LENGTH, EARTH_RADIUS_KM, "re earthradii");
        add(Dimension.LENGTH, AU_KM, "au");
        add(Dimension.ANGLE, 1, "deg degree degrees \u00b0");
        add(Dimension.ANGLE, 180 / Math.PI, "rad radian radians");
        add(Dimension.TIME, 86400, "d day days");
        add(Dimension.TIME, 3600, "h hr hour hours");
        add(Dimension.TIME, 60, "min mins minute minutes");
        add(Dimension.TIME, 1, "s sec secs second seconds");
        add(Dimension.TIME, 1e-3, "ms msec millisecond milliseconds");
        add(Dimension.TIME, 1e-6, "us usec microsecond microseconds");
        add(Dimension.TIME, 1e-9, "ns nsec nanosecond nanoseconds");
        add(Dimension.TIME, 1e-12, "ps picoseconds");
        add(Dimension.TURN_RATE, 1, "deg/day deg/d degday-1 degperday degrees/day \u00b0/day \u00b0/d");
        add(Dimension.PRESSURE, 1, "npa");
        add(Dimension.NONE, 1, "1 - unitless none unitvector");
    }

    /** Reads spellings such as {@code cm^{-3}}, {@code #/cc}, {@code nT (1min)} and {@code 1e4 K}. */
    public static Optional<Unit> parse(String text) {
        return PARSED.of(text);
    }

    /**
     * A duration that names its own unit, such as {@code 6h} or {@code 1.5 days}, counted in another. Empty for other
     * text, or if that unit is none of time.
     */
    public static Optional<Double> duration(String text, String wanted) {
        Matcher parts = DURATION.matcher(text.strip());
        return !parts.matches()
                ? Optional.empty()
                : ofTime(parts.group(2))
                        .flatMap(given -> ofTime(wanted)
                                .map(unit -> Double.parseDouble(parts.group(1)) * given.factor / unit.factor));
    }

    private static Optional<Unit> ofTime(String text) {
        return parse(text).filter(unit -> unit.dimension == Dimension.TIME);
    }

    private static Optional<Unit> spelled(String text) {
        String bare = text.strip();
        if (bare.length() > 60) {
            return Optional.empty();
        }
        if (bare.isEmpty()) {
            return Optional.ofNullable(SPELLINGS.get(bare));
        }
        Matcher scaled = SCALED.matcher(bare);
        if (scaled.matches()) {
            double scale = Double.parseDouble(scaled.group(1) != null ? "1e" + scaled.group(1) : scaled.group(2));
            return parse(scaled.group(3)).map(unit -> new Unit(unit.dimension, scale * unit.factor));
        }
        // Remarks such as a cadence or a frame stand beside the unit; one with a power of ten in it would change the
        // unit.
        String unremarked = REMARK.matcher(bare).replaceAll("");
        String lower = Frames.without(unremarked.isBlank() ? bare : unremarked).toLowerCase(Locale.ROOT);
        String spelling = MARKUP.matcher(lower)
                .replaceAll("")
                .replace('\u207b', '-')
                .replace('\u2212', '-')
                .replace('\u00b5', 'u')
                .replace('\u03bc', 'u')
                .replace('\u00b3', '3')
                .replace('\u00b9', '1')
                .replace("\u00b0k", "k");
        return Optional.ofNullable(SPELLINGS.get(COUNTED.matcher(spelling).replaceFirst("")));
    }

    private static void add(Dimension dimension, double factor, String spellings) {
        for (String spelling : spellings.split(" ", -1)) {
            SPELLINGS.put(spelling, new Unit(dimension, factor));
        }
    }
}
