package org.sonde.internal.drawing;

import static java.util.Objects.requireNonNull;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.stream.DoubleStream;

/** Ticks at round numbers. Labels are worked out in decimal, so none shows a rounding error. */
final class NumberTicks {
    /** The least distances between labels, in points. */
    private static final double LEVEL_PITCH = 22;

    private static final double UPRIGHT_PITCH = 15;
    private static final int MOST = 8;
    private static final int[] DEGREES = {15, 30, 60, 90, 180};

    private NumberTicks() {}

    /** The finest step whose labels have room, unless that leaves fewer than two. */
    static Ticks even(Scale scale, double length, boolean level) {
        Ticks finer = null;
        for (BigDecimal step : steps(scale)) {
            Ticks ticks = at(scale, step);
            double pitch = length * step.doubleValue() / scale.span();
            if (finer != null && ticks.major().size() < 2) {
                return finer;
            }
            if (ticks.major().size() <= MOST
                    && pitch >= (level ? Math.max(LEVEL_PITCH, ticks.widest() + 8) : UPRIGHT_PITCH)) {
                return ticks;
            }
            finer = ticks;
        }
        return requireNonNull(finer);
    }

    static Ticks decades(Scale scale, double length) {
        double low = Math.log10(scale.low());
        double high = Math.log10(scale.high());
        double perDecade = length / (high - low);
        int stride = (int) Math.ceil(UPRIGHT_PITCH * 0.8 / perDecade);
        boolean plain = low > -3 && high < 4;
        Set<Integer> labelled = high - low > 2.2 ? Set.of(1) : perDecade > 36 ? Set.of(1, 2, 5) : Set.of(1, 3);
        var major = new ArrayList<Ticks.Tick>();
        var minor = DoubleStream.builder();
        for (int power = (int) Math.floor(low); power <= high; power++) {
            for (int digit = 1; digit <= (stride == 1 ? 9 : 1); digit++) {
                var value = BigDecimal.valueOf(digit, -power);
                if (value.doubleValue() < scale.low() || value.doubleValue() > scale.high()) {
                    continue;
                }
                if (labelled.contains(digit) && power % stride == 0) {
                    String label = plain ? value.toPlainString() : (digit == 1 ? "" : digit + "×") + tenTo(power);
                    major.add(new Ticks.Tick(value.doubleValue(), label, ""));
                } else {
                    minor.add(value.doubleValue());
                }
            }
        }
        return new Ticks(scale.title(""), major, minor.build().toArray());
    }

    /** From finer than is ever needed to coarser. */
    private static List<BigDecimal> steps(Scale scale) {
        int first = (int) Math.floor(Math.log10(scale.span() / (2 * MOST)));
        boolean angle = isGeographic(scale) || scale.kind() == Axis.Kind.DEGREES;
        var steps = new ArrayList<BigDecimal>();
        int start = scale.kind() == Axis.Kind.COUNT ? Math.max(0, first) : first;
        for (int power = start; power <= start + 3; power++) {
            for (int digit : new int[] {1, 2, 5}) {
                steps.add(BigDecimal.valueOf(digit, -power));
            }
        }
        if (angle && scale.span() < 1000) {
            steps.removeIf(step -> step.doubleValue() > 10);
            Arrays.stream(DEGREES).mapToObj(BigDecimal::valueOf).forEach(steps::add);
        }
        return steps;
    }

    private static Ticks at(Scale scale, BigDecimal step) {
        int size = (int) Math.floor(Math.log10(Math.max(Math.abs(scale.low()), Math.abs(scale.high()))));
        int power = !isGeographic(scale) && (size >= 5 || size < -3) ? size : 0;
        List<Ticks.Tick> major = Ticks.multiples(scale.low(), scale.high(), step.doubleValue())
                .mapToObj(count -> step.multiply(BigDecimal.valueOf(count)))
                .filter(value -> scale.kind() != Axis.Kind.LATITUDE || Math.abs(value.doubleValue()) <= 90)
                .map(value -> new Ticks.Tick(value.doubleValue(), label(scale, value.movePointLeft(power)), ""))
                .toList();
        int digits = step.unscaledValue().intValue();
        double part = step.doubleValue() / (digits % 3 == 0 ? 3 : digits == 5 ? 5 : 2);
        boolean between = scale.kind() != Axis.Kind.COUNT || part >= 1;
        return new Ticks(
                scale.title(power == 0 ? "" : tenTo(power)),
                major,
                Ticks.multiples(scale.low(), scale.high(), part)
                        .filter(count -> between)
                        .mapToDouble(count -> count * part)
                        .toArray());
    }

    private static String label(Scale scale, BigDecimal value) {
        if (!isGeographic(scale)) {
            return value.toPlainString().replace('-', '−');
        }
        boolean longitude = scale.kind() == Axis.Kind.LONGITUDE;
        BigDecimal degrees = value.subtract(BigDecimal.valueOf(360 * Math.round(value.doubleValue() / 360)));
        boolean sided = degrees.signum() != 0 && Math.abs(degrees.doubleValue()) != 180;
        return degrees.abs().toPlainString() + "°"
                + (sided ? (longitude ? "WE" : "SN").charAt(degrees.signum() < 0 ? 0 : 1) : "");
    }

    private static boolean isGeographic(Scale scale) {
        return scale.kind() == Axis.Kind.LONGITUDE || scale.kind() == Axis.Kind.LATITUDE;
    }

    private static String tenTo(int power) {
        return "10" + Label.raised(Integer.toString(power).replace('-', '−'));
    }
}
