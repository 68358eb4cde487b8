package org.sonde.internal.ocean.grid;

import java.io.Serializable;

/**
 * A rectangle of labels. Node (i, j), from 0, is i steps east and j steps north of the origin, and cell (i, j) lies
 * north-east of it. A patch near the pole or past {@link #MOST_NODES} is refused with an {@link UnfittableException}.
 */
public record Patch(
        double westRad, double southRad, double lonStepRad, double latStepRad, int columns, int rows, Edge edge)
        implements Serializable {
    static final int MOST_NODES = 250_000;
    static final int MOST_NODES_A_SIDE = 2000;
    private static final double HIGHEST_LATITUDE_DEG = Place.POLAR_DEG;

    public enum Edge {
        PERIODIC,
        /** The outer ring of nodes moves as it is told. */
        OPEN
    }

    public Patch {
        Checks.finite("the western edge", westRad);
        Checks.finite("the southern edge", southRad);
        Checks.positive("the longitude step", lonStepRad);
        Checks.positive("the latitude step", latStepRad);
        Checks.require(columns >= 4 && rows >= 4, "a patch needs 4 nodes a side", columns + " x " + rows);
        if ((long) columns * rows > MOST_NODES || Math.max(columns, rows) > MOST_NODES_A_SIDE) {
            throw Checks.unfittable(
                    "grid_too_large",
                    "the grid has %d x %d nodes and the limit is %d, or %d a side; use"
                            + " a longer length scale or floats that are closer together",
                    columns,
                    rows,
                    MOST_NODES,
                    MOST_NODES_A_SIDE);
        }
        double highestDeg = Math.toDegrees(Math.max(Math.abs(southRad), Math.abs(southRad + rows * latStepRad)));
        if (highestDeg > HIGHEST_LATITUDE_DEG) {
            throw Checks.unfittable(
                    "near_pole",
                    "the patch reaches %.1f degrees of latitude and the limit is %.0f;"
                            + " use floats further from the pole or a shorter length scale",
                    highestDeg,
                    HIGHEST_LATITUDE_DEG);
        }
        if (columns * lonStepRad > 2 * Math.PI) {
            throw Checks.unfittable(
                    "grid_too_large",
                    "the patch spans %.0f degrees of longitude and the limit is 360; use a shorter length scale",
                    Math.toDegrees(columns * lonStepRad));
        }
    }

    /** Cells that are square at the centre, which is at index (columns / 2.0, rows / 2.0). */
    public static Patch centred(Place centre, double spacingM, int columns, int rows, Edge edge) {
        double latStep = spacingM / Earth.RADIUS_M;
        double lonStep = latStep / Math.abs(Math.cos(centre.latRad()));
        return new Patch(
                centre.lonRad() - columns * lonStep / 2,
                centre.latRad() - rows * latStep / 2,
                lonStep,
                latStep,
                columns,
                rows,
                edge);
    }

    public boolean periodic() {
        return edge == Edge.PERIODIC;
    }

    public int cellColumns() {
        return periodic() ? columns : columns - 1;
    }

    public int cellRows() {
        return periodic() ? rows : rows - 1;
    }

    public double midLatRad() {
        return southRad + rows * latStepRad / 2;
    }

    /** At the middle latitude. */
    public double eastSpacingM() {
        return Earth.RADIUS_M * Math.cos(midLatRad()) * lonStepRad;
    }

    public double northSpacingM() {
        return Earth.RADIUS_M * latStepRad;
    }

    /** The shortest side of any cell, which limits the time step. */
    public double narrowestSpacingM() {
        double cos = Math.min(Math.cos(southRad), Math.cos(southRad + (rows - 1) * latStepRad));
        return Math.min(northSpacingM(), Earth.RADIUS_M * cos * lonStepRad);
    }

    public Place label(double column, double row) {
        return new Place(westRad + column * lonStepRad, southRad + row * latStepRad);
    }

    /** The fractional index, whichever turn of the globe the longitude is given on. */
    public double column(Place label) {
        double half = columns * lonStepRad / 2;
        return (Math.IEEEremainder(label.lonRad() - westRad - half, 2 * Math.PI) + half) / lonStepRad;
    }

    public double row(Place label) {
        return (label.latRad() - southRad) / latStepRad;
    }
}
