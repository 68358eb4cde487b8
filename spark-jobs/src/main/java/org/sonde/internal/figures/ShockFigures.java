package org.sonde.internal.figures;

import static org.sonde.internal.engine.Queries.number;
import static org.sonde.internal.engine.Queries.numbers;
import static org.sonde.internal.engine.Queries.text;
import static org.sonde.internal.engine.Queries.vector;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.apache.spark.sql.Row;
import org.sonde.internal.drawing.Axis;
import org.sonde.internal.drawing.Figure;
import org.sonde.internal.drawing.Ink;
import org.sonde.internal.drawing.Plot;
import org.sonde.internal.engine.Queries;
import org.sonde.internal.listing.Digits;
import org.sonde.internal.listing.Subject;
import org.sonde.numerics.geometry.Vector3;

/** The data around one shock, in stacked panels. */
final class ShockFigures {
    private final Row fit;
    private final Map<String, List<Row>> traces;
    private final double time;
    private final double[] upstream;
    private final double[] downstream;
    private final Axis clock;
    private final List<Plot> plots = new ArrayList<>();

    private ShockFigures(Row fit, List<Row> series) {
        this.fit = fit;
        traces = Queries.grouped(series, "series");
        time = number(fit, "time");
        double towardsUpstream = text(fit, "type").equals("FR") ? 1 : -1;
        upstream = window("upstream", towardsUpstream);
        downstream = window("downstream", -towardsUpstream);
        double reach = 1.5 * Math.max(Math.abs(upstream[1] - time), Math.abs(downstream[1] - time));
        clock = Axis.time().range(time - reach, time + reach);
    }

    static Optional<Figure> series(Subject shock) {
        List<Row> series = shock.rows("shock_series");
        return series.stream().allMatch(row -> numbers(row, "samples").length == 0)
                ? Optional.empty()
                : Optional.of(new ShockFigures(shock.rows("shocks").get(0), series).figure());
    }

    private Figure figure() {
        Vector3 b1 = vector(fit, "fit_b1_*_nt");
        Vector3 b2 = vector(fit, "fit_b2_*_nt");
        Vector3 v1 = vector(fit, "v1_*_km_s");
        String frame = text(fit, "frame");
        draw(panel(Quantities.axis("b", false)), "", "b_nt", Ink.BLACK, b1.norm(), b2.norm());
        Plot components = panel(Axis.of(Quantities.inFrame("B", frame), "nT")).level(0);
        for (int axis = 0; axis < 3; axis++) {
            draw(
                    components.height(1.3 * Quantities.PANEL),
                    Quantities.component("B", frame, axis),
                    "b_" + "xyz".charAt(axis) + "_nt",
                    Ink.ofComponent(axis),
                    b1.get(axis),
                    b2.get(axis));
        }
        draw(
                panel(Quantities.axis("density", false)),
                "",
                "density_cm3",
                Ink.BLACK,
                number(fit, "fit_n1_cm3"),
                number(fit, "fit_n2_cm3"));
        double fitted = v1.plus(vector(fit, "fit_dv_*_km_s")).norm();
        draw(
                panel(Quantities.axis("speed", false)),
                "",
                "speed_km_s",
                Ink.BLACK,
                Double.isNaN(fitted) ? Double.NaN : v1.norm(),
                fitted);
        boolean thermal = traces.containsKey("temperature_k");
        if (thermal) {
            draw(
                    panel(Quantities.axis("temperature", false)),
                    "",
                    "temperature_k",
                    Ink.BLACK,
                    number(fit, "t1_k"),
                    number(fit, "t2_k"));
        }
        return Figure.wide(
                "The shock of " + Digits.time(time)
                        + " UT (dashed): the field's strength and components, and the protons'"
                        + (thermal ? " density, speed and temperature." : " density and speed.")
                        + " Dots are samples, or their means where there are over 200. The windows are shaded."
                        + (Double.isNaN(fitted)
                                ? ""
                                : " Thick lines are the levels of the paper's fit, whose jumps can differ from the"
                                        + " posterior's: for |B| and |V| the length of the fitted vector"
                                        + (thermal ? ", and for T the mean." : ".")),
                plots);
    }

    private Plot panel(Axis quantity) {
        boolean first = plots.isEmpty();
        // Until the type is known, nothing says which side is upstream.
        boolean sided = !text(fit, "type").isEmpty();
        Plot plot = new Plot(clock, quantity)
                .height(Quantities.PANEL)
                .span(!first ? "" : sided ? "upstream window" : "windows", upstream[0], upstream[1], Ink.SKY)
                .span(
                        first && sided ? "downstream window" : "",
                        downstream[0],
                        downstream[1],
                        sided ? Ink.ORANGE : Ink.SKY)
                .rules("", Quantities.at(time), Ink.GREY, true);
        plots.add(plot);
        return plot;
    }

    private void draw(Plot plot, String name, String series, Ink ink, double before, double after) {
        Ink level = ink == Ink.BLACK ? Ink.PURPLE : ink;
        plot.line("", upstream, new double[] {before, before}, level, 1.8)
                .line("", downstream, new double[] {after, after}, level, 1.8);
        for (Row trace : traces.getOrDefault(series, List.of())) {
            plot.samples(
                    name,
                    Quantities.each(numbers(trace, "offsets_s"), offset -> time + offset),
                    numbers(trace, "samples"),
                    ink);
        }
    }

    private double[] window(String side, double direction) {
        double near = time + 60 * direction * number(fit, side + "_gap_minutes");
        return new double[] {near, near + 60 * direction * number(fit, side + "_length_minutes")};
    }
}
