package org.sonde.numerics.ocean;

import java.io.Serializable;

/** Names a particle by its longitude and latitude at the start of the run. */
record Label(double lonRad, double latRad) implements Serializable {
    Label {
        Checks.finite("a label's longitude", lonRad);
        Checks.finite("a label's latitude", latRad);
    }

    /** The point at these distances, measured along this label's own parallel and meridian. */
    Label moved(double eastM, double northM) {
        return new Label(lonRad + eastM / (Earth.RADIUS_M * Math.cos(latRad)), latRad + northM / Earth.RADIUS_M);
    }
}
