/** Stored results in other programs' formats. {@link Exported} is what each gives. */
package org.sonde.internal.export;
