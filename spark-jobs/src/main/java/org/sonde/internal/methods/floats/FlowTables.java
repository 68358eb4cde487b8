package org.sonde.internal.methods.floats;

import java.util.List;
import org.sonde.internal.commit.Sink;
import org.sonde.internal.engine.Outcome;
import org.sonde.internal.ocean.prior.Ellipse;
import org.sonde.internal.table.Columns;
import org.sonde.numerics.ocean.FloatVelocity;
import org.sonde.numerics.ocean.PathFit;

/** The tables of the flow that path kriging gives. */
final class FlowTables {
    static final Columns<FloatVelocity> VELOCITY = new Columns<FloatVelocity>()
            .number("lon_deg", "From -180 to 180", FloatVelocity::lonDeg)
            .number("lat_deg", "North", FloatVelocity::latDeg)
            .number("u_m_s", "Eastward velocity", FloatVelocity::eastMPerS)
            .number("v_m_s", "Northward velocity", FloatVelocity::northMPerS)
            .number("speed_m_s", "Their length", one -> Math.hypot(one.eastMPerS(), one.northMPerS()))
            .number("u_sd_m_s", "Standard deviation of the error of u", FloatVelocity::eastSdMPerS)
            .number("v_sd_m_s", "Likewise of v", FloatVelocity::northSdMPerS);

    static final List<Sink<Outcome<WindowResult>>> ALL = List.of(
            FloatTables.detail(
                    "float_flow",
                    "From floats: path kriging's flow on a regular grid, where the floats tell of it.",
                    new Columns<PathFit.Flow>()
                            .time("start", "When the water was at the node, UTC", PathFit.Flow::start)
                            .time("end", "The velocity is that water's mean until then", PathFit.Flow::end)
                            .include(PathFit.Flow::velocity, VELOCITY)
                            .number(
                                    "correlation",
                                    "Of those two errors",
                                    flow -> flow.velocity().correlation())
                            .include(flow -> ellipse(flow.velocity()), FloatTables.ellipse("m_s")),
                    result -> result.path() == null ? List.of() : result.path().flow()),
            FloatTables.detail(
                    "float_gradients",
                    "From floats: divergence, vorticity and strain at the scale of the cluster, for each leg.",
                    new Columns<PathFit.Gradient>()
                            .time("start", "Of the leg, UTC", PathFit.Gradient::start)
                            .time("end", "Its end", PathFit.Gradient::end)
                            .number("lon_deg", "Of the floats' centroid at the start", PathFit.Gradient::lonDeg)
                            .number("lat_deg", "Likewise", PathFit.Gradient::latDeg)
                            .count("float_count", "Floats that have this leg", PathFit.Gradient::floatCount)
                            .number(
                                    "smoothing_km",
                                    "Standard deviation of the Gaussian over which the flow is averaged",
                                    leg -> leg.smoothingM() / 1e3)
                            .number("coriolis_per_s", "f", PathFit.Gradient::coriolisPerS)
                            .include(PathFit.Gradient::estimate, rates("", "_per_s", "By path kriging: "))
                            .include(PathFit.Gradient::sd, rates("", "_sd_per_s", "Standard deviation of "))
                            .include(leg -> over(leg.estimate(), leg.coriolisPerS()), rates("", "_over_f", "Over f: "))
                            .include(
                                    leg -> over(leg.sd(), Math.abs(leg.coriolisPerS())),
                                    rates("", "_sd_over_f", "Over |f|: standard deviation of "))
                            .include(PathFit.Gradient::plane, rates("plane_", "_per_s", "By a least-squares plane: "))
                            .number(
                                    "plane_half95_per_s",
                                    "Half the 95% interval of each of those four",
                                    PathFit.Gradient::planeHalf95PerS),
                    result -> result.path() == null ? List.of() : result.path().gradients()),
            FloatTables.detail(
                    "float_dispersion",
                    "From floats: how far a window's floats have spread, at its start and at the end of each leg.",
                    new Columns<PathFit.Dispersion>()
                            .time("time", "UTC", PathFit.Dispersion::time)
                            .count("float_count", "Floats that are there throughout", PathFit.Dispersion::floatCount)
                            .number(
                                    "separation_km",
                                    "Root-mean-square distance of a pair",
                                    one -> Math.sqrt(one.relativeM2()) / 1e3)
                            .number("dispersion_m2", "Its square", PathFit.Dispersion::relativeM2)
                            .number("dispersion_low95_m2", "Its 95% interval", PathFit.Dispersion::relativeLowM2)
                            .number("dispersion_high95_m2", "Likewise", PathFit.Dispersion::relativeHighM2)
                            .number(
                                    "diffusivity_m2_s",
                                    "In one direction, since the window's start; it includes strain",
                                    PathFit.Dispersion::diffusivityM2PerS)
                            .number(
                                    "diffusivity_low95_m2_s",
                                    "Its 95% interval",
                                    PathFit.Dispersion::diffusivityLowM2PerS)
                            .number("diffusivity_high95_m2_s", "Likewise", PathFit.Dispersion::diffusivityHighM2PerS),
                    result -> result.path() == null ? List.of() : result.path().dispersion()));

    private FlowTables() {}

    private static Ellipse ellipse(FloatVelocity velocity) {
        return Ellipse.ofScales(velocity.eastSdMPerS(), velocity.northSdMPerS(), velocity.correlation());
    }

    private static Columns<PathFit.Rates> rates(String prefix, String suffix, String lead) {
        return new Columns<PathFit.Rates>()
                .number(prefix + "divergence" + suffix, lead + "du/dx + dv/dy", PathFit.Rates::divergence)
                .number(prefix + "vorticity" + suffix, lead + "dv/dx - du/dy", PathFit.Rates::vorticity)
                .number(prefix + "normal_strain" + suffix, lead + "du/dx - dv/dy", PathFit.Rates::normalStrain)
                .number(prefix + "shear_strain" + suffix, lead + "dv/dx + du/dy", PathFit.Rates::shearStrain);
    }

    private static PathFit.Rates over(PathFit.Rates rates, double f) {
        return new PathFit.Rates(
                rates.divergence() / f, rates.vorticity() / f, rates.normalStrain() / f, rates.shearStrain() / f);
    }
}
