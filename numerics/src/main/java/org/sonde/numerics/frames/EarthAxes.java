package org.sonde.numerics.frames;

import org.sonde.internal.math.IgrfTable;
import org.sonde.numerics.geometry.Vector3;
import org.sonde.numerics.time.Utc;

/** Rotations among Earth-centred frames, from the Astronomical Almanac's low-precision Sun and the IGRF dipole. */
final class EarthAxes {
    private static final long NOON_OF_2000 = 946_728_000 * Utc.SECOND;

    private EarthAxes() {}

    /** GSM shares x with GSE and is turned about it until the northern dipole axis has no y component. */
    static Vector3 gsmToGse(long time, Vector3 gsm) {
        double siderealDeg = 280.46061837 + 360.98564736629 * days(time);
        Vector3 pole = equatorialToGse(time, turnAboutZ(northDipoleGeographic(time), siderealDeg));
        double length = Math.sqrt(pole.y() * pole.y() + pole.z() * pole.z());
        double sin = pole.y() / length;
        double cos = pole.z() / length;
        return new Vector3(gsm.x(), cos * gsm.y() + sin * gsm.z(), cos * gsm.z() - sin * gsm.y());
    }

    /** From the equator and equinox of date. Nutation, under 0.005 degree, is left out. */
    static Vector3 equatorialToGse(long time, Vector3 equatorial) {
        double days = days(time);
        double anomaly = Math.toRadians(357.528 + 0.9856003 * days);
        double sunLongitudeDeg = 280.460 + 0.9856474 * days + 1.915 * Math.sin(anomaly) + 0.020 * Math.sin(2 * anomaly);
        return turnAboutZ(turnAboutX(equatorial, -(23.439 - 4e-7 * days)), -sunLongitudeDeg);
    }

    /** From J2000 to the mean equator of date, with the IAU 1976 angles. */
    static Vector3 precess(long time, Vector3 j2000) {
        double t = days(time) / 36525;
        double zetaDeg = (2306.2181 + 0.30188 * t) * t / 3600;
        double thetaDeg = (2004.3109 - 0.42665 * t) * t / 3600;
        double zDeg = (2306.2181 + 1.09468 * t) * t / 3600;
        // The middle turn is about y; a quarter turn either side makes it one about x.
        return turnAboutZ(turnAboutX(turnAboutZ(j2000, zetaDeg - 90), -thetaDeg), zDeg + 90);
    }

    private static Vector3 northDipoleGeographic(long time) {
        double position = (2000 + days(time) / 365.25 - IgrfTable.FIRST_YEAR) / IgrfTable.YEARS_APART;
        int epoch = (int) Math.max(0, Math.min(IgrfTable.epochs() - 2, Math.floor(position)));
        double share = position - epoch;
        // These are g11, h11 and g10.
        return new Vector3(
                -IgrfTable.between(epoch, share, 1),
                -IgrfTable.between(epoch, share, 2),
                -IgrfTable.between(epoch, share, 0));
    }

    private static double days(long time) {
        return (double) (time - NOON_OF_2000) / Utc.DAY;
    }

    private static Vector3 turnAboutZ(Vector3 v, double angleDeg) {
        double sin = Math.sin(Math.toRadians(angleDeg % 360));
        double cos = Math.cos(Math.toRadians(angleDeg % 360));
        return new Vector3(cos * v.x() - sin * v.y(), sin * v.x() + cos * v.y(), v.z());
    }

    private static Vector3 turnAboutX(Vector3 v, double angleDeg) {
        double sin = Math.sin(Math.toRadians(angleDeg));
        double cos = Math.cos(Math.toRadians(angleDeg));
        return new Vector3(v.x(), cos * v.y() - sin * v.z(), sin * v.y() + cos * v.z());
    }
}
