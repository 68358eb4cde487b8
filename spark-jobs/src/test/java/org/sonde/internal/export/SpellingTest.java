package org.sonde.internal.export;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

class SpellingTest {
    @Test
    void textInLatexStaysText() {
        assertThat(LatexTable.escaped("\\input{a}_1 & 5% $#~^\n[--]''"))
                .isEqualTo("\\textbackslash{}input\\{a\\}\\_1 \\& 5\\%"
                        + " \\$\\#\\textasciitilde{}\\textasciicircum{} {[}-{}-{]}'{}'");
    }

    @Test
    void aLineIsCutWhereItCrosses180Degrees() {
        assertThat(GeoJson.cut(new double[] {179, -177, 179}, new double[] {10, 14, 14}))
                .extracting(part -> part.stream().map(Arrays::toString).collect(Collectors.joining()))
                .containsExactly(
                        "[179.0, 10.0][180.0, 11.0]",
                        "[-180.0, 11.0][-177.0, 14.0][-180.0, 14.0]",
                        "[180.0, 14.0][179.0, 14.0]");
    }

    @Property(tries = 200, seed = "24")
    void cuttingKeepsTheLengthOfALineAndLeavesNoLongStep(@ForAll long seed) {
        double[] lon =
                new Random(seed).ints(8, -4, 4).mapToDouble(step -> 45 * step).toArray();
        double whole = IntStream.range(1, lon.length)
                .mapToDouble(i -> Math.abs(Math.IEEEremainder(lon[i] - lon[i - 1], 360)))
                .sum();
        List<List<double[]>> parts = GeoJson.cut(lon, new double[lon.length]);
        assertThat(parts).allMatch(part -> part.size() > 1);
        assertThat(parts.stream()
                        .flatMapToDouble(part -> IntStream.range(1, part.size())
                                .mapToDouble(i -> Math.abs(part.get(i)[0] - part.get(i - 1)[0])))
                        .sum())
                .isEqualTo(whole);
    }
}
