package org.sonde.internal.drawing;

import java.awt.Color;
import java.util.List;

/** The colours of Okabe and Ito, which colour-blind readers can tell apart. */
public enum Ink {
    BLUE(0x0072B2),
    RED(0xD55E00),
    GREEN(0x009E73),
    PURPLE(0xCC79A7),
    ORANGE(0xE69F00),
    SKY(0x56B4E9),
    BLACK(0x000000),
    GREY(0x808080);

    private final int rgb;

    Ink(int rgb) {
        this.rgb = rgb;
    }

    /** For a series with no colour of its own, counted from 0. */
    public static Ink of(int series) {
        return values()[series % values().length];
    }

    /** For x, y and z, or L, M and N, as space physics has them. */
    public static Ink ofComponent(int axis) {
        return List.of(BLUE, GREEN, RED).get(axis);
    }

    /** The first four are those of Cluster 1 to 4. */
    public static Ink ofSpacecraft(int place) {
        return List.of(BLACK, RED, GREEN, BLUE, PURPLE, ORANGE, SKY, GREY).get(place % values().length);
    }

    Color solid() {
        return new Color(rgb);
    }

    Color tint() {
        return new Color(56 << 24 | rgb, true);
    }
}
