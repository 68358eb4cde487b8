package org.sonde.internal.figures;

import static org.sonde.internal.engine.Queries.number;
import static org.sonde.internal.engine.Queries.text;

import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.ToDoubleFunction;
import org.apache.spark.sql.Row;
import org.sonde.internal.drawing.Figure;
import org.sonde.internal.drawing.Ink;
import org.sonde.internal.drawing.Marker;
import org.sonde.internal.drawing.Plot;
import org.sonde.internal.engine.Queries;
import org.sonde.internal.engine.Results;
import org.sonde.internal.io.Words;
import org.sonde.internal.listing.Digits;
import org.sonde.internal.listing.FloatRows;
import org.sonde.internal.math.Gaps;

/** The map of whole tracks. */
final class TrackMap {
    static final int MOST_IN_A_TRACK = 2000;
    static final int MOST_POINTS = 60_000;

    /** All but grey, which is for what is not adrift. Beyond so many floats, colours repeat and none is named. */
    private static final int COLOURS = 7;

    private TrackMap() {}

    /** A float's place at a time, in seconds since 1970. A flagged one is not adrift. */
    record Position(double time, double lon, double lat, boolean flagged) {}

    static Optional<Figure> of(Results results) {
        return FloatRows.tracks(results).map(all -> {
            long floats = all.select("platform").distinct().count();
            List<Row> rows = Queries.thinned(all, share(floats), "time").collectAsList();
            var tracks = new TreeMap<String, List<Position>>();
            Queries.grouped(Queries.sorted(rows, "time"), "platform")
                    .forEach((name, own) -> tracks.put(
                            name,
                            own.stream()
                                    .map(row -> new Position(
                                            number(row, "time"),
                                            number(row, "lon_deg"),
                                            number(row, "lat_deg"),
                                            !text(row, "flags").isEmpty()))
                                    .toList()));
            return of(tracks, Quantities.thinning(rows, share(floats)));
        });
    }

    /** How many positions each of so many floats may have. */
    static int share(long floats) {
        return (int) Math.max(2, Math.min(MOST_IN_A_TRACK, MOST_POINTS / Math.max(1, floats)));
    }

    /** Each track is in order of time. */
    static Figure of(SortedMap<String, List<Position>> tracks, String remark) {
        List<Position> all = tracks.values().stream().flatMap(List::stream).toList();
        // A drifter's last fixes may be from a van, far from the sea that the map is of.
        List<Position> afloat =
                all.stream().filter(position -> !position.flagged).toList();
        List<Position> framed = afloat.isEmpty() ? all : afloat;
        var map = new Projection(Quantities.each(framed, Position::lon), Quantities.each(framed, Position::lat));
        ToDoubleFunction<Position> x = position -> map.x(position.lon, position.lat);
        ToDoubleFunction<Position> y = position -> map.y(position.lon, position.lat);
        Plot plot = map.plot();
        List<Position> flagged = all.stream().filter(Position::flagged).toList();
        if (afloat.isEmpty()) {
            plot.dots("not adrift", Quantities.each(flagged, x), Quantities.each(flagged, y), Ink.GREY);
        } else {
            plot.aside("not adrift", Quantities.each(flagged, x), Quantities.each(flagged, y));
        }
        var firsts = new ArrayList<Position>();
        var lasts = new ArrayList<Position>();
        int place = 0;
        for (Map.Entry<String, List<Position>> track : tracks.entrySet()) {
            List<Position> line = broken(track.getValue(), map);
            String name = tracks.size() <= COLOURS ? Words.printable(track.getKey()) : "";
            plot.line(name, Quantities.each(line, x), Quantities.each(line, y), Ink.of(place++ % COLOURS), 0.7);
            List<Position> adrift = track.getValue().stream()
                    .filter(position -> !position.flagged)
                    .toList();
            if (!adrift.isEmpty() && tracks.size() <= 100) {
                firsts.add(adrift.get(0));
                lasts.add(adrift.get(adrift.size() - 1));
            }
        }
        plot.points("start", Quantities.each(firsts, x), Quantities.each(firsts, y), Ink.BLACK, Marker.CIRCLE)
                .points("end", Quantities.each(lasts, x), Quantities.each(lasts, y), Ink.BLACK, Marker.TRIANGLE);
        long idle = tracks.values().stream()
                .filter(track -> track.stream().allMatch(Position::flagged))
                .count();
        DoubleSummaryStatistics times = all.stream().mapToDouble(Position::time).summaryStatistics();
        return Figure.wide(
                "The tracks of " + Words.count(tracks.size(), "float") + ", from " + Digits.time(times.getMin())
                        + " to "
                        + Digits.time(times.getMax()) + " UT. A line breaks at a gap. No coast is drawn."
                        + (flagged.isEmpty()
                                ? ""
                                : " Positions aground, on a ship or not deployed are grey, and may lie off the map.")
                        + (idle == 0 ? "" : " Never adrift: " + Words.count(idle, "float") + ".")
                        + remark,
                List.of(plot));
    }

    /** With a place that is none wherever the line must break. */
    private static List<Position> broken(List<Position> track, Projection map) {
        double longest = Gaps.longestStep(Quantities.each(track, Position::time));
        var none = new Position(Double.NaN, Double.NaN, Double.NaN, false);
        var line = new ArrayList<Position>();
        for (int i = 0; i < track.size(); i++) {
            Position now = track.get(i);
            Position before = track.get(Math.max(0, i - 1));
            if (now.time - before.time > longest || map.wraps(map.x(before.lon, before.lat), map.x(now.lon, now.lat))) {
                line.add(none);
            }
            line.add(now.flagged ? none : now);
        }
        return line;
    }
}
