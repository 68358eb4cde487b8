package org.sonde.internal.methods.shocks;

import java.io.IOException;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.sonde.internal.formats.Heading;
import org.sonde.internal.formats.ReadOptions;
import org.sonde.internal.formats.csv.RowList;
import org.sonde.internal.formats.text.Cells;
import org.sonde.internal.formats.text.Grid;
import org.sonde.internal.formats.text.Rows;
import org.sonde.internal.formats.text.TextFile;
import org.sonde.internal.formats.text.TimeColumns;
import org.sonde.internal.io.BadInputException;
import org.sonde.internal.match.Products;
import org.sonde.internal.options.ListRow;
import org.sonde.internal.options.Options;
import org.sonde.numerics.UnfittableException;

/**
 * The two exports of the University of Helsinki's shock database (IPShocks): the older, with its columns listed in
 * comments, and the newer, with a header row. Their columns are renamed to those of a plain summary.
 */
public final class Helsinki {
    /** The comment by which the older export is known. */
    public static final String MARK = "shock normal coordinate system";

    /** What an export has beyond a plain summary and its results. */
    static final List<String> EXTRA_COLUMNS =
            List.of("radial_only", "interval", "field_resolution", "plasma_resolution");

    /**
     * The older export's 83 columns. Its header lists only 79: it leaves out the four temperature columns, so going by
     * the header would misplace everything after them.
     */
    public static final List<String> COLUMNS = Stream.of(
                    names("year month day hour minute second platform type", ""),
                    names("b1_mag b1_x b1_y b1_z b2_mag b2_x b2_y b2_z", "_sd"),
                    names("field_ratio", "_error"),
                    names("v1_mag v1_x v1_y v1_z v2_mag v2_x v2_y v2_z", "_sd"),
                    names("speed_jump", "_error"),
                    names("n1 n2", "_sd"),
                    names("compression", "_error"),
                    names("t1 t2", "_sd"),
                    names("temperature_ratio sound_speed alfven_speed magnetosonic_speed beta", "_error"),
                    names("normal_x normal_y normal_z", "_error"),
                    names("frame", ""),
                    names("theta_bn speed mach_alfven mach_magnetosonic", "_error"),
                    EXTRA_COLUMNS.stream())
            .flatMap(names -> names)
            .toList();

    private static final Pattern NEWER_MARK = Pattern.compile("(?i)error.?magnetic.?field.?upstream.?x");
    private static final Pattern NEWER = Pattern.compile(
            "(magnetic_field|velocity|speed|proton_density|proton_temperature)_(up|down)stream(_[xyz])?");
    private static final Map<String, String> LETTERS = Map.of(
            "magnetic_field", "b", "velocity", "v", "speed", "v", "proton_density", "n", "proton_temperature", "t");
    private static final Map<String, String> NEWER_OTHERS = Map.ofEntries(
            Map.entry("magnetic_field_ratio", "field_ratio"),
            Map.entry("proton_density_ratio", "compression"),
            Map.entry("proton_temperature_ratio", "temperature_ratio"),
            Map.entry("sound_speed_upstream", "sound_speed"),
            Map.entry("alfven_speed_upstream", "alfven_speed"),
            Map.entry("magnetosonic_speed_upstream", "magnetosonic_speed"),
            Map.entry("plasma_beta_upstream", "beta"),
            Map.entry("theta_upstream", "theta_bn"),
            Map.entry("shock_speed", "speed"),
            Map.entry("alfven_mach_number", "mach_alfven"),
            Map.entry("magnetosonic_mach_number", "mach_magnetosonic"),
            Map.entry("is_radial_velocity", "radial_only"),
            Map.entry("analysis_interval", "interval"),
            Map.entry("magnetic_field_resolution", "field_resolution"));

    /** Their shocks' mean upstream V_y is within 4 km/s of zero, where that of Cluster 1 and 3 is 21 and 28. */
    private static final Set<String> IN_SUN_FRAME = Set.of("ace", "wind", "dscovr", "omni");

    /** The proton mass over 5/3 of Boltzmann's constant, in K per (km/s)^2. */
    private static final double KELVIN_PER_SOUND_SPEED_SQUARED = 72.6886;

    private Helsinki() {}

    /** Whether these are the first lines of an export. A plain list's columns may have the same names. */
    static boolean isExport(List<String> head) {
        return isOlder(head) || isNewer(head);
    }

    /** Any other list is opened as it is. */
    static RowList open(TextFile text, Predicate<String> numeric) throws IOException {
        if (!isOlder(text.head())) {
            RowList list = RowList.open(text, key -> numeric.test(key) || key.matches(".*stream[xyz]?"));
            return isNewer(text.head()) ? list.renamed(Helsinki::newer) : list;
        }
        List<String> comments = comments(text.head());
        List<Heading> headings = COLUMNS.stream().map(Helsinki::heading).toList();
        String first = text.head().get(comments.size());
        char separator = first.contains(";") ? ';' : first.contains("\t") ? '\t' : ',';
        int width = Cells.split(first, separator).size();
        if (width != headings.size()) {
            throw new BadInputException("this IPShocks export has " + width
                    + " columns, and the one that Sonde knows has " + headings.size() + "; export all columns");
        }
        Grid grid = Grid.of(
                text,
                comments.size(),
                separator,
                width,
                TimeColumns.find(headings, ReadOptions.NONE).orElseThrow());
        return RowList.of(headings, grid, text.context().options(), numeric);
    }

    /**
     * Adds what an export implies: sample counts from its resolutions, and the electron temperature in its sound speed.
     */
    static ListRow completed(Options given) {
        ListRow row = given.row();
        double intervalS = 60 * row.number("interval", "min");
        var implied = new LinkedHashMap<String, Double>();
        for (String name : List.of("b1", "b2", "v1", "v2", "n1", "n2", "t1", "t2")) {
            implied.put(
                    name + "_count",
                    Math.rint(intervalS
                            / row.number(name.startsWith("b") ? "field_resolution" : "plasma_resolution", "s")));
        }
        if (!given.has(ShockOptions.ELECTRON_TEMPERATURE) && !given.has(ShockOptions.SUN_DISTANCE)) {
            double total = KELVIN_PER_SOUND_SPEED_SQUARED * Math.pow(row.number("sound_speed", "km/s"), 2);
            implied.put("electron_temperature", Math.max(0, total - row.number("t1", "K")));
        }
        implied.values().removeIf(value -> !Double.isFinite(value));
        return row.plus(implied);
    }

    static void requireVelocityVector(ListRow row) {
        if (row.number("radial_only", "1") == 1) {
            throw new UnfittableException(
                    "speed_only",
                    "the catalogue has only the speed of this shock's plasma and"
                            + " took it as radial; a fit needs the velocity vector");
        }
    }

    /** Whether the Earth's orbital motion was taken out of this platform's velocities in an export. */
    static boolean isInSunFrame(String platform) {
        return IN_SUN_FRAME.contains(Products.platformKey(platform));
    }

    private static List<String> comments(List<String> head) {
        return head.stream()
                .takeWhile(line -> line.isBlank() || Rows.isComment(line))
                .toList();
    }

    private static boolean isOlder(List<String> head) {
        List<String> comments = comments(head);
        return comments.size() < head.size()
                && comments.stream()
                        .anyMatch(line -> line.toLowerCase(Locale.ROOT).contains("# " + MARK));
    }

    private static boolean isNewer(List<String> head) {
        return head.stream().anyMatch(line -> NEWER_MARK.matcher(line).find());
    }

    private static Heading newer(Heading heading) {
        String whole = heading.name().toLowerCase(Locale.ROOT);
        boolean error = whole.startsWith("error_");
        String name = whole.replaceFirst("^error_", "");
        Matcher parts = NEWER.matcher(name);
        if (!parts.matches()) {
            return error || NEWER_OTHERS.containsKey(name)
                    ? heading(NEWER_OTHERS.getOrDefault(name, name) + (error ? "_error" : ""))
                    : heading;
        }
        return heading(LETTERS.get(parts.group(1))
                + (parts.group(2).equals("up") ? 1 : 2)
                + Objects.toString(parts.group(3), name.startsWith("proton") ? "" : "_mag")
                + (error ? "_sd" : ""));
    }

    /** Each name, and after it the name of its error if there is an ending for that. */
    private static Stream<String> names(String names, String error) {
        return Arrays.stream(names.split(" "))
                .flatMap(name -> error.isEmpty() ? Stream.of(name) : Stream.of(name, name + error));
    }

    private static Heading heading(String name) {
        return new Heading(name, name.matches("t[12].*") ? "1e4 K" : "");
    }
}
