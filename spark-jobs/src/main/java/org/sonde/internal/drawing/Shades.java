package org.sonde.internal.drawing;

import java.awt.Color;

/** Colours that stand for values, in steps that a reader can match to the bar beside the plot. */
public final class Shades {
    static final int STEPS = 15;

    private final Axis axis;
    private final int[] stops;

    private Shades(Axis axis, int... stops) {
        this.axis = axis.tight();
        this.stops = stops;
    }

    /** Blue below zero and red above, as far as {@code limit} either way. */
    public static Shades signed(String name, double limit) {
        double reach = limit > 0 ? limit : 1;
        return new Shades(Axis.of(name, "").range(-reach, reach), 0x084a80, 0x5aa2cf, 0xffffff, 0xe8935a, 0x9c3500);
    }

    /** From light to dark. */
    public static Shades rising(Axis axis) {
        return new Shades(axis, 0xffffff, 0xb5dbc8, 0x4aa3b8, 0x1b5a9c, 0x10204f);
    }

    /** From dark to light. */
    public static Shades falling(Axis axis) {
        return new Shades(axis, 0x10204f, 0x1b5a9c, 0x4aa3b8, 0xb5dbc8, 0xffffff);
    }

    Axis axis() {
        return axis;
    }

    static int step(Scale scale, double value) {
        return (int) Math.max(0, Math.min(STEPS - 1, STEPS * scale.share(value)));
    }

    Color colour(int step) {
        double place = (stops.length - 1.0) * step / (STEPS - 1);
        int below = Math.min((int) place, stops.length - 2);
        int rgb = 0;
        for (int shift = 0; shift <= 16; shift += 8) {
            int from = (stops[below] >> shift) & 0xff;
            int to = (stops[below + 1] >> shift) & 0xff;
            rgb |= (int) Math.round(from + (to - from) * (place - below)) << shift;
        }
        return new Color(rgb);
    }
}
