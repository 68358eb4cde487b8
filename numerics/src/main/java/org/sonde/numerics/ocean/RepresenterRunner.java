package org.sonde.numerics.ocean;

import java.util.List;

/** Decides where the columns of an ocean inverse's representer matrix are worked out. */
@FunctionalInterface
public interface RepresenterRunner {
    /** On the calling thread. */
    RepresenterRunner IN_PLACE = (linearisation, ranges) ->
            ranges.stream().map(linearisation::columns).toList();

    /** Returns {@link Linearisation#columns} of each range, in the order of the ranges. */
    List<double[][]> columns(Linearisation linearisation, List<Linearisation.Range> ranges);
}
