package org.sonde.internal.drawing;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Instant;
import java.util.List;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;

class TicksTest {
    private static List<String> labels(Axis axis, double length) {
        return axis.scale().ticks(length, true).major().stream()
                .map(tick -> Label.plain(tick.label()))
                .toList();
    }

    private static Ticks times(String from, String to) {
        return TimeTicks.of(
                Instant.parse(from).toEpochMilli() / 1e3, Instant.parse(to).toEpochMilli() / 1e3, 430);
    }

    @Test
    void labelsAreRoundWhateverTheDataAre() {
        assertThat(labels(Axis.of("", "").range(693.2185238696725, 1386.437), 120))
                .containsExactly("800", "1000", "1200");
        assertThat(labels(Axis.of("", "").range(-0.1, 0.30000000000000004), 150))
                .containsExactly("−0.1", "0.0", "0.1", "0.2", "0.3");
        assertThat(labels(Axis.count("").range(0, 2), 400)).containsExactly("0", "1", "2");
        assertThat(labels(Axis.logarithmic("", "").range(0.5, 2000), 100)).containsExactly("1", "10", "100", "1000");
    }

    @Test
    void aPowerOfTenGoesIntoTheUnit() {
        Ticks ticks = Axis.of("T", "K").range(0, 3e5).scale().ticks(60, false);
        assertThat(ticks.title()).isEqualTo("T (10" + Label.raised("5") + " K)");
        assertThat(ticks.major()).extracting(Ticks.Tick::label).containsExactly("0", "1", "2", "3");
    }

    @Test
    void longitudesTurnWestPast180Degrees() {
        assertThat(labels(Axis.longitude().range(178.5, 181.5), 130)).containsExactly("179°E", "180°", "179°W");
        assertThat(labels(Axis.latitude().range(-100, 100), 220))
                .containsExactly("90°S", "60°S", "30°S", "0°", "30°N", "60°N", "90°N");
    }

    @Test
    void timesAreUtWithTheirDate() {
        Ticks hour = times("2012-06-16T08:48:52Z", "2012-06-16T09:18:52Z");
        assertThat(hour.title()).isEqualTo("UT on 2012-06-16");
        assertThat(hour.major())
                .extracting(Ticks.Tick::label)
                .containsExactly("08:50", "08:55", "09:00", "09:05", "09:10", "09:15");
        assertThat(times("2015-12-31T22:30:00Z", "2016-01-01T03:30:00Z").major())
                .extracting(tick -> (tick.label() + " " + tick.below()).strip())
                .containsExactly("23:00 2015-12-31", "00:00 2016-01-01", "01:00", "02:00", "03:00");
        assertThat(times("2011-11-20T00:00:00Z", "2012-04-10T00:00:00Z").major())
                .extracting(tick -> Instant.ofEpochSecond((long) tick.value()) + " " + tick.label())
                .startsWith("2011-12-01T00:00:00Z Dec", "2012-01-01T00:00:00Z Jan", "2012-02-01T00:00:00Z Feb");
    }

    @Property(tries = 500, seed = "24")
    void eachLabelIsTheValueOfItsTickAndThereAreTwoOrMore(
            @ForAll @IntRange(min = -9000, max = 9000) int start,
            @ForAll @IntRange(min = 1, max = 9000) int span,
            @ForAll @IntRange(min = -30, max = 30) int power,
            @ForAll @IntRange(min = 24, max = 1400) int length) {
        double unit = Math.PI * Math.pow(10, power);
        Scale scale = Axis.of("", "").range(start * unit, (start + span) * unit).scale();
        Ticks ticks = scale.ticks(length, false);
        String factor = Label.plain(ticks.title()).replaceAll("^\\(10|\\)$", "").replace('−', '-');
        assertThat(ticks.major()).hasSizeGreaterThan(1).allSatisfy(tick -> {
            assertThat(tick.label()).hasSizeLessThan(11);
            assertThat(Double.parseDouble(tick.label().replace('−', '-') + "e" + (factor.isEmpty() ? "0" : factor)))
                    .isEqualTo(tick.value());
            assertThat(scale.share(tick.value())).isBetween(-1e-5, 1 + 1e-5);
        });
    }
}
