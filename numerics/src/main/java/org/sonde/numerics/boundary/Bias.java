package org.sonde.numerics.boundary;

/** A slowly varying offset in each spacecraft's proxy, linear between knots, for the error bars' model. */
record Bias(int knots, double spacingS, int[] slotOfCraft, int size) {
    static final Bias NONE = new Bias(0, 1, new int[0], 0);

    private static final double LONGEST_SPACING_S = 600;
    private static final double LEVEL_KM_PER_S = 10;
    private static final double CHANGE_KM_PER_S = 5;

    static int knots(Grid grid) {
        return (int) Math.ceil((grid.nodes() - 1) * grid.stepS() / LONGEST_SPACING_S) + 1;
    }

    static Bias of(Grid grid, Points proxy, int spacecraft) {
        int knots = knots(grid);
        var slots = new int[spacecraft];
        int used = 0;
        for (int k = 0; k < spacecraft; k++) {
            slots[k] = proxy.of(k).length > 0 ? used++ : -1;
        }
        return new Bias(knots, (grid.nodes() - 1) * grid.stepS() / (knots - 1), slots, used * knots);
    }

    /** The unknown at the knot before a sample; -1 if the sample has no bias. */
    int before(Points proxy, int i) {
        int craft = proxy.craft()[i];
        return size == 0 || craft == Points.FILLER ? -1 : slotOfCraft[craft] * knots + knot(proxy.t()[i]);
    }

    /** The share that the knot after a time has in the bias then. */
    double share(double timeS) {
        return timeS / spacingS - knot(timeS);
    }

    double at(double[] b, Points proxy, int i) {
        int j = before(proxy, i);
        return j < 0 ? 0 : b[j] + share(proxy.t()[i]) * (b[j + 1] - b[j]);
    }

    /** Shared among the knots, so that the prior on the mean bias does not tighten as the pass grows. */
    double levelWeight() {
        return 1 / (LEVEL_KM_PER_S * LEVEL_KM_PER_S * knots);
    }

    /** Of the change from one unknown to the next; 0 where they belong to different spacecraft. */
    double changeWeight(int unknown) {
        return (unknown + 1) % knots == 0 ? 0 : 1 / (CHANGE_KM_PER_S * CHANGE_KM_PER_S);
    }

    double penalty(double[] b) {
        double sum = 0;
        for (int j = 0; j < size; j++) {
            double change = j + 1 < size ? b[j + 1] - b[j] : 0;
            sum += levelWeight() * b[j] * b[j] + changeWeight(j) * change * change;
        }
        return sum;
    }

    private int knot(double timeS) {
        return Math.min((int) (timeS / spacingS), knots - 2);
    }
}
