package org.sonde.numerics.boundary;

import org.sonde.numerics.geometry.Vector3;
import org.sonde.numerics.statistics.RandomStream;

/** A simulated boundary's place and axes: the normal, the flow, and the magnetosphere's field and its perpendicular. */
record Site(Vector3 placeKm, Vector3 normal, Vector3 flow, Vector3 north, Vector3 across) {
    private static final double STANDOFF_KM = 64_000;

    /** On the dayside, within 30 degrees of the equator. */
    static Site draw(RandomStream random) {
        double zenith = Math.toRadians(random.uniform(25, 70));
        double clock = Math.toRadians(random.uniform(-30, 30)) + (random.uniform(0, 1) < 0.5 ? 0 : Math.PI);
        var radial =
                new Vector3(Math.cos(zenith), Math.sin(zenith) * Math.cos(clock), Math.sin(zenith) * Math.sin(clock));
        Vector3 normal = ShueModel.USUAL.normal(radial);
        Vector3 north = new Vector3(0, 0, 1).across(normal).unit();
        return new Site(
                radial.times(STANDOFF_KM * Math.pow(2 / (1 + Math.cos(zenith)), 0.59)),
                normal,
                new Vector3(-1, 0, 0).across(normal).unit(),
                north,
                normal.cross(north));
    }

    static Vector3 noise(double sigma, RandomStream random) {
        return new Vector3(random.gaussian(), random.gaussian(), random.gaussian()).times(sigma);
    }
}
