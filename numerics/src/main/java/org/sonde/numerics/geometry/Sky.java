package org.sonde.numerics.geometry;

/** Directions as right ascension and declination, in degrees. */
public final class Sky {
    private Sky() {}

    public static Vector3 direction(double raDeg, double decDeg) {
        double ra = Math.toRadians(raDeg);
        double dec = Math.toRadians(decDeg);
        return new Vector3(Math.cos(dec) * Math.cos(ra), Math.cos(dec) * Math.sin(ra), Math.sin(dec));
    }

    /** From 0 to 360. */
    public static double raDeg(Vector3 direction) {
        return (Math.toDegrees(Math.atan2(direction.y(), direction.x())) + 360) % 360;
    }

    public static double decDeg(Vector3 direction) {
        return Math.toDegrees(Math.atan2(direction.z(), Math.hypot(direction.x(), direction.y())));
    }
}
