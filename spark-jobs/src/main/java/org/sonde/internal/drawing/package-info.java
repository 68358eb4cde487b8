/**
 * Draws figures for print, in points, and knows nothing of Spark or of the methods. A {@link Figure} lays out
 * {@link Plot}s on a {@link Surface}, of which there is one for each format. Start at {@link Plot}.
 */
package org.sonde.internal.drawing;
