package org.sonde.internal.io.match;

import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.sonde.internal.io.model.Chunk;
import org.sonde.internal.io.model.Drop;
import org.sonde.internal.io.model.Fills;
import org.sonde.internal.io.model.Validity;
import org.sonde.internal.io.model.Variable;

/** One binding's samples from the records of a chunk, with the reason for each record that gives none. */
public final class Conversion {
    /** m / 2k for protons, in K per (km/s)^2. */
    private static final double KELVIN_PER_SPEED_SQUARED = 1.67262192e-27 * 1e6 / (2 * 1.380649e-23);
    /** A record's faults are bits, and the highest is the one reported. */
    private static final byte OUT_OF_RANGE = 1;

    private static final byte FILL = 2;
    private static final byte UNREADABLE = 4;

    private final Binding binding;
    private final @Nullable Quantity quantity;
    private final double[] samples;
    private final byte[] faults;

    /** {@code values} holds the chunk's values of each of the binding's variables. */
    public Conversion(Binding binding, List<double[]> values, int records) {
        this.binding = binding;
        quantity = Quantity.labelled(binding.quantity()).orElse(null);
        samples = new double[records * binding.width()];
        faults = new byte[records];
        int part = 0;
        for (int v = 0; v < values.size(); v++) {
            int width = binding.variables().get(v).width();
            for (int i = 0; i < Math.min(3, width); i++, part++) {
                int offset = width == 9 ? 4 * i : i;
                check(v, values.get(v), offset);
                add(values.get(v), width, offset, binding.factors()[v] * weight(part), binding.width() == 3 ? part : 0);
            }
        }
        if (binding.rule() == Binding.Rule.THERMAL_SPEED) {
            Arrays.setAll(samples, i -> KELVIN_PER_SPEED_SQUARED * samples[i] * samples[i]);
        }
    }

    /** Record after record. Those of a dropped record mean nothing. */
    public double[] samples() {
        return samples;
    }

    /** Null if the record gives a sample. */
    public @Nullable Drop drop(int record) {
        byte fault = faults[record];
        return fault == 0
                ? null
                : fault >= UNREADABLE ? Drop.UNREADABLE : fault >= FILL ? Drop.FILL : Drop.OUT_OF_RANGE;
    }

    private double weight(int part) {
        return switch (binding.rule()) {
            case SCALAR, VECTOR, THERMAL_SPEED -> 1;
            case PARALLEL_PERPENDICULAR -> (part + 1) / 3.0;
            case MEAN_OF_DIAGONAL -> 1 / 3.0;
        };
    }

    private void add(double[] values, int stride, int offset, double factor, int component) {
        int width = binding.width();
        for (int i = 0; i < faults.length; i++) {
            samples[i * width + component] += factor * values[i * stride + offset];
        }
    }

    private void check(int index, double[] values, int offset) {
        Variable variable = binding.variables().get(index);
        Validity validity = variable.validity();
        int stride = variable.width();
        double factor = binding.factors()[index];
        double low = Math.max(
                validity.low(offset),
                quantity == null ? Double.NEGATIVE_INFINITY : Math.nextUp(quantity.floor() / factor));
        double high = Math.min(
                validity.high(offset), quantity == null ? Double.POSITIVE_INFINITY : quantity.ceiling() / factor);
        float fill = (float) validity.fill();
        boolean local = quantity != null && quantity != Quantity.POSITION;
        // An orbit passes through every number, and files that declare one fill are known to use another.
        boolean nines = Float.isNaN(fill) || local;
        float rounded = Float.isNaN(fill) && local ? roundedFill() : Float.NaN;
        for (int i = 0; i < faults.length; i++) {
            double value = values[i * stride + offset];
            double size = Math.abs(value);
            if ((float) value == fill
                    || (!(size < 999)
                            && (Fills.isAbsurd(value) || (float) size == rounded || (nines && Fills.isNines(value))))) {
                faults[i] |= value == Chunk.UNREADABLE ? UNREADABLE : FILL;
            } else if (value < low || value > high) {
                faults[i] |= OUT_OF_RANGE;
            }
        }
    }

    /** Listings print six digits, which turns 99999.99 into 1e5 and OMNI's 9999999 into 1e7. But 1e5 K is real. */
    private float roundedFill() {
        boolean isTemperature = quantity == Quantity.TEMPERATURE && binding.rule() != Binding.Rule.THERMAL_SPEED;
        return !isTemperature ? 1e5f : binding.source().startsWith("omni") ? 1e7f : Float.NaN;
    }
}
