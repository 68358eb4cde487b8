package org.sonde.numerics.ocean;

import java.util.List;
import java.util.stream.Stream;

/** One number that can be read from a run. */
record Probe(Particle particle, Datum.Kind kind) {
    /** East and then north, for each particle in turn. */
    static List<Probe> positions(List<Particle> particles) {
        return particles.stream()
                .flatMap(particle ->
                        Stream.of(new Probe(particle, Datum.Kind.EAST), new Probe(particle, Datum.Kind.NORTH)))
                .toList();
    }
}
