/** Downloads from HAPI servers, into files that Sonde reads with no options. */
package org.sonde.internal.fetch;
