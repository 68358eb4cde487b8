package org.sonde.internal.io.fixes;

import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import org.apache.hadoop.conf.Configuration;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.broadcast.Broadcast;
import org.apache.spark.util.SerializableConfiguration;
import org.sonde.internal.io.cdf.CdfFile;
import org.sonde.internal.io.csv.PlainTable;
import org.sonde.internal.io.match.Matching;
import org.sonde.internal.io.model.DataFile;
import org.sonde.internal.io.model.FileContext;
import org.sonde.internal.io.model.Header;
import org.sonde.internal.io.model.Heading;
import org.sonde.internal.io.model.InputFile;
import org.sonde.internal.io.model.Mapping;
import org.sonde.internal.io.model.ReadOptions;
import org.sonde.internal.io.netcdf.NetcdfFile;
import org.sonde.internal.io.parquet.ParquetColumns;
import org.sonde.internal.io.samples.Faults;
import org.sonde.internal.io.samples.Formats;
import org.sonde.internal.io.samples.Inputs;
import org.sonde.internal.io.samples.Scans;
import org.sonde.internal.io.text.TextFile;
import org.sonde.internal.io.text.TextTable;

/** What a file is read as by the commands that take both samples and fixes. */
public enum Content {
    SAMPLES,
    FIXES;

    /** As in the Global Drifter Program's sst, which is in kelvins. */
    private static final Pattern OF_THE_SEA = Pattern.compile("sst|^sea|water|ocean|^air|^ice|hull");

    /**
     * NetCDF holds fixes, as does a plain table with a longitude and a latitude, unless it also has a quantity of
     * samples. A temperature or density that gives no plasma's unit does not count, since it is the water's.
     */
    public static Content of(InputFile file, Configuration conf, ReadOptions options) {
        var context = new FileContext(file, conf, options);
        var tracked = new AtomicBoolean();
        // What is wrong with a file is reported when it is read.
        Optional<String> fault = Faults.of(context, () -> tracked.set(holdsFixes(context)));
        return fault.isEmpty() && tracked.get() ? FIXES : SAMPLES;
    }

    /** Those of the inputs' files that hold fixes, found on executors. */
    public static Set<InputFile> trackFiles(JavaSparkContext spark, Inputs inputs, ReadOptions options) {
        Broadcast<SerializableConfiguration> conf =
                spark.broadcast(new SerializableConfiguration(spark.hadoopConfiguration()));
        return Set.copyOf(Scans.spread(spark, inputs, inputs.files(), file -> file)
                .filter(file -> of(file, conf.value().value(), options) == FIXES)
                .collect());
    }

    private static boolean holdsFixes(FileContext context) throws IOException {
        byte[] start = Formats.start(context);
        if (NetcdfFile.recognises(start) || CdfFile.recognises(start)) {
            return NetcdfFile.recognises(start);
        }
        if (ParquetColumns.recognises(start)) {
            try (var columns = new ParquetColumns(context)) {
                return StoredFixes.recognises(columns)
                        || isTrack(columns.names().stream().map(Heading::parse).toList(), context);
            }
        }
        var text = new TextFile(context);
        Optional<List<Heading>> headings = TrackFormats.positionHeadings(text)
                .or(() -> context.options()
                        .columnsOf(context.file().name())
                        .map(names -> names.stream().map(Heading::parse).toList()));
        if (headings.isEmpty() || !isTrack(headings.get(), context)) {
            return false;
        }
        // The archives' own formats are all of spacecraft, and units may stand in a row of their own.
        Optional<DataFile> archived = Formats.archived(text);
        if (archived.isPresent()) {
            archived.get().close();
            return false;
        }
        return PlainTable.headings(text, TrackFormats.timed(headings.get(), context.options()))
                .filter(withUnits -> isTrack(withUnits, context))
                .isPresent();
    }

    private static boolean isTrack(List<Heading> headings, FileContext context) {
        ReadOptions options = context.options();
        if (!Roles.havePosition(TableFixes.fields(headings), options)) {
            return false;
        }
        var trial = new FileContext(context.file(), context.conf(), options);
        Predicate<String> ofTrack = quantity -> Arrays.stream(Role.values())
                .anyMatch(role -> role.isMappedBy(new Mapping(quantity, List.of(), "", "")));
        Predicate<String> ofWaterToo = quantity -> quantity.equals("temperature") || quantity.equals("density");
        Header header = Header.plain(
                "table",
                TextTable.columns(headings.stream()
                        .filter(heading -> !OF_THE_SEA.matcher(heading.key()).find())
                        .toList()));
        boolean samples = !new Matching(header, trial, ofTrack.or(ofWaterToo).negate())
                        .bindings()
                        .isEmpty()
                || trial.log().hasProblems();
        return !samples
                && new Matching(header, trial, ofWaterToo)
                        .bindings().stream()
                                .noneMatch(binding -> binding.source().endsWith("[mapped]")
                                        || binding.variables().stream()
                                                .anyMatch(variable ->
                                                        !variable.unit().isEmpty()));
    }
}
