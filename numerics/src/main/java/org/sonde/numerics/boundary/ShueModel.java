package org.sonde.numerics.boundary;

import java.io.Serializable;
import org.sonde.numerics.geometry.Vector3;

/** The magnetopause of Shue et al. (1998), r = r0 (2 / (1 + cos theta))^a, in GSE and without aberration. */
public record ShueModel(double pressureNPa, double imfBzNt) implements Serializable {
    static final ShueModel USUAL = new ShueModel(2, 0);
    static final double EARTH_RADIUS_KM = 6371;

    public ShueModel {
        check(pressureNPa, imfBzNt);
    }

    static void check(double pressureNPa, double imfBzNt) {
        if (!(pressureNPa >= 0.01 && pressureNPa <= 200 && Math.abs(imfBzNt) <= 60)) {
            throw new IllegalArgumentException("the Shue model needs a pressure of 0.01 to 200 nPa and Bz within 60 nT"
                    + " of zero, not " + pressureNPa + " and " + imfBzNt);
        }
    }

    /** How far the surface is from the Earth's centre in a direction. */
    public double radiusKm(Vector3 directionGse) {
        double nose = (10.22 + 1.29 * Math.tanh(0.184 * (imfBzNt + 8.14))) * Math.pow(pressureNPa, -1 / 6.6);
        return EARTH_RADIUS_KM * nose * Math.pow(2 / (1 + directionGse.unit().x()), flaring());
    }

    /** The outward unit normal of the surface in a direction. */
    Vector3 normal(Vector3 directionGse) {
        Vector3 radial = directionGse.unit();
        Vector3 sunward = new Vector3(1, 0, 0).across(radial);
        return radial.plus(sunward.times(flaring() / (1 + radial.x()))).unit();
    }

    private double flaring() {
        return (0.58 - 0.007 * imfBzNt) * (1 + 0.024 * Math.log(pressureNPa));
    }
}
