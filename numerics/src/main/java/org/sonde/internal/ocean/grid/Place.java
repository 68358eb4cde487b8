package org.sonde.internal.ocean.grid;

import java.io.Serializable;
import org.sonde.numerics.geometry.Sky;
import org.sonde.numerics.geometry.Vector3;

/**
 * A point on the model's sphere. A particle's label is its place at the start of the run. Longitudes may be on any turn
 * of the globe.
 */
public record Place(double lonRad, double latRad) implements Serializable {
    static final double POLAR_DEG = 80;

    public Place {
        Checks.finite("a longitude", lonRad);
        Checks.finite("a latitude", latRad);
    }

    public static Place ofDegrees(double lonDeg, double latDeg) {
        return new Place(Math.toRadians(lonDeg), Math.toRadians(latDeg));
    }

    /** Where a vector from the Earth's centre points. */
    public static Place of(Vector3 direction) {
        return new Place(
                Math.atan2(direction.y(), direction.x()),
                Math.atan2(direction.z(), Math.hypot(direction.x(), direction.y())));
    }

    /** The angle east to another place, the short way round. */
    double lonTo(Place other) {
        return Math.IEEEremainder(other.lonRad - lonRad, 2 * Math.PI);
    }

    /** Along this place's parallel. */
    public double eastM(Place other) {
        return Earth.RADIUS_M * Math.cos(latRad) * lonTo(other);
    }

    public double northM(Place other) {
        return Earth.RADIUS_M * (other.latRad - latRad);
    }

    public Displacement to(Place other) {
        return new Displacement(eastM(other), northM(other));
    }

    /** The inverse of {@link #eastM} and {@link #northM}. */
    public Place moved(double eastM, double northM) {
        return new Place(lonRad + eastM / (Earth.RADIUS_M * Math.cos(latRad)), latRad + northM / Earth.RADIUS_M);
    }

    /** Whether longitude and latitude no longer serve as plane coordinates around it. */
    public boolean polar() {
        return Math.abs(latDeg()) > POLAR_DEG;
    }

    public Place towards(Place other, double share) {
        return polar()
                ? of(direction().times(1 - share).plus(other.direction().times(share)))
                : new Place(lonRad + share * lonTo(other), latRad + share * (other.latRad - latRad));
    }

    /** Along the great circle. */
    public double distanceM(Place other) {
        return Earth.RADIUS_M * Math.toRadians(direction().angleDeg(other.direction()));
    }

    public Vector3 direction() {
        return Sky.direction(Math.toDegrees(lonRad), Math.toDegrees(latRad));
    }

    /** From -180 up to 180. */
    public double lonDeg() {
        double degrees = Math.IEEEremainder(Math.toDegrees(lonRad), 360);
        return degrees == 180 ? -180 : degrees;
    }

    public double latDeg() {
        return Math.toDegrees(latRad);
    }
}
