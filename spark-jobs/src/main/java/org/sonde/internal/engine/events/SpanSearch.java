package org.sonde.internal.engine.events;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.apache.spark.api.java.JavaPairRDD;
import org.apache.spark.api.java.JavaRDD;
import org.sonde.internal.cluster.Cluster;
import org.sonde.internal.cluster.Rdds;
import org.sonde.internal.cluster.Shared;
import org.sonde.internal.engine.Attempt;
import org.sonde.internal.engine.Earlier;
import org.sonde.internal.engine.Event;
import org.sonde.internal.engine.Gathering;
import org.sonde.internal.engine.Outcome;
import org.sonde.internal.engine.Run;
import org.sonde.internal.engine.RunInput;
import org.sonde.internal.engine.Search;
import org.sonde.internal.engine.SearchOptions;
import org.sonde.internal.engine.Searched;
import org.sonde.internal.engine.Timeline;
import org.sonde.internal.engine.Update;
import org.sonde.internal.io.Iterators;
import org.sonde.internal.io.Periods;
import org.sonde.internal.match.Products;
import org.sonde.internal.options.Options;
import org.sonde.internal.scan.samples.Block;
import org.sonde.internal.scan.samples.PlatformHour;
import org.sonde.numerics.UnfittableException;
import org.sonde.numerics.time.Utc;
import scala.Tuple2;

/** Has a job search each platform in fixed spans of time. Each event is found by one span. */
public final class SpanSearch<R> {
    private static final long SPAN = SearchPlan.SPAN;
    private static final int SAMPLES_PER_TASK = 2_000_000;

    private final Run run;
    private final SearchJob<R> job;
    private final Periods range;
    private final SearchPlan plan;
    private final Search search;
    private final EventRunner<R> runner;
    private final List<Searched> keptTime = new ArrayList<>();

    /** Makes something of one platform's samples from one time up to another. */
    public interface SpanWork<T> extends Serializable {
        T of(Samples samples, long from, long to);
    }

    /** Stands in for that where it fails. */
    public interface SpanFailure<T> extends Serializable {
        T of(Event span, UnfittableException failure);
    }

    /** Relates the events of different platforms, which lie within the job's link of each other. */
    public interface Relating<R> {
        JavaRDD<Outcome<R>> of(JavaRDD<Outcome<R>> found) throws IOException;
    }

    private record Span<R>(List<Outcome<R>> events, List<Searched> time) implements Serializable {}

    /** Reads the inputs, or with {@code --update} those that it needs. {@code table} has the job's events. */
    public SpanSearch(Run run, SearchJob<R> job, String table) throws IOException {
        this.run = run;
        this.job = job;
        range = SearchOptions.range(run.options());
        plan = new SearchPlan(range, job);
        search = Search.ofSamples(run, job.quantities(), plan.needs());
        Update update = search.update();
        List<Earlier.Found> events =
                update == null ? List.of() : update.earlier().events(table);
        if (update != null) {
            plan.confine(update, events, job.link());
        }
        RunInput.Part part = search.part(plan::needs);
        if (update != null) {
            keep(update, events);
        }
        runner = new EventRunner<>(run, job, run.input().samples(job.quantities(), cluster -> plan.needs(), part))
                .requireWholePlatform();
    }

    private void keep(Update update, List<Earlier.Found> events) throws IOException {
        var owned = new HashMap<String, Periods>();
        Function<String, Periods> ownedBy =
                platform -> owned.computeIfAbsent(Products.platformKey(platform), plan::owned);
        for (Searched row : Searched.of(update.earlier())) {
            row.within(row.periods().without(ownedBy.apply(row.platform()))).forEach(keptTime::add);
        }
        long length = Coverage.of(update.after().channels()).values().stream()
                .mapToLong(coverage -> coverage.extent(job.required())
                        .within(ownedBy.apply(coverage.platform()))
                        .length())
                .sum();
        search.keep(
                events.stream()
                        .filter(event -> !ownedBy.apply(event.platform()).contains(event.time()))
                        .toList(),
                Periods.always(),
                Searched.length(length));
    }

    /** Whether it looks at all the time of its range. */
    public boolean isWhole() {
        return search.update() == null;
    }

    /** Searches, and writes what time was searched. */
    public JavaRDD<Outcome<R>> events(Relating<R> relating) throws IOException {
        run.input().summarise(runner.scan().overview());
        runner.sayWhatIsLacking("Not searched: ");
        SearchJob<R> searcher = job;
        SearchPlan times = plan;
        JavaRDD<Span<R>> spans = run.save(
                "Searching",
                inSpans(
                        (samples, from, to) ->
                                new Span<>(searcher.search(samples, from, to), account(searcher, samples, from, to)),
                        (span, failure) -> new Span<>(
                                List.of(Outcome.<R>unsearched(span, failure)),
                                List.of(new Searched(
                                        span.platform(),
                                        span.time(),
                                        span.end(),
                                        failure.status(),
                                        failure.getMessage())))));
        writeTime(Rdds.collect(spans.flatMap(span -> span.time.iterator())));
        search.close(Map.of());
        JavaRDD<Outcome<R>> found = spans.flatMap(span -> span.events.iterator())
                .filter(outcome -> times.worked(
                                Products.platformKey(outcome.event().platform()))
                        .contains(outcome.event().time()));
        Periods own = range;
        return (runner.coverages().size() > 1 ? relating.of(found) : found)
                .filter(outcome -> own.contains(outcome.event().time()));
    }

    /** Does some work on each of the spans that the job searches, with the samples that its search gets. */
    public <T> JavaRDD<T> inSpans(SpanWork<T> work, SpanFailure<T> failed) throws IOException {
        Cluster cluster = run.cluster();
        Shared<Platforms> shared = cluster.broadcast(runner.platforms());
        Shared<SearchPlan> times = cluster.broadcast(plan);
        List<String> preferred = run.options().get(SampleOptions.PREFER);
        List<String> required = job.required();
        long reach = job.searchReach();
        JavaPairRDD<Gathering.Key, Gathering.Parcel<Event, Block>> spans = runner.scan()
                .samples()
                .hours()
                .filter(hour -> requireNonNull(
                                shared.value().byKey().get(hour._1().platform()))
                        .missing(required)
                        .isEmpty())
                .flatMapToPair(hour -> spans(
                        hour._1(),
                        hour._2(),
                        reach,
                        times.value().spans(hour._1().platform())));
        Options options = run.options();
        return Gathering.map(spans, timeline(cluster), job.growth(), span -> {
            Coverage coverage = requireNonNull(shared.value().byKey().get(Timeline.name(span.name())));
            long from = span.number() * SPAN;
            Event whole = Event.found(coverage.platform(), from, from + SPAN, options);
            return Attempt.of(() ->
                            work.of(new Samples(List.of(coverage), span.pieces().get(), preferred), from, whole.end()))
                    .orElse(failure -> failed.of(whole, failure));
        });
    }

    /** Batches of about equally many samples, taking each file's to be evenly spread. */
    private Timeline timeline(Cluster cluster) {
        var stretches = new TreeMap<String, double[]>();
        runner.scan().index().entries().forEach(entry -> {
            String key = entry.channel().platformKey();
            double rate = (double) entry.span().count() / entry.periods().length();
            entry.periods().within(plan.spans(key)).stream()
                    .forEach(part -> stretches.merge(
                            Timeline.key(part.from(), Timeline.key(part.to(), key)),
                            new double[] {part.from(), part.to(), Math.ceil(rate * (part.to() - part.from()))},
                            (one, other) -> new double[] {one[0], one[1], one[2] + other[2]}));
        });
        double total =
                stretches.values().stream().mapToDouble(stretch -> stretch[2]).sum();
        int tasks = (int) Math.max(
                Math.max(runner.scan().samples().partitioner().numPartitions(), cluster.cores()),
                total / SAMPLES_PER_TASK);
        double step = total / Timeline.samples(tasks);
        var sample = new ArrayList<String>();
        double next = 0;
        for (Map.Entry<String, double[]> each : stretches.entrySet()) {
            double[] stretch = each.getValue();
            for (; next < stretch[2]; next += step) {
                long time = (long) (stretch[0] + (stretch[1] - stretch[0]) * next / stretch[2]);
                sample.add(Timeline.key(Math.floorDiv(time, SPAN) * SPAN, Timeline.name(Timeline.name(each.getKey()))));
            }
            next -= stretch[2];
        }
        return new Timeline(sample, tasks);
    }

    private static Iterator<Tuple2<Gathering.Key, Gathering.Parcel<Event, Block>>> spans(
            PlatformHour hour, List<Block> blocks, long reach, Periods wanted) {
        long start = hour.bucket() * Block.BUCKET;
        return Iterators.flatMap(
                LongStream.rangeClosed(
                                Math.floorDiv(start - reach, SPAN) - 1,
                                Math.floorDiv(start + Block.BUCKET + reach, SPAN))
                        .filter(span -> wanted.contains(span * SPAN))
                        .iterator(),
                span -> EventRunner.parcels(
                        Timeline.key(span * SPAN, hour.platform()),
                        span,
                        Samples.cut(blocks, span * SPAN, (span + 1) * SPAN, quantity -> reach)));
    }

    /** The parts of a span in which there is all that the job requires, and those in which there is only some. */
    private static List<Searched> account(SearchJob<?> job, Samples samples, long from, long to) {
        Periods span = Periods.of(from, to);
        Map<String, Periods> covered = job.required().stream()
                .collect(Collectors.toMap(
                        quantity -> quantity,
                        quantity -> samples.covered(quantity, job.longestGap()).within(span)));
        var left = new Periods();
        covered.values().forEach(left::add);
        var rows = new ArrayList<Searched>();
        for (String quantity : job.required()) {
            Periods has = requireNonNull(covered.get(quantity));
            boolean field = quantity.equals("b");
            String message = "the " + (field ? "field has" : "plasma data have") + " a gap of over "
                    + job.longestGap() / Utc.MINUTE + " minutes";
            new Searched(samples.platform(), from, to, field ? "no_field" : "no_plasma", message)
                    .within(left.without(has))
                    .forEach(rows::add);
            left = left.within(has);
        }
        new Searched(samples.platform(), from, to, Searched.SEARCHED, "")
                .within(left)
                .forEach(rows::add);
        return rows;
    }

    private void writeTime(List<Searched> fresh) throws IOException {
        Function<Searched, String> key = row -> Products.platformKey(row.platform());
        Map<String, List<Searched>> found = fresh.stream().collect(Collectors.groupingBy(key));
        Map<String, List<Searched>> kept = keptTime.stream().collect(Collectors.groupingBy(key));
        var rows = new ArrayList<Searched>();
        runner.platforms().byKey().forEach((platform, coverage) -> {
            Periods owned = plan.owned(platform);
            rows.addAll(
                    coverage.missing(job.required()).isEmpty()
                            ? Searched.joined(
                                    coverage.platform(),
                                    coverage.extent(job.required()),
                                    range,
                                    Stream.concat(
                                            kept.getOrDefault(platform, List.of()).stream(),
                                            found.getOrDefault(platform, List.of()).stream()
                                                    .flatMap(row -> row.within(owned))))
                            : coverage.unsearched(job.required(), range));
        });
        Searched.write(run, rows);
    }
}
