package org.sonde.numerics.boundary;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.sonde.numerics.geometry.Vector3;
import org.sonde.numerics.series.Series;

/** Turns observations and a normal into the target function, with its normalising constants. */
final class Setup {
    /** A gap's made-up zero velocities weigh this share of a real sample for each 5 s that they stand for. */
    private static final double FILLER_SHARE = 0.01;

    final Observations data;
    final Vector3 normal;
    final double originKm;
    final boolean[] gaps;
    final double tauV;
    final double tauS;
    final Problem problem;
    final Plateaus plateaus;
    /** The direction along which the velocity stands in for the boundary's. */
    final Vector3 proxyAxis;

    private final List<Series> proxies;

    Setup(Observations data, Vector3 normal) {
        this(data, normal, normal);
    }

    Setup(Observations data, Vector3 normal, Vector3 proxyAxis) {
        this.data = data;
        this.normal = normal;
        this.proxyAxis = proxyAxis;
        originKm = normal.dot(data.meanPosition(data.from, data.to));
        proxies = data.proxies(proxyAxis);
        Grid grid = data.grid;
        var raw = new ArrayList<Points.Point>();
        for (int k = 0; k < data.craft.size(); k++) {
            Series proxy = proxies.get(k);
            double precision = Math.pow(data.craft.get(k).velocityError(), -2);
            for (int i = 0; i < proxy.size(); i++) {
                raw.add(point(k, proxy.time(i), proxy.value(i, 0), precision));
            }
        }
        Points real = Points.of(raw, grid);
        tauV = tau(real);
        tauS = meanSquaredBend();
        if (!(tauV > 0 && tauS > 1e-18)) {
            throw Observations.refusal(
                    "no_velocity",
                    "the velocity along the normal is constant or a straight line in time, so it is no measurement"
                            + " of the motion; check the velocity data and the normal");
        }
        double meanPrecision = Numbers.mean(real.w());
        gaps = new boolean[grid.nodes()];
        for (int i = 0; i < gaps.length; i++) {
            long time = data.time(i * grid.stepS());
            gaps[i] = proxies.stream().noneMatch(proxy -> Numbers.near(proxy, time, Observations.REACH));
            if (gaps[i]) {
                raw.add(new Points.Point(
                        i * grid.stepS(), Points.FILLER, 0, 0, FILLER_SHARE * grid.stepS() / 5 * meanPrecision));
            }
        }
        double alpha = data.settings.proxyConfidence();
        double sigma = data.settings.motionSmoothing();
        double scale = alpha * (1 - sigma) / tauV;
        Points all = Points.of(raw, grid);
        double weights =
                data.guides.stream().mapToDouble(g -> g.variable().weight()).sum();
        plateaus = Plateaus.first(data, proxies);
        problem = new Problem(
                grid,
                data.guides.stream()
                        .map(g -> guide(g, (1 - alpha) * g.variable().weight() / weights, plateaus(g)))
                        .toList(),
                all.withWeights(i -> scale * all.w()[i]),
                scale * meanPrecision,
                alpha * sigma / (tauS * grid.nodes() * Math.pow(grid.stepS(), 6)),
                0);
    }

    double positionKm(int craft, long time) {
        return normal.dot(data.position(craft, time)) - originKm;
    }

    /** A spacecraft's distance from the boundary, for a motion. */
    double distanceKm(double[] c, int craft, long time) {
        return positionKm(craft, time) - data.grid.position(c, data.seconds(time));
    }

    List<Course> courses() {
        return Course.of(data, normal, proxies, plateaus);
    }

    /** A variable that does not guide. Its ends are free, since it need not level off where the density does. */
    Guide follower(Observations.Channel channel) {
        return guide(channel, 1, Plateaus.FREE);
    }

    /** A variable's samples, weighted by their errors alone. */
    Points points(Observations.Channel channel) {
        var raw = new ArrayList<Points.Point>();
        for (int k = 0; k < data.craft.size(); k++) {
            BoundaryPass.Variable own = channel.byCraft().get(k);
            if (own != null) {
                Series samples = own.samples();
                for (int i = 0; i < samples.size(); i++) {
                    double error = own.error() * (samples.width() == 2 ? samples.value(i, 1) : 1);
                    raw.add(point(k, samples.time(i), channel.scaled(samples.value(i, 0)), 1 / (error * error)));
                }
            }
        }
        return Points.of(raw, data.grid);
    }

    /** The constant of a misfit term: each spacecraft's squared range times its summed precision. */
    double tau(Points points) {
        double sum = 0;
        for (int k = 0; k < data.craft.size(); k++) {
            int[] own = points.of(k);
            sum += Math.pow(Numbers.range(Numbers.pick(points.y(), own)), 2)
                    * Arrays.stream(Numbers.pick(points.w(), own)).sum();
        }
        return sum;
    }

    /** The constant of a profile's roughness. A literal reading of the paper, 12 R^2 / W^4, smears real layers. */
    double tauN(double range) {
        return Math.pow(range / (data.grid.widthKm() * data.grid.spacingKm()), 2);
    }

    private Plateaus plateaus(Observations.Channel guide) {
        return guide.equals(data.guides.get(0)) ? plateaus : plateaus.further(data, guide, proxies);
    }

    private Points.Point point(int craft, long time, double value, double precision) {
        return new Points.Point(data.seconds(time), craft, positionKm(craft, time), value, precision);
    }

    private Guide guide(Observations.Channel channel, double share, Plateaus ends) {
        Points points = points(channel);
        double lambda = data.settings.profileSmoothing();
        // Only a follower can be constant, and then any scale gives the same profile.
        double spread = Numbers.range(points.y());
        double range = spread > Observations.LEAST_RANGE ? spread : 1;
        double tau = spread > Observations.LEAST_RANGE ? tau(points) : 0;
        double tauF = tau > 0 ? tau : range * range * Arrays.stream(points.w()).sum();
        return new Guide(
                points.withWeights(i -> share * (1 - lambda) / tauF * points.w()[i]),
                share * lambda / (tauN(range) * data.grid.profileNodes() * Math.pow(data.grid.spacingKm(), 4)),
                ends.inner(),
                ends.outer(),
                range);
    }

    private double meanSquaredBend() {
        double sum = 0;
        int count = 0;
        for (Series p : proxies) {
            for (int i = 1; i + 1 < p.size(); i++) {
                double before = (p.time(i) - p.time(i - 1)) / 1e6;
                double after = (p.time(i + 1) - p.time(i)) / 1e6;
                double left = (p.value(i, 0) - p.value(i - 1, 0)) / before;
                double right = (p.value(i + 1, 0) - p.value(i, 0)) / after;
                sum += Math.pow(2 * (right - left) / (before + after), 2);
                count++;
            }
        }
        return sum / count;
    }
}
