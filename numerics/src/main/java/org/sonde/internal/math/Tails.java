package org.sonde.internal.math;

import org.hipparchus.special.Gamma;

/** Tail probabilities. */
public final class Tails {
    /** The standard deviations of a normal error that hold 95% of it. */
    public static final double SIGMAS_95 = 1.959963984540054;

    private static final double LOG_ROOT_TWO_PI = 0.5 * Math.log(2 * Math.PI);

    private Tails() {}

    public static double logDensity(double x) {
        return -0.5 * x * x - LOG_ROOT_TWO_PI;
    }

    /** The logarithm of the normal distribution function, which holds where the function itself underflows. */
    public static double logPhi(double x) {
        if (x > 8.3) {
            return 0;
        }
        if (Math.abs(x) < 3) {
            double sum = x;
            double term = x;
            for (int k = 3; Math.abs(term) > 1e-16; k += 2) {
                term *= x * x / k;
                sum += term;
            }
            return Math.log(0.5 + sum * Math.exp(logDensity(x)));
        }
        // Laplace's continued fraction for the ratio of the tail to the density.
        double size = Math.abs(x);
        double fraction = size;
        for (int k = 6 + (int) (300 / (x * x)); k > 0; k--) {
            fraction = size + k / fraction;
        }
        double logTail = logDensity(x) - Math.log(fraction);
        return x < 0 ? logTail : Math.log1p(-Math.exp(logTail));
    }

    /** The chance that chi-squared exceeds a value; NaN without degrees of freedom. */
    public static double ofChiSquared(double chi2, int freedom) {
        if (freedom < 1 || Double.isNaN(chi2)) {
            return Double.NaN;
        }
        return chi2 == Double.POSITIVE_INFINITY ? 0 : Gamma.regularizedGammaQ(freedom / 2.0, Math.max(0, chi2) / 2);
    }

    /**
     * Whether a filter's mean NIS, which is chi-squared over its degrees of freedom, is off by a factor that matters
     * and by more than chance allows in one run of 15,000. False for NaN.
     */
    public static boolean isFarFromOne(double nis, long freedom) {
        return Math.max(nis, 1 / nis) > 1.25 && Math.abs(deviations(nis, (double) freedom)) > 4;
    }

    /** Wilson and Hilferty's cube root is nearly normal. */
    private static double deviations(double reducedChi2, double freedom) {
        double variance = 2 / (9 * freedom);
        return (Math.cbrt(reducedChi2) - (1 - variance)) / Math.sqrt(variance);
    }
}
