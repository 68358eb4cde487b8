package org.sonde.numerics.mhd;

/** The filters for a channel. {@link FlowMethod} runs them. */
public enum FlowFilter {
    /** The dense Kalman filter, which turns to its square-root form where rounding needs that. */
    KALMAN,
    /** The same in square-root form throughout. */
    SQUARE_ROOT,
    /** The paper's reduced-rank square-root filter. It never corrects more directions than its rank. */
    RRSQRT,
    /** The paper's singular square-root filter, which also ignores the process noise. */
    SSQRT,
    /** The Kalman filter in O(N), for sensors in a repeating pattern that read together or not at all. */
    BLOCK,
    /** The Kalman filter's result at the snapshots, by a dense solve. It needs the process noise to be 0. */
    LEAST_SQUARES,
    /** The same estimate in O(N) memory, with no errors or likelihood. */
    CONJUGATE_GRADIENTS,
    /** The gain to which the Kalman filter settles. It needs process noise and no gaps. */
    STEADY,
    /** That gain pieced together from short windows of a long channel, for u_x sensors. */
    WINDOWED,
    /** A gain in proportion to C', which needs only to be small enough. */
    SCALAR;

    /** Up to here a dense filter is quick enough to be preferred, for what it gives at every step. */
    static final int SMALL = 1000;

    private static final int LARGEST_DENSE = 3000;
    private static final int FEWEST_COPIES = 4;

    /**
     * The best filter whose assumptions hold: an exact one if there is any of bearable cost. The choice depends on the
     * problem alone, not on the machine.
     */
    public static FlowFilter choose(FlowProblem problem, Gaps gaps) {
        int states = problem.channel().states();
        Lattice lattice = Lattice.of(problem);
        if (lattice.copies() >= FEWEST_COPIES && lattice.blockSize() <= SMALL && BLOCK.suits(problem, gaps)) {
            return BLOCK;
        }
        if (states <= LARGEST_DENSE) {
            return states > SMALL && LEAST_SQUARES.suits(problem, gaps) ? LEAST_SQUARES : KALMAN;
        }
        if (CONJUGATE_GRADIENTS.suits(problem, gaps)) {
            return CONJUGATE_GRADIENTS;
        }
        return WINDOWED.suits(problem, gaps) ? WINDOWED : SCALAR;
    }

    /** Whether its estimate is the Kalman filter's. */
    public boolean isOptimal() {
        return switch (this) {
            case KALMAN, SQUARE_ROOT, BLOCK, LEAST_SQUARES, CONJUGATE_GRADIENTS -> true;
            default -> false;
        };
    }

    /** Whether it takes a rank. */
    public boolean isReducedRank() {
        return this == RRSQRT || this == SSQRT;
    }

    private boolean suits(FlowProblem problem, Gaps gaps) {
        return Assumptions.broken(FlowMethod.of(this), problem, gaps).isEmpty();
    }
}
