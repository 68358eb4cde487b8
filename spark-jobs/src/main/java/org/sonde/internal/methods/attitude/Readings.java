package org.sonde.internal.methods.attitude;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.sonde.internal.engine.events.Samples;
import org.sonde.numerics.UnfittableException;
import org.sonde.numerics.attitude.Sun;
import org.sonde.numerics.attitude.SunReadings;
import org.sonde.numerics.attitude.Trajectory;
import org.sonde.numerics.frames.Frame;
import org.sonde.numerics.series.Series;

/** Makes the Sun readings of a window from its samples, with every vector in J2000. */
final class Readings {
    /** A scalar of this name, given by {@code --map}, is each reading's standard deviation. */
    static final String ERROR = "sun_angle_error";

    private final Samples samples;
    private final List<String> flags = new ArrayList<>();
    private @Nullable Trajectory trajectory;

    Readings(Samples samples) {
        this.samples = samples;
    }

    List<String> flags() {
        return flags;
    }

    SunReadings of(Series allAngles) {
        Series references = vectors("sun", "reference vectors");
        Series errors = samples.tracks(ERROR).stream()
                .map(Samples.Track::series)
                .findFirst()
                .orElse(null);
        Series angles = at(at(allAngles, references), errors);
        if (angles.size() == 0) {
            throw new UnfittableException(
                    "bad_reference",
                    "no reading has a reference vector or error at its own time; put them in the same rows");
        }
        if (angles.size() < allAngles.size()) {
            flags.add("incomplete_rows");
        }
        Trajectory orbit = orbit();
        return new SunReadings(
                angles,
                orbit == null ? null : orbit.positionKm(),
                orbit == null ? null : orbit.velocityKmPerS(),
                references == null ? null : at(references, angles),
                errors == null ? null : at(errors, angles));
    }

    /** Null if the platform has none at any time. */
    @Nullable
    Trajectory orbit() {
        if (trajectory == null && samples.everHas("position")) {
            Series position = vectors("position", "positions");
            if (position == null) {
                throw new UnfittableException(
                        "no_orbit_coverage",
                        "the orbit of " + samples.platform()
                                + " does not reach these readings; add orbit files that cover them");
            }
            // A velocity is of use only beside its position; without it, the positions' own slope serves.
            trajectory = new Trajectory(position, velocity(position), segmentStarts());
        }
        return trajectory;
    }

    List<Long> segmentStarts() {
        return samples.tracks("orbit_segment").stream()
                .map(Samples.Track::series)
                .flatMap(ids -> IntStream.range(1, ids.size())
                        .filter(i -> ids.value(i, 0) != ids.value(i - 1, 0))
                        .mapToObj(ids::time))
                .toList();
    }

    /** The axis to compare with; empty if the inputs have none. */
    Series referenceAxis() {
        return Objects.requireNonNullElse(vectors("spin_axis", "reference axes"), Series.empty(3));
    }

    private @Nullable Series velocity(Series position) {
        return samples.unrotatedTracks("orbit_velocity").stream()
                .flatMap(track -> Frame.labelled(track.frame())
                        .filter(Readings::isInertial)
                        .map(frame -> at(Sun.toJ2000(track.series(), frame), position))
                        .stream())
                .filter(series -> series.size() == position.size())
                .findFirst()
                .orElse(null);
    }

    /** Of the products in a usable frame, the best ranked, or that of {@code --prefer}. */
    private @Nullable Series vectors(String quantity, String name) {
        List<Samples.Track> tracks = samples.unrotatedTracks(quantity);
        if (tracks.isEmpty()) {
            return null;
        }
        for (Samples.Track track : tracks) {
            Optional<Frame> frame = Frame.labelled(track.frame())
                    .filter(known -> quantity.equals("position") ? known.isEarthCentred() : isInertial(known));
            if (frame.isPresent()) {
                return Sun.toJ2000(track.series(), frame.get());
            }
        }
        String frame = tracks.get(0).frame();
        throw frame.isEmpty()
                ? new UnfittableException(
                        "frame_unknown",
                        "nothing names the frame of the " + name + "; give --frame j2000 or gei_tod, or a frame column")
                : new UnfittableException(
                        "frame_mismatch", "the " + name + " are in " + frame + "; give them in j2000 or gei_tod");
    }

    /**
     * GSE and GSM turn with the Sun, and are known here to 0.01 degree: enough for a position, and for nothing else.
     */
    static boolean isInertial(Frame frame) {
        return frame == Frame.J2000 || frame == Frame.GEI_TOD;
    }

    /** The samples whose times another series has too. */
    private static Series at(Series series, @Nullable Series clock) {
        if (clock == null) {
            return series;
        }
        return series.filter(i -> {
            int match = clock.indexFrom(series.time(i));
            return match < clock.size() && clock.time(match) == series.time(i);
        });
    }
}
