/** The HTML report. {@link Report} has its sections, and {@link MethodReport} writes any one method's. */
package org.sonde.internal.report;
