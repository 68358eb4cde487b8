package org.sonde.numerics.boundary;

import java.util.ArrayList;
import java.util.List;
import org.sonde.internal.math.Deadline;

/**
 * The solver of De Keyser et al. (2005, section 3.2): a multi-level pattern search on ever longer central intervals.
 *
 * <p>A variant displaces the boundary over a stretch of time. Only the terms that it touches are evaluated, and the
 * profiles' equations are updated by the samples that moved, not rebuilt. The origin is free, where the paper holds the
 * central position at 0, which can push the layer off the grid.
 *
 * <p>The nested intervals keep the paper's own constant for the profiles' roughness, which is some hundred times
 * stiffer than ours; with ours the search mostly ends in a folded profile. Only the last search has our F.
 */
final class NestedSearch {
    static final int MOST_NODES = 5000;

    // The paper's cases start from about 11 nodes and grow by 45% to 55% a step.
    private static final double FIRST_CELLS = 10;
    private static final double GROWTH = 1.5;
    // The paper's relative precisions of the velocity.
    private static final double ROUGH = 1e-3;
    private static final double FINE = 1e-5;
    /** A scan that gains less than this share of F counts as no improvement. */
    private static final double LEAST_GAIN = 1e-7;

    private static final int MOST_SCANS = 2000;

    private final Problem whole;
    private final Grid grid;
    private final int[][] starts;
    private final int[] proxyStarts;
    private final double[][] f;
    private final double[] scratch;
    private final ProfileSystem[] systems;
    private final ProfileSystem[] without;
    private final ProfileSystem[] trials;
    private final List<BoundaryTrack.Step> history = new ArrayList<>();
    private List<Guide> guides;
    private double[] c;
    // The cells of the current interval, and the misfit and roughness of its profiles.
    private int low;
    private int high;
    private double profileCost;
    private int scans;

    NestedSearch(Problem problem) {
        whole = problem;
        grid = problem.grid();
        guides = problem.guides();
        starts = guides.stream()
                .map(guide -> guide.points().starts(grid.stepS(), grid.nodes() - 1))
                .toArray(int[][]::new);
        proxyStarts = problem.proxy().starts(grid.stepS(), grid.nodes() - 1);
        f = new double[guides.size()][grid.profileNodes()];
        scratch = new double[grid.profileNodes()];
        systems = new ProfileSystem[f.length];
        without = new ProfileSystem[f.length];
        trials = new ProfileSystem[f.length];
        c = problem.integratedProxy();
    }

    Solution solve() {
        int cells = grid.nodes() - 1;
        double[] integral = c.clone();
        double speedRange = Numbers.range(whole.proxy().y());
        int intervals = 1 + (int) Math.max(0, Math.round(Math.log(cells / FIRST_CELLS) / Math.log(GROWTH)));
        c = Problem.shifted(c, -c[cells / 2]);
        double rough = ROUGH * speedRange * grid.stepS();
        double stiffness = Math.pow(grid.profileNodes() - 1, 2) / 12;
        for (int p = 1; p <= intervals; p++) {
            int length = (int) Math.round(cells / Math.pow(GROWTH, intervals - p));
            low = (cells - length) / 2;
            high = low + length;
            // Each interval is normalised as a problem of its own, which lightens the profiles' roughness.
            double factor = stiffness * length / cells;
            guides = whole.guides().stream()
                    .map(guide -> guide.with(guide.points(), factor * guide.curvature()))
                    .toList();
            search("interval " + p, rough);
            for (int j = 0; j < c.length; j++) {
                int edge = Math.max(low, Math.min(j, high + 1));
                c[j] = c[edge] + integral[j] - integral[edge];
            }
        }
        guides = whole.guides();
        boolean converged = search("whole pass", FINE * speedRange * grid.stepS());
        Problem.State state = Solution.settle(whole, c);
        history.add(new BoundaryTrack.Step("final", state.target()));
        return new Solution(state, history, converged, scans);
    }

    private boolean search(String stage, double finestKm) {
        boolean converged = true;
        for (int l = 0; l < f.length; l++) {
            without[l] = new ProfileSystem(grid, guides.get(l));
            trials[l] = new ProfileSystem(grid, guides.get(l));
        }
        BoundaryTrack.Target target = refit();
        for (double stepKm = grid.widthKm(); stepKm >= finestKm; stepKm /= 2) {
            boolean improving = true;
            for (int scan = 0; improving && scan < MOST_SCANS; scan++) {
                Deadline.check();
                double before = target.total();
                scan(stepKm);
                scans++;
                target = refit();
                improving = before - target.total() > LEAST_GAIN * before;
            }
            converged &= !improving;
            history.add(new BoundaryTrack.Step(stage, target));
        }
        return converged;
    }

    /** Stretches of every binary length, overlapping by half, from the centre outward. */
    private void scan(double stepKm) {
        int centre = (grid.nodes() - 1) / 2;
        int end = high + 2;
        for (int length = Integer.highestOneBit(high - low + 1); length >= 1; length /= 2) {
            int stride = Math.max(1, length / 2);
            for (int first = centre; first < end; first += stride) {
                vary(first, Math.min(first + length, end), stepKm);
            }
            for (int stop = centre; stop > low; stop -= stride) {
                vary(Math.max(stop - length, low), stop, stepKm);
            }
        }
    }

    /** Tries moving the coefficients from one index up to another, either way. */
    private void vary(int first, int end, double stepKm) {
        int from = Math.max(low, first - 2);
        int to = Math.min(high, end);
        // A step under one spacing hardly changes the profiles, so they then wait for the end of the scan.
        boolean refits = stepKm >= grid.spacingKm();
        double motion = motionCost(first, end);
        double guidesBefore = refits ? profileCost : misfit(from, to);
        for (int l = 0; refits && l < f.length; l++) {
            without[l].copyFrom(systems[l]);
            without[l].addSamples(c, starts[l][from], starts[l][to], -1);
        }
        for (int sign = 1; sign >= -1; sign -= 2) {
            move(first, end, sign * stepKm);
            double budget = guidesBefore + motion - motionCost(first, end);
            // The guides' cost cannot be negative, so a variant that the motion's terms rule out needs no more work.
            double guidesAfter = budget <= 0 ? 0 : refits ? refittedCost(from, to) : misfit(from, to);
            if (guidesAfter < budget) {
                for (int l = 0; refits && l < f.length; l++) {
                    systems[l].copyFrom(trials[l]);
                    profileCost = guidesAfter;
                }
                return;
            }
            move(first, end, -sign * stepKm);
        }
    }

    private void move(int first, int end, double byKm) {
        for (int j = first; j < end; j++) {
            c[j] += byKm;
        }
    }

    /** The terms of Fv and Fs at the two edges of a stretch; inside it the velocity does not change. */
    private double motionCost(int first, int end) {
        return edgeCost(first - 3, first) + edgeCost(Math.max(first, end - 3), end);
    }

    private double edgeCost(int fromCell, int toCell) {
        int from = Math.max(low, fromCell);
        int to = Math.min(high, toCell);
        return from >= to
                ? 0
                : whole.proxyMisfit(c, proxyStarts[from], proxyStarts[to])
                        + whole.motionRoughness(c, from, Math.min(to, high - 1));
    }

    private double misfit(int from, int to) {
        double sum = 0;
        for (int l = 0; l < f.length; l++) {
            sum += guides.get(l).misfit(grid, c, f[l], starts[l][from], starts[l][to]);
        }
        return sum;
    }

    private double refittedCost(int from, int to) {
        double sum = 0;
        for (int l = 0; l < f.length; l++) {
            trials[l].copyFrom(without[l]);
            trials[l].addSamples(c, starts[l][from], starts[l][to], 1);
            trials[l].solve(scratch);
            sum += trials[l].cost(scratch);
        }
        return sum;
    }

    private BoundaryTrack.Target refit() {
        double roughness = 0;
        for (int l = 0; l < f.length; l++) {
            systems[l] = new ProfileSystem(grid, guides.get(l));
            systems[l].addSamples(c, starts[l][low], starts[l][high], 1);
            systems[l].solve(f[l]);
            roughness += guides.get(l).roughness(f[l]);
        }
        double misfit = misfit(low, high);
        profileCost = misfit + roughness;
        return new BoundaryTrack.Target(
                misfit,
                whole.proxyMisfit(c, proxyStarts[low], proxyStarts[high]),
                roughness,
                whole.motionRoughness(c, low, high - 1));
    }
}
