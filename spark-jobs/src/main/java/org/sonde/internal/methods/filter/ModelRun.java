package org.sonde.internal.methods.filter;

import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.sonde.internal.engine.FileRow;
import org.sonde.numerics.kalman.FilterHistory;
import org.sonde.numerics.kalman.Forecast;
import org.sonde.numerics.kalman.NoiseEstimate;

/**
 * What came of one folder.
 *
 * @param solution null if the model was refused or the filter failed
 */
record ModelRun(
        String folder, List<FileRow> files, @Nullable Solution solution) {
    /** A finished run; {@code rank} is 0 unless it was reduced. */
    record Solution(
            FilterHistory history,
            int states,
            int sensors,
            int rank,
            int hiddenStates,
            List<NoiseEstimate.Parameter> parameters,
            List<Forecast> forecasts) {
        /** The root of the mean over the states of a step's variances. */
        double rms(int step, boolean smoothed) {
            return Math.sqrt(IntStream.range(0, states)
                            .mapToDouble(i ->
                                    smoothed ? history.smoothedVariance(step, i) : history.filteredVariance(step, i))
                            .sum()
                    / states);
        }
    }
}
