package org.sonde.numerics.time;

import java.time.Instant;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * Sonde's time: microseconds since 1970 UTC, with 86,400 seconds to every day, as in Parquet and Spark.
 *
 * <p>That scale has no room for a leap second. On a day that has one, the 1.001 s from 23:59:59.999 to midnight are
 * squeezed into the day's last millisecond, so samples keep their order and, up to 1 kHz, distinct times.
 */
public final class Utc {
    public static final long SECOND = 1_000_000;
    public static final long MINUTE = 60 * SECOND;
    public static final long HOUR = 60 * MINUTE;
    public static final long DAY = 24 * HOUR;

    private static final long SQUEEZE_START = DAY - 1000;
    /** TT2000 counts from noon of 2000-01-01 in TT, which runs 32.184 s ahead of TAI. */
    private static final long TT2000_ORIGIN_TAI = 946_728_000 * SECOND - 32_184_000;

    private static final int TAI_MINUS_UTC_IN_1972 = 10;
    /** The first of each month that began after a leap second (IERS Bulletin C). */
    private static final long[] DAYS_AFTER_LEAP = IntStream.of(
                    197207, 197301, 197401, 197501, 197601, 197701, 197801, 197901, 198001, 198107, 198207, 198307,
                    198507, 198801, 199001, 199101, 199207, 199307, 199407, 199601, 199707, 199901, 200601, 200901,
                    201207, 201507, 201701)
            .mapToLong(Utc::firstDay)
            .toArray();

    /** Before 1972 UTC drifted: from this month, TAI - UTC = offset + (MJD - origin) * rate, in seconds. */
    private static final double[][] DRIFT = {
        {196001, 1.4178180, 37300, 0.001296}, {196101, 1.4228180, 37300, 0.001296},
        {196108, 1.3728180, 37300, 0.001296}, {196201, 1.8458580, 37665, 0.0011232},
        {196311, 1.9458580, 37665, 0.0011232}, {196401, 3.2401300, 38761, 0.001296},
        {196404, 3.3401300, 38761, 0.001296}, {196409, 3.4401300, 38761, 0.001296},
        {196501, 3.5401300, 38761, 0.001296}, {196503, 3.6401300, 38761, 0.001296},
        {196507, 3.7401300, 38761, 0.001296}, {196509, 3.8401300, 38761, 0.001296},
        {196601, 4.3131700, 39126, 0.002592}, {196802, 4.2131700, 39126, 0.002592}
    };

    private static final long FIRST_DAY_OF_1972 = firstDay(197201);
    private static final int MJD_OF_1970 = 40587;

    private Utc() {}

    /**
     * The time of a clock reading.
     *
     * @param epochDay days since 1970-01-01
     * @param microsOfDay may run into second 60 of the last minute on a day that has a leap second
     */
    public static long of(long epochDay, long microsOfDay) {
        if (microsOfDay > SQUEEZE_START && hasLeapSecond(epochDay)) {
            return epochDay * DAY + SQUEEZE_START + Math.min(999, (microsOfDay - SQUEEZE_START) / 1001);
        }
        return epochDay * DAY + microsOfDay;
    }

    private static boolean hasLeapSecond(long epochDay) {
        return Arrays.binarySearch(DAYS_AFTER_LEAP, epochDay + 1) >= 0;
    }

    /** Converts CDF's TT2000 nanoseconds, to the nearest microsecond. */
    public static long fromTt2000(long nanos) {
        long tai = Math.floorDiv(nanos, 1000) + (Math.floorMod(nanos, 1000) >= 500 ? 1 : 0) + TT2000_ORIGIN_TAI;
        long day = Math.floorDiv(tai, DAY);
        long microsOfDay = tai - day * DAY - taiMinusUtc(day);
        if (microsOfDay < 0) {
            day--;
            microsOfDay = tai - day * DAY - taiMinusUtc(day);
        }
        return of(day, microsOfDay);
    }

    /** ISO 8601, with as much of a fraction as the time has. */
    public static String format(long micros) {
        return Instant.ofEpochSecond(Math.floorDiv(micros, SECOND), Math.floorMod(micros, SECOND) * 1000)
                .toString();
    }

    /**
     * TAI - UTC in microseconds; 0 before 1960.
     *
     * @param day days since 1970-01-01
     */
    public static long taiMinusUtc(long day) {
        if (day >= FIRST_DAY_OF_1972) {
            int leaps = DAYS_AFTER_LEAP.length;
            while (leaps > 0 && day < DAYS_AFTER_LEAP[leaps - 1]) {
                leaps--;
            }
            return (TAI_MINUS_UTC_IN_1972 + leaps) * SECOND;
        }
        for (int i = DRIFT.length - 1; i >= 0; i--) {
            if (day >= firstDay((int) DRIFT[i][0])) {
                // The CDF library holds the value at noon for the whole day.
                return Math.round((DRIFT[i][1] + (day + MJD_OF_1970 + 0.5 - DRIFT[i][2]) * DRIFT[i][3]) * SECOND);
            }
        }
        return 0;
    }

    private static long firstDay(int yearMonth) {
        return LocalDate.of(yearMonth / 100, yearMonth % 100, 1).toEpochDay();
    }
}
