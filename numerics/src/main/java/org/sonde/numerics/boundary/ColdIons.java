package org.sonde.numerics.boundary;

import java.util.List;
import java.util.stream.IntStream;
import org.sonde.internal.math.Quantiles;
import org.sonde.numerics.geometry.Vector3;
import org.sonde.numerics.series.Series;
import org.sonde.numerics.time.Utc;

/**
 * Looks for dense plasma that stands still. What enters from the magnetosheath keeps some of its flow, so that the
 * density and the flow rise together across the layer; cold ions from the plasmasphere have none.
 */
final class ColdIons {
    /** Under this, standing still cannot be told from noise. */
    private static final double LEAST_FLOW_KM_PER_S = 60;

    private static final long WINDOW = 30 * Utc.SECOND;
    private static final int FEWEST_WINDOWS = 4;
    private static final double MOST_SHARE_OF_FLOW = 0.15;
    private static final double LEAST_LEVEL = 0.4;

    private ColdIons() {}

    static boolean areIn(Observations data) {
        Vector3 flow = FlowNormal.of(data, data.from, data.to).sheathFlow();
        List<Series> logs = data.logDensities(data.from, data.to);
        Plateaus plateaus = Plateaus.rising(logs);
        return flow.norm() >= LEAST_FLOW_KM_PER_S
                && IntStream.range(0, logs.size())
                        .anyMatch(k -> windows(
                                        data,
                                        logs.get(k),
                                        plateaus,
                                        data.craft.get(k).velocityKmPerS(),
                                        flow)
                                >= FEWEST_WINDOWS);
    }

    private static long windows(Observations data, Series logs, Plateaus plateaus, Series velocity, Vector3 flow) {
        Series shares = Numbers.map(velocity, i -> velocity.vector(i).dot(flow) / flow.dot(flow));
        return IntStream.range(0, (int) ((data.to - data.from) / WINDOW))
                .mapToLong(window -> data.from + window * WINDOW)
                .filter(start -> median(shares, start) < MOST_SHARE_OF_FLOW)
                .mapToDouble(start -> plateaus.level(median(logs, start)))
                .filter(level -> level > LEAST_LEVEL && level < Layer.OUTER_LEVEL)
                .count();
    }

    private static double median(Series series, long start) {
        return Quantiles.median(Numbers.values(series.between(start, start + WINDOW)));
    }
}
