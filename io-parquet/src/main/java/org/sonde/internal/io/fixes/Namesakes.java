package org.sonde.internal.io.fixes;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/** Tells apart floats that different files call by one name, as when each experiment numbers its own from 1. */
final class Namesakes {
    private static final int FIXES_COMPARED = 25;

    /** Fewer fixes that disagree are more likely strays. */
    private static final int FEWEST_APART = 3;

    private Namesakes() {}

    /** One file's legs, and their fixes by time. */
    private record Part(List<Leg> legs, Track sorted) {}

    /** The legs of each float. A file joins the first float that it does not contradict. */
    static List<List<Leg>> apart(List<Leg> legs, SpeedRule rule) {
        Map<String, List<Leg>> byFile =
                legs.stream().collect(Collectors.groupingBy(Leg::path, LinkedHashMap::new, Collectors.toList()));
        if (byFile.size() == 1) {
            return List.of(legs);
        }
        var floats = new ArrayList<List<Part>>();
        for (List<Leg> ofFile : byFile.values()) {
            Track joined = Track.join("", ofFile.stream().map(Leg::fixes).toList());
            var part = new Part(ofFile, joined.at(Cleaning.byTime(joined.time())));
            floats.stream()
                    .filter(parts -> parts.stream().noneMatch(other -> contradict(part.sorted, other.sorted, rule)))
                    .findFirst()
                    .ifPresentOrElse(parts -> parts.add(part), () -> floats.add(new ArrayList<>(List.of(part))));
        }
        return floats.stream()
                .map(parts -> parts.stream().flatMap(part -> part.legs.stream()).toList())
                .toList();
    }

    /** Whether, in the time that both cover, most fixes of one are out of reach of the other's on either side. */
    private static boolean contradict(Track one, Track other, SpeedRule rule) {
        int first = Cleaning.firstFrom(one.time(), other.time()[0]);
        int end = Cleaning.firstFrom(one.time(), other.time()[other.size() - 1] + 1);
        int compared = Math.min(FIXES_COMPARED, end - first);
        int apart = 0;
        for (int k = 0; k < compared; k++) {
            int fix = first + (int) ((long) k * (end - first) / compared);
            int next = Cleaning.firstFrom(other.time(), one.time()[fix]);
            apart += reaches(one, fix, other, next, rule) && reaches(one, fix, other, Math.max(0, next - 1), rule)
                    ? 0
                    : 1;
        }
        return apart >= FEWEST_APART && 2 * apart > compared;
    }

    private static boolean reaches(Track one, int i, Track other, int j, SpeedRule rule) {
        return rule.allows(SpeedRule.distanceM(one, i, other, j), one.time()[i] - other.time()[j]);
    }
}
