package org.sonde.numerics.boundary;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.sonde.numerics.geometry.Vector3;
import org.sonde.numerics.series.Series;

/**
 * A pass as a statistical model: rows of residuals in units of their standard deviations.
 *
 * <p>Its <i>unknowns</i> are the motion's coefficients and, at each time node, a slow error in each spacecraft's guide
 * and proxy. They are interleaved, so that the equations are banded. Its few <i>parameters</i> describe the layer, the
 * normal's tilt, the instruments' offsets, and the size and memory of the motion and of each noise.
 */
final class LikelihoodModel {
    static final int THICKNESS = 0;
    static final int TILT = 1;

    private static final int SHAPE = 3;
    private static final int ENDS = SHAPE + LayerShape.STEPS;
    private static final int LEAK = ENDS + 2;
    /** From here to the offsets come logarithms: three white noises, and three pairs of a size and a memory. */
    private static final int GUIDE_NOISE = LEAK + 1;

    private static final int PROXY_NOISE = GUIDE_NOISE + 1;
    private static final int MOTION = PROXY_NOISE + 2;
    private static final int SLOW_GUIDE = MOTION + 2;
    private static final int SLOW_PROXY = SLOW_GUIDE + 2;
    private static final int OFFSETS = SLOW_PROXY + 2;
    /** A prior this narrow holds a parameter where it is. */
    private static final double FIXED = 1e-6;
    /** The guide's priors are shares of its jump, as for a density that rises 50 times. */
    private static final double USUAL_JUMP = Math.log(50);

    final double[] priorMeans;
    final double[] priorSigmas;
    final List<Block> blocks = new ArrayList<>();

    private final Setup setup;
    private final Grid grid;
    /** Unknowns for each time node. */
    private final int width;

    private final Vector3 across;

    /** One residual with its derivatives by up to five unknowns, whose places rise. It is filled again and again. */
    static final class Row {
        final int[] places = new int[5];
        final double[] slopes = new double[5];
        /** How fast each of the motion's unknowns raises the logarithms of all their slopes; 0 for the others. */
        final double[] bends = new double[5];

        int count;
        double residual;
        double logSigma;

        private void add(int place, double slope) {
            places[count] = place;
            bends[count] = 0;
            slopes[count++] = slope;
        }

        private double times(double[] x) {
            double sum = 0;
            for (int p = 0; p < count; p++) {
                sum += slopes[p] * x[places[p]];
            }
            return sum;
        }
    }

    /** Writes a block's row of some number, at some values of the unknowns. */
    interface Rows {
        void fill(int index, double[] x, Row row);
    }

    /** Makes a block's rows for some values of the parameters. */
    interface Source {
        Rows at(double[] parameters);
    }

    /** Rows of one kind, with the parameters on which they depend. */
    record Block(int size, int[] parameters, Source source) {}

    LikelihoodModel(Setup setup, boolean tilts) {
        this.setup = setup;
        grid = setup.data.grid;
        across = setup.normal.perpendicular();
        Points guide = setup.problem.guides().get(0).points();
        Points proxy = setup.problem.proxy();
        int crafts = setup.data.craft.size();
        int[] guided =
                IntStream.range(0, crafts).filter(k -> guide.of(k).length > 0).toArray();
        int[] moved =
                IntStream.range(0, crafts).filter(k -> proxy.of(k).length > 0).toArray();
        width = 1 + guided.length + moved.length;
        priorMeans = new double[OFFSETS + width - 1];
        priorSigmas = new double[priorMeans.length];
        setPriors(tilts, guided.length, guide, proxy);
        Vector3 flow = FlowNormal.of(setup.data, setup.data.from, setup.data.to)
                .sheathFlow()
                .across(setup.normal);
        blocks.add(new Block(grid.nodes(), new int[] {MOTION, MOTION + 1}, this::motion));
        for (int slot = 0; slot < width - 1; slot++) {
            boolean ofGuide = slot < guided.length;
            blocks.add(ofGuide ? guide(guide, guided[slot], slot) : proxy(moved[slot - guided.length], slot, flow));
            blocks.add(slowError(slot, ofGuide ? SLOW_GUIDE : SLOW_PROXY));
        }
    }

    private void setPriors(boolean tilts, int guided, Points guide, Points proxy) {
        double jump = Math.abs(setup.plateaus.outer() - setup.plateaus.inner());
        double unit = jump / USUAL_JUMP;
        boolean endsGiven = setup.data.guides.get(0).hasGivenEnds();
        Arrays.fill(priorSigmas, 1);
        priorMeans[THICKNESS] = Math.log(1500);
        priorSigmas[THICKNESS] = 2;
        // Under four spacecraft cannot fix both tilts, so they get no more room than the automatic normal's usual
        // error.
        Arrays.fill(priorSigmas, TILT, TILT + 2, !tilts ? FIXED : guided < 4 ? 0.08 : 0.25);
        Arrays.fill(priorSigmas, SHAPE, ENDS, 0.6);
        priorMeans[ENDS] = setup.plateaus.inner();
        priorMeans[ENDS + 1] = setup.plateaus.outer();
        Arrays.fill(priorSigmas, ENDS, LEAK, (endsGiven ? FIXED : 0.25) * jump);
        priorSigmas[LEAK] = 0.25;
        double proxyNoise = whiteNoise(proxy);
        double[] sizes = {whiteNoise(guide), proxyNoise, proxyNoise, 30, 15, 0.2 * unit, 60, 15, 40};
        for (int i = 0; i < sizes.length; i++) {
            priorMeans[GUIDE_NOISE + i] = Math.log(sizes[i]);
        }
        Arrays.fill(priorSigmas, OFFSETS, OFFSETS + guided, 0.3 * unit);
        Arrays.fill(priorSigmas, OFFSETS + guided, priorSigmas.length, 15);
    }

    private double whiteNoise(Points points) {
        return Math.max(
                1e-3 * Numbers.range(points.y()),
                Numbers.whiteNoise(Numbers.pick(
                        points.y(),
                        IntStream.range(0, setup.data.craft.size())
                                .flatMap(k -> Arrays.stream(points.of(k)))
                                .toArray())));
    }

    static boolean isNoise(int parameter) {
        return parameter >= GUIDE_NOISE && parameter < OFFSETS;
    }

    /** The place among the unknowns of one of the motion's coefficients. */
    int place(int coefficient) {
        return coefficient * width;
    }

    /** The motion reaches three nodes back, and a slow error to the coefficient before the node before. */
    Envelope envelope() {
        return new Envelope(IntStream.rangeClosed(0, place(grid.nodes()))
                .map(i -> place(Math.max(0, i / width - (isMotion(i) ? 3 : 1))))
                .toArray());
    }

    static LayerShape shape(double[] parameters) {
        return new LayerShape(Math.exp(parameters[THICKNESS]), Arrays.copyOfRange(parameters, SHAPE, ENDS));
    }

    boolean isMotion(int place) {
        return place % width == 0;
    }

    Vector3 normal(double[] parameters) {
        return setup.normal.plus(tilt(parameters[TILT], parameters[TILT + 1])).unit();
    }

    Vector3 tilt(double first, double second) {
        return across.times(first).plus(setup.normal.cross(across).times(second));
    }

    private Block guide(Points points, int craft, int slot) {
        int[] own = points.of(craft);
        Observations data = setup.data;
        Vector3 middle = data.meanPosition(data.from, data.to);
        List<Vector3> offsets = Arrays.stream(own)
                .mapToObj(i -> data.position(craft, data.time(points.t()[i])).minus(middle))
                .toList();
        double[] precisions = relativePrecisions(points, own);
        int[] used = IntStream.concat(IntStream.range(THICKNESS, LEAK), IntStream.of(GUIDE_NOISE, OFFSETS + slot))
                .toArray();
        return new Block(own.length, used, p -> {
            LayerShape shape = shape(p);
            Vector3 normal = normal(p);
            double jump = p[ENDS + 1] - p[ENDS];
            double precision = Math.exp(-p[GUIDE_NOISE]);
            return (index, x, row) -> {
                int i = own[index];
                int at = place(points.cell()[i]);
                double s = points.s()[i];
                double before = (1 - s) * (1 - s) / 2;
                double after = s * s / 2;
                double position = before * x[at] + (1 - before - after) * x[at + width] + after * x[at + 2 * width];
                LayerShape.Level level = shape.at(normal.dot(offsets.get(index)) - position);
                double w = precision * precisions[index];
                double slope = w * jump * level.slope();
                sample(row, at, slot, s, w, slope * before, slope * (1 - before - after), slope * after);
                row.bends[0] = -level.bend() * before;
                row.bends[2] = -level.bend() * (1 - before - after);
                row.bends[4] = -level.bend() * after;
                double slow = (1 - s) * x[row.places[1]] + s * x[row.places[3]];
                row.residual = w * (points.y()[i] - p[ENDS] - jump * level.value() - p[OFFSETS + slot] - slow);
                row.logSigma = p[GUIDE_NOISE];
            };
        });
    }

    /** A share of the flow along the boundary leaks into the proxy, and the white noise differs on the two sides. */
    private Block proxy(int craft, int slot, Vector3 flow) {
        Points points = setup.problem.proxy();
        int[] own = points.of(craft);
        Series vectors = setup.data.proxy(craft);
        Series along = Numbers.map(vectors, i -> flow.norm() > 0 ? flow.unit().dot(vectors.vector(i)) : 0);
        double meanAlong = along.mean(0);
        Series levels = setup.plateaus.levels(setup.data.guides.get(0).series(craft));
        double[] outside = IntStream.range(0, own.length)
                .mapToDouble(i -> levels.size() == 0 ? 0.5 : levels.interpolate(vectors.time(i), 0))
                .map(level -> Math.max(0, Math.min(level, 1)))
                .toArray();
        double[] precisions = relativePrecisions(points, own);
        int[] used = {TILT, TILT + 1, LEAK, PROXY_NOISE, PROXY_NOISE + 1, OFFSETS + slot};
        return new Block(own.length, used, p -> {
            double seen = normal(p).dot(setup.normal) / grid.stepS();
            return (index, x, row) -> {
                int i = own[index];
                double s = points.s()[i];
                row.logSigma = p[PROXY_NOISE] + outside[index] * (p[PROXY_NOISE + 1] - p[PROXY_NOISE]);
                double w = precisions[index] * Math.exp(-row.logSigma);
                double slope = -w * seen;
                sample(row, place(points.cell()[i]), slot, s, w, slope * (s - 1), slope * (1 - 2 * s), slope * s);
                double measured = points.y()[i] + p[LEAK] * (along.value(index, 0) - meanAlong) - p[OFFSETS + slot];
                row.residual = w * measured + row.times(x);
            };
        });
    }

    /** One over some samples' errors, against the usual error. */
    private static double[] relativePrecisions(Points points, int[] own) {
        double mean = Numbers.mean(points.w());
        return Arrays.stream(own)
                .mapToDouble(i -> Math.sqrt(points.w()[i] / mean))
                .toArray();
    }

    private void sample(Row row, int at, int slot, double s, double w, double first, double second, double third) {
        row.count = 0;
        row.add(at, first);
        row.add(at + 1 + slot, -w * (1 - s));
        row.add(at + width, second);
        row.add(at + width + 1 + slot, -w * s);
        row.add(at + 2 * width, third);
    }

    /** The velocity is autoregressive of second order with a double root, and so smooth. */
    private Rows motion(double[] p) {
        double phi = Math.exp(-grid.stepS() / Math.exp(p[MOTION + 1]));
        double rho = 2 * phi / (1 + phi * phi);
        double[][] filters = {
            {-1, 1}, {rho, -1 - rho, 1}, {-phi * phi, phi * phi + 2 * phi, -2 * phi - 1, 1},
        };
        double[] variances = {1, 1 - rho * rho, Math.pow(1 - phi * phi, 3) / (1 + phi * phi)};
        double[] logSigmas = Arrays.stream(variances)
                .map(share -> p[MOTION] + Math.log(share) / 2)
                .toArray();
        double[] weights = Arrays.stream(logSigmas)
                .map(log -> Math.exp(-log) / grid.stepS())
                .toArray();
        return (node, x, row) -> {
            int order = Math.min(node, 2);
            row.count = 0;
            for (int j = 0; j < filters[order].length; j++) {
                row.add(place(node - order + j), weights[order] * filters[order][j]);
            }
            row.residual = row.times(x);
            row.logSigma = logSigmas[order];
        };
    }

    /** Autoregressive of first order. */
    private Block slowError(int slot, int size) {
        return new Block(grid.nodes(), new int[] {size, size + 1}, p -> {
            double phi = Math.exp(-grid.stepS() / Math.exp(p[size + 1]));
            double logSigma = p[size] + Math.log(1 - phi * phi) / 2;
            double w = Math.exp(-logSigma);
            return (node, x, row) -> {
                row.count = 0;
                if (node > 0) {
                    row.add(place(node - 1) + 1 + slot, -w * phi);
                }
                row.add(place(node) + 1 + slot, node > 0 ? w : Math.exp(-p[size]));
                row.residual = row.times(x);
                row.logSigma = node > 0 ? logSigma : p[size];
            };
        });
    }
}
