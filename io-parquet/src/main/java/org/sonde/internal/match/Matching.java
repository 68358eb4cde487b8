package org.sonde.internal.match;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.sonde.internal.formats.FileContext;
import org.sonde.internal.formats.FileLog;
import org.sonde.internal.formats.Frames;
import org.sonde.internal.formats.Header;
import org.sonde.internal.formats.Heading;
import org.sonde.internal.formats.Mapping;
import org.sonde.internal.formats.QualityFlag;
import org.sonde.internal.formats.Unit;
import org.sonde.internal.formats.Variable;
import org.sonde.internal.io.BadInputException;
import org.sonde.internal.io.Words;

/**
 * Decides what a file's variables are read as: by {@code --map}, else by the table of known products, else by plain
 * column names, else by metadata. Where that leaves a choice, nothing is read and the log says how to settle it.
 */
public final class Matching {
    private final Header header;
    private final String product;
    private final FileLog log;
    private final Predicate<String> wanted;
    private final List<Products.Match> known;
    private final List<Binding> bindings = new ArrayList<>();
    private final Set<String> settled = new HashSet<>();

    /** Only doubts about the {@code wanted} quantities are logged, and only those are returned. */
    public Matching(Header header, FileContext context, Predicate<String> wanted) {
        this.header = header;
        this.log = context.log();
        this.wanted = wanted;
        // A table's name is its user's, and says nothing of its columns.
        product = header.product().isEmpty() && header.format().contains("CDF")
                ? Products.inName(context.file().name())
                : header.product();
        this.known = Products.matching(product);
        context.options().maps().stream().filter(map -> !map.isTime()).forEach(this::mapped);
        var mapped = Set.copyOf(settled);
        known.forEach(entry -> listed(entry, mapped));
        var candidates = new Candidates(header.variables());
        for (Quantity quantity : Quantity.values()) {
            // A known product also carries other instruments' values, such as a field interpolated to the plasma's
            // clock.
            boolean expected = known.isEmpty()
                    || known.stream()
                            .flatMap(entry -> entry.mappings().stream())
                            .anyMatch(map -> map.quantity().equals(quantity.label()));
            if (expected && !settled.contains(quantity.label())) {
                guided(quantity, candidates);
            }
        }
        readOrbitTable();
    }

    /** Beside a position, and with no field or plasma, vx is the spacecraft's. Only v_x is the plasma's plain name. */
    private void readOrbitTable() {
        Set<String> found = bindings.stream().map(Binding::quantity).collect(Collectors.toSet());
        if (!found.contains("position")
                || settled.contains("velocity")
                || Stream.of("b", "density", "temperature", "orbit_velocity").anyMatch(found::contains)) {
            return;
        }
        bindings.replaceAll(binding -> {
            if (!binding.quantity().equals("velocity") || !binding.names().matches("(?i)vx.*")) {
                return binding;
            }
            if (wanted.test("velocity")) {
                log.note(binding.names()
                        + " was taken as the orbit's velocity; if it is the plasma's, give --map velocity="
                        + binding.names());
            }
            return Binder.bind("orbit_velocity", binding.variables(), Variable::unit, "");
        });
    }

    public List<Binding> bindings() {
        String name = product();
        return bindings.stream()
                .filter(binding -> wanted.test(binding.quantity()))
                .map(binding -> binding.source().isEmpty() || binding.source().startsWith("[")
                        ? binding.from(name + binding.source())
                        : binding)
                .toList();
    }

    /** The platform that the file names; empty if none. */
    public String platform() {
        String named = Products.platformKey(header.platform());
        // Some files name only their mission, and have the spacecraft at the start of their product.
        return !known.isEmpty()
                ? known.get(0).platform()
                : named.matches("stereo|themis|cluster|mms") && product.matches("(?i)(st[ab]|th[a-e]|(c|mms)[1-4])_.*")
                        ? Products.platformKey(product.replaceFirst("_.*", ""))
                        : named;
    }

    /** Those of its source in the table of products. What is mapped from such a file takes them all. */
    public List<QualityFlag> flags(Binding binding) {
        return known.stream()
                .filter(entry ->
                        binding.source().endsWith("]") || entry.source().equals(binding.source()))
                .flatMap(entry -> entry.flags().stream())
                .toList();
    }

    /** A file that names no product is known by what it holds, so that like tables count as one product. */
    private String product() {
        String name = product.strip().toLowerCase(Locale.ROOT);
        if (name.isEmpty()) {
            return "table:"
                    + bindings.stream()
                            .map(Binding::quantity)
                            .distinct()
                            .sorted()
                            .collect(Collectors.joining("+"));
        }
        return known.stream()
                .map(Products.Match::source)
                .min(Comparator.comparingInt(String::length))
                .orElse(name);
    }

    private void mapped(Mapping map) {
        if (settled.contains(map.quantity())) {
            return;
        }
        attempt(
                map.quantity(),
                () -> variables(map).ifPresent(variables -> {
                    log.apply("--map " + map);
                    settled.add(map.quantity());
                    Binding binding = Binder.bind(
                            map.quantity(), variables, v -> map.unit().isEmpty() ? v.unit() : map.unit(), map.frame());
                    if (map.unit().isEmpty()) {
                        noteAssumedUnit(binding);
                    }
                    if (binding.rule() == Binding.Rule.THERMAL_SPEED) {
                        log.note(binding.names() + " was taken as the protons' most probable speed, sqrt(2kT/m)");
                    }
                    // One source for everything mapped in a file, so that a mapped density and velocity go together.
                    bindings.add(binding.from("[mapped]"));
                }));
    }

    private void listed(Products.Match product, Set<String> mapped) {
        var best = new LinkedHashMap<String, Binding>();
        for (Mapping map : product.mappings()) {
            Binding chosen = best.get(map.quantity());
            if (!mapped.contains(map.quantity()) && (chosen == null || isDamaged(chosen))) {
                attempt(
                        map.quantity(),
                        () -> variables(map)
                                .filter(variables ->
                                        variables.stream().noneMatch(v -> v.state() == Variable.State.EMPTY))
                                .map(variables -> Binder.bind(
                                        map.quantity(),
                                        variables,
                                        v -> Unit.parse(v.unit()).isPresent() ? v.unit() : map.unit(),
                                        map.frame()))
                                .filter(binding -> chosen == null || !isDamaged(binding))
                                .ifPresent(binding -> best.put(map.quantity(), binding.from(product.source()))));
            }
        }
        bindings.addAll(best.values());
        settled.addAll(best.keySet());
    }

    private void guided(Quantity quantity, Candidates candidates) {
        String label = quantity.label();
        List<List<Variable>> plain = candidates.plain(quantity);
        List<List<Variable>> found = plain.isEmpty() ? candidates.described(quantity) : plain;
        if (plain.isEmpty() && found.size() == 1) {
            // A customary name that lacks only its unit may be the real thing.
            found = Stream.concat(candidates.unitless(quantity).stream(), found.stream())
                    .toList();
        }
        if (found.isEmpty() && quantity == Quantity.VELOCITY) {
            found = candidates
                    .speedAndAngles()
                    .filter(three -> three.stream()
                            .skip(1)
                            .allMatch(angle -> Frames.of(angle).equals("rtn")))
                    .stream()
                    .toList();
        }
        if (found.size() == 1) {
            List<Variable> only = found.get(0);
            attempt(label, () -> {
                Binding binding = Binder.bind(label, only, Variable::unit, "");
                if (!binding.names().equalsIgnoreCase(String.join(",", quantity.columns()))) {
                    noteAssumedUnit(binding);
                }
                binding.variables().forEach(variable -> header.variable(variable.name()));
                bindings.add(binding);
            });
        } else if (wanted.test(label)) {
            explain(quantity, found, candidates);
        }
    }

    private void explain(Quantity quantity, List<List<Variable>> found, Candidates candidates) {
        String label = quantity.label();
        List<List<Variable>> unitless = candidates.unitless(quantity);
        if (!found.isEmpty()) {
            log.problem(label + " could be any of "
                    + Words.list(found.stream()
                            .map(group -> "'" + names(group) + "'")
                            .toList()) + "; choose one, as in --map '" + label + "=" + names(found.get(0)) + "'");
        } else if (!unitless.isEmpty()) {
            log.problem(names(unitless.get(0)) + " may be the " + label + " but has no known unit; if so, give --map '"
                    + label + "=" + names(unitless.get(0)) + " [" + quantity.unit() + "]' with its unit");
        } else if (quantity == Quantity.VELOCITY && candidates.speedAndAngles().isPresent()) {
            String three = names(candidates.speedAndAngles().get());
            log.note(three
                    + " may give the velocity, but archives differ on such angles; if they are a speed, its"
                    + " elevation towards +z and its azimuth from +x towards +y, give --map 'velocity="
                    + three + " @FRAME'");
        } else if (!candidates.passedOver(quantity).isEmpty()) {
            log.note("not read as the " + label + ", being described as something else: "
                    + Words.list(candidates.passedOver(quantity).stream()
                            .map(Matching::names)
                            .toList()) + "; --map reads one");
        } else if (quantity == Quantity.VELOCITY || (quantity == Quantity.B && bindings.isEmpty())) {
            candidates
                    .magnitudeOnly(quantity)
                    .ifPresent(only ->
                            log.note(only.name() + " is only a " + (quantity == Quantity.B ? "field strength" : "speed")
                                    + " or one component; " + label + " needs all three components"));
        }
    }

    private void noteAssumedUnit(Binding binding) {
        Quantity.labelled(binding.quantity())
                .filter(quantity -> wanted.test(quantity.label())
                        && binding.variables().stream()
                                .allMatch(variable -> variable.unit().isEmpty()))
                .ifPresent(
                        quantity -> log.note(binding.names() + " gives no unit and was taken as " + quantity.unit()));
    }

    private void attempt(String quantity, Runnable binding) {
        try {
            binding.run();
        } catch (BadInputException e) {
            if (wanted.test(quantity)) {
                log.problem(e.getMessage());
            }
        }
    }

    /** A name may be typed with the unit that its heading has. */
    private Optional<List<Variable>> variables(Mapping map) {
        List<Variable> variables = map.variables().stream()
                .flatMap(name -> header
                        .variable(name)
                        .or(() -> header.variable(Heading.parse(name).name()))
                        .stream())
                .toList();
        return Optional.of(variables)
                .filter(found -> found.size() == map.variables().size());
    }

    private static boolean isDamaged(Binding binding) {
        return binding.variables().stream().anyMatch(variable -> variable.state() == Variable.State.DAMAGED);
    }

    private static String names(List<Variable> variables) {
        return variables.stream().map(Variable::name).collect(Collectors.joining(","));
    }
}
