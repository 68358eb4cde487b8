package org.sonde.numerics.mhd;

import org.sonde.internal.math.Dense;

/**
 * The complex Kalman filter of one class of wavenumbers, those that a lattice of sensors cannot tell apart.
 *
 * <p>For each mode its state holds z_k / sqrt 2 for each of the class's indices k, and then the conjugates of z_-k /
 * sqrt 2. Only the lower triangle of the covariance is kept, which holds it Hermitian and halves the work.
 */
final class WaveBlock {
    private static final double ROOT_HALF = Math.sqrt(0.5);

    private final Lattice lattice;
    private final MhdChannel channel;
    private final FlowNoise noise;
    private final int[] indices;
    private final int size;
    private final Vector mean;
    private final Vector turn;
    private final Vector[] covariance;
    private final Vector[] sensors;
    private final Vector gain;

    private record Vector(double[] re, double[] im) {
        Vector(int size) {
            this(new double[size], new double[size]);
        }
    }

    /** A reading's innovation: its size squared over its variance, and that variance. */
    record Innovation(double normalisedSquare, double variance) {}

    WaveBlock(Lattice lattice, FlowNoise noise, int waveClass) {
        this.lattice = lattice;
        this.noise = noise;
        channel = lattice.channel();
        indices = lattice.indices(waveClass);
        size = lattice.blockSize();
        mean = new Vector(size);
        turn = new Vector(size);
        gain = new Vector(size);
        covariance = new Vector[size];
        for (int i = 0; i < size; i++) {
            double angle = sense(i) * channel.angle(i / indices.length, indices[i % indices.length]);
            turn.re[i] = Math.cos(angle);
            turn.im[i] = -Math.sin(angle);
            covariance[i] = new Vector(i + 1);
            covariance[i].re[i] = noise.priorVariance();
        }
        sensors = lattice.pattern().stream().map(this::row).toArray(Vector[]::new);
    }

    void forecast() {
        for (int i = 0; i < size; i++) {
            double re = mean.re[i];
            mean.re[i] = turn.re[i] * re - turn.im[i] * mean.im[i];
            mean.im[i] = turn.re[i] * mean.im[i] + turn.im[i] * re;
            double[] rowRe = covariance[i].re;
            double[] rowIm = covariance[i].im;
            for (int j = 0; j < i; j++) {
                double cos = turn.re[i] * turn.re[j] + turn.im[i] * turn.im[j];
                double sin = turn.im[i] * turn.re[j] - turn.re[i] * turn.im[j];
                double old = rowRe[j];
                rowRe[j] = cos * old - sin * rowIm[j];
                rowIm[j] = cos * rowIm[j] + sin * old;
            }
            rowRe[i] += noise.processVariance();
        }
    }

    /** Takes in this class's entry of the transform, over all its copies, of a sensor of the pattern. */
    Innovation update(int sensor, double readingRe, double readingIm) {
        Vector c = sensors[sensor];
        covarianceTimesConjugate(c);
        double variance = noise.readingVariance();
        double re = readingRe;
        double im = readingIm;
        for (int i = 0; i < size; i++) {
            variance += c.re[i] * gain.re[i] - c.im[i] * gain.im[i];
            re -= c.re[i] * mean.re[i] - c.im[i] * mean.im[i];
            im -= c.re[i] * mean.im[i] + c.im[i] * mean.re[i];
        }
        double precision = 1 / variance;
        for (int i = 0; i < size; i++) {
            double kRe = gain.re[i] * precision;
            double kIm = gain.im[i] * precision;
            mean.re[i] += kRe * re - kIm * im;
            mean.im[i] += kRe * im + kIm * re;
            double[] rowRe = covariance[i].re;
            double[] rowIm = covariance[i].im;
            for (int j = 0; j <= i; j++) {
                rowRe[j] -= kRe * gain.re[j] + kIm * gain.im[j];
                rowIm[j] -= kIm * gain.re[j] - kRe * gain.im[j];
            }
            rowIm[i] = 0;
        }
        return new Innovation((re * re + im * im) * precision, variance);
    }

    double trace() {
        double trace = 0;
        for (int i = 0; i < size; i++) {
            trace += covariance[i].re[i];
        }
        return trace;
    }

    /** The estimated waves as pairs, by mode and then in the order of {@link Lattice#indices}. */
    double[] waves() {
        var waves = new double[2 * size];
        for (int i = 0; i < size; i++) {
            waves[2 * i] = mean.re[i] / ROOT_HALF;
            waves[2 * i + 1] = sense(i) * mean.im[i] / ROOT_HALF;
        }
        return waves;
    }

    /** The error squared, against true waves laid out as in {@link #waves}. */
    double squaredError(double[] truth) {
        double sum = 0;
        for (int i = 0; i < size; i++) {
            double re = mean.re[i] - ROOT_HALF * truth[2 * i];
            double im = mean.im[i] - ROOT_HALF * sense(i) * truth[2 * i + 1];
            sum += re * re + im * im;
        }
        return sum;
    }

    /** The same in the metric of the covariance, through the real form of that matrix. */
    double normalisedSquaredError(double[] truth) {
        var real = new double[2 * size][2 * size];
        var error = new double[2 * size];
        for (int i = 0; i < size; i++) {
            error[i] = mean.re[i] - ROOT_HALF * truth[2 * i];
            error[size + i] = mean.im[i] - ROOT_HALF * sense(i) * truth[2 * i + 1];
            for (int j = 0; j < size; j++) {
                real[i][j] = entryRe(i, j);
                real[size + i][size + j] = entryRe(i, j);
                real[size + i][j] = entryIm(i, j);
                real[i][size + j] = -entryIm(i, j);
            }
        }
        double[][] upper = Dense.cholesky(real);
        if (upper == null) {
            return Double.NaN;
        }
        double[] whitened = Dense.solveTransposed(upper, error);
        return Dense.dot(whitened, whitened);
    }

    /** Adds this class's share, with a weight, to the covariances of the modes' amplitudes. */
    void addErrors(double weight, ModeErrors errors) {
        int modes = channel.modes();
        for (FlowField field : FlowField.values()) {
            double[] sums = errors.covariances()[field.ordinal()];
            for (int column = 0; column < lattice.period(); column++) {
                Vector c = amplitudeRow(field, column);
                for (int i = 0; i < size; i++) {
                    int start = (column * modes + i / indices.length) * modes;
                    for (int j = 0; j < size; j++) {
                        double re = c.re[i] * c.re[j] + c.im[i] * c.im[j];
                        double im = c.im[i] * c.re[j] - c.re[i] * c.im[j];
                        sums[start + j / indices.length] += weight * (re * entryRe(i, j) - im * entryIm(i, j));
                    }
                }
            }
        }
    }

    /** Each stored entry serves twice: for its own row, and conjugated for its column's. */
    private void covarianceTimesConjugate(Vector c) {
        for (int i = 0; i < size; i++) {
            double[] rowRe = covariance[i].re;
            double[] rowIm = covariance[i].im;
            double cRe = c.re[i];
            double cIm = c.im[i];
            double sumRe = rowRe[i] * cRe;
            double sumIm = -rowRe[i] * cIm;
            for (int j = 0; j < i; j++) {
                double re = rowRe[j];
                double im = rowIm[j];
                sumRe += re * c.re[j] + im * c.im[j];
                sumIm += im * c.re[j] - re * c.im[j];
                gain.re[j] += re * cRe - im * cIm;
                gain.im[j] -= re * cIm + im * cRe;
            }
            gain.re[i] = sumRe;
            gain.im[i] = sumIm;
        }
    }

    private Vector row(Sensor sensor) {
        Vector row = amplitudeRow(sensor.component(), sensor.column());
        for (int i = 0; i < size; i++) {
            double profile = sensor.component().profile(channel, i / indices.length, sensor.y());
            row.re[i] *= profile;
            row.im[i] *= profile;
        }
        return row;
    }

    /** Each mode's part of this gives its amplitude of a field at a column, transformed over the column's copies. */
    private Vector amplitudeRow(FlowField field, int column) {
        var row = new Vector(size);
        double scale = 1 / Math.sqrt(2 * lattice.period());
        for (int i = 0; i < size; i++) {
            int index = indices[i % indices.length];
            double phase = 2 * Math.PI * ((long) index * column % channel.columns()) / channel.columns();
            double re = scale * field.factorRe(channel.kx(index));
            double im = scale * field.factorIm(channel.kx(index));
            row.re[i] = re * Math.cos(phase) - im * Math.sin(phase);
            row.im[i] = sense(i) * (re * Math.sin(phase) + im * Math.cos(phase));
        }
        return row;
    }

    /** -1 for the entries that hold a conjugate. */
    private int sense(int entry) {
        return entry % indices.length < lattice.period() ? 1 : -1;
    }

    private double entryRe(int i, int j) {
        return j <= i ? covariance[i].re[j] : covariance[j].re[i];
    }

    private double entryIm(int i, int j) {
        return j <= i ? covariance[i].im[j] : -covariance[j].im[i];
    }
}
