package org.sonde.internal.methods;

import java.util.List;
import java.util.stream.Stream;
import org.sonde.internal.engine.EventFiles;
import org.sonde.internal.engine.Job;
import org.sonde.internal.engine.Method;
import org.sonde.internal.engine.Searched;
import org.sonde.internal.methods.attitude.AttitudeMethod;
import org.sonde.internal.methods.boundary.BoundaryMethod;
import org.sonde.internal.methods.compare.CompareJob;
import org.sonde.internal.methods.filter.KalmanMethod;
import org.sonde.internal.methods.floats.FloatsMethod;
import org.sonde.internal.methods.mhd.MhdMethod;
import org.sonde.internal.methods.shocks.ShockMethod;
import org.sonde.internal.table.Table;

/** The register of methods, and of the jobs that the command line and the library offer. */
public final class Methods {
    /** A further method needs its place here, and a listing and a gallery if it is to be in the report. */
    public static final List<Method> ALL = List.of(
            new ShockMethod(),
            new BoundaryMethod(),
            new AttitudeMethod(),
            new KalmanMethod(),
            new MhdMethod(),
            new FloatsMethod());

    private Methods() {}

    /** In the order of the help, without the simulations. */
    public static List<Job> jobs() {
        return Stream.of(
                        Stream.of(IngestJob.JOB),
                        ALL.stream().flatMap(method -> method.jobs().stream()),
                        Stream.of(CompareJob.of(ALL), ReproduceJob.of(ALL)))
                .flatMap(jobs -> jobs)
                .toList();
    }

    public static List<Job> simulations() {
        return ALL.stream().map(Method::simulation).toList();
    }

    public static List<Table<?>> tables() {
        return Stream.concat(
                        Stream.of(EventFiles.TABLE, Searched.TABLE, CompareJob.EVENTS, CompareJob.VALUES),
                        ALL.stream().flatMap(method -> method.tables().stream()))
                .toList();
    }
}
