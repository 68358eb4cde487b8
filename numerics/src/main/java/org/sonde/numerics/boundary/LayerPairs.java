package org.sonde.numerics.boundary;

import java.util.List;
import org.sonde.numerics.series.Series;
import org.sonde.numerics.time.Utc;

/**
 * Sums over pairs of samples that lie 13 s apart within the layer: a is the change of the level's logit, and b the
 * distance that the proxy says was covered. They are pooled over the spacecraft.
 */
record LayerPairs(int count, double aa, double ab, double bb) {
    private static final long LAG = 13 * Utc.SECOND;
    private static final int FEWEST_PAIRS = 8;
    /** The change in the level's logit from 20% to 80%. */
    private static final double LOGITS = 2 * Math.log(4);
    /** What ordinary noise leaves of the correlation in a rigid layer. */
    private static final double RIGID_CORRELATION = 0.85;
    /** Chosen on simulated ripples of half the layer's thickness. */
    private static final double RIPPLE_FACTOR = 1.2;

    static LayerPairs of(List<Course> courses) {
        double aa = 0;
        double ab = 0;
        double bb = 0;
        int pairs = 0;
        for (Course course : courses) {
            Series s = course.levels();
            int end = 0;
            for (int i = 0; i < s.size(); i++) {
                end = Math.max(end, i);
                while (end < s.size() && s.value(end, 0) > 0.1 && s.value(end, 0) < 0.9) {
                    end++;
                }
                int j = s.indexFrom(s.time(i) + LAG);
                double b =
                        j < end && s.time(j) - s.time(i) < 2 * LAG ? course.movedKm(s.time(i), s.time(j)) : Double.NaN;
                if (!Double.isNaN(b)) {
                    double a = logit(s.value(j, 0)) - logit(s.value(i, 0));
                    aa += a * a;
                    ab += a * b;
                    bb += b * b;
                    pairs++;
                }
            }
        }
        return new LayerPairs(pairs, aa, ab, bb);
    }

    ThicknessBracket bracket() {
        return count < FEWEST_PAIRS || !(ab > 0)
                ? new ThicknessBracket(Double.NaN, Double.NaN, Double.NaN)
                : new ThicknessBracket(
                        LOGITS * ab / aa / ThicknessBracket.WIDENING,
                        ThicknessBracket.WIDENING * LOGITS * bb / ab,
                        ab / Math.sqrt(aa * bb));
    }

    /** The size of the motion that the guide sees and the proxy lacks, which a track mistakes for the boundary's. */
    double ripplesKm() {
        ThicknessBracket bracket = bracket();
        return bracket.exists()
                ? RIPPLE_FACTOR * Math.sqrt(bb / count) * Math.max(0, RIGID_CORRELATION - bracket.motionCorrelation())
                : 0;
    }

    private static double logit(double level) {
        return Math.log(level / (1 - level));
    }
}
