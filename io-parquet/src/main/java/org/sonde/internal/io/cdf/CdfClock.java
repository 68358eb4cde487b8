package org.sonde.internal.io.cdf;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import org.sonde.internal.io.model.Chunk;
import org.sonde.internal.io.model.FileLog;
import org.sonde.internal.io.model.Unit;
import org.sonde.internal.io.model.Validity;
import org.sonde.numerics.time.Utc;

/** A time variable, with its tags moved to the centre of the interval that its attributes declare, if they do. */
final class CdfClock {
    private final CdfValues tags;
    private final List<Reach> reaches = new ArrayList<>();

    /** Half of one side of the interval, signed, in microseconds, for a run of records. */
    private interface Reach {
        double[] halves(int first, int count) throws IOException;
    }

    CdfClock(CdfStructure file, CdfVariable time, Function<String, Optional<CdfVariable>> lookup, FileLog log)
            throws IOException {
        tags = new CdfValues(file, time);
        String plus = declaration(time, "DELTA_PLUS");
        String minus = declaration(time, "DELTA_MINUS");
        if (plus.equals(minus)) {
            return;
        }
        Optional<Reach> after = reach(file, time, plus, 1, lookup);
        Optional<Reach> before = reach(file, time, minus, -1, lookup);
        if (after.isPresent() && before.isPresent()) {
            reaches.add(after.get());
            reaches.add(before.get());
        } else {
            log.note("the interval around " + time.name()
                    + " is only partly declared, so its times are kept as they are");
        }
    }

    CdfValues tags() {
        return tags;
    }

    long[] times(int first, int count) throws IOException {
        long[] times = tags.times(first, count);
        if (!reaches.isEmpty()) {
            double[] after = reaches.get(0).halves(first, count);
            double[] before = reaches.get(1).halves(first, count);
            for (int i = 0; i < count; i++) {
                double shift = after[i] + before[i];
                // A fill value fails this test, and leaves the tag as it is.
                if (Chunk.isTime(times[i]) && Math.abs(after[i]) + Math.abs(before[i]) < 400 * Utc.DAY) {
                    times[i] += Math.round(shift);
                }
            }
        }
        return times;
    }

    /** ISTP names a variable in DELTA_PLUS_VAR; Cluster puts a name or a number in DELTA_PLUS. */
    private static String declaration(CdfVariable time, String name) {
        String variable = time.attributes().text(name + "_VAR");
        return variable.isEmpty() ? time.attributes().text(name) : variable;
    }

    private static Optional<Reach> reach(
            CdfStructure file,
            CdfVariable time,
            String declared,
            int sign,
            Function<String, Optional<CdfVariable>> lookup)
            throws IOException {
        CdfVariable variable = lookup.apply(declared)
                .filter(v -> v.width() == 1 && v.records() > 0)
                .orElse(null);
        Unit unit = Unit.parse((variable == null ? time : variable).attributes().text("UNITS"))
                .filter(parsed -> parsed.dimension() == Unit.Dimension.TIME)
                .orElse(null);
        if (unit == null || (variable == null && !declared.matches("\\d+(\\.\\d*)?"))) {
            return Optional.empty();
        }
        double scale = sign * unit.factor() * Utc.SECOND / 2;
        if (variable == null) {
            return Optional.of((first, count) -> constant(scale * Double.parseDouble(declared), count));
        }
        var values = new CdfValues(file, variable);
        Validity validity = CdfFile.validity(variable);
        DoubleUnaryOperator half = value -> value < 0 || validity.isFill(value) ? Double.NaN : scale * value;
        if (!variable.variesByRecord() || variable.records() == 1) {
            double only = half.applyAsDouble(values.numbers(0, 1)[0]);
            return Optional.of((first, count) -> constant(only, count));
        }
        return Optional.of((first, count) -> {
            double[] lengths = values.numbers(first, count);
            for (int i = 0; i < count && variable.repeatsPrevious(); i++) {
                int stored = values.lastStored(first + i);
                lengths[i] = stored >= first
                        ? lengths[stored - first]
                        : stored < 0 ? Double.NaN : values.numbers(stored, 1)[0];
            }
            return Arrays.stream(lengths).map(half).toArray();
        });
    }

    private static double[] constant(double value, int count) {
        var values = new double[count];
        Arrays.fill(values, value);
        return values;
    }
}
