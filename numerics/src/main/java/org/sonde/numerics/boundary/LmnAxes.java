package org.sonde.numerics.boundary;

import java.io.Serializable;
import java.util.EnumSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.sonde.numerics.UnfittableException;
import org.sonde.numerics.geometry.Vector3;
import org.sonde.numerics.series.Series;

/**
 * The boundary's own axes. N is the outward normal; L is the direction across it in which the first spacecraft's field
 * varies most, pointing north; M is N x L.
 */
public record LmnAxes(Vector3 l, Vector3 m, Vector3 n) implements Serializable {
    /**
     * Those of a pass that has not been tracked; none without a field or a normal. An automatic normal that is in doubt
     * gives way to minimum variance, and a field frame with no angle to the automatic normal.
     */
    public static Optional<LmnAxes> of(BoundaryPass pass, NormalChoice choice) {
        Observations data = new Observations(pass, BoundarySettings.DEFAULT, true).averaged();
        return normal(data, choice).flatMap(normal -> about(data, normal));
    }

    static Optional<BoundaryNormal> normal(Observations data, NormalChoice choice) {
        Set<BoundaryFlag> doubts = EnumSet.noneOf(BoundaryFlag.class);
        boolean searched = choice.method() == NormalChoice.Method.FIELD_FRAME && Double.isNaN(choice.angleDeg());
        if (!searched && choice.method() != NormalChoice.Method.AUTOMATIC) {
            return attempt(data, choice, doubts);
        }
        Optional<BoundaryNormal> automatic =
                attempt(data, NormalChoice.automatic().over(choice.from(), choice.to()), doubts);
        return automatic
                .filter(normal -> doubts.isEmpty())
                .or(() -> attempt(data, NormalChoice.minimumVariance().over(choice.from(), choice.to()), doubts))
                .or(() -> automatic);
    }

    private static Optional<BoundaryNormal> attempt(Observations data, NormalChoice choice, Set<BoundaryFlag> doubts) {
        try {
            return Optional.of(Normals.find(data, choice, doubts));
        } catch (UnfittableException e) {
            return Optional.empty();
        }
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
        List<Vector3> all = Numbers.vectors(vectors);
        return Numbers.vectors(
                Numbers.times(vectors), i -> new Vector3(l.dot(all.get(i)), m.dot(all.get(i)), n.dot(all.get(i))));
    }
}
