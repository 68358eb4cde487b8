package org.sonde.numerics.attitude;

import org.jastronomy.jsofa.JSOFA;
import org.sonde.numerics.geometry.Vector3;
import org.sonde.numerics.time.Utc;

/**
 * The Earth's orbit from JSOFA, as cubics between nodes 6 hours apart. It keeps the last two nodes, so it is fast for
 * rising times and belongs to one thread.
 */
final class Ephemeris {
    private static final double LIGHT_KM_PER_S = 299_792.458;
    private static final double STEP_DAYS = 0.25;
    private static final long TT_MINUS_TAI = 32_184_000;
    private static final long NOON_OF_2000 = 946_728_000 * Utc.SECOND;

    private long node = Long.MIN_VALUE;
    private Motion before = new Motion(Vector3.ZERO, Vector3.ZERO);
    private Motion after = before;

    /** Days of Terrestrial Time since J2000.0. */
    static double ttDays(long time) {
        return (double) (time + Utc.taiMinusUtc(Math.floorDiv(time, Utc.DAY)) + TT_MINUS_TAI - NOON_OF_2000) / Utc.DAY;
    }

    /** The Earth about the Sun. */
    Motion earth(double ttDays) {
        long wanted = (long) Math.floor(ttDays / STEP_DAYS);
        if (wanted != node) {
            before = wanted == node + 1 ? after : atNode(wanted);
            after = atNode(wanted + 1);
            node = wanted;
        }
        return before.towards(after, STEP_DAYS * 86_400, ttDays / STEP_DAYS - (double) node);
    }

    /** Velocity relative to the Sun covers both aberration and light time, to first order in v/c. */
    Vector3 apparent(long time, Vector3 positionKm, Vector3 velocityKmPerS) {
        Motion earth = earth(ttDays(time));
        Vector3 geometric = earth.positionKm().plus(positionKm).unit().times(-1);
        return geometric
                .plus(earth.velocityKmPerS().plus(velocityKmPerS).times(1 / LIGHT_KM_PER_S))
                .unit();
    }

    private static Motion atNode(long node) {
        var heliocentric = new double[2][3];
        JSOFA.jauEpv00(JSOFA.DJ00, (double) node * STEP_DAYS, heliocentric, new double[2][3]);
        return new Motion(
                Vector3.of(heliocentric[0], 0).times(Sun.AU_KM),
                Vector3.of(heliocentric[1], 0).times(Sun.AU_KM / 86_400));
    }
}
