package org.sonde.numerics.ocean;

import java.io.Serializable;
import org.sonde.numerics.geometry.Sky;
import org.sonde.numerics.geometry.Vector3;

/** A point on the model's sphere, in radians. Longitudes are only ever subtracted, modulo a turn. */
record Place(double lon, double lat) implements Serializable {
    static final double RADIUS_M = 6_370_949;

    /** The angle east to another place, the short way round. */
    double lonTo(Place other) {
        return Math.IEEEremainder(other.lon - lon, 2 * Math.PI);
    }

    /** Along this place's parallel. */
    double eastM(Place other) {
        return RADIUS_M * Math.cos(lat) * lonTo(other);
    }

    double northM(Place other) {
        return RADIUS_M * (other.lat - lat);
    }

    /** The inverse of {@link #eastM} and {@link #northM}. */
    Place moved(double eastM, double northM) {
        return new Place(lon + eastM / (RADIUS_M * Math.cos(lat)), lat + northM / RADIUS_M);
    }

    Place towards(Place other, double share) {
        return new Place(lon + share * lonTo(other), lat + share * (other.lat - lat));
    }

    /** Along the great circle. */
    double distanceM(Place other) {
        return RADIUS_M * Math.toRadians(direction().angleDeg(other.direction()));
    }

    Vector3 direction() {
        return Sky.direction(Math.toDegrees(lon), Math.toDegrees(lat));
    }

    /** From -180 up to 180. */
    double lonDeg() {
        double degrees = Math.IEEEremainder(Math.toDegrees(lon), 360);
        return degrees == 180 ? -180 : degrees;
    }

    double latDeg() {
        return Math.toDegrees(lat);
    }
}
