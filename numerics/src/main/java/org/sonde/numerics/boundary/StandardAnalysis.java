package org.sonde.numerics.boundary;

import java.io.Serializable;
import org.jspecify.annotations.Nullable;
import org.sonde.numerics.geometry.Vector3;
import org.sonde.numerics.series.Series;

/**
 * The analyses of one spacecraft's data in one interval, as chapters 8 and 9 of Paschmann and Daly (1998) have them. A
 * part is null if it has under five samples, or if they do not fix it. Each sigma is the book's standard deviation,
 * which takes the samples to be independent.
 */
public record StandardAnalysis(
        @Nullable MinimumVariance variance,
        @Nullable HoffmannTeller frame,
        @Nullable FaradayResidue residue) implements Serializable {

    /**
     * Analyses whole series, each on its own clock. The field is averaged over each sample of the velocity, and the
     * electric field is taken as -v x B.
     *
     * @param densityPerCm3 of protons; may be empty, as may the others
     * @param outward any direction on the side to which normals are to point
     */
    public static StandardAnalysis of(Series fieldNt, Series velocityKmPerS, Series densityPerCm3, Vector3 outward) {
        var plasma = new ConvectedField(fieldNt, velocityKmPerS);
        return new StandardAnalysis(
                Axes.minimumVariance(Numbers.vectors(fieldNt), outward),
                plasma.hoffmannTeller(densityPerCm3),
                plasma.faradayResidue(outward));
    }

    /**
     * The field's principal axes, numbered from the greatest variance. The first points north, and the third is the
     * normal.
     *
     * @param sigma31Deg of the normal's turn towards the first axis; likewise the next two
     * @param cone95Deg about the normal, with the samples counted as fewer if they are correlated
     */
    public record MinimumVariance(
            int samples,
            Vector3 eigenvaluesNt2,
            Vector3 greatest,
            Vector3 normal,
            double sigma31Deg,
            double sigma32Deg,
            double sigma21Deg,
            double cone95Deg,
            double normalFieldNt,
            double normalFieldSigmaNt)
            implements Serializable {
        /** Whether the two lesser eigenvalues are within a factor of 3, so that the normal is not to be trusted. */
        public boolean degenerate() {
            return eigenvaluesNt2.y() < Axes.LEAST_EIGENVALUE_RATIO * eigenvaluesNt2.z();
        }
    }

    /**
     * The frame in which the electric field is least, and the Walen test in it.
     *
     * @param residual the mean square of the electric field there, over that in the data's frame
     * @param correlation between the electric field and that of the frame's own motion, with components pooled
     * @param startKmPerS at the first sample, for a frame with a constant acceleration; NaN if none is fixed
     * @param walenSlope of the flow in the steady frame against the Alfven velocity: 1 or -1 for a rotational
     *     discontinuity. NaN without a density.
     */
    public record HoffmannTeller(
            int samples,
            Vector3 velocityKmPerS,
            Vector3 sigmaKmPerS,
            double residual,
            double correlation,
            Vector3 startKmPerS,
            Vector3 accelerationKmPerS2,
            double walenSlope,
            double walenCorrelation)
            implements Serializable {}

    /**
     * The normal and the speed along it that best keep the tangential electric field constant.
     *
     * @param electricNormal the direction in which the electric field varies most, which is another such estimate
     */
    public record FaradayResidue(Vector3 normal, double speedKmPerS, Vector3 electricNormal) implements Serializable {}
}
