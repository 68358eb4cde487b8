package org.sonde.numerics.boundary;

import java.io.Serializable;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.stream.IntStream;
import org.sonde.numerics.series.Series;
import org.sonde.numerics.time.Utc;

/**
 * What some spacecraft measured during one pass through the magnetopause. Vectors are in GSE.
 *
 * @param from microseconds since 1970 UTC; samples before it are ignored, except positions
 * @param to the last time included
 */
public record BoundaryPass(long from, long to, List<Spacecraft> spacecraft) implements Serializable {
    /** The longest pass that is tracked, in microseconds. */
    public static final long LONGEST = 30 * Utc.HOUR;

    public BoundaryPass {
        spacecraft = List.copyOf(spacecraft);
        if (to <= from) {
            throw new IllegalArgumentException("a pass must end after it starts");
        }
        if (spacecraft.stream().map(Spacecraft::name).distinct().count() < spacecraft.size()) {
            throw new IllegalArgumentException("each spacecraft needs a name of its own");
        }
        var first = new LinkedHashMap<String, Variable>();
        for (Spacecraft craft : spacecraft) {
            for (Variable variable : craft.variables()) {
                Variable other = first.computeIfAbsent(variable.name(), name -> variable);
                if (other.scale() != variable.scale()
                        || Double.compare(other.weight(), variable.weight()) != 0
                        || Double.compare(other.inner(), variable.inner()) != 0
                        || Double.compare(other.outer(), variable.outer()) != 0) {
                    throw new IllegalArgumentException(
                            variable.name() + " must have the same scale, weight and end values on every spacecraft");
                }
            }
        }
    }

    /** Whether a variable is fitted as it is or as its logarithm, which suits densities and temperatures. */
    public enum Scale {
        LINEAR,
        LOG
    }

    /**
     * One spacecraft's series, each on its own clock. Any may be empty.
     *
     * @param variables those of one name share a profile across spacecraft, and so must be intercalibrated
     * @param densityPerCm3 tells inside from outside; it guides the fit only if it is among the variables too
     * @param velocityError the uncertainty of this spacecraft's velocity; only its ratio to the others' matters
     */
    public record Spacecraft(
            String name,
            List<Variable> variables,
            Series densityPerCm3,
            Series velocityKmPerS,
            Series fieldNt,
            Series positionKm,
            double velocityError)
            implements Serializable {
        public Spacecraft {
            variables = List.copyOf(variables);
            if (densityPerCm3.width() != 1
                    || velocityKmPerS.width() != 3
                    || fieldNt.width() != 3
                    || positionKm.width() != 3) {
                throw new IllegalArgumentException("density is a scalar; velocity, field and position are vectors");
            }
            if (variables.stream().map(Variable::name).distinct().count() < variables.size()) {
                throw new IllegalArgumentException(name + " has two variables of one name");
            }
            if (!(velocityError > 0) || Double.isInfinite(velocityError)) {
                throw new IllegalArgumentException("the velocity's error must be positive, not " + velocityError);
            }
        }

        /** A spacecraft whose velocity is as good as any other's. */
        public Spacecraft(
                String name,
                List<Variable> variables,
                Series densityPerCm3,
                Series velocityKmPerS,
                Series fieldNt,
                Series positionKm) {
            this(name, variables, densityPerCm3, velocityKmPerS, fieldNt, positionKm, 1);
        }

        Spacecraft with(List<Variable> others) {
            return new Spacecraft(name, others, densityPerCm3, velocityKmPerS, fieldNt, positionKm, velocityError);
        }
    }

    /**
     * A scalar that gets a profile. The first guide of a pass defines the boundary's position and thickness.
     *
     * @param samples the values; a second component, if there is one, multiplies the error sample by sample
     * @param weight relative to the other guides; 0 for a variable that does not guide the fit
     * @param error relative on the log scale; only its ratios between samples and spacecraft matter
     * @param inner a guide's value deep in the magnetosphere, in its own unit; NaN to take it from the data
     * @param outer the same in the magnetosheath
     */
    public record Variable(
            String name, Series samples, Scale scale, double weight, double error, double inner, double outer)
            implements Serializable {
        public Variable {
            if (samples.width() > 2) {
                throw new IllegalArgumentException(name + " must be a scalar; give a vector's components one by one");
            }
            if (!(weight >= 0 && error > 0) || Double.isInfinite(weight + error)) {
                throw new IllegalArgumentException(
                        name + " needs a weight of 0 or more and a positive error, not " + weight + " and " + error);
            }
            if (samples.width() == 2 && IntStream.range(0, samples.size()).anyMatch(i -> samples.value(i, 1) <= 0)) {
                throw new IllegalArgumentException("every sample of " + name + " needs a positive error");
            }
            if (Double.isNaN(inner) != Double.isNaN(outer)
                    || Double.isInfinite(inner)
                    || Double.isInfinite(outer)
                    || inner == outer
                    || (scale == Scale.LOG && Math.min(inner, outer) <= 0)) {
                throw new IllegalArgumentException(name + " needs no end values or two different finite ones,"
                        + " positive on the log scale, not " + inner + " and " + outer);
            }
        }

        Variable with(Series other) {
            return new Variable(name, other, scale, weight, error, inner, outer);
        }

        /** A variable that guides the fit, with end values from the data. */
        public static Variable guide(String name, Series samples, Scale scale, double weight, double error) {
            if (!(weight > 0)) {
                throw new IllegalArgumentException("the guide " + name + " needs a positive weight, not " + weight);
            }
            return new Variable(name, samples, scale, weight, error, Double.NaN, Double.NaN);
        }

        /** A variable that only gets a profile and a prediction. */
        public static Variable follower(String name, Series samples, Scale scale) {
            return new Variable(name, samples, scale, 0, 1, Double.NaN, Double.NaN);
        }
    }
}
