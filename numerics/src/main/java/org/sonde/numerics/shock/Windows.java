package org.sonde.numerics.shock;

import java.io.Serializable;
import java.util.stream.Stream;
import org.sonde.numerics.UnfittableException;
import org.sonde.numerics.series.Series;
import org.sonde.numerics.time.Utc;

/** Where each side is sampled: a gap from the ramp, then a window with both ends included. All in minutes. */
public record Windows(double upstreamGap, double upstreamLength, double downstreamGap, double downstreamLength)
        implements Serializable {
    /** Those of the Helsinki catalogue: 1 to 9 minutes upstream, 2 to 10 downstream. */
    public static final Windows DEFAULT = new Windows(1, 8, 2, 8);

    static final int FEWEST_SAMPLES = 3;
    private static final double LONGEST_MINUTES = 720;

    public Windows {
        if (!(upstreamGap >= 0 && downstreamGap >= 0 && upstreamLength > 0 && downstreamLength > 0)
                || Math.max(upstreamGap + upstreamLength, downstreamGap + downstreamLength) > LONGEST_MINUTES) {
            throw new IllegalArgumentException("a window needs a gap of 0 or more and a length above"
                    + " 0, and must end within 720 minutes of the ramp");
        }
    }

    /** How far from the ramp the farthest sample lies, in microseconds. */
    public long reach() {
        return micros(Math.max(upstreamGap + upstreamLength, downstreamGap + downstreamLength));
    }

    /** Tells forward from reverse: the type under which the density rises more from upstream to downstream. */
    public ShockType classify(ShockSeries series, long time) {
        Series density = series.densityPerCm3();
        double forward = downstream(density, time, ShockType.FORWARD).mean(0)
                / upstream(density, time, ShockType.FORWARD).mean(0);
        double reverse = downstream(density, time, ShockType.REVERSE).mean(0)
                / upstream(density, time, ShockType.REVERSE).mean(0);
        // An empty window makes its ratio NaN; choosing that type lets reduce() name the window.
        ShockType type = reverse > 1 && !(forward >= reverse) ? ShockType.REVERSE : ShockType.FORWARD;
        return Double.isNaN(reverse) && forward <= 1 ? ShockType.REVERSE : type;
    }

    /**
     * Reduces both windows of a shock.
     *
     * @param time of the ramp, in microseconds since 1970 UTC
     * @throws UnfittableException {@code too_few_samples} if a window has under 3 samples of field, velocity or density
     */
    public ShockSummary reduce(ShockSeries series, long time, ShockType type) {
        return new ShockSummary(
                side(series, "upstream", upstreamSpan(time, type)),
                side(series, "downstream", downstreamSpan(time, type)));
    }

    /** Short ones on both sides, from 0.05 to 0.4 of this reach: 0.5 to 4 minutes for the default. */
    Windows close() {
        double reach = Math.max(upstreamGap + upstreamLength, downstreamGap + downstreamLength);
        return new Windows(0.05 * reach, 0.35 * reach, 0.05 * reach, 0.35 * reach);
    }

    /** Whether both windows hold enough samples of a series. */
    boolean areFilled(Series series, long time, ShockType type) {
        return Stream.of(upstreamSpan(time, type), downstreamSpan(time, type))
                .allMatch(span -> series.indexFrom(span[1] + 1) - series.indexFrom(span[0]) >= FEWEST_SAMPLES);
    }

    /** With each length multiplied, as far as the longest reach allows. */
    Windows stretched(double upstream, double downstream) {
        return new Windows(
                upstreamGap,
                Math.min(upstream * upstreamLength, Math.nextDown(LONGEST_MINUTES) - upstreamGap),
                downstreamGap,
                Math.min(downstream * downstreamLength, Math.nextDown(LONGEST_MINUTES) - downstreamGap));
    }

    long[] upstreamSpan(long time, ShockType type) {
        return span(time, upstreamGap, upstreamLength, type == ShockType.REVERSE);
    }

    long[] downstreamSpan(long time, ShockType type) {
        return span(time, downstreamGap, downstreamLength, type == ShockType.FORWARD);
    }

    private Series upstream(Series series, long time, ShockType type) {
        long[] span = upstreamSpan(time, type);
        return series.between(span[0], span[1]);
    }

    private Series downstream(Series series, long time, ShockType type) {
        long[] span = downstreamSpan(time, type);
        return series.between(span[0], span[1]);
    }

    private static long[] span(long time, double gap, double length, boolean after) {
        long near = micros(gap);
        long far = micros(gap + length);
        return after ? new long[] {time + near, time + far} : new long[] {time - far, time - near};
    }

    private static Side side(ShockSeries series, String name, long[] span) {
        Series temperature = series.temperatureK().between(span[0], span[1]);
        return new Side(
                Side.Vectors.of(enough(series.fieldNt(), "field", name, span)),
                Side.Vectors.ofRounded(enough(series.velocityKmPerS(), "velocity", name, span)),
                Side.Scalars.of(enough(series.densityPerCm3(), "density", name, span)),
                temperature.size() < 2 ? null : Side.Scalars.of(temperature));
    }

    private static Series enough(Series series, String quantity, String side, long[] span) {
        Series window = series.between(span[0], span[1]);
        if (window.size() < FEWEST_SAMPLES) {
            throw new UnfittableException(
                    "too_few_samples",
                    "the " + side + " window, " + Utc.format(span[0]) + " to " + Utc.format(span[1]) + ", holds "
                            + window.size() + " valid " + quantity + " samples and needs " + FEWEST_SAMPLES
                            + "; lengthen the windows or add data that cover the gap");
        }
        return window;
    }

    private static long micros(double minutes) {
        return Math.round(minutes * Utc.MINUTE);
    }
}
