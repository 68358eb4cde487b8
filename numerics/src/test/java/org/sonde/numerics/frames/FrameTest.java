package org.sonde.numerics.frames;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.time.Instant;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.LongRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.sonde.numerics.geometry.Vector3;
import org.sonde.numerics.time.Utc;

class FrameTest {
    /** The worked example of Franz and Harper (2002, Planet. Space Sci. 50, 217), in Earth radii. */
    private static final long TIME = Instant.parse("1996-08-28T16:46:00Z").toEpochMilli() * 1000;

    @Test
    void turnsGsmAsInThePublishedExample() {
        // Their dipole comes from an earlier IGRF.
        Vector3 gse = Frame.GSM.toGse(TIME, new Vector3(4.0378470, 6.0071917, 1.2681645));
        assertThat(gse.angleDeg(new Vector3(4.0378470, 5.1182566, 3.3908764))).isLessThan(0.05);
    }

    @Test
    void precessesAsInThePublishedExample() {
        Vector3 ofDate = EarthAxes.precess(TIME, new Vector3(-5.7840451, -4.1082375, 1.9146822));
        assertThat(ofDate.angleDeg(new Vector3(-5.7864918, -4.1039136, 1.9165612)))
                .isLessThan(1e-5);
    }

    /** The example's own GSE is no check of the Sun: it lacks 0.05 degree of precession and aberration. */
    @ParameterizedTest
    @CsvSource({
        "2024-03-20T03:06:00Z, 1, 0, 0",
        "2024-06-20T20:51:00Z, 0, 0.917493, 0.397752",
        "1996-09-22T18:00:00Z, -1, 0, 0"
    })
    void pointsXAtTheSunAtEquinoxesAndSolstices(Instant time, double x, double y, double z) {
        Vector3 sun = Frame.GEI_TOD.toGse(time.toEpochMilli() * 1000, new Vector3(x, y, z));
        assertThat(sun.angleDeg(new Vector3(1, 0, 0))).isLessThan(0.01);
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
