package org.sonde.internal.io.netcdf;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.BitSet;

/** Where a variable's values lie. They are counted as if in one row, with the last dimension varying fastest. */
interface Store {
    /** Consecutive values, of which the {@code unwritten} have no meaning. */
    record Slab(ByteBuffer bytes, BitSet unwritten) {}

    Slab read(long start, int count) throws IOException;

    /** How many values there are before the file ends. */
    default long available() {
        return Long.MAX_VALUE;
    }
}
