package org.sonde.numerics.kalman;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.sonde.internal.math.Deadline;

/** A model's changes, by step. */
final class Changes {
    static final Changes NONE = new Changes(List.of());

    final List<Change> all;
    private final Map<Integer, List<Change>> byStep;

    private record Entry(Change.Matrix matrix, int row, int column) {
        static Entry of(Change change) {
            return change.matrix().isCovariance() && change.row() > change.column()
                    ? new Entry(change.matrix(), change.column(), change.row())
                    : new Entry(change.matrix(), change.row(), change.column());
        }
    }

    /** Of changes that are known to fit. */
    Changes(List<Change> all) {
        this.all = List.copyOf(all);
        byStep = all.stream().collect(Collectors.groupingBy(Change::step));
    }

    /** Throws {@link BadChangeException} unless all fit these matrices. */
    static Changes checked(Stage base, List<Change> given) {
        var changes = new Changes(given);
        var places = new TreeMap<Integer, List<Integer>>();
        for (int i = 0; i < given.size(); i++) {
            requireFit(base, changes.all.get(i), i);
            places.computeIfAbsent(changes.all.get(i).step(), step -> new ArrayList<>())
                    .add(i);
        }
        places.forEach((step, indices) -> {
            Deadline.check();
            changes.requireAgreement(base, indices);
            changes.requireCovariance(base, Change.Matrix.Q, step, indices);
            changes.requireCovariance(base, Change.Matrix.R, step, indices);
        });
        return changes;
    }

    Stage apply(Stage base, int step) {
        List<Change> changes = all.isEmpty() ? null : byStep.get(step);
        return changes == null ? base : base.with(changes);
    }

    /** Whether any gives this matrix an entry other than zero. */
    boolean fill(Change.Matrix matrix) {
        return all.stream().anyMatch(change -> change.matrix() == matrix && change.value() != 0);
    }

    private static void requireFit(Stage base, Change change, int index) {
        int inputs = base.b()[0].length;
        int rows = switch (change.matrix()) {
            case A, B, Q -> base.states();
            case C, D, R -> base.sensors();
        };
        int columns = switch (change.matrix()) {
            case A, C, Q -> base.states();
            case B, D -> inputs;
            case R -> base.sensors();
        };
        String fault = "";
        if (change.step() < 1) {
            fault = "the step is %d, but steps count from 1".formatted(change.step());
        } else if (columns == 0) {
            fault = change.matrix() + " cannot change, since the model has no inputs";
        } else if (change.row() < 1 || change.row() > rows || change.column() < 1 || change.column() > columns) {
            fault = "%s has no row %d, column %d: it is %d x %d, and both count from 1"
                    .formatted(change.matrix(), change.row(), change.column(), rows, columns);
        } else if (!Double.isFinite(change.value())) {
            fault = "the value is " + change.value() + ", but must be finite";
        } else if (change.matrix().isCovariance() && change.row() == change.column() && change.value() < 0) {
            fault = "the value is %s, but a variance of %s cannot be negative"
                    .formatted(change.value(), change.matrix());
        }
        if (!fault.isEmpty()) {
            throw new BadChangeException(index, fault);
        }
    }

    private void requireAgreement(Stage base, List<Integer> indices) {
        var seen = new HashMap<Entry, Change>();
        for (int index : indices) {
            Change change = all.get(index);
            Change earlier = seen.putIfAbsent(Entry.of(change), change);
            boolean mirrored = earlier != null && earlier.row() != change.row();
            double slack =
                    mirrored ? Covariance.TOLERANCE * Math.max(Math.abs(change.value()), scale(base, change)) : 0;
            if (earlier != null && Math.abs(earlier.value() - change.value()) > slack) {
                throw new BadChangeException(
                        index,
                        "at step %d, row %d, column %d of %s is %s here, but %s %s"
                                .formatted(
                                        change.step(),
                                        change.row(),
                                        change.column(),
                                        change.matrix(),
                                        change.value(),
                                        mirrored
                                                ? "it is symmetric, and the other triangle has"
                                                : "was already given as",
                                        earlier.value()));
            }
        }
    }

    private static double scale(Stage base, Change change) {
        double[][] usual = base.changed(change.matrix(), List.of());
        return Math.sqrt(usual[change.row() - 1][change.row() - 1] * usual[change.column() - 1][change.column() - 1]);
    }

    /** Blames a change in a row with an impossible correlation, or else the first. */
    private void requireCovariance(Stage base, Change.Matrix matrix, int step, List<Integer> indices) {
        List<Integer> own =
                indices.stream().filter(i -> all.get(i).matrix() == matrix).toList();
        if (own.isEmpty()) {
            return;
        }
        double[][] entries = base.changed(matrix, own.stream().map(all::get).toList());
        try {
            Covariance.checked(matrix.name(), entries, entries.length);
        } catch (BadMatrixException e) {
            throw new BadChangeException(
                    own.stream()
                            .filter(i -> isTooLarge(
                                    entries, all.get(i).row() - 1, all.get(i).column() - 1))
                            .findFirst()
                            .orElse(own.get(0)),
                    "at step " + step + ", " + e.getMessage());
        }
    }

    private static boolean isTooLarge(double[][] entries, int i, int j) {
        return Math.abs(entries[i][j]) > (1 + Covariance.TOLERANCE) * Math.sqrt(entries[i][i] * entries[j][j]);
    }
}
