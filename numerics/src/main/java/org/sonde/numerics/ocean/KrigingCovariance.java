package org.sonde.numerics.ocean;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.sonde.internal.ocean.grid.Neighbours;
import org.sonde.internal.ocean.grid.Place;
import org.sonde.internal.ocean.model.Wander;

/**
 * The covariance of floats' displacements without dynamics: eddies that have a Gaussian streamfunction, a drift that
 * all share, each float's own wander, and the errors of its fixes. Row 2k is leg k eastward, and 2k + 1 northward.
 */
final class KrigingCovariance {
    /** As many as {@link FloatScales} has, and in its order. */
    static final int SCALES = 7;

    private final double windowS;
    private final double[] timesS;
    private final int[] owner;
    private final int[] from;
    private final int[] to;
    private final double[][] eastM;
    private final double[][] northM;

    /** A displacement of a float, which was at {@code label} when the window began. */
    record Leg(int floatRank, Place label, double fromS, double toS) {
        static Leg of(WindowTrack track, int datum) {
            return new Leg(track.rank(), track.label(), track.originS(), track.timeS(datum));
        }

        /** The data of some floats, in the order of {@link KrigingCovariance#displacementsM}. */
        static List<Leg> of(List<WindowTrack> tracks) {
            return tracks.stream()
                    .flatMap(track -> IntStream.range(0, track.size()).mapToObj(datum -> of(track, datum)))
                    .toList();
        }
    }

    KrigingCovariance(List<Leg> legs, double windowS) {
        this.windowS = windowS;
        timesS = legs.stream()
                .flatMapToDouble(leg -> DoubleStream.of(leg.fromS(), leg.toS()))
                .sorted()
                .distinct()
                .toArray();
        from = legs.stream()
                .mapToInt(leg -> Arrays.binarySearch(timesS, leg.fromS()))
                .toArray();
        to = legs.stream()
                .mapToInt(leg -> Arrays.binarySearch(timesS, leg.toS()))
                .toArray();
        var labels = new LinkedHashMap<Integer, Place>();
        legs.forEach(leg -> labels.putIfAbsent(leg.floatRank(), leg.label()));
        List<Integer> ranks = List.copyOf(labels.keySet());
        owner = legs.stream().mapToInt(leg -> ranks.indexOf(leg.floatRank())).toArray();
        // One plane for all pairs keeps the matrix positive definite.
        List<Place> places = List.copyOf(labels.values());
        Place centre = Neighbours.centre(places);
        eastM = table(places.size(), (a, b) -> centre.eastM(places.get(a)) - centre.eastM(places.get(b)));
        northM = table(places.size(), (a, b) -> places.get(b).northM(places.get(a)));
    }

    static double[] displacementsM(List<WindowTrack> tracks) {
        return tracks.stream()
                .flatMapToDouble(track ->
                        IntStream.range(0, 2 * track.size()).mapToDouble(i -> track.displacementM(i / 2, i % 2)))
                .toArray();
    }

    int size() {
        return 2 * owner.length;
    }

    double[][] matrix(double[] scales) {
        var matrix = new double[size()][size()];
        visit(scales, false, (row, column, value, slopes) -> {
            matrix[row][column] = value;
            matrix[column][row] = value;
        });
        return matrix;
    }

    /** For the likelihood of these displacements, whose parameters are the logarithms of the scales. */
    ScaleLikelihood.Window at(double[] scales, double[] displacementsM) {
        return new ScaleLikelihood.Window() {
            @Override
            public double[] data() {
                return displacementsM;
            }

            @Override
            public double[][] covariance() {
                return matrix(scales);
            }

            @Override
            public double[][] differentiate(double[][] excess, double[] weights, double[] gradient) {
                var pulls = new double[size()][SCALES];
                visit(scales, true, (row, column, value, slopes) -> {
                    double share = row == column ? 0.5 : 1;
                    for (int i = 0; i < SCALES; i++) {
                        gradient[i] += share * excess[row][column] * slopes[i];
                        pulls[row][i] += share * slopes[i] * weights[column];
                        pulls[column][i] += share * slopes[i] * weights[row];
                    }
                });
                return pulls;
            }
        };
    }

    /** Hears of each entry on or below the diagonal. */
    private interface Visitor {
        /** {@code slopes} are its derivatives by the logarithms of the scales, if they were asked for. */
        void entry(int row, int column, double value, double[] slopes);
    }

    private void visit(double[] scales, boolean withSlopes, Visitor visitor) {
        double[][] eddies = lags(new Wander(scales[2])::half, scales[0]);
        double[][] drift = lags(new Wander(scales[4])::half, scales[3]);
        double[][] own = lags(new Wander(windowS)::half, scales[5]);
        double[][] eddySlopes = withSlopes ? lags(new Wander(scales[2])::halfSlope, scales[0]) : eddies;
        double[][] driftSlopes = withSlopes ? lags(new Wander(scales[4])::halfSlope, scales[3]) : drift;
        double length = scales[1];
        double[][] decay = table(
                eastM.length,
                (a, b) -> Math.exp(-(eastM[a][b] * eastM[a][b] + northM[a][b] * northM[a][b]) / (2 * length * length)));
        var slopes = new double[SCALES];
        for (int k = 0; k < owner.length; k++) {
            for (int l = 0; l <= k; l++) {
                int a = owner[k];
                int b = owner[l];
                double x = eastM[a][b] / length;
                double y = northM[a][b] / length;
                double eddy = decay[a][b] * between(eddies, k, l);
                double eddySlope = decay[a][b] * between(eddySlopes, k, l);
                double shared = between(drift, k, l);
                double sharedSlope = between(driftSlopes, k, l);
                double wander = a == b ? between(own, k, l) : 0;
                // The error of the first fix is in all of a float's displacements.
                double fixes = a == b ? scales[6] * scales[6] * (k == l ? 2 : 1) : 0;
                for (int pair = 0; pair < 4; pair++) {
                    int row = 2 * k + pair / 2;
                    int column = 2 * l + pair % 2;
                    if (column <= row) {
                        double like = pair == 0 || pair == 3 ? 1 : 0;
                        double bend = pair == 0 ? -y * y : pair == 3 ? -x * x : x * y;
                        slopes[0] = 2 * eddy * (like + bend);
                        slopes[1] = eddy * ((x * x + y * y) * (like + bend) - 2 * bend);
                        slopes[2] = eddySlope * (like + bend);
                        slopes[3] = 2 * like * shared;
                        slopes[4] = like * sharedSlope;
                        slopes[5] = 2 * like * wander;
                        slopes[6] = 2 * like * fixes;
                        visitor.entry(row, column, eddy * (like + bend) + like * (shared + wander + fixes), slopes);
                    }
                }
            }
        }
    }

    private double between(double[][] half, int k, int l) {
        return half[to[k]][from[l]] + half[from[k]][to[l]] - half[to[k]][to[l]] - half[from[k]][from[l]];
    }

    private double[][] lags(DoubleUnaryOperator half, double speedMPerS) {
        var table = new double[timesS.length][timesS.length];
        for (int i = 0; i < timesS.length; i++) {
            for (int j = 0; j < i; j++) {
                table[i][j] = speedMPerS * speedMPerS * half.applyAsDouble(timesS[i] - timesS[j]);
                table[j][i] = table[i][j];
            }
        }
        return table;
    }

    private static double[][] table(int size, java.util.function.ToDoubleBiFunction<Integer, Integer> entry) {
        return IntStream.range(0, size)
                .mapToObj(a -> IntStream.range(0, size)
                        .mapToDouble(b -> entry.applyAsDouble(a, b))
                        .toArray())
                .toArray(double[][]::new);
    }
}
