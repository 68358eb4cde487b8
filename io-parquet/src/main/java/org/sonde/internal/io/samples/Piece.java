package org.sonde.internal.io.samples;

import java.io.Serializable;

/**
 * What one chunk of a file holds of one channel in one time bucket. Its block may be empty: a newer version that
 * withdrew its samples must still displace the older one's.
 *
 * @param sequence the chunk's place in the file
 * @param cadence the chunk's usual time between samples; 0 with fewer than two
 * @param first the start of the time that the chunk covers, fill included
 * @param before the chunk's last sample time in earlier buckets, or {@link Chunk#NO_TIME}; likewise {@code after}
 */
record Piece(
        long bucket,
        Block block,
        Origin origin,
        int sequence,
        long cadence,
        long first,
        long last,
        long before,
        long after)
        implements Serializable {
    /** Whether its chunk covers a time, to within half a step. */
    boolean reaches(long time) {
        return time >= first - margin() && time <= last + margin();
    }

    long margin() {
        return cadence / 2;
    }

    Piece with(Block other) {
        return new Piece(bucket, other, origin, sequence, cadence, first, last, before, after);
    }
}
