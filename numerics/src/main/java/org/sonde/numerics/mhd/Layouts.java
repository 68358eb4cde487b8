package org.sonde.numerics.mhd;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.sonde.numerics.statistics.RandomStream;

/** Layouts of u_x sensors on the standard experiment's 20 heights. */
public final class Layouts {
    /** How many heights there are. */
    public static final int HEIGHTS = 20;

    /** Column + 20 x height. The paper does not say where its 50 sensors were; these are one random choice. */
    private static final int[] STANDARD = {
        1, 3, 6, 10, 49, 59, 70, 72, 74, 78, 85, 93, 97, 109, 131, 136, 139, 150, 151, 171, 174, 181, 184, 196, 214,
        221, 223, 224, 238, 243, 249, 251, 252, 256, 268, 270, 280, 284, 286, 299, 311, 315, 321, 344, 346, 366, 372,
        379, 392, 399
    };

    private static final int STANDARD_COLUMNS = 20;
    private static final int[][] LATTICE = {{1, 9, 17}, {5, 13}};

    private Layouts() {}

    /** The place across the channel of a height, counted from 0. None is on a wall, where u_x vanishes. */
    public static double y(MhdChannel channel, int height) {
        return (height + 0.5) / HEIGHTS * channel.width();
    }

    /** Five sensors for every two columns, in no pattern. With 20 columns they are the standard experiment's. */
    public static List<Sensor> scattered(MhdChannel channel) {
        return channel.columns() == STANDARD_COLUMNS
                ? at(channel, Arrays.stream(STANDARD))
                : random(channel, channel.columns() / 2 * 5, 0);
    }

    /** As many, in a pattern that repeats every two columns. */
    public static List<Sensor> lattice(MhdChannel channel) {
        int columns = channel.columns();
        return at(
                channel,
                IntStream.range(0, columns)
                        .flatMap(
                                column -> Arrays.stream(LATTICE[column % 2]).map(height -> column + columns * height)));
    }

    /** So many at different grid points. With one seed, a layout holds all the smaller ones. */
    public static List<Sensor> random(MhdChannel channel, int count, long seed) {
        int[] points = IntStream.range(0, channel.columns() * HEIGHTS).toArray();
        if (count < 1 || count > points.length) {
            throw new IllegalArgumentException(
                    "there are " + count + " sensors; give from 1 to the grid's " + points.length + " points");
        }
        var random = new RandomStream(seed, "sensors", 0);
        for (int i = 0; i < count; i++) {
            int pick = i + (int) random.uniform(0, points.length - i);
            int point = points[pick];
            points[pick] = points[i];
            points[i] = point;
        }
        return at(channel, Arrays.stream(points, 0, count));
    }

    private static List<Sensor> at(MhdChannel channel, IntStream points) {
        return points.mapToObj(point ->
                        new Sensor(point % channel.columns(), y(channel, point / channel.columns()), FlowField.U_X))
                .toList();
    }
}
