package org.sonde.internal.methods.boundary;

import java.io.Serializable;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.sonde.internal.table.Columns;
import org.sonde.numerics.boundary.ShueModel;
import org.sonde.numerics.frames.Frame;
import org.sonde.numerics.geometry.Vector3;
import org.sonde.numerics.series.Series;
import org.sonde.numerics.time.Utc;

/**
 * Where the spacecraft were, for maps.
 *
 * @param orbits in GSE, by spacecraft
 */
record Places(Map<String, Series> orbits, ShueModel model) implements Serializable {
    /** As for the track's own positions. */
    private static final long REACH = 10 * Utc.MINUTE;

    record Place(Vector3 gseKm, Vector3 gsmKm, double beyondModelKm) {}

    static Columns<Place> columns(String whose) {
        return new Columns<Place>()
                .vector("r_*_km", whose + ", in GSE", Place::gseKm)
                .vector("r_gsm_*_km", "The same in GSM", Place::gsmKm)
                .number(
                        "shue_distance_km",
                        "How far that is outside the Shue model for --pressure and --imf-bz, along the radius",
                        Place::beyondModelKm);
    }

    /** Null if the spacecraft has no position near that time. */
    @Nullable
    Place at(String spacecraft, long time) {
        Series orbit = orbits.getOrDefault(spacecraft, Series.empty(3));
        int next = orbit.indexFrom(time - REACH);
        if (next == orbit.size() || orbit.time(next) > time + REACH) {
            return null;
        }
        Vector3 gse = orbit.interpolateVector(time);
        var gsm = new Vector3(
                gse.x(),
                gse.dot(Frame.GSM.toGse(time, new Vector3(0, 1, 0))),
                gse.dot(Frame.GSM.toGse(time, new Vector3(0, 0, 1))));
        return new Place(gse, gsm, gse.norm() - model.radiusKm(gse));
    }

    /** Null of none. */
    static @Nullable Place mean(List<Place> places) {
        double share = 1.0 / places.size();
        return places.stream()
                .map(place ->
                        new Place(place.gseKm.times(share), place.gsmKm.times(share), share * place.beyondModelKm))
                .reduce((a, b) ->
                        new Place(a.gseKm.plus(b.gseKm), a.gsmKm.plus(b.gsmKm), a.beyondModelKm + b.beyondModelKm))
                .orElse(null);
    }
}
