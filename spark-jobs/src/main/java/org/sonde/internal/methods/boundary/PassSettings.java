package org.sonde.internal.methods.boundary;

import java.io.Serializable;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.sonde.internal.formats.text.Numbers;
import org.sonde.internal.io.BadInputException;
import org.sonde.internal.match.Products;
import org.sonde.internal.options.Options;
import org.sonde.numerics.boundary.BoundarySettings;
import org.sonde.numerics.boundary.NormalChoice;
import org.sonde.numerics.boundary.ShueModel;
import org.sonde.numerics.geometry.Vector3;

/**
 * How one pass is to be tracked.
 *
 * @param errors by variable, {@code @} and platform key
 */
record PassSettings(
        List<Guide> guides,
        Map<String, Double> errors,
        NormalChoice normal,
        BoundarySettings tracking,
        double level,
        ShueModel model)
        implements Serializable {
    /** The columns of an event list that give a pass's normal, in place of the option. */
    static final List<String> NORMAL_COLUMNS = List.of("normal_x", "normal_y", "normal_z");

    private static final Pattern ERROR = Pattern.compile("(\\w+)@([^=]+)=(.+)");

    /** Throws {@link BadInputException} for a value that is out of range. */
    static PassSettings of(Options given) {
        return BadInputException.checked(() -> new PassSettings(
                Guide.parse(given.get(BoundaryOptions.GUIDES)),
                errors(given.get(BoundaryOptions.ERRORS)),
                normal(given),
                tracking(given),
                given.number(BoundaryOptions.LEVEL),
                new ShueModel(given.number(BoundaryOptions.PRESSURE), given.number(BoundaryOptions.IMF_BZ))));
    }

    double error(String variable, String platform) {
        return errors.getOrDefault(key(variable, platform), 1.0);
    }

    /** Whether each error is that of a guide or the velocity on one of these platforms, and so not misspelt. */
    boolean usesEveryError(List<String> platforms) {
        return Stream.concat(guides.stream().map(Guide::name), Stream.of("velocity"))
                .flatMap(variable -> platforms.stream().map(platform -> key(variable, platform)))
                .toList()
                .containsAll(errors.keySet());
    }

    private static String key(String variable, String platform) {
        return variable + "@" + Products.platformKey(platform);
    }

    private static Map<String, Double> errors(String list) {
        var errors = new TreeMap<String, Double>();
        for (String item : Guide.items(list)) {
            Matcher parts = ERROR.matcher(item);
            if (!parts.matches() || Guide.number(parts.group(3), item) <= 0) {
                throw new BadInputException("the error " + BadInputException.quote(item)
                        + " is not NAME@PLATFORM=ERROR with an error above 0; write density@c3=2");
            }
            errors.put(key(parts.group(1), parts.group(2)), Guide.number(parts.group(3), item));
        }
        return errors;
    }

    private static BoundarySettings tracking(Options given) {
        Optional<Integer> nodes = given.find(BoundaryOptions.NODES);
        if (nodes.equals(Optional.of(0))) {
            throw new BadInputException("the number of profile nodes must be even and from 8 to 1000, not 0");
        }
        BoundarySettings.Solver solver = given.get(BoundaryOptions.SOLVER);
        // The likelihood does not minimise F, so it would pass over these.
        boolean shapesF = Stream.of(
                        BoundaryOptions.NODES,
                        BoundaryOptions.NODE_SPACING,
                        BoundaryOptions.ALPHA,
                        BoundaryOptions.LAMBDA,
                        BoundaryOptions.SIGMA)
                .anyMatch(given::has);
        return new BoundarySettings(
                given.number(BoundaryOptions.TIME_STEP),
                nodes.orElse(0),
                given.number(BoundaryOptions.NODE_SPACING),
                given.number(BoundaryOptions.ALPHA),
                given.number(BoundaryOptions.LAMBDA),
                given.number(BoundaryOptions.SIGMA),
                given.get(BoundaryOptions.PROXY),
                shapesF && solver == BoundarySettings.Solver.AUTOMATIC ? BoundarySettings.Solver.BANDED : solver,
                given.get(BoundaryOptions.EXTRAS));
    }

    private static NormalChoice normal(Options given) {
        Vector3 listed = given.row().vector(NORMAL_COLUMNS, "1");
        if (!listed.isFinite()
                && NORMAL_COLUMNS.stream()
                        .anyMatch(column -> !given.row().text(column).isEmpty())) {
            throw new BadInputException("a normal needs all of normal_x, normal_y and normal_z");
        }
        return (listed.isFinite() ? NormalChoice.given(listed) : named(given.get(BoundaryOptions.NORMAL), given))
                .over(
                        given.find(BoundaryOptions.NORMAL_START).orElse(Long.MIN_VALUE),
                        given.find(BoundaryOptions.NORMAL_END).orElse(Long.MAX_VALUE));
    }

    private static NormalChoice named(String text, Options given) {
        double[] numbers = Numbers.list(text);
        return numbers.length == 3
                ? NormalChoice.given(Vector3.of(numbers, 0))
                : switch (text.toLowerCase(Locale.ROOT).replace('-', '_')) {
                    case "", "automatic" -> NormalChoice.automatic();
                    case "field_frame" -> NormalChoice.fieldFrame(given.number(BoundaryOptions.FRAME_ANGLE));
                    case "minimum_variance" -> NormalChoice.minimumVariance();
                    case "constrained_variance" -> NormalChoice.constrainedVariance();
                    case "shue" ->
                        NormalChoice.shue(given.number(BoundaryOptions.PRESSURE), given.number(BoundaryOptions.IMF_BZ));
                    default ->
                        throw new BadInputException("the normal is " + BadInputException.quote(text)
                                + "; use one of automatic, field_frame, minimum_variance, "
                                + "constrained_variance, shue, or X,Y,Z");
                };
    }
}
