package org.sonde.internal.fetch;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.sonde.internal.io.BadInputException;
import org.sonde.internal.io.Periods;
import org.sonde.internal.io.Words;
import org.sonde.numerics.time.Utc;

/** Brings the days of some missions or datasets into a folder, two requests at a time. */
public final class Fetch {
    private static final int REQUESTS_AT_ONCE = 2;

    /** After so many days in a row on which no retry helped, the server is taken to be down. */
    private static final int MOST_FAILURES_IN_A_ROW = 4;

    private final HapiServer server;
    private final Path folder;
    private final boolean again;
    private final Consumer<String> say;
    private final Map<String, Long> counts = new LinkedHashMap<>();
    private int failuresInARow;
    private long bytes;
    private int done;
    private int tasks;

    /** What one need takes: of each dataset that might serve it, the parts. */
    private record Choices(String names, List<List<Product>> datasets) {}

    /** {@code again} fetches the files that are there too. */
    public Fetch(HapiServer server, Path folder, boolean again, Consumer<String> say) {
        this.server = server;
        this.folder = folder;
        this.again = again;
        this.say = say;
        Stream.of("fetched", "empty", "already there", "failed", "not tried").forEach(kind -> counts.put(kind, 0L));
    }

    /**
     * Fetches every day that the range touches, and returns whether nothing failed.
     *
     * @param parameters of datasets that are named by their ids; none for those that Sonde reads
     * @throws BadInputException if the server has nothing of a name, or nothing in the range
     */
    public boolean run(List<String> names, List<String> parameters, Periods range)
            throws IOException, InterruptedException {
        List<String> catalog;
        try {
            catalog = server.catalog();
        } catch (HapiFault e) {
            throw new IOException(server + " gave no catalog: " + e.getMessage() + "; check --server, or try later", e);
        }
        var work = new ArrayList<Callable<Boolean>>();
        Periods days = range.rounded(Utc.DAY);
        var seen = new HashSet<Missions.Need>();
        var chosen = new ArrayList<Choices>();
        for (String name : names) {
            chosen.addAll(choose(catalog, name, parameters, seen));
        }
        chosen.forEach(choices -> noteDates(choices, days));
        for (long day = days.from(); day < days.to(); day += Utc.DAY) {
            long start = day;
            chosen.stream()
                    .filter(choices -> choices.datasets.stream()
                            .flatMap(List::stream)
                            .anyMatch(product -> !product.part(start).isEmpty()))
                    .forEach(choices -> work.add(() -> day(choices, start)));
        }
        if (work.isEmpty() && count("failed") == 0) {
            throw new BadInputException("the server has nothing of that from " + Utc.format(range.from()) + " to "
                    + Utc.format(range.to()));
        }
        Files.createDirectories(folder);
        DayFile.sweep(folder);
        tasks = work.size();
        inPairs(work);
        counts.values().removeIf(count -> count == 0);
        say.accept(String.format(
                Locale.ROOT,
                "Files in %s: %s (%.1f MB came)",
                folder,
                counts.entrySet().stream()
                        .map(each -> each.getValue() + " " + each.getKey())
                        .collect(Collectors.joining(", ")),
                bytes / 1e6));
        return count("failed") == 0;
    }

    private List<Choices> choose(List<String> catalog, String name, List<String> parameters, Set<Missions.Need> seen)
            throws IOException {
        List<Missions.Need> needs = Missions.of(name);
        if (!needs.isEmpty() && !parameters.isEmpty()) {
            throw new BadInputException("--parameters goes with a dataset's id, and " + name + " is a mission");
        }
        var chosen = new ArrayList<Choices>();
        boolean answered = false;
        for (Missions.Need need : needs.isEmpty() ? List.of(new Missions.Need(Set.of(), List.of(name))) : needs) {
            boolean fresh = seen.add(need);
            var datasets = new ArrayList<List<Product>>();
            for (String dataset : fresh ? need.datasets() : List.<String>of()) {
                try {
                    datasets.add(Product.find(server, catalog, dataset, need.quantities(), parameters));
                } catch (HapiFault e) {
                    say.accept(dataset + " could not be described: " + e.getMessage());
                    counts.merge("failed", 1L, Long::sum);
                    answered = true;
                }
            }
            datasets.removeIf(List::isEmpty);
            answered |= !fresh || !datasets.isEmpty();
            if (!datasets.isEmpty()) {
                chosen.add(new Choices(String.join(" or ", need.datasets()), datasets));
            } else if (fresh && !needs.isEmpty()) {
                say.accept("Warning: the server gives no " + Words.list(new TreeSet<>(need.quantities())) + " in "
                        + String.join(" or ", need.datasets()));
            }
        }
        if (!answered) {
            throw new BadInputException(
                    needs.isEmpty()
                            ? BadInputException.quote(name) + " is no dataset of " + server
                                    + " and no mission; the missions are " + Missions.NAMES
                            : server + " has none of the datasets of " + name + "; choose another --server");
        }
        return chosen;
    }

    private void noteDates(Choices choices, Periods days) {
        var dates = new Periods();
        choices.datasets.stream().flatMap(List::stream).forEach(product -> dates.add(product.first(), product.last()));
        if (!dates.isEmpty() && !days.without(dates.rounded(Utc.DAY)).isEmpty()) {
            say.accept("Warning: " + choices.names + " has data only"
                    + (dates.from() > -Periods.FAR ? " from " + Utc.format(dates.from()) : "")
                    + (dates.to() < Periods.FAR ? " until " + Utc.format(dates.to()) : ""));
        }
    }

    private static void inPairs(List<Callable<Boolean>> work) throws IOException, InterruptedException {
        ExecutorService threads = Executors.newFixedThreadPool(REQUESTS_AT_ONCE);
        try {
            for (Future<Boolean> each : work.stream().map(threads::submit).toList()) {
                each.get();
            }
        } catch (ExecutionException e) {
            if (e.getCause() instanceof RuntimeException unchecked) {
                throw unchecked;
            }
            Throwable cause = Objects.requireNonNullElse(e.getCause(), e);
            throw new IOException(cause.getMessage(), cause);
        } finally {
            threads.shutdownNow();
            threads.awaitTermination(10, TimeUnit.SECONDS);
        }
    }

    /** Takes the first dataset that has rows on this day. One that fails is not replaced by a worse one. */
    private boolean day(Choices choices, long day) throws IOException {
        boolean settled = false;
        for (int i = 0; i < choices.datasets.size() && !settled; i++) {
            for (Product product : choices.datasets.get(i)) {
                settled |= !product.part(day).isEmpty() && settles(new DayFile(server, product, day, folder));
            }
        }
        synchronized (this) {
            done++;
        }
        return settled;
    }

    private boolean settles(DayFile file) throws IOException {
        Optional<Boolean> found = file.found(again);
        if (found.isPresent()) {
            tell("already there", "", 0);
            return found.get();
        }
        if (isDown()) {
            tell("not tried", "", 0);
            return true;
        }
        try {
            long rows = file.fetch();
            tell(
                    rows > 0 ? "fetched" : "empty",
                    file.name() + ": " + (rows > 0 ? Words.count(rows, "row") : "no data"),
                    file.bytes());
            return rows > 0;
        } catch (HapiFault e) {
            tell("failed", file.name() + " failed: " + e.getMessage(), 0);
            synchronized (this) {
                failuresInARow += e.lasting ? 0 : 1;
            }
            return true;
        }
    }

    private synchronized boolean isDown() {
        return failuresInARow >= MOST_FAILURES_IN_A_ROW;
    }

    private synchronized void tell(String kind, String line, long size) {
        counts.merge(kind, 1L, Long::sum);
        bytes += size;
        failuresInARow = size > 0 ? 0 : failuresInARow;
        if (!line.isEmpty()) {
            say.accept(String.format(Locale.ROOT, "%3d%% %s", 100L * (done + 1) / tasks, line));
        }
    }

    private long count(String kind) {
        return counts.getOrDefault(kind, 0L);
    }
}
