package org.sonde.numerics.frames;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.time.Instant;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.LongRange;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.sonde.numerics.geometry.Vector3;
import org.sonde.numerics.time.Utc;

class FrameTest {
    /** The worked example of Franz and Harper (2002, Planet. Space Sci. 50, 217), in Earth radii. */
    private static final long TIME = Instant.parse("1996-08-28T16:46:00Z").toEpochMilli() * 1000;

    private static final Vector3 GSE = new Vector3(4.0378470, 5.1182566, 3.3908764);

    @ParameterizedTest
    @CsvSource({
        "GSM, 4.0378470, 6.0071917, 1.2681645",
        "GEI_TOD, -5.7864335, -4.1039357, 1.9166900",
        "J2000, -5.7840451, -4.1082375, 1.9146822"
    })
    void matchesAPublishedExample(Frame frame, double x, double y, double z) {
        // Their dipole comes from an earlier IGRF; the Sun's longitude is good to 0.01.
        assertThat(frame.toGse(TIME, new Vector3(x, y, z)).angleDeg(GSE)).isLessThan(frame == Frame.GSM ? 0.05 : 0.01);
    }

    @Property(tries = 200, seed = "1")
    void turnsGsmAboutXByAtMost36Degrees(@ForAll @LongRange(min = 0, max = 2_000_000_000) long second) {
        var gsm = new Vector3(0, 3, 4);
        Vector3 gse = Frame.GSM.toGse(second * Utc.SECOND, gsm);
        assertThat(gse.x()).isZero();
        assertThat(gse.norm()).isCloseTo(5, within(1e-12));
        assertThat(gse.angleDeg(gsm)).isLessThan(36);
    }
}
