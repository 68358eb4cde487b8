package org.sonde.internal.fetch;

import java.io.IOException;
import org.sonde.internal.io.BadInputException;

/** A request that failed, by the server's word or on the way. */
final class HapiFault extends IOException {
    static final int NO_DATA = 1201;
    static final int OUTSIDE_DATES = 1405;
    static final int TOO_MUCH = 1408;

    private static final long serialVersionUID = 1L;

    /** HAPI's; 0 if there is none. */
    final int code;

    /** Whether to ask again would be of no use. */
    final boolean lasting;

    HapiFault(String message, int code, boolean lasting) {
        super(message);
        this.code = code;
        this.lasting = lasting;
    }

    /** From a status in a reply. Codes from 1400 blame the request, and those from 1500 the server. */
    static HapiFault of(int code, String said) {
        return new HapiFault(
                "the server said " + BadInputException.quote(said) + " (HAPI " + code + ")", code, code < 1500);
    }
}
