package org.sonde.internal.methods.floats;

import java.io.Serializable;
import java.util.List;
import java.util.stream.IntStream;
import org.sonde.internal.scan.fixes.Track;
import org.sonde.numerics.ocean.FloatStretch;
import org.sonde.numerics.ocean.FloatTrack;

/** A whole track, and the stretches in which its float was not adrift. */
record Drifter(FloatTrack track, List<FloatStretch> stretches) implements Serializable {
    /** The usual depth of a drogue, for drifters whose files say only whether they have one. */
    private static final double DROGUE_M = 15;

    static Drifter of(Track read, List<FloatStretch.Deployment> deployments, double fastestMPerS) {
        double[] depthM = IntStream.range(0, read.size())
                .mapToDouble(i -> read.drogue()[i] == Track.UNDROGUED
                        ? 0
                        : read.drogue()[i] == Track.DROGUED && !(read.depthM()[i] > 0) ? DROGUE_M : read.depthM()[i])
                .toArray();
        var track =
                new FloatTrack(read.platform(), read.time(), read.lonDeg(), read.latDeg(), read.thicknessM(), depthM);
        return new Drifter(track, FloatStretch.find(track, deployments, fastestMPerS));
    }

    /** The stretches that no window may use. A list of deployments holds even if the flags do not. */
    List<FloatStretch> leftOut(boolean keepStretches) {
        return stretches.stream()
                .filter(stretch -> !keepStretches || stretch.reason() == FloatStretch.Reason.NOT_DEPLOYED)
                .toList();
    }
}
