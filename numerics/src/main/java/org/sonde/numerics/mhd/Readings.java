package org.sonde.numerics.mhd;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Iterator;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** What each sensor reads at steps 1, 2 and so on: measured, or simulated from a truth that is then known. */
public final class Readings {
    /** The most steps that there may be. */
    public static final int MOST_STEPS = 1_000_000;

    private final int steps;
    private final int sensors;
    private final Gaps gaps;
    private final Supplier<Supplier<Moment>> source;
    private final @Nullable Twin twin;

    /** One step. The arrays are not to be changed, and the truth holds only until the next step is taken. */
    record Moment(double[] values, double @Nullable [] truth) {}

    private Readings(int steps, int sensors, Gaps gaps, Supplier<Supplier<Moment>> source, @Nullable Twin twin) {
        if (steps < 1 || steps > MOST_STEPS) {
            throw new IllegalArgumentException("there are " + steps + " steps; give from 1 to a million");
        }
        this.steps = steps;
        this.sensors = sensors;
        this.gaps = gaps;
        this.source = source;
        this.twin = twin;
    }

    /** From a row for each step with a value for each sensor, NaN where it is missing. */
    public static Readings measured(double[][] values) {
        double[][] rows = Arrays.stream(values).map(double[]::clone).toArray(double[][]::new);
        int sensors = rows.length == 0 ? 0 : rows[0].length;
        Gaps gaps = Gaps.NONE;
        for (double[] row : rows) {
            if (row.length != sensors || Arrays.stream(row).anyMatch(Double::isInfinite)) {
                throw new IllegalArgumentException("each step needs " + sensors + " readings, finite or NaN");
            }
            int present = present(row);
            if (present < sensors && gaps != Gaps.PARTIAL) {
                gaps = present == 0 ? Gaps.WHOLE_STEPS : Gaps.PARTIAL;
            }
        }
        return new Readings(
                rows.length,
                sensors,
                gaps,
                () -> {
                    Iterator<double[]> next = Arrays.asList(rows).iterator();
                    return () -> new Moment(next.next(), null);
                },
                null);
    }

    /**
     * A twin run: the truth is drawn from the problem's own prior and noise. It depends on the seed and the name but
     * not on the sensors, so layouts are compared on one flow. Nothing is stored; each pass draws it again.
     */
    public static Readings simulated(FlowProblem problem, int steps, long seed, String name) {
        var twin = new Twin(problem.channel(), problem.noise(), seed, name);
        return new Readings(steps, problem.sensors().size(), Gaps.NONE, () -> twin.readings(problem.operator()), twin);
    }

    /** How many steps there are. */
    public int steps() {
        return steps;
    }

    /** Which readings are missing. */
    public Gaps gaps() {
        return gaps;
    }

    /** Each step's readings in turn. */
    public Iterator<double[]> values() {
        Supplier<Moment> next = open();
        return Stream.generate(() -> next.get().values().clone()).limit(steps).iterator();
    }

    /** The true flow at some steps, in ascending order, as snapshots whose estimate is that truth; none if measured. */
    public List<FlowSnapshot> truth(List<Integer> wanted) {
        return twin == null ? List.of() : twin.snapshots(wanted);
    }

    int sensors() {
        return sensors;
    }

    @Nullable
    Twin twin() {
        return twin;
    }

    /** The sensors without a value, at each step. */
    List<BitSet> missing() {
        var spells = new ArrayList<Spell>();
        if (gaps == Gaps.NONE) {
            spells.add(new Spell(new BitSet(), steps));
        } else {
            values().forEachRemaining(values -> Spell.append(spells, values));
        }
        return Spell.byStep(spells);
    }

    /** Starts a pass over the steps. */
    Supplier<Moment> open() {
        return source.get();
    }

    static int present(double[] values) {
        return (int) Arrays.stream(values).filter(value -> !Double.isNaN(value)).count();
    }
}
