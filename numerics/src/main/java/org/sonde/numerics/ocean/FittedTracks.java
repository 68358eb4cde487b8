package org.sonde.numerics.ocean;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.LongStream;
import org.sonde.internal.ocean.grid.Displacement;
import org.sonde.internal.ocean.grid.Loops;
import org.sonde.internal.ocean.grid.Particle;
import org.sonde.internal.ocean.grid.Place;
import org.sonde.internal.ocean.model.Datum;
import org.sonde.internal.ocean.prior.DataMatrix;
import org.sonde.internal.ocean.prior.Prediction;
import org.sonde.numerics.time.Utc;

/** The tracks of the floats that a fit used, and the scores of its forecast against their later fixes. */
final class FittedTracks {
    private final FloatWindow window;
    private final FloatInverse inverse;
    private final InverseFit fit;
    /** The misfits over their error covariance, from which each float's own offset follows. */
    private final double[] weights;

    private final List<TrackPoint> points = new ArrayList<>();
    private final List<FloatMiss> misses = new ArrayList<>();

    private record Wanted(int release, long time) {}

    /** {@code ahead} are the times of the forecast. */
    FittedTracks(FloatWindow window, FloatInverse inverse, InverseFit fit, long[] ahead) {
        this.window = window;
        this.inverse = inverse;
        this.fit = fit;
        weights = DataMatrix.of("the data's error covariance", fit.problem().data(), inverse::error)
                .solve(fit.misfitsM());
        var wanted = new ArrayList<Wanted>();
        for (int release = 0; release < window.tracks().size(); release++) {
            WindowTrack track = window.tracks().get(release);
            for (long time :
                    LongStream.concat(track.times(), Arrays.stream(ahead)).toArray()) {
                wanted.add(new Wanted(release, time));
            }
        }
        List<Particle> particles = wanted.stream()
                .map(one -> fit.problem().particle(one.release(), (double) (one.time() - window.start()) / Utc.SECOND))
                .toList();
        List<Displacement> guesses = fit.firstGuess().positions(particles);
        List<Displacement> fitted = fit.fitted().positions(particles);
        List<Posterior.PositionError> errors = fit.posterior().of(particles);
        for (int k = 0; k < wanted.size(); k++) {
            WindowTrack track = window.tracks().get(wanted.get(k).release());
            Place label = inverse.label(wanted.get(k).release());
            long time = wanted.get(k).time();
            Prediction estimate = withOffset(particles.get(k), fitted.get(k), errors.get(k));
            Place observed = track.whole().at(time, window.longestGap());
            points.add(new TrackPoint(
                    track.whole().platform(),
                    time,
                    time > window.end(),
                    observed == null ? null : TrackPoint.Position.of(observed),
                    TrackPoint.Position.of(
                            label.moved(guesses.get(k).eastM(), guesses.get(k).northM())),
                    TrackPoint.Position.of(
                            label, Prediction.of(fitted.get(k), errors.get(k).covariance())),
                    TrackPoint.Position.of(label, estimate)));
            if (observed != null && ahead.length > 0 && time == ahead[ahead.length - 1]) {
                score(track, label, estimate, observed, time);
            }
        }
    }

    List<TrackPoint> points() {
        return List.copyOf(points);
    }

    List<FloatScore> scores() {
        return FloatScore.of(misses);
    }

    private void score(WindowTrack track, Place label, Prediction estimate, Place observed, long time) {
        FloatMiss kept = ForecastMisses.persistence(window, track, time, observed);
        if (kept != null) {
            Prediction miss = estimate.widened(inverse.fixVarianceM2()).from(label.to(observed));
            misses.add(FloatMiss.of("forecast", kept.platform(), FloatMiss.FORECAST, time, observed, miss));
            misses.add(kept);
        }
    }

    /** Adds to the model's particle the part of the float's own offset that its fixes show. */
    private Prediction withOffset(Particle particle, Displacement model, Posterior.PositionError error) {
        WindowTrack track = window.tracks().get(particle.release());
        List<Datum> data = fit.problem().data();
        double[] moved = {model.eastM(), model.northM()};
        double[][] cross = {error.withData()[0].clone(), error.withData()[1].clone()};
        for (int m = 0; m < data.size(); m++) {
            Datum datum = data.get(m);
            if (datum.release() == particle.release() && datum.kind() != Datum.Kind.THICKNESS) {
                int axis = datum.kind() == Datum.Kind.EAST ? 0 : 1;
                double shared = inverse.offsetCovariance(track, particle.timeS(), datum.timeS());
                cross[axis][m] += shared;
                moved[axis] += shared * weights[m];
            }
        }
        double own = inverse.offsetCovariance(track, particle.timeS(), particle.timeS());
        double[] east = fit.posterior().solve(cross[0]);
        return new Prediction(
                moved[0],
                moved[1],
                Math.max(0, error.prior()[0][0] + own - Loops.dot(cross[0], east)),
                error.prior()[1][0] - Loops.dot(cross[1], east),
                Math.max(
                        0,
                        error.prior()[1][1]
                                + own
                                - Loops.dot(cross[1], fit.posterior().solve(cross[1]))));
    }
}
