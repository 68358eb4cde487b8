package org.sonde.internal.drawing;

import static java.util.Objects.requireNonNull;

import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.Locale;

/** Ticks at round times of UT. The date is in the title if there is one, and else under the ticks where it changes. */
final class TimeTicks {
    private static final double MINUTE = 60;
    private static final double HOUR = 3600;
    private static final double DAY = 86_400;
    private static final double MONTH = 30.436875 * DAY;
    private static final double YEAR = 12 * MONTH;
    private static final int MOST = 9;
    private static final double LEAST_PITCH = 36;

    /** Seconds between labelled ticks, and between unlabelled ones. */
    private static final double[][] STEPS = {
        {0.001, 0.0005},
        {0.005, 0.001},
        {0.02, 0.01},
        {0.05, 0.01},
        {0.1, 0.05},
        {0.2, 0.1},
        {0.5, 0.1},
        {1, 0.5},
        {2, 1},
        {5, 1},
        {10, 5},
        {15, 5},
        {30, 10},
        {MINUTE, 15},
        {2 * MINUTE, MINUTE},
        {5 * MINUTE, MINUTE},
        {10 * MINUTE, 2 * MINUTE},
        {15 * MINUTE, 5 * MINUTE},
        {30 * MINUTE, 10 * MINUTE},
        {HOUR, 15 * MINUTE},
        {2 * HOUR, HOUR},
        {3 * HOUR, HOUR},
        {6 * HOUR, HOUR},
        {12 * HOUR, 3 * HOUR},
        {DAY, 6 * HOUR},
        {2 * DAY, DAY},
        {4 * DAY, DAY},
        {7 * DAY, DAY},
        {14 * DAY, 7 * DAY},
        {MONTH, MONTH},
        {2 * MONTH, MONTH},
        {3 * MONTH, MONTH},
        {6 * MONTH, MONTH},
        {YEAR, 3 * MONTH},
        {2 * YEAR, YEAR},
        {5 * YEAR, YEAR},
        {10 * YEAR, 2 * YEAR},
        {20 * YEAR, 10 * YEAR},
        {50 * YEAR, 10 * YEAR},
        {200 * YEAR, 50 * YEAR},
        {1000 * YEAR, 200 * YEAR}
    };

    private TimeTicks() {}

    /** Whether these seconds since 1970 are dates that anyone could mean. */
    static boolean reach(double low, double high) {
        return low > -1900 * YEAR && high < 3000 * YEAR;
    }

    static Ticks of(double low, double high, double length) {
        Ticks finer = null;
        for (double[] step : STEPS) {
            if ((high - low) / step[0] <= MOST) {
                Ticks ticks = at(low, high, step[0], step[1]);
                if (finer != null && ticks.major().size() < 2) {
                    return finer;
                }
                if (length * step[0] / (high - low) >= Math.max(LEAST_PITCH, ticks.widest() + 6)) {
                    return ticks;
                }
                finer = ticks;
            }
        }
        return requireNonNull(finer);
    }

    private static Ticks at(double low, double high, double step, double part) {
        String own = step < 1 ? "HH:mm:ss.SSS" : step < MINUTE ? "HH:mm:ss" : step < DAY ? "HH:mm" : "d MMM";
        own = step >= YEAR ? "uuuu" : step >= MONTH ? "MMM" : own;
        String shared = step < DAY ? "uuuu-MM-dd" : step < YEAR ? "uuuu" : "";
        // A range that ends at midnight is still one day.
        boolean once = spelled(shared, low).equals(spelled(shared, high - step / 100));
        var major = new ArrayList<Ticks.Tick>();
        String said = "";
        for (double time : times(low, high, step)) {
            String context = spelled(shared, time);
            major.add(new Ticks.Tick(time, spelled(own, time), once || context.equals(said) ? "" : context));
            said = context;
        }
        String title = !once || step >= YEAR ? "" : (step < DAY ? " on " : " in ") + spelled(shared, low);
        return new Ticks(
                (step < DAY ? "UT" : step < YEAR ? "Date (UT)" : "Year") + title, major, times(low, high, part));
    }

    private static double[] times(double low, double high, double step) {
        if (step < MONTH) {
            return Ticks.multiples(low, high, step)
                    .mapToDouble(count -> count * step)
                    .toArray();
        }
        long months = Math.round(step / MONTH);
        return Ticks.multiples(low + 1970 * YEAR - MONTH, high + 1970 * YEAR + MONTH, step)
                .mapToDouble(count -> DAY
                        * (double)
                                LocalDate.of(0, 1, 1).plusMonths(count * months).toEpochDay())
                .filter(time -> low <= time && time <= high)
                .toArray();
    }

    private static String spelled(String pattern, double seconds) {
        return DateTimeFormatter.ofPattern(pattern, Locale.ENGLISH)
                .format(Instant.ofEpochMilli(Math.round(1000 * seconds)).atOffset(ZoneOffset.UTC));
    }
}
