/** Each method's figures, for {@code plot} and the report. {@link Gallery} names them all. */
package org.sonde.internal.figures;
