package org.sonde.internal.engine.events;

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
import java.util.stream.Stream;
import org.apache.spark.api.java.JavaPairRDD;
import org.apache.spark.api.java.JavaRDD;
import org.jspecify.annotations.Nullable;
import org.sonde.internal.cluster.Cluster;
import org.sonde.internal.cluster.Rdds;
import org.sonde.internal.cluster.Shared;
import org.sonde.internal.engine.Batching;
import org.sonde.internal.engine.Event;
import org.sonde.internal.engine.Gathering;
import org.sonde.internal.engine.Outcome;
import org.sonde.internal.engine.Run;
import org.sonde.internal.engine.RunInput;
import org.sonde.internal.engine.SearchOptions;
import org.sonde.internal.engine.Timeline;
import org.sonde.internal.io.BadInputException;
import org.sonde.internal.io.Iterators;
import org.sonde.internal.io.Periods;
import org.sonde.internal.io.Words;
import org.sonde.internal.match.Products;
import org.sonde.internal.scan.Channel;
import org.sonde.internal.scan.FileIndex;
import org.sonde.internal.scan.Span;
import org.sonde.internal.scan.samples.Block;
import org.sonde.internal.scan.samples.PlatformHour;
import scala.Tuple2;

/**
 * Brings events and samples together on executors and calls a job for each. It alone decides partitioning and what a
 * failure becomes, so no job depends on how the work was shared out.
 */
public final class EventRunner<R> {
    private static final int SAMPLES_PER_PARCEL = 4096;
    private static final int GATHERED_ROWS_PER_BATCH = 20_000;

    /** Fewer events than these give tables too small to be worth putting in order of time. */
    private static final int FEWEST_ORDERED = 64;

    private static final int FEWEST_ORDERED_SUMMARIES = 10_000;

    private final Run run;
    private final EventJob<R> job;
    private final Cluster cluster;
    private final RunInput.Scan scan;
    private final List<String> preferred;
    private final Platforms platforms;

    /** An event's wish for the samples of an hour. */
    private record Wish(String name, long line, long time, long end, Map<String, Long> reaches)
            implements Serializable {}

    /** Reads the inputs. Samples that the list does not need may be left unread. */
    public EventRunner(Run run, EventJob<R> job, EventList list) throws IOException {
        this(run, job, read(run, job, list));
    }

    private static RunInput.Scan read(Run run, EventJob<?> job, EventList list) throws IOException {
        SearchOptions.requireNoUpdate(run.options());
        String fallback = run.input().options().platform();
        return run.input()
                .samples(
                        job.quantities(), spark -> EventNeeds.of(list.events(spark), job, fallback), RunInput.Part.ALL);
    }

    /** On samples that have been read. */
    public EventRunner(Run run, EventJob<R> job, RunInput.Scan scan) throws IOException {
        this.run = run;
        this.job = job;
        this.scan = scan;
        preferred = run.options().get(SampleOptions.PREFER);
        cluster = run.cluster();
        platforms = new Platforms(
                Coverage.of(scan.overview().channels()),
                run.input().options().platform(),
                job.required(),
                job.joinsPlatforms());
        Shared<FileIndex> index = cluster.broadcast(scan.index());
        run.trace(event -> Stream.concat(
                        Stream.of(event.platform()),
                        job.joinsPlatforms() ? Platforms.parts(event.platform()).stream() : Stream.empty())
                .flatMap(platform -> index.value()
                        .paths(platform, event.time(), event.end(), quantity -> job.reach(event, quantity))));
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

    public RunInput.Scan scan() {
        return scan;
    }

    Platforms platforms() {
        return platforms;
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
        return solve(
                list.events(cluster),
                list.count(),
                SearchOptions.hasRange(run.options()) ? SearchOptions.range(run.options()) : null);
    }

    /** Solves events that the command made up, such as one for each platform. Their ids must differ. */
    public JavaRDD<Outcome<R>> made(List<Event> events) {
        return solve(cluster.parallelize(events, 1), events.size(), null);
    }

    /** Solves listed events that carry all they need in their rows. */
    public static <R> JavaRDD<Outcome<R>> selfContained(Run run, EventSolver<R> solver, EventList list)
            throws IOException {
        Cluster cluster = run.cluster();
        String fallback = run.input().options().platform();
        SearchOptions.requireNoUpdate(run.options());
        var solving = new Solving<>(solver, null, List.of());
        JavaRDD<Event> events =
                list.events(cluster).map(event -> (event.platform().isEmpty() ? event.on(fallback) : event).named());
        return list.grouped(
                        events.keyBy(Event::id),
                        Batching.batches(list.count(), solver.eventsPerBatch(), cluster),
                        run.options(),
                        list.count() >= FEWEST_ORDERED_SUMMARIES)
                .mapPartitions(solving::inBursts);
    }

    /** Has the rows of each id and platform solved as one event, which spans their times. */
    public static <R> JavaRDD<Outcome<R>> gathered(Run run, GatheringSolver<R> solver, EventList list)
            throws IOException {
        Cluster cluster = run.cluster();
        String fallback = run.input().options().platform();
        SearchOptions.requireNoUpdate(run.options());
        JavaRDD<Event> rows = list.events(cluster).map(row -> row.platform().isEmpty() ? row.on(fallback) : row);
        return list.grouped(
                        rows.keyBy(row -> row.id() + "\0" + Products.platformKey(row.platform())),
                        Batching.batches(list.count(), GATHERED_ROWS_PER_BATCH, cluster),
                        run.options(),
                        false)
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

    /** Events that share an id go together, by the time of the first. */
    private JavaRDD<Outcome<R>> solve(JavaRDD<Event> unsettled, long count, @Nullable Periods range) {
        run.input().summarise(scan.overview());
        EventJob<R> work = job;
        Shared<Platforms> shared = cluster.broadcast(platforms);
        JavaRDD<Event> settled =
                unsettled.map(event -> checked(shared.value().settle(event).named(), work));
        boolean ordered = range != null || count >= FEWEST_ORDERED;
        JavaPairRDD<String, Event> events = !ordered
                ? settled.keyBy(Event::id)
                : Rdds.grouped(
                                settled.keyBy(Event::id),
                                new Batching.Mixing(Batching.batches(count, GATHERED_ROWS_PER_BATCH, cluster)))
                        .flatMapToPair(group -> {
                            long time = EventList.firstTime(group._2().stream().mapToLong(Event::time));
                            return group._2().stream()
                                    .filter(event -> range == null || EventList.owns(range, time))
                                    .map(event -> new Tuple2<>(Timeline.key(time, group._1()), event))
                                    .iterator();
                        });
        JavaPairRDD<PlatformHour, Wish> requests = events.filter(
                        named -> named._2().fault().isEmpty())
                .flatMapToPair(named -> requests(
                        named._1(),
                        named._2(),
                        reaches(named._2(), work),
                        shared.value().of(named._2())));
        JavaRDD<Tuple2<Gathering.Key, Gathering.Parcel<Event, Block>>> served = Rdds.partitioned(
                        requests, scan.samples().partitioner())
                .zipPartitions(scan.samples().hours(), EventRunner::serve);
        int tasks = Math.max(Batching.batches(count, job.eventsPerBatch(), cluster), (int)
                Math.min(count, scan.samples().partitioner().numPartitions()));
        var solving = new Solving<>(job, shared, preferred);
        JavaPairRDD<Gathering.Key, Gathering.Parcel<Event, Block>> heads =
                events.mapToPair(named -> Gathering.head(named._1(), named._2().line(), named._2()));
        return Gathering.shuffled(
                        heads.union(JavaPairRDD.fromJavaRDD(served)),
                        ordered ? Timeline.of(events.keys(), tasks) : Gathering.mixed(tasks))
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
            String name, Event event, Map<String, Long> reaches, List<Coverage> coverages) {
        var request = new Wish(name, event.line(), event.time(), event.end(), reaches);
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
                                wish.name(),
                                wish.line(),
                                Samples.cut(
                                        hour._2(),
                                        wish.time(),
                                        wish.end(),
                                        quantity -> wish.reaches().getOrDefault(quantity, 0L)))));
    }

    static Iterator<Tuple2<Gathering.Key, Gathering.Parcel<Event, Block>>> parcels(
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
