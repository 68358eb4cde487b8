package org.sonde.internal.listing;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.Locale;
import org.sonde.internal.engine.TextGrid;
import org.sonde.numerics.time.Utc;

/** Numbers as a paper gives them: an error has two digits, and its value ends where the error does. */
public final class Digits {
    /** Beyond so many places on either side of the point, a number gets an exponent. */
    private static final int MOST_PLACES = 8;

    private Digits() {}

    /**
     * A value with its 95% half-width. An interval that would pass a bound of the quantity is given by its ends, which
     * stop at that bound. Empty if there is no value.
     */
    public static String withError(double value, double error, double least, double most) {
        if (!Double.isFinite(value) || !Double.isFinite(error)) {
            return significant(value, 2);
        }
        if (value - error >= least && value + error <= most) {
            return to(value, error) + " ± " + to(error, error);
        }
        double low = Math.max(Math.min(least, value), value - error);
        double high = Math.min(Math.max(most, value), value + error);
        double left = Math.min(error, high - low);
        return to(value, left) + " (" + to(low, left) + " to " + to(high, left) + ")";
    }

    /** To so many digits, with any zeros among them. */
    public static String significant(double value, int digits) {
        if (!Double.isFinite(value) || value == 0) {
            return TextGrid.brief(value);
        }
        return rounded(value, places(value, digits));
    }

    /** A value, to the last place of an error's two digits; to four digits if that is unknown or 0. */
    public static String to(double value, double error) {
        if (!Double.isFinite(value) || !Double.isFinite(error) || error <= 0) {
            return TextGrid.brief(value);
        }
        return rounded(value, places(error, 2));
    }

    /** After the point, at which so many digits of a number end. */
    private static int places(double value, int digits) {
        BigDecimal rounded = BigDecimal.valueOf(value).round(new MathContext(digits));
        return rounded.scale() - rounded.precision() + digits;
    }

    private static String rounded(double value, int places) {
        BigDecimal shown = BigDecimal.valueOf(value).setScale(places, RoundingMode.HALF_UP);
        if (places <= MOST_PLACES && shown.precision() - places <= MOST_PLACES) {
            return shown.toPlainString();
        }
        return shown.signum() == 0
                ? "0"
                : String.format(Locale.ROOT, "%." + (Math.min(16, shown.precision()) - 1) + "e", shown);
    }

    /** A share. It shows as 0% or 100% only if it is. */
    public static String percent(double share) {
        if (!Double.isFinite(share)) {
            return "";
        }
        if (share > 0.995 && share < 1) {
            return to(Math.min(99.9999, 100 * share), Math.max(1e-3, 100 * (1 - share))) + "%";
        }
        return (share != 0 && Math.abs(share) < 0.005 ? significant(100 * share, 2) : to(100 * share, 10)) + "%";
    }

    /** Seconds since 1970, as a date and a time to the second. Empty for NaN. */
    public static String time(double seconds) {
        return Double.isNaN(seconds)
                ? ""
                : Utc.format((long) Math.floor(seconds) * Utc.SECOND)
                        .replace('T', ' ')
                        .replace("Z", "");
    }
}
