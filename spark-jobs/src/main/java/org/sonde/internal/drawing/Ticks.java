package org.sonde.internal.drawing;

import java.util.List;
import java.util.stream.LongStream;
import java.util.stream.Stream;

/** An axis's title, its labelled ticks, and where the unlabelled ones are. */
record Ticks(String title, List<Tick> major, double[] minor) {
    /** {@code below} is a second line, such as the date under a time, or empty. */
    record Tick(double value, String label, String below) {}

    double widest() {
        return major.stream()
                .flatMap(tick -> Stream.of(tick.label, tick.below))
                .mapToDouble(label -> Typeface.width(label, Figure.TEXT))
                .max()
                .orElse(0);
    }

    int lines() {
        return major.stream().anyMatch(tick -> !tick.below.isEmpty()) ? 2 : major.isEmpty() ? 0 : 1;
    }

    /** The multiples of a step that lie in a range, allowing for rounding at its ends. */
    static LongStream multiples(double low, double high, double step) {
        return LongStream.rangeClosed((long) Math.ceil(low / step - 1e-6), (long) Math.floor(high / step + 1e-6));
    }
}
