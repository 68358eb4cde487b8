package org.sonde.internal.io.match;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.sonde.internal.io.model.Chunk;
import org.sonde.internal.io.model.Drop;
import org.sonde.internal.io.model.Fills;
import org.sonde.internal.io.model.Validity;
import org.sonde.internal.io.model.Variable;

/** Turns the records of a chunk into one binding's samples, or says why a record gives none. */
public final class Conversion {
    /** m / 2k for protons, in K per (km/s)^2. */
    private static final double KELVIN_PER_SPEED_SQUARED = 1.67262192e-27 * 1e6 / (2 * 1.380649e-23);

    private final Binding.Rule rule;
    private final double floor;
    private final double ceiling;
    private final Part[] parts;
    private final double[] taken;

    /** One value that each record supplies. */
    private record Part(
            double[] values,
            int stride,
            int offset,
            double factor,
            float fill,
            double low,
            double high,
            boolean nines,
            float rounded) {}

    /** {@code values} holds the chunk's values of each of the binding's variables. */
    public Conversion(Binding binding, List<double[]> values) {
        rule = binding.rule();
        Quantity quantity = Quantity.labelled(binding.quantity()).orElse(null);
        floor = quantity == null ? Double.NEGATIVE_INFINITY : quantity.floor();
        ceiling = quantity == null ? Double.POSITIVE_INFINITY : quantity.ceiling();
        var list = new ArrayList<Part>();
        for (int v = 0; v < values.size(); v++) {
            Variable variable = binding.variables().get(v);
            Validity validity = variable.validity();
            boolean undeclared = Double.isNaN(validity.fill());
            // An orbit passes through every number, and files that declare one fill are known to use another.
            boolean nines = undeclared || (quantity != null && quantity != Quantity.POSITION);
            // Listings print six digits, which turns 99999.99 into 1e5. A temperature of 1e5 K is real.
            float rounded = !undeclared || quantity == null || quantity == Quantity.POSITION
                    ? Float.NaN
                    : quantity == Quantity.TEMPERATURE && rule != Binding.Rule.THERMAL_SPEED
                            ? (binding.source().startsWith("omni") ? 1e7f : Float.NaN)
                            : 1e5f;
            for (int i = 0; i < Math.min(3, variable.width()); i++) {
                int offset = variable.width() == 9 ? 4 * i : i;
                list.add(new Part(
                        values.get(v),
                        variable.width(),
                        offset,
                        binding.factors()[v],
                        (float) validity.fill(),
                        validity.low(offset),
                        validity.high(offset),
                        nines,
                        rounded));
            }
        }
        parts = list.toArray(Part[]::new);
        taken = new double[parts.length];
    }

    /** Writes a record's sample into {@code out} and returns null, or returns why it is dropped. */
    public @Nullable Drop convert(int record, double[] out, int at) {
        Drop drop = null;
        for (int p = 0; p < parts.length; p++) {
            Part part = parts[p];
            double value = part.values[record * part.stride + part.offset];
            if (value == Chunk.UNREADABLE) {
                return Drop.UNREADABLE;
            }
            taken[p] = value * part.factor;
            if (Fills.isAbsurd(value)
                    || (float) value == part.fill
                    || (part.nines && (Fills.isNines(value) || (float) Math.abs(value) == part.rounded))) {
                drop = Drop.FILL;
            } else if (drop == null
                    && (value < part.low || value > part.high || taken[p] <= floor || taken[p] >= ceiling)) {
                drop = Drop.OUT_OF_RANGE;
            }
        }
        switch (rule) {
            case SCALAR -> out[at] = taken[0];
            case VECTOR -> System.arraycopy(taken, 0, out, at, 3);
            case PARALLEL_PERPENDICULAR -> out[at] = (taken[0] + 2 * taken[1]) / 3;
            case MEAN_OF_DIAGONAL -> out[at] = (taken[0] + taken[1] + taken[2]) / 3;
            case THERMAL_SPEED -> out[at] = KELVIN_PER_SPEED_SQUARED * taken[0] * taken[0];
        }
        return drop;
    }
}
