package org.sonde.numerics.shock;

import java.io.Serializable;
import org.sonde.numerics.series.Series;

/**
 * One platform's measurements, each on its own clock, with field and velocity in one frame.
 *
 * @param temperatureK of the protons; may be empty
 */
public record ShockSeries(Series fieldNt, Series velocityKmPerS, Series densityPerCm3, Series temperatureK)
        implements Serializable {
    public ShockSeries {
        if (fieldNt.width() != 3
                || velocityKmPerS.width() != 3
                || densityPerCm3.width() != 1
                || temperatureK.width() != 1) {
            throw new IllegalArgumentException("field and velocity are vectors; density and temperature are scalars");
        }
    }
}
