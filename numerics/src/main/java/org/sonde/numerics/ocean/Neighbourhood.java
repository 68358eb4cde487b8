package org.sonde.numerics.ocean;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.sonde.internal.ocean.grid.Neighbours;
import org.sonde.internal.ocean.grid.Place;

/**
 * A part of a cluster that is kriged by itself, since the cost of the whole would grow as the cube of its size.
 *
 * @param core the floats for which, and around which, it answers
 * @param used those and their nearest neighbours
 */
record Neighbourhood(List<WindowTrack> core, List<WindowTrack> used) {
    /** None uses more than {@code most} floats. A cluster of no more is one neighbourhood. */
    static List<Neighbourhood> of(List<WindowTrack> tracks, int most) {
        if (tracks.size() <= most) {
            return List.of(new Neighbourhood(tracks, tracks));
        }
        return Neighbours.split(tracks, WindowTrack::label, part -> 2 * part.size() <= most).stream()
                .map(core -> {
                    List<Place> labels = WindowTrack.labels(core);
                    double[] distances = tracks.stream()
                            .mapToDouble(track -> core.contains(track) ? -1 : distanceM(labels, track.label()))
                            .toArray();
                    return new Neighbourhood(
                            core,
                            IntStream.range(0, tracks.size())
                                    .boxed()
                                    .sorted(Comparator.comparingDouble(i -> distances[i]))
                                    .limit(most)
                                    .sorted()
                                    .map(tracks::get)
                                    .toList());
                })
                .toList();
    }

    /**
     * Predicts each held-out float from the neighbourhood that is nearest to it.
     *
     * @param method from the floats used and those held out
     */
    static <T> List<T> predict(
            List<WindowTrack> tracks,
            int most,
            List<WindowTrack> held,
            BiFunction<List<WindowTrack>, List<WindowTrack>, Stream<T>> method) {
        List<Neighbourhood> all = of(tracks, most);
        List<List<Place>> cores =
                all.stream().map(part -> WindowTrack.labels(part.core())).toList();
        List<List<WindowTrack>> shares = Stream.<List<WindowTrack>>generate(ArrayList::new)
                .limit(all.size())
                .toList();
        held.forEach(track -> shares.get(nearest(cores, track.label())).add(track));
        return IntStream.range(0, all.size())
                .filter(i -> !shares.get(i).isEmpty())
                .boxed()
                .flatMap(i -> method.apply(all.get(i).used(), shares.get(i)))
                .toList();
    }

    /** Which of some sets of places has the one that is nearest to a place. */
    static int nearest(List<List<Place>> sets, Place place) {
        return IntStream.range(0, sets.size())
                .boxed()
                .min(Comparator.comparingDouble(i -> distanceM(sets.get(i), place)))
                .orElseThrow();
    }

    private static double distanceM(List<Place> places, Place to) {
        return places.stream().mapToDouble(to::distanceM).min().orElse(Double.POSITIVE_INFINITY);
    }
}
