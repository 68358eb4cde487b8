package org.sonde.numerics.mhd;

import java.io.Serializable;
import java.util.List;

/** Computes independent parts of one problem, here or elsewhere. The parts do not depend on who computes them. */
public interface Spreader {
    /** One after another, on the calling thread. */
    Spreader SERIAL = new Spreader() {
        @Override
        public <R> List<R> compute(List<? extends Part<R>> parts) {
            return parts.stream().<R>map(Part::compute).toList();
        }
    };

    /** A pure function that carries all it needs. Its result is serializable too. */
    interface Part<R> extends Serializable {
        /** Does the work. */
        R compute();
    }

    /** The results, in the order of the parts. */
    <R> List<R> compute(List<? extends Part<R>> parts);
}
