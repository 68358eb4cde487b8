/**
 * Stored results as a reader is shown them, by the report, the figures and the exports alike. {@link Listings} declares
 * each method's table of events, {@link Events} reads one, and {@link Digits} rounds its numbers.
 */
package org.sonde.internal.listing;
