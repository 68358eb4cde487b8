package org.sonde.numerics.mhd;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.sonde.fixtures.RealData;
import org.sonde.internal.math.Dense;

/** Against matrices from SciPy's exponential, and statsmodels' results for them. */
@Tag("data")
class RealMatricesTest {
    private static final Pattern PAIR = Pattern.compile("\\((\\d+), (\\d+)\\)");

    @ParameterizedTest
    @CsvSource({
        "mhd_small, PAPER, 6, 2, 0.05, 1e-3, KALMAN",
        "mhd200_scattered, GRID_WAVE, 20, 5, 1e-3, 0, LEAST_SQUARES",
        "mhd200_lattice, GRID_WAVE, 20, 5, 1e-3, 1e-4, BLOCK"
    })
    void theMatricesAndTheResultsAgree(
            String name, Coordinates coordinates, int columns, int modes, double step, double q, FlowFilter filter)
            throws IOException {
        String folder = "kalman/" + name + "/";
        var channel = new MhdChannel(columns, modes, 2 * Math.PI, 1, 1, 1, 1, step);
        List<Sensor> sensors = PAIR.matcher(Files.readString(RealData.path(folder + "case.json")))
                .results()
                .map(pair -> new Sensor(
                        Integer.parseInt(pair.group(1)),
                        (Integer.parseInt(pair.group(2)) + 0.5) / columns,
                        FlowField.U_X))
                .toList();
        assertThat(flat(coordinates.step(channel))).containsExactly(flat(matrix(folder + "A.mtx")), within(1e-12));
        assertThat(flat(coordinates.sensors(channel, sensors)))
                .containsExactly(flat(matrix(folder + "C.mtx")), within(1e-13));

        var problem = new FlowProblem(
                channel, new FlowNoise(1, Math.sqrt(q), Math.sqrt(matrix(folder + "R.mtx")[0][0])), sensors);
        FlowEstimate estimate = Flows.run(filter, problem, Readings.measured(table(folder + "y.csv")));
        double[][] means = table(folder + "expected_filtered_mean.csv");
        assertThat(Flows.lastState(estimate))
                .containsExactly(
                        Dense.multiply(coordinates.toFourierWave(channel), means[means.length - 1]), within(1e-10));
        assertThat(estimate.logLikelihood())
                .isCloseTo(
                        Arrays.stream(flat(table(folder + "expected_loglik.csv")))
                                .sum(),
                        within(1e-9));
    }

    private static double[][] table(String path) throws IOException {
        return Files.readAllLines(RealData.path(path)).stream()
                .skip(1)
                .map(line -> Arrays.stream(line.split(",", -1))
                        .skip(1)
                        .mapToDouble(cell -> cell.isEmpty() ? Double.NaN : Double.parseDouble(cell))
                        .toArray())
                .toArray(double[][]::new);
    }

    private static double[][] matrix(String path) throws IOException {
        List<double[]> lines = Files.readAllLines(RealData.path(path)).stream()
                .filter(line -> !line.startsWith("%"))
                .map(line -> Arrays.stream(line.split(" "))
                        .mapToDouble(Double::parseDouble)
                        .toArray())
                .toList();
        var matrix = new double[(int) lines.get(0)[0]][(int) lines.get(0)[1]];
        for (int i = 0; i < lines.size() - 1; i++) {
            double[] entry = lines.get(i + 1);
            if (entry.length == 1) {
                matrix[i % matrix.length][i / matrix.length] = entry[0];
            } else {
                matrix[(int) entry[0] - 1][(int) entry[1] - 1] = entry[2];
            }
        }
        return matrix;
    }

    private static double[] flat(double[][] rows) {
        return Arrays.stream(rows).flatMapToDouble(Arrays::stream).toArray();
    }
}
