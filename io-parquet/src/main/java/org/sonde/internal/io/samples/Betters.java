package org.sonde.internal.io.samples;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * The pieces of one hour that outrank the one in hand, found by time, so that an hour of many short files does not cost
 * the square of their number. The hour is cut into cells as long as the mean piece, so the pieces lie in about two
 * each.
 */
final class Betters {
    private final long start;
    private final long cellLength;
    private final Map<Long, List<Piece>> cells = new HashMap<>();

    /** Makes room for these pieces, but holds none of them yet. */
    Betters(List<Piece> all) {
        start = all.get(0).bucket() * Block.BUCKET;
        cellLength = 1
                + all.stream()
                                .mapToLong(piece -> Math.max(0, to(piece) - from(piece)))
                                .sum()
                        / all.size();
    }

    /** Pieces are added best first. */
    void add(Piece piece) {
        for (long cell = from(piece) / cellLength; cell <= to(piece) / cellLength; cell++) {
            cells.computeIfAbsent(cell, key -> new ArrayList<>(1)).add(piece);
        }
    }

    /** Best first: all that {@link Piece#reaches} a time of the hour, and some that come near it. */
    List<Piece> around(long time) {
        return cells.getOrDefault((time - start) / cellLength, List.of());
    }

    private long from(Piece piece) {
        return Math.max(start, piece.first() - piece.margin()) - start;
    }

    private long to(Piece piece) {
        return Math.min(start + Block.BUCKET, piece.last() + piece.margin()) - start;
    }
}
