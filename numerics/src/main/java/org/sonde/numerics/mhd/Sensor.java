package org.sonde.numerics.mhd;

import java.io.Serializable;
import java.util.Comparator;

/**
 * Reads one velocity component at a grid column, counted from 0, and at any place {@code y} across the channel. The
 * natural order is by column, component and y.
 */
public record Sensor(int column, double y, FlowField component) implements Serializable, Comparable<Sensor> {
    private static final Comparator<Sensor> ORDER = Comparator.comparingInt(Sensor::column)
            .thenComparing(Sensor::component)
            .thenComparingDouble(Sensor::y);

    /** Throws {@link IllegalArgumentException} unless the component is one of velocity. */
    public Sensor {
        if (component != FlowField.U_X && component != FlowField.U_Y) {
            throw new IllegalArgumentException("a sensor reads U_X or U_Y, not " + component);
        }
    }

    @Override
    public int compareTo(Sensor other) {
        return ORDER.compare(this, other);
    }

    Sensor at(int otherColumn) {
        return new Sensor(otherColumn, y, component);
    }
}
