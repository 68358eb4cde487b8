package org.sonde.internal.io.model;

/** The names of the columns that label a row instead of measuring something. Both take a {@link Heading#key}. */
public final class Labels {
    private Labels() {}

    public static boolean isPlatform(String key) {
        return key.equals("platform") || key.equals("spacecraft") || key.equals("satellite");
    }

    public static boolean isFrame(String key) {
        return key.equals("frame");
    }
}
