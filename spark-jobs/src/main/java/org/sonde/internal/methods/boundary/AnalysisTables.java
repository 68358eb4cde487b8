package org.sonde.internal.methods.boundary;

import java.util.ArrayList;
import java.util.List;
import org.sonde.internal.commit.Sink;
import org.sonde.internal.engine.Outcome;
import org.sonde.internal.io.Words;
import org.sonde.internal.table.Columns;
import org.sonde.numerics.boundary.CrossingAnalyses.Interval;
import org.sonde.numerics.boundary.CrossingAnalyses.Transit;
import org.sonde.numerics.boundary.StandardAnalysis;
import org.sonde.numerics.boundary.StandardAnalysis.FaradayResidue;
import org.sonde.numerics.boundary.StandardAnalysis.HoffmannTeller;
import org.sonde.numerics.boundary.StandardAnalysis.MinimumVariance;
import org.sonde.numerics.boundary.TimedCrossing;

/** The tables of the standard analyses, which need no track. */
final class AnalysisTables {
    /** The usual bar for a frame in which to make the Walen test. */
    private static final double LEAST_FRAME_CORRELATION = 0.9;

    private static final Columns<Transit> PASSAGE = new Columns<Transit>()
            .text(
                    "variable",
                    "That shows the passage: the first guide, or b_l where that is lacking",
                    Transit::variable)
            .time("time", "At which it passed its half level, UTC", Transit::time)
            .text(
                    "direction",
                    "outward (into the magnetosheath) or inward; null" + " if there is only a field",
                    passage -> passage.direction() == null ? null : Words.label(passage.direction()))
            .number("duration_s", "From 20% to 80%", Transit::durationS)
            .number(
                    "thickness_km",
                    "The distance covered meanwhile, by the proxy; negative if that points the other way",
                    Transit::thicknessKm);

    private static final Columns<MinimumVariance> VARIANCE = new Columns<MinimumVariance>()
            .count("field_samples", "In the minimum variance analysis (mva)", MinimumVariance::samples)
            .vector("mva_normal_*", "Axis 3, of least variance; outward", MinimumVariance::normal)
            .vector("mva_greatest_*", "Axis 1, of greatest variance; northward", MinimumVariance::greatest)
            .numbers("mva_eigenvalues_nt2", "Greatest first", found -> new double[] {
                found.eigenvaluesNt2().x(),
                found.eigenvaluesNt2().y(),
                found.eigenvaluesNt2().z()
            })
            .number("mva_cone95_deg", "About the normal, allowing for correlated samples", MinimumVariance::cone95Deg)
            .number(
                    "mva_sigma31_deg",
                    "Standard deviation of axis 3's turn towards 1, for independent samples",
                    MinimumVariance::sigma31Deg)
            .number("mva_sigma32_deg", "The same for 3 towards 2", MinimumVariance::sigma32Deg)
            .number("mva_sigma21_deg", "The same for 2 towards 1", MinimumVariance::sigma21Deg)
            .number("normal_field_nt", "The mean field along axis 3", MinimumVariance::normalFieldNt)
            .number("normal_field_sigma_nt", "Its standard deviation, likewise", MinimumVariance::normalFieldSigmaNt);

    private static final Columns<HoffmannTeller> FRAME = new Columns<HoffmannTeller>()
            .count("plasma_samples", "With both a velocity and a field", HoffmannTeller::samples)
            .vector("ht_*_km_s", "Velocity of the deHoffmann-Teller frame", HoffmannTeller::velocityKmPerS)
            .vector("ht_sigma_*_km_s", "Its standard deviation, for independent samples", HoffmannTeller::sigmaKmPerS)
            .number(
                    "ht_residual",
                    "Mean square of -v x B in that frame, over that in the data's",
                    HoffmannTeller::residual)
            .number(
                    "ht_correlation",
                    "Between -v x B and the same for the frame's velocity",
                    HoffmannTeller::correlation)
            .vector(
                    "ht_start_*_km_s",
                    "Velocity of an accelerating frame at the first sample",
                    HoffmannTeller::startKmPerS)
            .vector("ht_acceleration_*_km_s2", "Its acceleration", HoffmannTeller::accelerationKmPerS2)
            .number(
                    "walen_slope",
                    "Of the flow in the steady frame against the Alfven velocity of protons; 1 or -1 if rotational",
                    HoffmannTeller::walenSlope)
            .number("walen_correlation", "Between the two", HoffmannTeller::walenCorrelation);

    private static final Columns<FaradayResidue> RESIDUE = new Columns<FaradayResidue>()
            .vector("faraday_normal_*", "Of the minimum Faraday residue; outward", FaradayResidue::normal)
            .number("faraday_speed_km_s", "The boundary's velocity along it", FaradayResidue::speedKmPerS)
            .vector("electric_normal_*", "Where -v x B varies most; outward", FaradayResidue::electricNormal);

    static final Sink<Outcome<PassResult>> ANALYSES = Outcome.Detail.sink(
            "crossing_analyses",
            "The standard analyses, for each spacecraft: over the whole pass, and"
                    + " around each passage through the layer.",
            new Columns<Interval>()
                    .text("spacecraft", "Which one", Interval::spacecraft)
                    .text("scope", "pass or passage", interval -> interval.passage() == null ? "pass" : "passage")
                    .time("start", "Of the data analysed, UTC", Interval::from)
                    .time("end", "Their end", Interval::to)
                    .texts(
                            "flags",
                            "degenerate_variance (the lesser eigenvalues are within a factor of 3) or poor_frame"
                                    + " (ht_correlation is under 0.9)",
                            interval -> flags(interval.analysis()))
                    .include(Interval::passage, PASSAGE)
                    .include(interval -> interval.analysis().variance(), VARIANCE)
                    .include(interval -> interval.analysis().frame(), FRAME)
                    .include(interval -> interval.analysis().residue(), RESIDUE),
            PassResult::intervals);

    static final Sink<Outcome<PassResult>> TIMINGS = Outcome.Detail.sink(
            "crossing_timings",
            "Each crossing that four or more spacecraft made, as a plane of constant velocity.",
            new Columns<TimedCrossing>()
                    .time(
                            "time",
                            "At the first spacecraft of the list, UTC",
                            crossing -> crossing.times().get(0))
                    .texts("spacecraft", "Which ones", TimedCrossing::spacecraft)
                    .numbers(
                            "lags_s",
                            "Of each after that time",
                            crossing -> crossing.times().stream()
                                    .mapToDouble(
                                            time -> (time - crossing.times().get(0)) / 1e6)
                                    .toArray())
                    .text(
                            "variable",
                            "That was timed: the first guide, or b_l if under four spacecraft have that",
                            TimedCrossing::variable)
                    .number("level", "Its value at those times, in its unit", TimedCrossing::level)
                    .texts(
                            "flags",
                            "bad_geometry (flatness is under 0.1: no result) or unsteady (the velocity was not"
                                    + " constant)",
                            AnalysisTables::flags)
                    .number("flatness", "The spacecraft's least spread over their greatest", TimedCrossing::flatness)
                    .vector("normal_*", "Unit normal in GSE, pointing outward", TimedCrossing::normalGse)
                    .number("cone95_deg", "About it, from half a sample in each time", TimedCrossing::cone95Deg)
                    .estimate(
                            "speed",
                            "_km_s",
                            "The boundary's velocity along it, relative to the spacecraft",
                            TimedCrossing::speedKmPerS)
                    .number(
                            "spacecraft_speed_km_s",
                            "Their own; add it for the Earth's frame, as in crossings",
                            TimedCrossing::spacecraftSpeedKmPerS)
                    .number(
                            "thickness_km",
                            "The relative speed times the mean time from 20% to 80%",
                            TimedCrossing::thicknessKm),
            result -> result.standard().timings());

    private AnalysisTables() {}

    private static List<String> flags(StandardAnalysis analysis) {
        var flags = new ArrayList<String>();
        if (analysis.variance() != null && analysis.variance().degenerate()) {
            flags.add("degenerate_variance");
        }
        if (analysis.frame() != null && !(analysis.frame().correlation() >= LEAST_FRAME_CORRELATION)) {
            flags.add("poor_frame");
        }
        return flags;
    }

    private static List<String> flags(TimedCrossing crossing) {
        var flags = new ArrayList<String>();
        if (!crossing.normalGse().isFinite()) {
            flags.add("bad_geometry");
        }
        if (crossing.unsteady()) {
            flags.add("unsteady");
        }
        return flags;
    }
}
