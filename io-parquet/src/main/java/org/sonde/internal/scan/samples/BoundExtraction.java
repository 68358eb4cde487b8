package org.sonde.internal.scan.samples;

import java.io.IOException;
import java.math.BigDecimal;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collection;
import java.util.HashMap;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.sonde.internal.formats.Chunk;
import org.sonde.internal.formats.DataFile;
import org.sonde.internal.formats.Drop;
import org.sonde.internal.formats.FileContext;
import org.sonde.internal.formats.FileLog;
import org.sonde.internal.formats.Frames;
import org.sonde.internal.formats.QualityFlag;
import org.sonde.internal.formats.ReadOptions;
import org.sonde.internal.formats.Variable;
import org.sonde.internal.io.Words;
import org.sonde.internal.match.Binding;
import org.sonde.internal.match.Conversion;
import org.sonde.internal.match.Matching;
import org.sonde.internal.scan.Channel;
import org.sonde.internal.scan.FileReport;
import org.sonde.internal.scan.Span;

/** Reads the variables that were matched to quantities, one pass for each clock. */
final class BoundExtraction implements Extraction {
    private static final Pattern QUALITY = Pattern.compile("(?i)qual|flag|(^|_)(d?qf|qc)(_|$)|valid(ity)?$");

    private final DataFile file;
    private final Matching matching;
    private final String platform;
    private final ReadOptions options;
    private final FileLog log;
    private final NeededHours needs;
    private final Iterator<List<Binding>> clocks;
    private final Map<String, String> declaredFrames = new HashMap<>();
    private List<Binding> bindings = List.of();
    private List<Variable> variables = List.of();
    private DataFile.Chunks chunks = () -> null;

    BoundExtraction(DataFile file, Matching matching, FileContext context, NeededHours needs) {
        this.file = file;
        this.matching = matching;
        this.needs = needs;
        options = context.options();
        platform = firstGiven(matching.platform(), firstGiven(options.platform(), Channel.UNNAMED));

        log = context.log();
        clocks = matching.bindings().stream()
                .collect(Collectors.groupingBy(Binding::clock, TreeMap::new, Collectors.toList()))
                .values()
                .iterator();
        noteOtherFlags();
        file.header().variables().stream()
                .map(Variable::name)
                .filter(name -> !matching.bindings().isEmpty() && name.matches("(?i)(.*[_ ])?units?"))
                .forEach(name -> log.note("the units in the column " + name + " were not applied;"
                        + " put a unit in its quantity's heading, as in density [m^-3]"));
    }

    /** Only a flag's own documentation says what it means, so one that is not known is left to the user. */
    private void noteOtherFlags() {
        List<Binding> all = matching.bindings();
        Set<String> used = all.stream()
                .flatMap(binding -> Stream.concat(flags(binding).keySet().stream(), binding.variables().stream()))
                .map(Variable::name)
                .collect(Collectors.toSet());
        List<String> others = file.header().variables().stream()
                .filter(v -> v.state() != Variable.State.EMPTY
                        && (QUALITY.matcher(v.name()).find() || v.description().startsWith("quality flag")))
                .map(Variable::name)
                .toList();
        if (!all.isEmpty()
                && options.screening().byFlags()
                && !others.isEmpty()
                && others.stream().noneMatch(used::contains)) {
            log.note("quality flags that were not applied: " + Words.list(others));
        }
    }

    @Override
    public @Nullable Collection<SampleGatherer> next(FileReport report) throws IOException {
        Chunk chunk = chunks.next();
        while (chunk == null && clocks.hasNext()) {
            bindings = clocks.next();
            variables = bindings.stream()
                    .flatMap(binding -> Stream.concat(binding.variables().stream(), flags(binding).keySet().stream()))
                    .distinct()
                    .toList();
            Channel first = channel(bindings.get(0), "", "");
            if (needs.rulesOut(file, variables.get(0), first.platformKey())) {
                bindings.forEach(binding -> report.cover(channel(binding, "", ""), new Span(0, 0, 0)));
                continue;
            }
            chunks = file.read(variables);
            chunk = chunks.next();
        }
        if (chunk == null) {
            return null;
        }
        if (!options.fills().isEmpty()) {
            for (double[] values : chunk.values()) {
                Arrays.setAll(values, i -> options.unlessFill(values[i]));
            }
        }
        var gatherers = new LinkedHashMap<Channel, SampleGatherer>();
        for (Binding binding : bindings) {
            gather(binding, chunk, gatherers, report);
        }
        return gatherers.values();
    }

    private void gather(Binding binding, Chunk chunk, Map<Channel, SampleGatherer> gatherers, FileReport report) {
        var conversion = new Conversion(
                binding,
                binding.variables().stream()
                        .map(v -> chunk.values()[variables.indexOf(v)])
                        .toList(),
                chunk.count(),
                options.screening().byRange());
        BitSet flagged = flagged(binding, chunk, conversion);
        log.keptOutOfRange(
                conversion.keptOutOfRange().stream()
                        .filter(i -> !flagged.get(i))
                        .count(),
                binding.names());
        long[] times = chunk.times();
        int outOfRange = 0;
        for (int start = 0, end; start < chunk.count(); start = end) {
            end = endOfLabels(chunk, start);
            Channel channel = channel(binding, label(chunk.platforms(), start), label(chunk.frames(), start));
            SampleGatherer gatherer = gatherers.computeIfAbsent(channel, SampleGatherer::new);
            int run = start;
            for (int i = start; i < end; i++) {
                Drop drop =
                        !Chunk.isTime(times[i]) ? Drop.BAD_TIME : flagged.get(i) ? Drop.FLAGGED : conversion.drop(i);
                if (drop != null) {
                    gatherer.add(times, conversion.samples(), run, i);
                    run = i + 1;
                    report.drop(drop, 1);
                    outOfRange += drop == Drop.OUT_OF_RANGE ? 1 : 0;
                    if (drop == Drop.FILL || drop == Drop.OUT_OF_RANGE || drop == Drop.FLAGGED) {
                        gatherer.cover(times[i]);
                    }
                }
            }
            gatherer.take(times, conversion.samples(), run, end);
        }
        conversion.suspectedFill().ifPresent(value -> {
            String text = BigDecimal.valueOf(value).stripTrailingZeros().toPlainString();
            log.note("all components of " + binding.names() + " are " + text
                    + " in some rows, which were kept; if that means missing, give --fill " + text);
        });
        if (outOfRange > chunk.count() / 2) {
            log.note("most values of " + binding.names() + " are impossible"
                    + (options.screening().byRange() ? ", or outside the range that the file declares valid" : "")
                    + "; check their unit");
        }
    }

    /** Those that the file has on the binding's clock, by their variables. */
    private Map<Variable, QualityFlag> flags(Binding binding) {
        var found = new LinkedHashMap<Variable, QualityFlag>();
        Stream.concat(
                        matching.flags(binding).stream(),
                        binding.variables().stream().flatMap(v -> file.flags(v).stream()))
                .filter(flag -> options.screening().byFlags())
                .forEach(flag -> file.header()
                        .variable(flag.variable())
                        .filter(v ->
                                v.state() != Variable.State.EMPTY && v.clock().equals(binding.clock()))
                        .ifPresent(v -> found.put(v, flag)));
        return found;
    }

    /** The records that would give samples, but for a flag. */
    private BitSet flagged(Binding binding, Chunk chunk, Conversion conversion) {
        var bad = new BitSet();
        flags(binding).forEach((variable, flag) -> {
            double[] values = chunk.values()[variables.indexOf(variable)];
            int before = bad.cardinality();
            for (int i = 0; i < chunk.count(); i++) {
                boolean condemned = conversion.drop(i) == null;
                int end = i * variable.width() + (flag.firstOnly() ? 1 : variable.width());
                for (int at = i * variable.width(); condemned && at < end; at++) {
                    condemned = !variable.validity().isFill(values[at]) && flag.condemns(values[at]);
                }
                if (condemned) {
                    bad.set(i);
                }
            }
            log.tally(
                    bad.cardinality() - before,
                    "samples were dropped, as " + variable.name() + " shows them to be bad; --keep-flagged keeps them");
        });
        return bad;
    }

    /** The end of the run of records that have the platform and frame of the first. */
    private static int endOfLabels(Chunk chunk, int start) {
        int end = chunk.platforms().length + chunk.frames().length == 0 ? chunk.count() : start + 1;
        while (end < chunk.count()
                && label(chunk.platforms(), end).equals(label(chunk.platforms(), start))
                && label(chunk.frames(), end).equals(label(chunk.frames(), start))) {
            end++;
        }
        return end;
    }

    private static String label(String[] labels, int record) {
        return labels.length == 0 ? "" : labels[record];
    }

    private Channel channel(Binding binding, String rowPlatform, String rowFrame) {
        String declared = declaredFrames.computeIfAbsent(rowFrame, Frames::declared);
        String chosen = binding.width() == 1 ? "" : firstGiven(binding.frame(), firstGiven(declared, options.frame()));
        if (binding.width() == 3 && !declared.isEmpty() && !declared.equals(chosen)) {
            log.note("the frame column says " + declared + " but " + binding.names() + " is marked " + chosen
                    + ", which was believed");
        }
        return new Channel(
                firstGiven(rowPlatform, platform), binding.source(), binding.quantity(), chosen, binding.width());
    }

    private static String firstGiven(String first, String second) {
        return first.isEmpty() ? second : first;
    }

    @Override
    public void close() throws IOException {
        file.close();
    }
}
