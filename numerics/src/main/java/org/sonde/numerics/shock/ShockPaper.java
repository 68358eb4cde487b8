package org.sonde.numerics.shock;

import java.util.List;
import org.sonde.numerics.statistics.Comparison;

/** The experiments of Lepping and Argentiero (1970), run again beside the figures that they print. */
public final class ShockPaper {
    private ShockPaper() {}

    /** Table 2, the sample run, the Monte Carlo cones and Pioneer 7. Only Sonde's own cones depend on the seed. */
    public static List<Comparison> reproduce(long seed) {
        var rows = new PaperRows(seed);
        PaperCones.compare(PaperSampleRun.compare(rows), rows);
        PaperPioneer.compare(rows);
        return rows.list();
    }
}
