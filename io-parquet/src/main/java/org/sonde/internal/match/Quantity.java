package org.sonde.internal.match;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.sonde.internal.formats.Unit;

/** The quantities that Sonde recognises by itself, with their units and the names of their plain columns. */
public enum Quantity {
    B(Unit.Dimension.FIELD, "nT", 1e7, "b_x", "b_y", "b_z"),
    VELOCITY(Unit.Dimension.SPEED, "km/s", 3e4, "v_x", "v_y", "v_z"),
    DENSITY(Unit.Dimension.DENSITY, "cm^-3", 1e12, "density"),
    TEMPERATURE(Unit.Dimension.TEMPERATURE, "K", 1e12, "temperature"),
    POSITION(Unit.Dimension.LENGTH, "km", 1e13, "r_x", "r_y", "r_z"),
    ORBIT_VELOCITY(Unit.Dimension.SPEED, "km/s", 1e3, "rdot_x", "rdot_y", "rdot_z"),
    SUN_ANGLE(Unit.Dimension.ANGLE, "degrees", 1e30, "sun_angle"),
    SUN(Unit.Dimension.NONE, "unit vector", 1e30, "sun_x", "sun_y", "sun_z"),
    /** Where it changes, the orbit is not interpolated across. */
    ORBIT_SEGMENT(Unit.Dimension.NONE, "1", 1e30, "orbit_segment"),
    /** One from another source, to compare with. */
    SPIN_AXIS(Unit.Dimension.NONE, "unit vector", 1e30, "spin_axis_x", "spin_axis_y", "spin_axis_z");

    private final Unit.Dimension dimension;
    private final String unit;
    private final double largest;
    private final String columns;

    Quantity(Unit.Dimension dimension, String unit, double largest, String... columns) {
        this.dimension = dimension;
        this.unit = unit;
        this.largest = largest;
        this.columns = String.join(",", columns);
    }

    public static Optional<Quantity> labelled(String label) {
        return Arrays.stream(values())
                .filter(quantity -> quantity.label().equals(label))
                .findFirst();
    }

    public String label() {
        return name().toLowerCase(Locale.ROOT);
    }

    public String unit() {
        return unit;
    }

    public List<String> columns() {
        return List.of(columns.split(","));
    }

    public int width() {
        return columns().size();
    }

    Unit.Dimension dimension() {
        return dimension;
    }

    /** Values from here down are impossible. */
    double floor() {
        return this == DENSITY || this == TEMPERATURE ? 0 : -largest;
    }

    /** Values from here up are impossible. */
    public double ceiling() {
        return largest;
    }
}
