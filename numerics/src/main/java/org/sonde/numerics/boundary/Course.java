package org.sonde.numerics.boundary;

import java.util.List;
import java.util.stream.IntStream;
import org.sonde.numerics.geometry.Vector3;
import org.sonde.numerics.series.Series;

/**
 * One spacecraft's way through the layer, by the data alone.
 *
 * @param levels the first guide, from 0 inside to 1 outside
 * @param travelKm the spacecraft's position along the normal less the integral of the proxy. It drifts, so only its
 *     changes over short times mean anything.
 */
record Course(Series levels, Series travelKm) {
    /**
     * One for each spacecraft; with no travel if the normal is zero. One that has no proxy borrows that of the first
     * which has.
     */
    static List<Course> of(Observations data, Vector3 normal, List<Series> proxies, Plateaus plateaus) {
        Series shared =
                proxies.stream().filter(proxy -> proxy.size() > 0).findFirst().orElse(Series.empty(1));
        return IntStream.range(0, data.craft.size())
                .mapToObj(k -> {
                    Series proxy = proxies.get(k).size() > 0 ? proxies.get(k) : shared;
                    var integral = new double[proxy.size()];
                    for (int i = 1; i < integral.length; i++) {
                        double stepS = (proxy.time(i) - proxy.time(i - 1)) / 1e6;
                        integral[i] = integral[i - 1] + stepS * (proxy.value(i - 1, 0) + proxy.value(i, 0)) / 2;
                    }
                    return new Course(
                            plateaus.levels(data.guides.get(0).series(k)),
                            normal.norm() == 0
                                    ? Series.empty(1)
                                    : Numbers.map(
                                            proxy, i -> normal.dot(data.position(k, proxy.time(i))) - integral[i]));
                })
                .toList();
    }

    /** How far outward through the layer the spacecraft went; NaN if the proxy has a gap on the way. */
    double movedKm(long from, long to) {
        if (travelKm.size() == 0 || from < travelKm.time(0) || to > travelKm.time(travelKm.size() - 1)) {
            return Double.NaN;
        }
        for (int i = travelKm.indexFrom(from + 1); i < travelKm.size() && travelKm.time(i - 1) < to; i++) {
            if (travelKm.time(i) - travelKm.time(i - 1) >= Passage.LONGEST_GAP) {
                return Double.NaN;
            }
        }
        return travelKm.interpolate(to, 0) - travelKm.interpolate(from, 0);
    }

    /** Negative if the proxy says that the spacecraft went the other way. */
    double thicknessKm(Passage passage) {
        double moved = movedKm(passage.from(), passage.to());
        return passage.direction() == BoundaryTrack.Direction.OUTWARD ? moved : -moved;
    }
}
