package org.sonde.internal.jobs.run;

import static java.util.Objects.requireNonNull;

import java.io.Serializable;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.apache.spark.HashPartitioner;
import org.apache.spark.api.java.JavaPairRDD;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.broadcast.Broadcast;
import org.jspecify.annotations.Nullable;
import org.sonde.internal.io.BadInputException;
import org.sonde.internal.io.Pull;
import org.sonde.internal.io.Words;
import org.sonde.internal.io.match.Products;
import org.sonde.internal.io.model.ReadOptions;
import org.sonde.internal.io.samples.Block;
import org.sonde.internal.io.samples.Channel;
import org.sonde.internal.io.samples.Overview;
import org.sonde.internal.io.samples.Slot;
import org.sonde.numerics.UnfittableException;
import org.sonde.numerics.time.Utc;
import scala.Tuple2;

/**
 * Brings events and samples together on executors and calls a job for each. It alone decides partitioning and what a
 * failure becomes, so no job depends on how the work was shared out.
 */
public final class EventRunner<R> {
    private static final long SEARCH_SPAN = 6 * Utc.HOUR;
    private static final int EVENTS_PER_TASK = 20_000;
    private static final int FEWEST_TO_SHARE = 50;
    private static final int MOST_SHARING_AN_ID = 100;

    private final Run run;
    private final EventJob<R> job;

    /** An event, or some of the samples for the event on that line. */
    private record Share(long line, @Nullable Event event, List<Block> blocks) implements Serializable {}

    /** An event's wish for the samples of a slot. */
    private record Request(String id, long line, long time, Map<String, Long> reaches) implements Serializable {}

    public EventRunner(Run run, EventJob<R> job) {
        this.run = run;
        this.job = job;
    }

    /**
     * Solves listed events from samples.
     *
     * @param partialWillDo whether to go on even if no platform has all that the job requires
     */
    public JavaRDD<Outcome<R>> listed(
            EventList list, Run.Scan scan, ReadOptions options, List<String> preferred, boolean partialWillDo) {
        EventJob<R> work = job;
        Broadcast<Platforms> platforms = platforms(scan, options, preferred, partialWillDo);
        JavaRDD<Event> events = list.events(run.session().spark())
                .map(event -> checked(platforms.value().settle(event).named(), work));
        JavaPairRDD<Slot, Request> requests = events.filter(
                        event -> event.fault().isEmpty())
                .flatMapToPair(event -> requests(event, reaches(event, work)))
                .partitionBy(scan.samples().partitioner());
        JavaRDD<Tuple2<String, Share>> served =
                requests.zipPartitions(scan.samples().slots(), EventRunner::serve);
        int tasks = Math.max(tasks(run, list.count()), (int)
                Math.min(list.count(), scan.samples().partitioner().numPartitions()));
        return events.mapToPair(event -> new Tuple2<>(event.id(), new Share(event.line(), event, List.<Block>of())))
                .union(JavaPairRDD.fromJavaRDD(served))
                .repartitionAndSortWithinPartitions(new HashPartitioner(tasks))
                .mapPartitions(EventRunner::groups)
                .flatMap(shares ->
                        solve(shares, work, platforms.value(), preferred).iterator());
    }

    /** Solves listed events that carry all they need in their rows. */
    public static <R> JavaRDD<Outcome<R>> selfContained(
            Run run, EventSolver<R> work, EventList list, ReadOptions options) {
        String fallback = options.platform();
        return list.events(run.session().spark())
                .map(event -> (event.platform().isEmpty() ? event.on(fallback) : event).named())
                .mapToPair(event -> new Tuple2<>(event.id(), new Share(event.line(), event, List.<Block>of())))
                .repartitionAndSortWithinPartitions(new HashPartitioner(tasks(run, list.count())))
                .mapPartitions(EventRunner::groups)
                .flatMap(shares -> solve(shares, work, null, List.of()).iterator());
    }

    /**
     * Has the job search each platform in fixed spans of time. Each event belongs to the one span that holds its time.
     */
    public JavaRDD<Outcome<R>> searched(Run.Scan scan, ReadOptions options, List<String> preferred) {
        EventJob<R> work = job;
        Broadcast<Platforms> platforms = platforms(scan, options, preferred, false);
        platforms.value().lacks().forEach(lack -> {
            run.session().say("Not searched: " + lack);
            run.skip();
        });
        long reach = work.searchReach();
        int tasks = Math.max(
                scan.samples().partitioner().numPartitions(),
                tasks(run, scan.overview().samples() / 500));
        return scan.samples()
                .slots()
                .filter(slot -> requireNonNull(
                                platforms.value().byKey().get(slot._1().platform()))
                        .missing(work.required())
                        .isEmpty())
                .flatMapToPair(slot -> spans(slot._1(), slot._2(), reach))
                .repartitionAndSortWithinPartitions(new HashPartitioner(tasks))
                .mapPartitions(EventRunner::keyedGroups)
                .flatMap(span -> {
                    Coverage coverage = requireNonNull(
                            platforms.value().byKey().get(span._1().platform()));
                    var samples = new Samples(
                            coverage, span._2().stream().flatMap(List::stream).toList(), preferred);
                    long from = span._1().bucket() * SEARCH_SPAN;
                    return work.search(samples, from, from + SEARCH_SPAN).iterator();
                });
    }

    private Broadcast<Platforms> platforms(
            Run.Scan scan, ReadOptions options, List<String> preferred, boolean partialWillDo) {
        Overview overview = scan.overview();
        Set<String> sources = overview.channels().keySet().stream()
                .map(Channel::source)
                .collect(Collectors.toCollection(TreeSet::new));
        for (String source : preferred) {
            if (!sources.contains(source)) {
                throw new BadInputException(
                        "--prefer " + source + " is not among the inputs' sources: " + Words.list(sources));
            }
        }
        var platforms = new Platforms(Coverage.of(overview), options.platform(), job.required());
        if (!platforms.anyIsWhole() && !partialWillDo) {
            throw overview.refusal(
                    platforms.lacks().stream().limit(6).map(Words::printable).collect(Collectors.joining("\n  ")));
        }
        run.summarise(overview);
        return run.session().spark().broadcast(platforms);
    }

    private static int tasks(Run run, long events) {
        long toShare = Math.min(run.session().spark().defaultParallelism(), 1 + events / FEWEST_TO_SHARE);
        return (int) Math.min(100_000, Math.max(toShare, events / EVENTS_PER_TASK));
    }

    private static Event checked(Event event, EventJob<?> job) {
        try {
            if (event.fault().isEmpty()) {
                reaches(event, job);
            }
            return event;
        } catch (BadInputException e) {
            return event.failing("bad_event", badRow(event, e));
        }
    }

    private static String badRow(Event event, BadInputException cause) {
        return "line " + event.line() + " of the list: " + cause.getMessage();
    }

    private static Map<String, Long> reaches(Event event, EventJob<?> job) {
        return job.quantities().stream()
                .collect(Collectors.toMap(quantity -> quantity, quantity -> job.reach(event.settings(), quantity)));
    }

    private static Iterator<Tuple2<Slot, Request>> requests(Event event, Map<String, Long> reaches) {
        var request = new Request(event.id(), event.line(), event.time(), reaches);
        String platform = Products.platformKey(event.platform());
        long reach = Collections.max(reaches.values());
        return LongStream.rangeClosed(Block.bucket(event.time() - reach), Block.bucket(event.time() + reach))
                .mapToObj(bucket -> new Tuple2<>(new Slot(platform, bucket), request))
                .iterator();
    }

    /** A partition's requests are few beside its samples, so they are held and the samples streamed past. */
    private static Iterator<Tuple2<String, Share>> serve(
            Iterator<Tuple2<Slot, Request>> requests, Iterator<Tuple2<Slot, List<Block>>> slots) {
        var wanted = new HashMap<Slot, List<Request>>();
        requests.forEachRemaining(request ->
                wanted.computeIfAbsent(request._1(), slot -> new ArrayList<>()).add(request._2()));
        var ready = new ArrayDeque<Tuple2<String, Share>>();
        return new Pull<>(() -> {
            while (ready.isEmpty() && !wanted.isEmpty() && slots.hasNext()) {
                Tuple2<Slot, List<Block>> slot = slots.next();
                for (Request request : Objects.requireNonNullElse(wanted.remove(slot._1()), List.<Request>of())) {
                    ready.add(new Tuple2<>(
                            request.id(),
                            new Share(
                                    request.line(),
                                    null,
                                    Samples.cut(
                                            slot._2(),
                                            request.time(),
                                            quantity -> request.reaches().getOrDefault(quantity, 0L)))));
                }
            }
            return ready.poll();
        });
    }

    private static Iterator<Tuple2<Slot, List<Block>>> spans(Slot slot, List<Block> blocks, long reach) {
        long start = slot.bucket() * Block.BUCKET;
        return LongStream.rangeClosed(
                        Math.floorDiv(start - reach, SEARCH_SPAN),
                        Math.floorDiv(start + Block.BUCKET + reach, SEARCH_SPAN))
                .mapToObj(span -> new Tuple2<>(
                        new Slot(slot.platform(), span),
                        Samples.cut(blocks, span * SEARCH_SPAN + SEARCH_SPAN / 2, quantity -> SEARCH_SPAN / 2 + reach)))
                .filter(span -> !span._2().isEmpty())
                .iterator();
    }

    /** The values of each run of equal keys. */
    private static <K, V> Iterator<Tuple2<K, List<V>>> keyedGroups(Iterator<Tuple2<K, V>> sorted) {
        Pull<Tuple2<K, V>> items = new Pull<>(() -> sorted.hasNext() ? sorted.next() : null);
        return new Pull<>(() -> {
            if (!items.hasNext()) {
                return null;
            }
            K key = items.peek()._1();
            var values = new ArrayList<V>();
            while (items.hasNext() && items.peek()._1().equals(key)) {
                values.add(items.next()._2());
            }
            return new Tuple2<>(key, values);
        });
    }

    private static Iterator<List<Share>> groups(Iterator<Tuple2<String, Share>> sorted) {
        Iterator<Tuple2<String, List<Share>>> groups = keyedGroups(sorted);
        return new Pull<>(() -> groups.hasNext() ? groups.next()._2() : null);
    }

    /**
     * Solves the events of one id. A later row with the id and platform of an earlier gets its line added to its id.
     */
    private static <R> List<Outcome<R>> solve(
            List<Share> shares, EventSolver<R> job, @Nullable Platforms platforms, List<String> preferred) {
        var blocks = new HashMap<Long, List<Block>>();
        shares.forEach(share ->
                blocks.computeIfAbsent(share.line(), line -> new ArrayList<>()).addAll(share.blocks()));
        List<Event> events = shares.stream()
                .map(Share::event)
                .filter(Objects::nonNull)
                .sorted(Comparator.comparingLong(Event::line))
                .toList();
        var seen = new HashSet<String>();
        var together = new ArrayList<Outcome<R>>();
        var repeats = new ArrayList<Outcome<R>>();
        for (Event listed : events) {
            boolean repeat = events.size() > 1 && !seen.add(Products.platformKey(listed.platform()));
            Event event = repeat ? listed.withId(listed.id() + "_line" + listed.line()) : listed;
            Coverage coverage = platforms == null ? new Coverage(event.platform(), Map.of()) : platforms.of(event);
            Outcome<R> outcome =
                    solve(event, new Samples(coverage, blocks.getOrDefault(event.line(), List.of()), preferred), job);
            if (platforms != null
                    && coverage.quantities().isEmpty()
                    && outcome.status().equals("missing_quantity")) {
                outcome = Outcome.failed(event, platforms.absence(event), outcome.result());
            }
            (repeat ? repeats : together).add(repeat ? outcome.flagged("repeated_id") : outcome);
        }
        Stream<Outcome<R>> related = together.size() > MOST_SHARING_AN_ID
                ? together.stream().map(outcome -> outcome.flagged("too_many_platforms"))
                : together.size() > 1 ? job.relate(together).stream() : together.stream();
        return Stream.concat(related, repeats.stream()).toList();
    }

    private static <R> Outcome<R> solve(Event event, Samples samples, EventSolver<R> job) {
        try {
            if (!event.fault().isEmpty()) {
                throw new UnfittableException(event.fault(), event.why());
            }
            return job.solve(event, samples);
        } catch (UnfittableException e) {
            return Outcome.failed(event, e, null);
        } catch (BadInputException e) {
            return Outcome.failed(event, new UnfittableException("bad_event", badRow(event, e)), null);
        }
    }
}
