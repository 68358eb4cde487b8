package org.sonde.numerics.boundary;

import java.io.Serializable;
import java.util.EnumSet;
import java.util.Optional;
import org.sonde.numerics.geometry.Vector3;
import org.sonde.numerics.series.Series;

/**
 * The boundary's own axes. N is the outward normal; L is the direction across it in which the first spacecraft's field
 * varies most, pointing north; M is N x L.
 */
public record LmnAxes(Vector3 l, Vector3 m, Vector3 n) implements Serializable {
    /**
     * Those about the normal from which a track would start; none without a field or a normal. A field frame with no
     * angle needs a track, so the automatic normal stands in for it.
     */
    public static Optional<LmnAxes> of(BoundaryPass pass, NormalChoice choice) {
        Observations data = new Observations(pass, BoundarySettings.DEFAULT, true).averaged();
        return Normals.untracked(data, choice, EnumSet.noneOf(BoundaryFlag.class))
                .flatMap(normal -> about(data, normal));
    }

    static Optional<LmnAxes> about(Observations data, BoundaryNormal normal) {
        Vector3 n = normal.directionGse();
        return data.craft.stream()
                .map(BoundaryPass.Spacecraft::fieldNt)
                .filter(field -> field.size() >= Axes.FEWEST_SAMPLES)
                .limit(1)
                .map(field -> Axes.ofVariance(
                        Numbers.vectors(field).stream().map(b -> b.across(n)).toList()))
                .filter(axes -> axes.spans(0))
                .map(axes -> Axes.towards(axes.directions().get(0), Axes.NORTH))
                .map(l -> new LmnAxes(l, n.cross(l), n))
                .findFirst();
    }

    /** Vectors as their L, M and N components. */
    public Series turned(Series vectors) {
        return Numbers.vectors(Numbers.times(vectors), i -> {
            Vector3 vector = vectors.vector(i);
            return new Vector3(l.dot(vector), m.dot(vector), n.dot(vector));
        });
    }
}
