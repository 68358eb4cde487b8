package org.sonde.numerics.attitude;

import java.io.Serializable;

/**
 * One crossing of a bin edge.
 *
 * @param time the mean time of the flips
 * @param angleDeg the edge
 * @param sigmaDeg the standard deviation of that angle at that time: the edge's own and the timing's
 * @param flips how often the reading changed between the two bins
 * @param direction 1 if the angle rose, -1 if it fell
 * @param residualDeg the edge less the angle that the first solution predicts
 */
public record Transition(long time, double angleDeg, double sigmaDeg, int flips, int direction, double residualDeg)
        implements Serializable {}
