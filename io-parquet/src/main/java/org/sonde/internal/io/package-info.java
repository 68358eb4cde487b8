/** Reading and publishing. Nothing below {@code org.sonde.internal} is an interface for other programs. */
package org.sonde.internal.io;
