package org.sonde.internal.io.samples;

import java.io.IOException;
import java.util.Collection;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.sonde.internal.io.match.Binding;
import org.sonde.internal.io.match.Conversion;
import org.sonde.internal.io.match.Matching;
import org.sonde.internal.io.model.Chunk;
import org.sonde.internal.io.model.DataFile;
import org.sonde.internal.io.model.Drop;
import org.sonde.internal.io.model.FileContext;
import org.sonde.internal.io.model.FileLog;
import org.sonde.internal.io.model.Frames;
import org.sonde.internal.io.model.ReadOptions;
import org.sonde.internal.io.model.Variable;

/** Reads the variables that were matched to quantities, one pass for each clock. */
final class BoundExtraction implements Extraction {
    private final DataFile file;
    private final String platform;
    private final String frame;
    private final FileLog log;
    private final Iterator<List<Binding>> clocks;
    private List<Binding> bindings = List.of();
    private List<Variable> variables = List.of();
    private DataFile.Chunks chunks = () -> null;

    BoundExtraction(DataFile file, Matching matching, FileContext context) {
        this.file = file;
        ReadOptions options = context.options();
        platform = firstGiven(matching.platform(), firstGiven(options.platform(), Channel.UNNAMED));
        frame = options.frame();
        log = context.log();
        clocks = matching.bindings().stream()
                .collect(Collectors.groupingBy(Binding::clock, TreeMap::new, Collectors.toList()))
                .values()
                .iterator();
    }

    @Override
    public @Nullable Collection<Gatherer> next(FileReport report) throws IOException {
        Chunk chunk = chunks.next();
        while (chunk == null && clocks.hasNext()) {
            bindings = clocks.next();
            variables = bindings.stream()
                    .flatMap(binding -> binding.variables().stream())
                    .distinct()
                    .toList();
            chunks = file.read(variables);
            chunk = chunks.next();
        }
        if (chunk == null) {
            return null;
        }
        var gatherers = new LinkedHashMap<Channel, Gatherer>();
        for (Binding binding : bindings) {
            gather(binding, chunk, gatherers, report);
        }
        return gatherers.values();
    }

    private void gather(Binding binding, Chunk chunk, Map<Channel, Gatherer> gatherers, FileReport report) {
        var conversion = new Conversion(
                binding,
                binding.variables().stream()
                        .map(v -> chunk.values()[variables.indexOf(v)])
                        .toList());
        boolean labelled = chunk.platforms().length + chunk.frames().length > 0;
        var sample = new double[3];
        Gatherer gatherer = null;
        int outOfRange = 0;
        String lastPlatform = "";
        String lastFrame = "";
        for (int i = 0; i < chunk.count(); i++) {
            long time = chunk.times()[i];
            Drop drop = Chunk.isTime(time) ? conversion.convert(i, sample, 0) : Drop.BAD_TIME;
            if (drop == null || drop == Drop.FILL || drop == Drop.OUT_OF_RANGE) {
                String rowPlatform = chunk.platforms().length > 0 ? chunk.platforms()[i] : "";
                String rowFrame = chunk.frames().length > 0 ? chunk.frames()[i] : "";
                if (gatherer == null
                        || (labelled && !(rowPlatform.equals(lastPlatform) && rowFrame.equals(lastFrame)))) {
                    lastPlatform = rowPlatform;
                    lastFrame = rowFrame;
                    gatherer = gatherers.computeIfAbsent(
                            channel(binding, rowPlatform, rowFrame),
                            key -> new Gatherer(key, labelled ? 16 : chunk.count()));
                }
                gatherer.cover(time);
                if (drop == null) {
                    gatherer.add(time, sample);
                }
            }
            if (drop != null) {
                report.drop(drop, 1);
                outOfRange += drop == Drop.OUT_OF_RANGE ? 1 : 0;
            }
        }
        if (outOfRange > chunk.count() / 2) {
            log.note("most values of " + binding.names()
                    + " are impossible, or outside the range that the file declares valid; check their unit");
        }
    }

    private Channel channel(Binding binding, String rowPlatform, String rowFrame) {
        String declared = Frames.declared(rowFrame);
        String chosen = binding.width() == 1 ? "" : firstGiven(binding.frame(), firstGiven(declared, frame));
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
