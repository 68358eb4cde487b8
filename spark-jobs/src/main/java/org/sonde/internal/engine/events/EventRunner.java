package org.sonde.internal.engine.events;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.LongSummaryStatistics;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.LongStream;
import org.apache.spark.api.java.JavaPairRDD;
import org.apache.spark.api.java.JavaRDD;
import org.jspecify.annotations.Nullable;
import org.sonde.internal.cluster.Cluster;
import org.sonde.internal.cluster.Rdds;
import org.sonde.internal.cluster.Shared;
import org.sonde.internal.engine.Attempt;
import org.sonde.internal.engine.Batching;
import org.sonde.internal.engine.Event;
import org.sonde.internal.engine.Gathering;
import org.sonde.internal.engine.Outcome;
import org.sonde.internal.engine.Run;
import org.sonde.internal.engine.RunInput;
import org.sonde.internal.io.BadInputException;
import org.sonde.internal.io.Iterators;
import org.sonde.internal.io.Words;
import org.sonde.internal.match.Products;
import org.sonde.internal.options.Options;
import org.sonde.internal.scan.Channel;
import org.sonde.internal.scan.Span;
import org.sonde.internal.scan.samples.Block;
import org.sonde.internal.scan.samples.NeededHours;
import org.sonde.internal.scan.samples.PlatformHour;
import org.sonde.numerics.UnfittableException;
import org.sonde.numerics.time.Utc;
import scala.Tuple2;

/**
 * Brings events and samples together on executors and calls a job for each. It alone decides partitioning and what a
 * failure becomes, so no job depends on how the work was shared out.
 */
public final class EventRunner<R> {
    private static final long SEARCH_SPAN = 6 * Utc.HOUR;
    private static final int SAMPLES_PER_PARCEL = 4096;
    private static final int GATHERED_ROWS_PER_BATCH = 20_000;
    private static final int SAMPLES_PER_SEARCH_TASK = 2_000_000;

    private final Run run;
    private final EventJob<R> job;
    private final Cluster cluster;
    private final RunInput.Scan scan;
    private final List<String> preferred;
    private final Platforms platforms;

    /** An event's wish for the samples of an hour. */
    private record Wish(String id, long line, long time, long end, Map<String, Long> reaches) implements Serializable {}

    /**
     * Reads the inputs. With a {@code list}, samples that it does not need may be left unread, so that only its events
     * can be solved.
     */
    public EventRunner(Run run, EventJob<R> job, @Nullable EventList list) throws IOException {
        this.run = run;
        this.job = job;
        preferred = run.options().get(SampleOptions.PREFER);
        String fallback = run.input().options().platform();
        scan = run.input()
                .samples(
                        job.quantities(),
                        spark -> list == null
                                ? NeededHours.everything()
                                : EventNeeds.of(list.events(spark), job, fallback));
        cluster = run.cluster();
        platforms = new Platforms(Coverage.of(scan.overview()), fallback, job.required(), job.joinsPlatforms());
        Set<String> sources = scan.overview().channels().keySet().stream()
                .map(Channel::source)
                .collect(Collectors.toCollection(TreeSet::new));
        for (String source : preferred) {
            if (!sources.contains(source)) {
                throw new BadInputException(
                        "--prefer " + source + " is not among the inputs' sources: " + Words.list(sources));
            }
        }
    }

    /** What each platform has. */
    public Collection<Coverage> coverages() {
        return platforms.byKey().values();
    }

    /** Refuses inputs in which no platform has all that the job requires. */
    public EventRunner<R> requireWholePlatform() {
        if (!platforms.anyIsWhole()) {
            throw scan.overview()
                    .refusal(platforms.lacks().stream()
                            .limit(6)
                            .map(Words::printable)
                            .collect(Collectors.joining("\n  ")));
        }
        return this;
    }

    /** Tells of each platform that lacks something which the job requires. */
    public void sayWhatIsLacking(String prefix) {
        platforms.lacks().forEach(lack -> {
            run.host().say(prefix + lack);
            run.skip();
        });
    }

    public JavaRDD<Outcome<R>> listed(EventList list) {
        return solve(list.events(cluster), list.count());
    }

    /** Solves events that the command made up, such as one for each platform. Their ids must differ. */
    public JavaRDD<Outcome<R>> made(List<Event> events) {
        return solve(cluster.parallelize(events, 1), events.size());
    }

    /** Solves listed events that carry all they need in their rows. */
    public static <R> JavaRDD<Outcome<R>> selfContained(Run run, EventSolver<R> solver, EventList list)
            throws IOException {
        Cluster cluster = run.cluster();
        String fallback = run.input().options().platform();
        var solving = new Solving<>(solver, null, List.of());
        JavaRDD<Event> events =
                list.events(cluster).map(event -> (event.platform().isEmpty() ? event.on(fallback) : event).named());
        return list.grouped(events.keyBy(Event::id), Batching.batches(list.count(), solver.eventsPerBatch(), cluster))
                .mapPartitions(solving::inBursts);
    }

    /** Has the rows of each id and platform solved as one event, which spans their times. */
    public static <R> JavaRDD<Outcome<R>> gathered(Run run, GatheringSolver<R> solver, EventList list)
            throws IOException {
        Cluster cluster = run.cluster();
        String fallback = run.input().options().platform();
        JavaRDD<Event> rows = list.events(cluster).map(row -> row.platform().isEmpty() ? row.on(fallback) : row);
        return list.grouped(
                        rows.keyBy(row -> row.id() + "\0" + Products.platformKey(row.platform())),
                        Batching.batches(list.count(), GATHERED_ROWS_PER_BATCH, cluster))
                .flatMap(sorted -> {
                    LongSummaryStatistics times =
                            sorted.stream().mapToLong(Event::time).summaryStatistics();
                    Event whole = sorted.stream()
                            .filter(row -> !row.fault().isEmpty())
                            .findFirst()
                            .orElse(sorted.get(0).during(times.getMin(), times.getMax()))
                            .named();
                    return Outcome.guarded(whole, () -> List.of(solver.solve(whole, sorted)))
                            .iterator();
                });
    }

    /** Solves one event from several rows of a list. */
    public interface GatheringSolver<R> extends Serializable {
        Outcome<R> solve(Event event, List<Event> rows);
    }

    /**
     * Has a job search each platform in fixed spans of time. Each event belongs to the one span that holds its time.
     */
    public JavaRDD<Outcome<R>> searched(SearchJob<R> searcher) {
        run.input().summarise(scan.overview());
        sayWhatIsLacking("Not searched: ");
        return inSpans(searcher, searcher::search, (span, failure) -> List.of(Outcome.<R>unsearched(span, failure)))
                .flatMap(List::iterator);
    }

    /** Makes something of one platform's samples from one time up to another. */
    public interface SpanWork<T> extends Serializable {
        T of(Samples samples, long from, long to);
    }

    /** Stands in for that where it fails. */
    public interface SpanFailure<T> extends Serializable {
        T of(Event span, UnfittableException failure);
    }

    /** Does some work on each of the spans that a job searches, with the samples that its search gets. */
    public <T> JavaRDD<T> inSpans(SearchJob<R> searcher, SpanWork<T> work, SpanFailure<T> failed) {
        Shared<Platforms> shared = cluster.broadcast(platforms);
        List<String> sources = preferred;
        long reach = searcher.searchReach();
        int tasks = (int) Math.max(
                Math.max(scan.samples().partitioner().numPartitions(), cluster.cores()),
                scan.overview().samples() / SAMPLES_PER_SEARCH_TASK);
        JavaPairRDD<Gathering.Key, Gathering.Parcel<Event, Block>> spans = scan.samples()
                .hours()
                .filter(hour -> requireNonNull(
                                shared.value().byKey().get(hour._1().platform()))
                        .missing(searcher.required())
                        .isEmpty())
                .flatMapToPair(hour -> spans(hour._1(), hour._2(), reach));
        Options options = run.options();
        return Gathering.map(spans, tasks, searcher.growth(), span -> {
            String platform = span.name().substring(0, span.name().lastIndexOf(' '));
            Coverage coverage = requireNonNull(shared.value().byKey().get(platform));
            long from = span.number() * SEARCH_SPAN;
            Event whole = Event.found(coverage.platform(), from, from + SEARCH_SPAN, options);
            return Attempt.of(() ->
                            work.of(new Samples(List.of(coverage), span.pieces().get(), sources), from, whole.end()))
                    .orElse(failure -> failed.of(whole, failure));
        });
    }

    private JavaRDD<Outcome<R>> solve(JavaRDD<Event> unsettled, long count) {
        run.input().summarise(scan.overview());
        EventJob<R> work = job;
        Shared<Platforms> shared = cluster.broadcast(platforms);
        JavaRDD<Event> events =
                unsettled.map(event -> checked(shared.value().settle(event).named(), work));
        JavaPairRDD<PlatformHour, Wish> requests = events.filter(
                        event -> event.fault().isEmpty())
                .flatMapToPair(event ->
                        requests(event, reaches(event, work), shared.value().of(event)));
        JavaRDD<Tuple2<Gathering.Key, Gathering.Parcel<Event, Block>>> served = Rdds.partitioned(
                        requests, scan.samples().partitioner())
                .zipPartitions(scan.samples().hours(), EventRunner::serve);
        int tasks = Math.max(Batching.batches(count, job.eventsPerBatch(), cluster), (int)
                Math.min(count, scan.samples().partitioner().numPartitions()));
        var solving = new Solving<>(job, shared, preferred);
        JavaPairRDD<Gathering.Key, Gathering.Parcel<Event, Block>> heads =
                events.mapToPair(event -> Gathering.head(event.id(), event.line(), event));
        return Gathering.shuffled(heads.union(JavaPairRDD.fromJavaRDD(served)), tasks)
                .mapPartitions(sorted -> solving.inTurn(new Gathering<>(sorted, work.growth())));
    }

    private static Event checked(Event event, EventJob<?> job) {
        List<Outcome<Object>> failures = Outcome.checked(event, () -> {
            reaches(event, job);
            return List.of();
        });
        return failures.isEmpty()
                ? event
                : event.failing(failures.get(0).status(), failures.get(0).message());
    }

    private static Map<String, Long> reaches(Event event, EventJob<?> job) {
        return job.quantities().stream()
                .collect(Collectors.toMap(quantity -> quantity, quantity -> job.reach(event, quantity)));
    }

    /** Only for the hours that a platform has, so that an interval of centuries costs nothing. */
    private static Iterator<Tuple2<PlatformHour, Wish>> requests(
            Event event, Map<String, Long> reaches, List<Coverage> coverages) {
        var request = new Wish(event.id(), event.line(), event.time(), event.end(), reaches);
        long reach = Collections.max(reaches.values());
        return coverages.stream()
                .flatMap(coverage -> {
                    String platform = Products.platformKey(coverage.platform());
                    return coverage.quantities().values().stream().reduce(Span::plus).stream()
                            .flatMapToLong(span -> LongStream.rangeClosed(
                                    Block.bucket(Math.max(span.first(), event.time() - reach)),
                                    Block.bucket(Math.min(span.last(), event.end() + reach))))
                            .mapToObj(bucket -> new Tuple2<>(new PlatformHour(platform, bucket), request));
                })
                .iterator();
    }

    /** A partition's wishes are few beside its samples, so they are held. Only one's samples are cut out at a time. */
    private static Iterator<Tuple2<Gathering.Key, Gathering.Parcel<Event, Block>>> serve(
            Iterator<Tuple2<PlatformHour, Wish>> requests, Iterator<Tuple2<PlatformHour, List<Block>>> hours) {
        var wanted = new HashMap<PlatformHour, List<Wish>>();
        requests.forEachRemaining(request ->
                wanted.computeIfAbsent(request._1(), hour -> new ArrayList<>()).add(request._2()));
        return Iterators.flatMap(
                Iterators.from(() -> !wanted.isEmpty() && hours.hasNext() ? hours.next() : null),
                hour -> Iterators.flatMap(
                        Objects.requireNonNullElse(wanted.remove(hour._1()), List.<Wish>of())
                                .iterator(),
                        wish -> parcels(
                                wish.id(),
                                wish.line(),
                                Samples.cut(
                                        hour._2(),
                                        wish.time(),
                                        wish.end(),
                                        quantity -> wish.reaches().getOrDefault(quantity, 0L)))));
    }

    private static Iterator<Tuple2<Gathering.Key, Gathering.Parcel<Event, Block>>> spans(
            PlatformHour hour, List<Block> blocks, long reach) {
        long start = hour.bucket() * Block.BUCKET;
        return Iterators.flatMap(
                LongStream.rangeClosed(
                                Math.floorDiv(start - reach, SEARCH_SPAN) - 1,
                                Math.floorDiv(start + Block.BUCKET + reach, SEARCH_SPAN))
                        .iterator(),
                span -> parcels(
                        hour.platform() + " " + span,
                        span,
                        Samples.cut(blocks, span * SEARCH_SPAN, (span + 1) * SEARCH_SPAN, quantity -> reach)));
    }

    private static Iterator<Tuple2<Gathering.Key, Gathering.Parcel<Event, Block>>> parcels(
            String name, long number, List<Block> blocks) {
        boolean few = blocks.stream().mapToLong(Block::size).sum() <= SAMPLES_PER_PARCEL;
        return blocks.isEmpty()
                ? Collections.emptyIterator()
                : Gathering.data(
                        name,
                        number,
                        blocks.stream().mapToLong(Block::bytes).sum(),
                        few
                                ? List.of(blocks)
                                : blocks.stream()
                                        .flatMap(block -> block.parts(SAMPLES_PER_PARCEL))
                                        .map(List::of)
                                        .toList());
    }
}
