/** Results in other programs' formats. */
package org.sonde.internal.export;
