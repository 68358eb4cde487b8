package org.sonde.numerics.mhd;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.List;

/** Consecutive steps at which the same sensors are missing. */
record Spell(BitSet missing, int steps) {
    /** Adds a step with these values to the spells before it. */
    static void append(List<Spell> spells, double[] values) {
        var missing = new BitSet();
        for (int i = 0; i < values.length; i++) {
            missing.set(i, Double.isNaN(values[i]));
        }
        int last = spells.size() - 1;
        if (last >= 0 && spells.get(last).missing.equals(missing)) {
            spells.set(last, new Spell(missing, spells.get(last).steps + 1));
        } else {
            spells.add(new Spell(missing, 1));
        }
    }

    /** The missing sensors of each step in turn. The steps of a spell share one set. */
    static List<BitSet> byStep(List<Spell> spells) {
        var steps = new ArrayList<BitSet>();
        spells.forEach(spell -> steps.addAll(Collections.nCopies(spell.steps, spell.missing)));
        return steps;
    }
}
