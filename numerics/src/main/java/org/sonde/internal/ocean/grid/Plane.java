package org.sonde.internal.ocean.grid;

import java.util.List;
import org.sonde.numerics.geometry.Vector3;

/** The stereographic plane about a place, with x east and y north there. The poles are places like any on it. */
public record Plane(Vector3 up, Vector3 east, Vector3 north) {
    private static final double DIAMETER_M = 2 * Earth.RADIUS_M;

    public static Plane at(Place centre) {
        Vector3 up = centre.direction();
        var east = new Vector3(-Math.sin(centre.lonRad()), Math.cos(centre.lonRad()), 0);
        return new Plane(up, east, up.cross(east));
    }

    /** About their mean. */
    public static Plane around(List<Place> places) {
        return at(Place.of(places.stream().map(Place::direction).reduce(Vector3.ZERO, Vector3::plus)));
    }

    public Displacement point(Place place) {
        Vector3 direction = place.direction();
        double stretch = DIAMETER_M / (1 + direction.dot(up));
        return new Displacement(stretch * direction.dot(east), stretch * direction.dot(north));
    }

    public Place place(Displacement point) {
        double x = point.eastM() / DIAMETER_M;
        double y = point.northM() / DIAMETER_M;
        return Place.of(up.times(1 - x * x - y * y).plus(east.times(2 * x)).plus(north.times(2 * y)));
    }

    /** The place that lies on the plane about longitude 0 on the equator as this does on this plane. */
    public Place onEquator(Place place) {
        Vector3 direction = place.direction();
        return Place.of(new Vector3(direction.dot(up), direction.dot(east), direction.dot(north)));
    }

    /** The matrix that takes a short step on the plane at a place to metres east and north there. */
    public double[][] toLocal(Place place) {
        Plane local = at(place);
        double shrink = (1 + local.up.dot(up)) / 2;
        Vector3 eastward = local.east.minus(local.up.times(local.east.dot(up) / (2 * shrink)));
        double cos = shrink * eastward.dot(east);
        double sin = shrink * eastward.dot(north);
        return new double[][] {{cos, sin}, {-sin, cos}};
    }
}
