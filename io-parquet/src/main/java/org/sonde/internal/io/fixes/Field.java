package org.sonde.internal.io.fixes;

/** A column or variable, as far as that tells its {@link Role}. What the file does not say is empty. */
public record Field(String name, String unit, String standardName) {
    /** Stands as the standard name of a variable that has this {@code cf_role}. */
    static final String TRAJECTORY_ID = "trajectory_id";
}
