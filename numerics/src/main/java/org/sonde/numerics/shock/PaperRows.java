package org.sonde.numerics.shock;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.sonde.numerics.geometry.Vector3;
import org.sonde.numerics.statistics.Comparison;
import org.sonde.numerics.statistics.Estimate;
import org.sonde.numerics.statistics.RandomStream;

/** Gathers comparisons with the paper. */
final class PaperRows {
    /** The paper's Monte Carlo sample. */
    static final int PAPER_DRAWS = 3000;

    static final String LAST_DIGIT = "tolerance: the last printed digit";

    private static final int DRAWS = 300_000;

    private final List<Comparison> rows = new ArrayList<>();
    private final long seed;
    private int samplers;

    PaperRows(long seed) {
        this.seed = seed;
    }

    /** The paper gives W and its error directly, so all of that error goes to the downstream velocity. */
    static ShockSummary summary(double[] means, double[] sigmas, int[] counts, Vector3 flow) {
        IntFunction<Side.Vectors> vectors = at -> new Side.Vectors(
                Vector3.of(means, at).plus(at == Measured.W ? flow : Vector3.ZERO), Vector3.of(sigmas, at), counts[at]);
        IntFunction<Side.Scalars> scalars = at -> new Side.Scalars(means[at], sigmas[at], counts[at]);
        return new ShockSummary(
                new Side(
                        vectors.apply(Measured.B1),
                        new Side.Vectors(flow, Vector3.ZERO, counts[Measured.W]),
                        scalars.apply(Measured.N1),
                        null),
                new Side(vectors.apply(Measured.B2), vectors.apply(Measured.W), scalars.apply(Measured.N2), null));
    }

    List<Comparison> list() {
        return List.copyOf(rows);
    }

    void add(String quantity, double printed, double computed, double tolerance, String note) {
        rows.add(new Comparison(quantity, printed, computed, tolerance, note));
    }

    /** A row for each name. */
    void each(String prefix, List<String> names, double[] printed, IntToDoubleFunction computed, double lastDigit) {
        for (int i = 0; i < printed.length; i++) {
            add(prefix + names.get(i), printed[i], computed.applyAsDouble(i), lastDigit, LAST_DIGIT);
        }
    }

    /** One row for a block of numbers: the one that agrees worst. NaN stands for a number that the scan garbles. */
    void worst(String block, double[] printed, IntToDoubleFunction computed, double lastDigit) {
        List<Integer> legible = IntStream.range(0, printed.length)
                .filter(i -> !Double.isNaN(printed[i]))
                .boxed()
                .toList();
        int worst = legible.stream()
                .max(Comparator.comparingDouble(i -> Math.abs(computed.applyAsDouble(i) - printed[i])))
                .orElseThrow();
        add(
                block + ", the worst of " + legible.size(),
                printed[worst],
                computed.applyAsDouble(worst),
                lastDigit,
                LAST_DIGIT);
    }

    ConeDraws draw(ConeSampler sampler) {
        return sampler.draw(DRAWS, new RandomStream(seed, "paper", samplers++));
    }

    void cone(String name, double printed, ConeDraws draws, double share) {
        Estimate cone = draws.halfAngleDeg(share);
        double sigma = cone.error95() / 1.96 * Math.sqrt((double) DRAWS / PAPER_DRAWS);
        add(
                name + ", degrees",
                printed,
                cone.value(),
                3 * sigma,
                "tolerance: three times the sampling error of the paper's 3,000 draws");
    }
}
