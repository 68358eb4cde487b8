package org.sonde.numerics.attitude;

import java.io.Serializable;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.sonde.numerics.series.Series;

/**
 * An orbit about the Earth in J2000, in segments across which it is never interpolated.
 *
 * @param velocityKmPerS at the times of the positions; needed only where under four of those follow one another
 * @param segmentStarts the time of each later segment's first position
 */
public record Trajectory(Series positionKm, @Nullable Series velocityKmPerS, List<Long> segmentStarts)
        implements Serializable {
    public Trajectory {
        SunReadings.check("positions", positionKm, 3, positionKm);
        SunReadings.check("velocities", velocityKmPerS, 3, positionKm);
        segmentStarts = List.copyOf(segmentStarts);
    }
}
