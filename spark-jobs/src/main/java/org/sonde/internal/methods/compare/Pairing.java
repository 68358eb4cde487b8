package org.sonde.internal.methods.compare;

import static java.util.Objects.requireNonNull;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.sonde.internal.engine.Catalogued;
import org.sonde.numerics.geometry.Vector3;

/**
 * An event in A, in B or in both.
 *
 * @param change matched, lost, gained or not_searched
 */
record Pairing(
        String change, @Nullable Catalogued a, @Nullable Catalogued b) implements Serializable {
    static final String MATCHED = "matched";
    static final String NOT_SEARCHED = "not_searched";

    /** Of one event's possible partners, only so many on each side are weighed. */
    private static final int MOST_NEIGHBOURS = 50;

    /**
     * How one figure differs.
     *
     * @param change B less A; for a direction, the angle in degrees
     */
    record Difference(Pairing pair, String table, String name, Catalogued.Figure a, Catalogued.Figure b, double change)
            implements Serializable {
        /** In units of the two 95% bars, added in quadrature. A bar that is not known counts as 0. */
        double bars() {
            double bar = Math.sqrt(Stream.of(a, b)
                    .mapToDouble(figure -> figure.error95() * figure.error95())
                    .filter(Double::isFinite)
                    .sum());
            return change == 0 ? 0 : bar > 0 ? change / bar : Double.NaN;
        }
    }

    private record Candidate(int a, int b, long distance, boolean sameId) {}

    /** Pairs events that share a platform, the nearest first, each event once, and gives all in order of time. */
    static List<Pairing> of(Side a, Side b, long near) {
        var byPlatform = new HashMap<String, TreeMap<Long, List<Integer>>>();
        for (int j = 0; j < b.events().size(); j++) {
            for (String key : Side.keys(b.events().get(j))) {
                byPlatform
                        .computeIfAbsent(key, absent -> new TreeMap<>())
                        .computeIfAbsent(b.events().get(j).time(), time -> new ArrayList<>())
                        .add(j);
            }
        }
        long longest = b.events().stream()
                .mapToLong(event -> event.end() - event.time())
                .max()
                .orElse(0);
        var candidates = new ArrayList<Candidate>();
        for (int i = 0; i < a.events().size(); i++) {
            Catalogued event = a.events().get(i);
            var keys = new TreeSet<>(Side.keys(event));
            keys.addAll(keys.contains("") ? byPlatform.keySet() : Set.of(""));
            var seen = new HashSet<Integer>();
            for (String platform : keys) {
                TreeMap<Long, List<Integer>> times = byPlatform.getOrDefault(platform, new TreeMap<>());
                int own = i;
                Stream.of(
                                times.subMap(event.time() - near - longest, true, event.time(), false)
                                        .descendingMap(),
                                times.subMap(event.time(), true, event.end() + near, true))
                        .flatMap(side ->
                                side.values().stream().flatMap(List::stream).limit(MOST_NEIGHBOURS))
                        .filter(seen::add)
                        .map(j -> new Candidate(
                                own,
                                j,
                                distance(event, b.events().get(j)),
                                event.id().equals(b.events().get(j).id())))
                        .filter(candidate -> candidate.distance <= near)
                        .forEach(candidates::add);
            }
        }
        candidates.sort(Comparator.comparingLong(Candidate::distance).thenComparing(candidate -> !candidate.sameId));
        var pairs = new ArrayList<Pairing>();
        var takenA = new BitSet();
        var takenB = new BitSet();
        for (Candidate candidate : candidates) {
            if (!takenA.get(candidate.a) && !takenB.get(candidate.b)) {
                takenA.set(candidate.a);
                takenB.set(candidate.b);
                pairs.add(new Pairing(
                        MATCHED, a.events().get(candidate.a), b.events().get(candidate.b)));
            }
        }
        left(a, takenA)
                .forEach(event -> pairs.add(new Pairing(b.passedOver(event) ? NOT_SEARCHED : "lost", event, null)));
        left(b, takenB)
                .forEach(event -> pairs.add(new Pairing(a.passedOver(event) ? NOT_SEARCHED : "gained", null, event)));
        pairs.sort(Comparator.comparingLong(pair -> pair.either().time()));
        return pairs;
    }

    /** A's, if it has one. */
    Catalogued either() {
        return a != null ? a : requireNonNull(b);
    }

    List<Difference> differences() {
        var differences = new ArrayList<Difference>();
        for (Catalogued.Figure one : a == null ? List.<Catalogued.Figure>of() : a.figures()) {
            for (Catalogued.Figure other : b == null ? List.<Catalogued.Figure>of() : b.figures()) {
                if (one.name().equals(other.name())
                        && Objects.equals(one.leg(), other.leg())
                        && agree(one.table(), other.table())
                        && agree(one.frame(), other.frame())) {
                    differences.add(new Difference(
                            this,
                            one.table().isEmpty() ? other.table() : one.table(),
                            one.name(),
                            one,
                            other,
                            change(one, other)));
                }
            }
        }
        return differences;
    }

    private static boolean agree(String one, String other) {
        return one.isEmpty() || other.isEmpty() || one.equalsIgnoreCase(other);
    }

    private static double change(Catalogued.Figure one, Catalogued.Figure other) {
        boolean signed = one.signed() && other.signed();
        if (one.values().length == 1) {
            return signed
                    ? other.values()[0] - one.values()[0]
                    : Math.abs(other.values()[0]) - Math.abs(one.values()[0]);
        }
        double angle = Arrays.equals(one.values(), other.values())
                ? 0
                : Vector3.of(one.values(), 0).angleDeg(Vector3.of(other.values(), 0));
        return signed ? angle : Math.min(angle, 180 - angle);
    }

    /** Between their starts; but an instant is at no distance from an interval that holds it. */
    private static long distance(Catalogued one, Catalogued other) {
        return one.end() > one.time() && other.end() > other.time()
                ? Math.abs(one.time() - other.time())
                : Math.max(0, Math.max(one.time() - other.end(), other.time() - one.end()));
    }

    private static Stream<Catalogued> left(Side side, BitSet taken) {
        return IntStream.range(0, side.events().size())
                .filter(i -> !taken.get(i))
                .mapToObj(side.events()::get);
    }
}
