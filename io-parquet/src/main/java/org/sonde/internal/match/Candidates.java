package org.sonde.internal.match;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import org.sonde.internal.formats.Components;
import org.sonde.internal.formats.Frames;
import org.sonde.internal.formats.Heading;
import org.sonde.internal.formats.Unit;
import org.sonde.internal.formats.Variable;

/** The variables that could be a quantity, going by their names, units and descriptions. */
final class Candidates {
    /** Other species, uncertainties, models and angles have the units of the real thing. */
    private static final Pattern NOT_THE_MEASUREMENT =
            Pattern.compile("(?<![a-z])(electrons?|alphas?|helium|oxygen|carbon|nitrogen|neon|magnesium"
                    + "|silicon|sulfur|iron|heavy|polar(?=:| coord)|longitude|he\\+*|o\\+|errors?|errs?"
                    + "|sigmas?|uncertaint\\w*|rms|std\\w*|sd|deviations?|delta|variance"
                    + "|background|bg|angular|spherical|spintone|extrapolation|model"
                    + "|igrf|moon|lunar|exb|drift|alfven)(?![a-z])(?!\\))");

    private static final Pattern ELECTRON_OR_ERROR_NAME =
            Pattern.compile("(?i)(?!temp|vel)([ntvu]_?[ea]|d[bvnt]|sig).{0,2}(_.*)?|(.*_)?(min|max)(_.*)?"
                    + "|.*(alpha|electron|error).*|e_.*|[ntvu][xyzr]?_?(elec"
                    + "|he|err|std|sig)[xyzr]?(_.*)?|v[xyz]?_?th_?[xyz]");
    private static final Pattern ORBIT =
            Pattern.compile("(?<![a-z])(v?s/?c[xyz]?|spacecraft|satellite|orbit\\w*|rdot)(?![a-z])(?!.(frame|pot))");
    private static final Pattern MOST_PROBABLE = Pattern.compile("most probable|2 ?kt");
    private static final Pattern PARALLEL = Pattern.compile("par(a(llel)?)?(?![a-z])");
    private static final List<String> FRAME_PREFERENCE = List.of("gse", "gsm", "j2000", "gei_tod", "rtn");

    private final List<List<Variable>> scalars = new ArrayList<>();
    private final List<List<Variable>> vectors = new ArrayList<>();

    Candidates(List<Variable> variables) {
        var byName = new HashMap<String, Variable>();
        List<Variable> usable = variables.stream()
                .filter(v -> v.state() != Variable.State.EMPTY && !v.clock().isEmpty())
                .toList();
        usable.stream()
                .filter(v -> v.width() == 1)
                .forEach(v -> byName.putIfAbsent(v.name().toLowerCase(Locale.ROOT), v));
        for (Variable variable : usable) {
            if (variable.width() == 3) {
                vectors.add(List.of(variable));
            } else if (variable.width() == 1) {
                scalars.add(List.of(variable));
                for (List<String> own : Components.of(variable.name())) {
                    // GSE and GSM share their x axis, and OMNI stores it once.
                    List<String> names = byName.keySet().containsAll(own)
                            ? own
                            : List.of(
                                    own.get(0),
                                    own.get(1).replace("gse", "gsm"),
                                    own.get(2).replace("gse", "gsm"));
                    if (byName.keySet().containsAll(names)) {
                        vectors.add(List.of(
                                variable,
                                requireNonNull(byName.get(names.get(1))),
                                requireNonNull(byName.get(names.get(2)))));
                    }
                }
            }
        }
    }

    /** Columns with the quantity's plain names, however they are punctuated, and perhaps with a frame. */
    List<List<Variable>> plain(Quantity quantity) {
        String first = Heading.key(quantity.columns().get(0));
        return oneFrame(shaped(quantity).stream()
                .filter(group -> group.size() == quantity.width())
                .filter(group -> {
                    String key = Heading.key(Frames.without(group.get(0).name()));
                    return key.equals(first)
                            || (quantity != Quantity.POSITION && key.equals(first.replaceFirst("x$", "r")));
                })
                .toList());
    }

    /** Variables in a unit of the quantity that are not described as something else. */
    List<List<Variable>> described(Quantity quantity) {
        List<List<Variable>> found = shaped(quantity).stream()
                .filter(group -> fits(quantity, group.get(0)))
                .toList();
        if (quantity != Quantity.TEMPERATURE) {
            return oneFrame(found);
        }
        List<Variable> parallel = found.stream()
                .map(group -> group.get(0))
                .filter(v -> PARALLEL.matcher(text(v)).find() && !text(v).contains("perp"))
                .toList();
        List<Variable> perpendicular = found.stream()
                .map(group -> group.get(0))
                .filter(v ->
                        text(v).contains("perp") && !PARALLEL.matcher(text(v)).find())
                .toList();
        List<List<Variable>> whole = found.stream()
                .filter(group -> !parallel.contains(group.get(0)) && !perpendicular.contains(group.get(0)))
                .toList();
        List<List<Variable>> direct = whole.stream()
                .filter(group -> dimension(group.get(0)) == Unit.Dimension.TEMPERATURE)
                .toList();
        if (whole.isEmpty() && parallel.size() == 1 && perpendicular.size() == 1) {
            return List.of(List.of(parallel.get(0), perpendicular.get(0)));
        }
        return direct.isEmpty() ? whole : direct;
    }

    /** Variables with a customary name for the quantity but no unit, which are suggested and never assumed. */
    List<List<Variable>> unitless(Quantity quantity) {
        String names = switch (quantity) {
            case B -> "b|bfield|magneticfield";
            case VELOCITY -> "u[xr]|vel(ocity)?[xr]?|vp[xr]";
            case DENSITY -> "n[pi]?|rho|dens|(proton|ion)density";
            case TEMPERATURE -> "t[pi]?|temp|(proton|ion)temperature";
            default -> "";
        };
        return shaped(quantity).stream()
                .filter(group -> !names.isEmpty()
                        && Unit.parse(group.get(0).unit()).isEmpty()
                        && Heading.key(Frames.without(group.get(0).name())).matches(names))
                .toList();
    }

    /** Variables in the unit of a field or a plasma's quantity that are described as something else. */
    List<List<Variable>> passedOver(Quantity quantity) {
        return shaped(quantity).stream()
                .filter(group ->
                        Set.of(Quantity.B, Quantity.VELOCITY, Quantity.DENSITY).contains(quantity)
                                && dimension(group.get(0)) == quantity.dimension()
                                && !fits(quantity, group.get(0))
                                && !fits(Quantity.ORBIT_VELOCITY, group.get(0)))
                .toList();
    }

    /** A flow's speed, elevation and azimuth, if the file has just one of each. */
    Optional<List<Variable>> speedAndAngles() {
        List<List<Variable>> each = List.of(
                scalars(Unit.Dimension.SPEED, "(?!.*(thermal|sound|alfven|sigma|error)).*(speed|bulk|flow).*"),
                scalars(Unit.Dimension.ANGLE, "(?=.*(flow|veloc)).*(elev|\\blat).*"),
                scalars(Unit.Dimension.ANGLE, "(?=.*(flow|veloc)).*(azim|\\blon).*"));
        return Optional.of(each)
                .filter(all -> all.stream().allMatch(found -> found.size() == 1))
                .map(all -> all.stream().map(found -> found.get(0)).toList());
    }

    private List<Variable> scalars(Unit.Dimension dimension, String described) {
        return scalars.stream()
                .map(group -> group.get(0))
                .filter(v -> dimension(v) == dimension && text(v).matches(described))
                .toList();
    }

    /** A lone scalar in a vector quantity's unit, such as a speed. */
    Optional<Variable> magnitudeOnly(Quantity quantity) {
        return scalars.stream()
                .map(group -> group.get(0))
                .filter(v -> (dimension(v) == quantity.dimension()
                                || (quantity == Quantity.VELOCITY
                                        && text(v).strip().equals("speed")))
                        && !text(v).matches(".*(thermal|index).*")
                        && !NOT_THE_MEASUREMENT.matcher(text(v)).find())
                .findFirst();
    }

    private List<List<Variable>> shaped(Quantity quantity) {
        return quantity.width() == 3 ? vectors : scalars;
    }

    private static boolean fits(Quantity quantity, Variable variable) {
        String text = text(variable);
        if (NOT_THE_MEASUREMENT.matcher(text).find()
                || ELECTRON_OR_ERROR_NAME.matcher(variable.name()).matches()) {
            return false;
        }
        Unit.Dimension dimension = dimension(variable);
        boolean inItsUnit = dimension == quantity.dimension();
        return switch (quantity) {
            case B, DENSITY, POSITION -> inItsUnit;
            case VELOCITY -> inItsUnit && !ORBIT.matcher(text).find() && !text.contains("thermal");
            case ORBIT_VELOCITY -> inItsUnit && ORBIT.matcher(text).find();
            // Energies come in eV too, and a thermal speed has two conventions.
            case TEMPERATURE ->
                inItsUnit
                        ? text.contains("temp") || text.startsWith("t")
                        : dimension == Unit.Dimension.SPEED
                                && MOST_PROBABLE.matcher(text).find();
            case SUN_ANGLE, SUN, ORBIT_SEGMENT, SPIN_AXIS -> false;
        };
    }

    /** Of candidates that are one vector in several frames, the one in the best frame. */
    private static List<List<Variable>> oneFrame(List<List<Variable>> groups) {
        List<String> frames =
                groups.stream().map(group -> Frames.of(group.get(0))).toList();
        long stems = groups.stream()
                .map(group -> Heading.key(Frames.without(group.get(0).name())).replaceAll("[xrc]", ""))
                .distinct()
                .count();
        if (stems == 1 && Set.copyOf(frames).size() == groups.size()) {
            for (String frame : FRAME_PREFERENCE) {
                if (frames.contains(frame)) {
                    return List.of(groups.get(frames.indexOf(frame)));
                }
            }
        }
        return groups;
    }

    private static Unit.Dimension dimension(Variable variable) {
        return Unit.parse(variable.unit()).map(Unit::dimension).orElse(Unit.Dimension.NONE);
    }

    private static String text(Variable variable) {
        return (variable.name().replaceAll("(?<=[a-z]{2})(?=[A-Z])", " ") + " " + variable.description())
                .toLowerCase(Locale.ROOT);
    }
}
