package org.sonde.numerics.statistics;

import java.io.Serializable;

/**
 * A value with the half-width of its 95% interval.
 *
 * @param error95 NaN if it cannot be given
 */
public record Estimate(double value, double error95) implements Serializable {}
