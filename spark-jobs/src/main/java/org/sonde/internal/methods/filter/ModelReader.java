package org.sonde.internal.methods.filter;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.apache.hadoop.conf.Configuration;
import org.sonde.internal.engine.FileRow;
import org.sonde.internal.engine.Heap;
import org.sonde.internal.formats.FileContext;
import org.sonde.internal.formats.ReadOptions;
import org.sonde.internal.formats.matrix.ChangeTable;
import org.sonde.internal.formats.matrix.MatrixMarket;
import org.sonde.internal.formats.matrix.StepKind;
import org.sonde.internal.formats.matrix.StepTable;
import org.sonde.internal.formats.text.TextFile;
import org.sonde.internal.io.BadInputException;
import org.sonde.internal.io.FileStream;
import org.sonde.internal.io.InputFile;
import org.sonde.internal.io.Words;
import org.sonde.numerics.UnfittableException;
import org.sonde.numerics.kalman.BadChangeException;
import org.sonde.numerics.kalman.BadMatrixException;
import org.sonde.numerics.kalman.Change;
import org.sonde.numerics.kalman.Dynamics;
import org.sonde.numerics.kalman.LinearModel;

/** Reads one folder on an executor: first the sizes, and the numbers only once those agree and fit in memory. */
final class ModelReader {
    private static final String MEASUREMENTS = "y.csv";
    private static final String INPUTS = "u.csv";
    private static final String CHANGES = "changes.csv";

    /** A change is held twice while the noise is estimated, and sorted by step. */
    private static final double CHANGE_BYTES = 250;

    private final ModelFolder folder;
    private final Configuration conf;
    private final ReadOptions options;
    private final ModelRequest request;
    private final Heap heap;
    private final Map<String, FileRow> rows = new LinkedHashMap<>();
    private final Map<String, MatrixMarket> headers = new HashMap<>();
    private int inputSteps;

    /** What the inputs take. */
    private double heldBytes;

    /** A model with its measurements; {@code rowsMissing} steps had no row. */
    record Problem(LinearModel model, double[][] measurements, int rowsMissing) {}

    private interface Reading<T> {
        T get() throws IOException;
    }

    ModelReader(ModelFolder folder, Configuration conf, ReadOptions options, ModelRequest request, Heap heap) {
        this.request = request;
        this.heap = heap;
        this.folder = folder;
        this.conf = conf;
        this.options = options;
        folder.files().forEach(file -> rows.put(file.display(), new FileRow(file.display(), "unused", "", "", 0)));
        folder.others().stream()
                .map(name -> folder.path() + "/" + name)
                .forEach(
                        path -> rows.put(path, new FileRow(path, "unused", "no file of a model has this name", "", 0)));
    }

    List<FileRow> files() {
        return List.copyOf(rows.values());
    }

    /**
     * Reads and checks everything.
     *
     * @throws UnfittableException as bad_input or too_large, naming the file
     */
    Problem read() {
        for (String name : ModelFolder.NAMES) {
            if (!name.equals(MEASUREMENTS)) {
                headers.put(name, in(name, () -> new MatrixMarket(text(name))));
            }
        }
        int states = header("A.mtx").rows();
        int sensors = header("C.mtx").rows();
        String ofStates = "A.mtx has " + Words.count(states, "row");
        requireShape("A.mtx", states, states, "it takes a state to the next");
        requireShape("C.mtx", sensors, states, ofStates);
        requireShape("Q.mtx", states, states, ofStates);
        requireShape("R.mtx", sensors, sensors, "C.mtx has " + Words.count(sensors, "row"));
        requireShape("P0.mtx", states, states, ofStates);
        if (header("x0.mtx").rows() != 1 || header("x0.mtx").columns() != states) {
            requireShape("x0.mtx", states, 1, ofStates);
        }
        requireRoom(states >= sensors ? "A.mtx" : "C.mtx", states, sensors, 1, 0);
        StepTable table = in(MEASUREMENTS, () -> new StepTable(text(MEASUREMENTS), StepKind.MEASUREMENTS, sensors));
        requireRoom(MEASUREMENTS, states, sensors, table.steps(), 0);
        double[][] measurements = in(MEASUREMENTS, table::read);
        note(MEASUREMENTS, "ok", "", table.rows());
        try {
            double[] start = Arrays.stream(matrix("x0.mtx"))
                    .flatMapToDouble(Arrays::stream)
                    .toArray();
            var model = new LinearModel(
                    Dynamics.dense(matrix("A.mtx")),
                    matrix("C.mtx"),
                    matrix("Q.mtx"),
                    matrix("R.mtx"),
                    start,
                    matrix("P0.mtx"));
            return new Problem(
                    withChanges(withInputs(model, table.steps()), table.steps()),
                    measurements,
                    table.steps() - table.rows());
        } catch (BadMatrixException e) {
            throw refusal("bad_input", e.matrix() + ".mtx", e.getMessage());
        }
    }

    private LinearModel withInputs(LinearModel model, int steps) {
        List<String> matrices = Stream.of("B.mtx", "D.mtx").filter(folder::has).toList();
        if (matrices.isEmpty() && !folder.has(INPUTS)) {
            return model;
        }
        if (matrices.isEmpty()) {
            throw refusal("bad_input", INPUTS, "inputs need B.mtx, D.mtx or both, and there is neither");
        }
        if (!folder.has(INPUTS)) {
            throw refusal("bad_input", matrices.get(0), "it needs the inputs in u.csv, and there is no such file");
        }
        matrices.forEach(name -> headers.put(name, in(name, () -> new MatrixMarket(text(name)))));
        MatrixMarket first = header(matrices.get(0));
        int wanted = matrices.get(0).equals("B.mtx") ? model.states() : model.sensors();
        // A matrix that was saved transposed has the number of inputs as its rows.
        int count = first.rows() != wanted && first.columns() == wanted ? first.rows() : first.columns();
        for (String name : matrices) {
            boolean ofStates = name.equals("B.mtx");
            int size = ofStates ? model.states() : model.sensors();
            requireShape(
                    name,
                    size,
                    count,
                    (ofStates ? "A" : "C") + ".mtx has " + Words.count(size, "row")
                            + (name.equals(matrices.get(0)) ? "" : " and B.mtx " + Words.count(count, "column")));
        }
        StepTable table = in(INPUTS, () -> new StepTable(text(INPUTS), StepKind.INPUTS, count));
        inputSteps = table.steps();
        long needed = (long) steps + request.forecast();
        if (inputSteps < needed) {
            throw refusal(
                    "bad_input",
                    INPUTS,
                    "line %d: it ends at step %d, but %s step %d; every step needs its inputs"
                            .formatted(
                                    table.lastLine(),
                                    inputSteps,
                                    inputSteps < steps ? "y.csv goes on to" : "--forecast goes on to",
                                    inputSteps < steps ? steps : needed));
        }
        heldBytes = 16.0 * (count + 3) * ((double) inputSteps + model.states() + model.sensors());
        requireRoom(INPUTS, model.states(), model.sensors(), steps, heldBytes);
        double[][] values = in(INPUTS, table::read);
        note(
                INPUTS,
                "ok",
                inputSteps > needed ? "its steps after " + needed + " are not used; --forecast would use them" : "",
                needed);
        return model.withInputs(
                folder.has("B.mtx") ? matrix("B.mtx") : null, folder.has("D.mtx") ? matrix("D.mtx") : null, values);
    }

    private LinearModel withChanges(LinearModel model, int steps) {
        if (!folder.has(CHANGES)) {
            return model;
        }
        ChangeTable table = in(CHANGES, () -> new ChangeTable(text(CHANGES)));
        requireRoom(CHANGES, model.states(), model.sensors(), steps, heldBytes + CHANGE_BYTES * table.rows());
        List<ChangeTable.Entry> entries = in(CHANGES, table::read);
        long last = Math.max((long) steps + request.forecast(), inputSteps);
        for (ChangeTable.Entry entry : entries) {
            int step = entry.step();
            if (step > last) {
                throw refusal(
                        "bad_input",
                        CHANGES,
                        "line %d: the step is %d, but the last is %d; a later one needs --forecast %d"
                                .formatted(entry.line(), step, last, step - steps));
            }
        }
        try {
            LinearModel changed = model.withChanges(entries.stream()
                    .map(entry -> new Change(
                            entry.step(),
                            Change.Matrix.valueOf(entry.matrix()),
                            entry.row(),
                            entry.column(),
                            entry.value()))
                    .toList());
            note(CHANGES, "ok", "", table.rows());
            return changed;
        } catch (BadChangeException e) {
            throw refusal("bad_input", CHANGES, "line " + entries.get(e.index()).line() + ": " + e.getMessage());
        }
    }

    private void requireShape(String name, int rowCount, int columnCount, String reason) {
        if (header(name).rows() != rowCount || header(name).columns() != columnCount) {
            throw refusal(
                    "bad_input",
                    name,
                    "line %d: it is %s, but must be %d x %d, since %s"
                            .formatted(header(name).sizeLine(), header(name).shape(), rowCount, columnCount, reason));
        }
    }

    private void requireRoom(String name, int states, int sensors, int steps, double further) {
        Optional<String> shortage = heap.shortage(request.bytes(states, sensors, steps) + further);
        if (shortage.isPresent()) {
            throw refusal(
                    "too_large",
                    name,
                    Words.count(states, "state") + " and " + Words.count(sensors, "sensor")
                            + (steps > 1 ? " over " + Words.count(steps, "step") : "")
                            + (request.forecast() > 0 ? " and " + Words.count(request.forecast(), "forecast") : "")
                            + (further > 0 ? ", with this file," : "") + " need " + shortage.get()
                            + (request.unsmoothed().bytes(states, sensors, steps) + further <= heap.bytes()
                                    ? ". With --no-smoother it would fit"
                                    : ""));
        }
    }

    private MatrixMarket header(String name) {
        return requireNonNull(headers.get(name));
    }

    private double[][] matrix(String name) {
        double[][] matrix = in(name, header(name)::read);
        note(name, "ok", "", header(name).entries());
        return matrix;
    }

    private TextFile text(String name) throws IOException {
        return new TextFile(new FileContext(folder.file(name), conf, options));
    }

    private <T> T in(String name, Reading<T> reading) {
        try {
            return reading.get();
        } catch (BadInputException e) {
            throw refusal("bad_input", name, e.getMessage());
        } catch (IOException e) {
            if (FileStream.isDenial(e)) {
                throw refusal("bad_input", name, "it cannot be opened (" + e.getMessage() + ")");
            }
            throw new UncheckedIOException(e);
        }
    }

    private UnfittableException refusal(String status, String name, String message) {
        return new UnfittableException(status, note(name, "refused", message, 0) + ": " + message);
    }

    /** Returns the file's path. */
    private String note(String name, String status, String message, long rowsKept) {
        String path = folder.match(name).map(InputFile::display).orElse(folder.path() + "/" + name);
        var row = new FileRow(path, status, message, name.endsWith(".csv") ? "csv" : "matrix_market", rowsKept);
        rows.put(path, status.equals("ok") ? row.of(new FileContext(folder.file(name), conf, options)) : row);
        return path;
    }
}
