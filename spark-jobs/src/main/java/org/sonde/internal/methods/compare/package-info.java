/** Sets two outputs, or an output and a catalogue, side by side. */
package org.sonde.internal.methods.compare;
