package org.sonde.numerics.kalman;

import java.io.Serializable;

/**
 * How to run over a series.
 *
 * @param rank of a reduced-rank filter, which starts from that many principal axes of P0; 0 for any other
 * @param smooth whether to smooth as well, where the method is exact
 */
public record FilterSettings(FilterMethod method, int rank, boolean smooth) implements Serializable {
    public static final FilterSettings DEFAULT = new FilterSettings(FilterMethod.AUTO, 0, true);

    public FilterSettings {
        if (method.reducedRank() ? rank < 1 : rank != 0) {
            throw new IllegalArgumentException("the rank is %d, but %s needs %s"
                    .formatted(rank, method, method.reducedRank() ? "1 or more" : "0"));
        }
    }

    /** An upper estimate of the heap that a model of this size, its measurements and its history need together. */
    public double bytes(long states, long sensors, long steps) {
        double size = (double) states + sensors;
        double history = steps * (8 * ((smooth ? 4.0 : 2.0) * states + 3.0 * sensors) + 300);
        double stepBytes = Smoother.stepBytes((double) states, (double) sensors);
        double stride = Math.max(Math.ceil(Math.sqrt((double) steps)), Math.floor(Smoother.KEPT_BYTES / stepBytes));
        double kept = smooth && method.exact() ? (Math.min(stride, (double) steps) + steps / stride) * stepBytes : 0;
        return 8 * 24 * size * size + history + kept;
    }
}
