package org.sonde.internal.figures;

import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import org.sonde.internal.drawing.Figure;
import org.sonde.internal.listing.Events;
import org.sonde.internal.listing.FloatRows;
import org.sonde.internal.listing.Listing;
import org.sonde.internal.listing.Listings;
import org.sonde.internal.listing.Subject;
import org.sonde.internal.methods.mhd.MhdTables;

/**
 * The figures of one method, by the names that {@code plot --figure} takes, with the main one first. One is empty where
 * the tables have nothing for it.
 */
public record Gallery(List<Entry<Subject>> ofEvent, List<Entry<Events>> ofSurvey) {

    /** One figure of an event, or of all. */
    public record Entry<T>(String name, Function<T, Optional<Figure>> draw) {}

    public static Gallery of(Listing listing) {
        return switch (listing.method()) {
            case "shocks" ->
                new Gallery(
                        List.of(
                                new Entry<>("series", ShockFigures::series),
                                new Entry<>("sphere", NormalFigures::sphere),
                                new Entry<>("normals", NormalFigures::aboutTheFit)),
                        List.of(
                                new Entry<>("survey", SurveyFigures::shocks),
                                new Entry<>("histograms", Histograms::ofShocks)));
            case "boundary" ->
                new Gallery(
                        List.of(
                                new Entry<>("series", pass -> new PassFigures(pass).againstTime()),
                                new Entry<>("profile", pass -> new PassFigures(pass).againstDistance()),
                                new Entry<>("convergence", PassFigures::convergence)),
                        List.of(
                                new Entry<>("survey", SurveyFigures::passes),
                                new Entry<>("histograms", Histograms::ofPasses)));
            case "attitude" ->
                new Gallery(
                        List.of(
                                new Entry<>("readings", AxisFigures::readings),
                                new Entry<>("history", AxisFigures::history),
                                new Entry<>("sphere", AxisFigures::sphere),
                                new Entry<>("region", AxisFigures::regions)),
                        List.of(
                                new Entry<>("survey", SurveyFigures::axes),
                                new Entry<>("histograms", Histograms::ofAxes)));
            case "filter" ->
                new Gallery(
                        List.of(
                                new Entry<>("states", FilterFigures::states),
                                new Entry<>("checks", FilterFigures::checks)),
                        List.of(new Entry<>("histograms", Histograms::ofModels)));
            case "mhd" ->
                new Gallery(
                        Stream.concat(
                                        MhdTables.FIELD_NAMES.stream()
                                                .map(name ->
                                                        new Entry<Subject>(name, flow -> FieldMaps.of(flow, name))),
                                        Stream.of(
                                                new Entry<Subject>(
                                                        "errors",
                                                        flow -> RunFigures.of(flow)
                                                                .errors()),
                                                new Entry<Subject>(
                                                        "eigenvalues",
                                                        flow -> RunFigures.of(flow)
                                                                .eigenvalues()),
                                                new Entry<Subject>(
                                                        "observability",
                                                        flow -> RunFigures.of(flow)
                                                                .observability())))
                                .toList(),
                        List.of());
            case "floats" ->
                new Gallery(
                        List.of(
                                new Entry<>(
                                        "flow", window -> FlowMaps.of(window).map(FlowMaps::overGround)),
                                new Entry<>(
                                        "eddies", window -> FlowMaps.of(window).map(FlowMaps::relativeToDrift)),
                                new Entry<>("scores", window -> ScoreFigure.of(window.rows(Listings.SCORES.table())))),
                        List.of(
                                new Entry<>("map", windows -> TrackMap.of(windows.results())),
                                new Entry<>(
                                        "scores", windows -> ScoreFigure.of(FloatRows.pooledScores(windows.results()))),
                                new Entry<>("histograms", Histograms::ofWindows)));
            default -> throw new IllegalArgumentException(listing.method() + " has no figures");
        };
    }
}
