package org.sonde.numerics.shock;

import java.io.Serializable;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.sonde.numerics.geometry.Vector3;
import org.sonde.numerics.series.Series;

/**
 * The samples of one window, reduced to means, standard deviations and counts.
 *
 * @param temperatureK of the protons; null if it was not measured
 */
public record Side(
        Vectors fieldNt,
        Vectors velocityKmPerS,
        Scalars densityPerCm3,
        @Nullable Scalars temperatureK) implements Serializable {

    Side plusVelocity(Vector3 kmPerS) {
        var moved = new Vectors(velocityKmPerS.mean().plus(kmPerS), velocityKmPerS.spread(), velocityKmPerS.count());
        return new Side(fieldNt, moved, densityPerCm3, temperatureK);
    }

    /** Mean and standard deviation of {@code count} numbers. */
    public record Scalars(double mean, double spread, int count) implements Serializable {
        static Scalars of(Series series) {
            return new Scalars(series.mean(0), series.spread(0), series.size());
        }
    }

    /** Mean and standard deviation, by component, of {@code count} vectors. */
    public record Vectors(Vector3 mean, Vector3 spread, int count) implements Serializable {
        static Vectors of(Series series) {
            return new Vectors(
                    new Vector3(series.mean(0), series.mean(1), series.mean(2)),
                    new Vector3(series.spread(0), series.spread(1), series.spread(2)),
                    series.size());
        }

        /**
         * For velocities, which CDAWeb serves with three significant digits. A steady component may then not vary at
         * all, so its spread is at least half its last digit.
         */
        static Vectors ofRounded(Series series) {
            Vectors plain = of(series);
            boolean rounded = plain.spread.norm() > 0
                    && IntStream.range(0, 3 * series.size())
                            .mapToDouble(i -> series.value(i / 3, i % 3))
                            .allMatch(value -> {
                                double digits = value == 0 ? 0 : value / lastDigit(value);
                                return Math.abs(digits - Math.rint(digits)) < 1e-6;
                            });
            IntToDoubleFunction spread = i -> Math.max(series.spread(i), lastDigit(series.mean(i)) / 2);
            return rounded
                    ? new Vectors(
                            plain.mean,
                            new Vector3(spread.applyAsDouble(0), spread.applyAsDouble(1), spread.applyAsDouble(2)),
                            plain.count)
                    : plain;
        }

        private static double lastDigit(double value) {
            return Math.pow(10, Math.floor(Math.log10(Math.abs(value))) - 2);
        }
    }
}
