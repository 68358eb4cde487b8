package org.sonde.numerics.mhd;

import java.util.Locale;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** What each filter takes for granted. */
final class Assumptions {
    /**
     * The most that the flow's deviation may exceed a reading's. These filters subtract covariances or invert them, and
     * lose digits as the square of that ratio; least squares loses that much again for each step.
     */
    private static final double BLOCK_CONTRAST = 1e4;

    private static final double LEAST_SQUARES_CONTRAST = 1e3;
    private static final double SQUARE_ROOT_CONTRAST = 1e9;

    /** The power iteration may fall short of the norm by a few parts in a hundred. */
    private static final double LARGEST_STABLE_PRODUCT = 1.9;

    private Assumptions() {}

    /** The first that does not hold, with a remedy. */
    static Optional<String> broken(FlowMethod method, FlowProblem problem, Gaps gaps) {
        return Optional.ofNullable(
                switch (method.filter()) {
                    case KALMAN, SQUARE_ROOT -> null;
                    case RRSQRT, SSQRT -> rank(method.rank(), problem.channel().states());
                    case BLOCK -> block(problem, gaps);
                    case LEAST_SQUARES -> leastSquares(problem.noise(), sensitivity(problem));
                    // They bound their own error, and so find out whether strong sensors are too much for them.
                    case CONJUGATE_GRADIENTS -> leastSquares(problem.noise(), 1);
                    case STEADY -> steady(problem, gaps);
                    case WINDOWED -> windowed(problem, gaps);
                    case SCALAR -> scalar(method.gain(), problem);
                });
    }

    /** A little above the least noise of a reading that an exact filter takes. */
    static double leastReading(FlowFilter filter, FlowProblem problem) {
        double contrast = filter == FlowFilter.BLOCK
                ? BLOCK_CONTRAST
                : filter == FlowFilter.LEAST_SQUARES ? LEAST_SQUARES_CONTRAST : SQUARE_ROOT_CONTRAST;
        return 1.01 * problem.noise().prior() * sensitivity(problem) / contrast;
    }

    private static @Nullable String rank(int rank, int states) {
        return rank > states ? "the rank is " + rank + ", but there are only " + states + " states" : null;
    }

    private static @Nullable String block(FlowProblem problem, Gaps gaps) {
        if (gaps == Gaps.PARTIAL) {
            return "the block filter needs all sensors or none at each step,"
                    + " and at some step only some read; use another filter";
        }
        if (Lattice.of(problem).copies() == 1) {
            return "the block filter needs sensors in a pattern that repeats"
                    + " along the channel, and these do not; use another filter";
        }
        return contrast(problem.noise(), BLOCK_CONTRAST / sensitivity(problem));
    }

    private static @Nullable String leastSquares(FlowNoise noise, double sensitivity) {
        return noise.process() > 0
                ? "least squares holds only with no process noise; set that to 0, or use another filter"
                : contrast(noise, LEAST_SQUARES_CONTRAST / sensitivity);
    }

    private static @Nullable String contrast(FlowNoise noise, double most) {
        double least = Math.max(noise.prior(), noise.process()) / most;
        return noise.reading() < least
                ? String.format(
                        Locale.ROOT,
                        "the noise is under %.3g, so with these sensors and this prior and process noise"
                                + " this filter would lose its digits; use the filter kalman",
                        least)
                : null;
    }

    /**
     * The length of the longest row of C over the most that a u_x sensor's can be, and at least 1. A u_y sensor reads a
     * derivative along the flow, so its row grows as the grid gets finer.
     */
    static double sensitivity(FlowProblem problem) {
        MhdChannel channel = problem.channel();
        double meanSquaredKx = IntStream.range(0, channel.columns())
                .mapToDouble(index -> Math.pow(channel.kx(index), 2))
                .average()
                .orElseThrow();
        double largest = 1;
        for (Sensor sensor : problem.sensors()) {
            if (sensor.component() == FlowField.U_Y) {
                double squares = 0;
                for (int mode = 0; mode < channel.modes(); mode++) {
                    squares += Math.pow(FlowField.U_Y.profile(channel, mode, sensor.y()), 2);
                }
                largest = Math.max(largest, meanSquaredKx * squares / channel.modes());
            }
        }
        return Math.sqrt(largest);
    }

    private static @Nullable String steady(FlowProblem problem, Gaps gaps) {
        if (problem.noise().process() == 0) {
            return "with no process noise the gain dies away and there is no steady one; use least squares";
        }
        return gaps == Gaps.NONE
                ? null
                : "a steady gain needs every sensor at every step, and there are gaps; use another filter";
    }

    private static @Nullable String windowed(FlowProblem problem, Gaps gaps) {
        String unsteady = steady(problem, gaps);
        if (unsteady != null) {
            return unsteady;
        }
        if (problem.channel().columns() < GainWindow.COLUMNS) {
            return "the channel is shorter than one window of " + GainWindow.COLUMNS + " points; use the filter steady";
        }
        if (problem.sensors().stream().anyMatch(sensor -> sensor.component() != FlowField.U_X)) {
            return "a u_y sensor depends on the whole length of the"
                    + " channel, so no window holds it; use another filter";
        }
        return GainWindow.all(problem).stream()
                .filter(window -> !window.seesBothParities())
                .findFirst()
                .map(window -> "the window about point " + window.firstColumn()
                        + " lacks sensors at both even and odd points, so it is unobservable; use another filter")
                .orElse(null);
    }

    private static @Nullable String scalar(double gain, FlowProblem problem) {
        double largest = LARGEST_STABLE_PRODUCT / problem.operator().squaredNorm();
        return gain > largest
                ? String.format(
                        Locale.ROOT,
                        "a scalar gain of %s is not safely stable with these sensors; give one below %.3g",
                        gain,
                        largest)
                : null;
    }
}
