package org.sonde.numerics.shock;

/** The paper's normal deviates, from its seed: each is a sum of 36 multiplicative congruential values. */
final class PaperDeviates {
    private long state = 12787;

    double next() {
        double sum = 0;
        for (int i = 0; i < 36; i++) {
            state = 1027 * state % (1L << 31);
            sum += state * 0.4656613e-9;
        }
        return (sum - 18) / Math.sqrt(3);
    }
}
