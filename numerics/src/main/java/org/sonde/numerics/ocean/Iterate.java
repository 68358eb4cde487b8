package org.sonde.numerics.ocean;

import java.util.Arrays;
import java.util.List;

/** Controls, their run, and what it gives for the data. */
record Iterate(Controls controls, Trajectory run, List<Reading> readings, double[] misfitsM) {
    static Iterate at(Model model, Controls controls) {
        Trajectory run = model.run(controls);
        List<Reading> readings = run.read(model.problem.probes());
        var misfits = new double[readings.size()];
        Arrays.setAll(
                misfits,
                m -> model.problem.data().get(m).valueM() - readings.get(m).valueM());
        return new Iterate(controls, run, readings, misfits);
    }
}
