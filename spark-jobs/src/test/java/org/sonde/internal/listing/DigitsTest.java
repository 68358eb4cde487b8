package org.sonde.internal.listing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.DoubleStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class DigitsTest {
    private static final double FAR = Double.POSITIVE_INFINITY;

    @ParameterizedTest
    @CsvSource({
        "444.23, 35.4, 444 ± 35",
        "1.84912, 0.0996, 1.85 ± 0.10",
        "2928.4, 1260, 2900 ± 1300",
        "-0.0004, 0.5, 0.00 ± 0.50",
        "1.23456e-10, 2e-12, 1.235e-10 ± 2.0e-12",
        "637.4, NaN, 640",
        "NaN, 1, ''"
    })
    void aValueHasTheDigitsOfItsError(double value, double error, String expected) {
        assertThat(Digits.withError(value, error, -FAR, FAR)).isEqualTo(expected);
    }

    @Test
    void anAngleStaysInItsRange() {
        assertThat(Digits.withError(73.74, 22.1, 0, 90)).isEqualTo("74 (52 to 90)");
        assertThat(Digits.withError(40, 400, 0, 90)).isEqualTo("40 (0 to 90)");
        assertThat(Digits.withError(88, 4000, 0, 90)).isEqualTo("88 (0 to 90)");
        assertThat(Digits.withError(45, 45, 0, 90)).isEqualTo("45 ± 45");
    }

    @Test
    void aShareIsAPercentage() {
        assertThat(DoubleStream.of(0, 0.9512, 0.9996, 1, 0.0004, 1.5, 1e-12, 1 - 1e-12)
                        .mapToObj(Digits::percent))
                .containsExactly("0%", "95%", "99.960%", "100%", "0.040%", "150%", "1.0e-10%", "99.9999%");
    }

    @Test
    void significantZerosStay() {
        assertThat(List.of(
                        Digits.significant(0.04, 2),
                        Digits.significant(1.0004, 3),
                        Digits.significant(2928, 2),
                        Digits.significant(0, 3)))
                .containsExactly("0.040", "1.00", "2900", "0");
    }

    @Property(tries = 300, seed = "24")
    void roundingMovesAValueByATwentiethOfItsErrorAtMost(
            @ForAll int mantissa,
            @ForAll @IntRange(min = 1, max = 99_999) int error,
            @ForAll @IntRange(min = -20, max = 20) int power) {
        double unit = Math.pow(10, power);
        assertThat(Double.parseDouble(Digits.to(mantissa * unit, error * unit)))
                .isCloseTo(mantissa * unit, within(0.0505 * error * unit));
    }

    @Test
    void everyFieldIsExplainedByADeclarationThatStandsAlone() {
        for (Listing listing : Listings.ALL) {
            var meanings = new ArrayList<String>();
            listing.fields().forEach(field -> meanings.add(field.meaning(listing.tables())));
            listing.details()
                    .forEach(detail ->
                            detail.fields().forEach(field -> meanings.add(field.meaning(List.of(detail.table())))));
            assertThat(meanings).noneMatch(meaning -> meaning.matches("|(Likewise|The same|With its|Then|Those).*"));
        }
    }
}
