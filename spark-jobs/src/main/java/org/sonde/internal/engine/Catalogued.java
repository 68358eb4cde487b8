package org.sonde.internal.engine;

import java.io.IOException;
import java.io.Serializable;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.sonde.internal.formats.csv.RowList;
import org.sonde.internal.formats.text.TextFile;
import org.sonde.internal.options.ListRow;

/**
 * An event of an output or a catalogue, as {@code compare} sees it.
 *
 * @param end the same as {@code time} for an instant
 */
public record Catalogued(String id, String platform, long time, long end, String status, List<Figure> figures)
        implements Serializable {
    /**
     * One of its results.
     *
     * @param table that it is from; empty in a catalogue, whose figures are set beside those of every table
     * @param values a number, or the three of a direction
     * @param error95 a half-width, or a cone in degrees; NaN if there is none
     * @param signed false if the source gives only its size, or for a direction its axis
     * @param frame of a direction; empty if it is not known
     * @param leg the start of the part of the event that it is for; null if it is for the whole
     */
    public record Figure(
            String table,
            String name,
            double[] values,
            double error95,
            boolean signed,
            String frame,
            @Nullable Long leg)
            implements Serializable {
        public Figure(String table, String name, double[] values, double error95, boolean signed, String frame) {
            this(table, name, values, error95, signed, frame, null);
        }
    }

    /**
     * What a command's events are.
     *
     * @param tables the main one first; a later one that has intervals has a row for each leg of an event
     * @param nearMinutes how far apart the times of one event may be, unless the user says
     * @param layout of a catalogue of them
     * @param figures of one of its rows
     */
    public record Kind(
            List<String> tables, double nearMinutes, Layout layout, Function<ListRow, List<Figure>> figures) {
        /** One whose catalogues give times alone. */
        public static Kind of(double nearMinutes, String... tables) {
            return new Kind(
                    List.of(tables), nearMinutes, text -> RowList.openEither(text, key -> false), row -> List.of());
        }
    }

    /** Finds a catalogue's rows. */
    public interface Layout {
        RowList open(TextFile text) throws IOException;
    }
}
