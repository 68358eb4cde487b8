package org.sonde.internal.scan;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.sonde.internal.formats.DataFile;
import org.sonde.internal.formats.FileContext;
import org.sonde.internal.formats.Limits;
import org.sonde.internal.formats.NotData;
import org.sonde.internal.formats.cdf.CdfFile;
import org.sonde.internal.formats.cef.CefFile;
import org.sonde.internal.formats.csv.PlainTable;
import org.sonde.internal.formats.exports.AceText;
import org.sonde.internal.formats.exports.AmdaText;
import org.sonde.internal.formats.exports.CdawebText;
import org.sonde.internal.formats.exports.HapiCsv;
import org.sonde.internal.formats.exports.OemText;
import org.sonde.internal.formats.exports.OmniwebText;
import org.sonde.internal.formats.exports.SwmfText;
import org.sonde.internal.formats.exports.SwpcText;
import org.sonde.internal.formats.netcdf.NetcdfFile;
import org.sonde.internal.formats.netcdf.NetcdfSeries;
import org.sonde.internal.formats.text.TextFile;
import org.sonde.internal.io.BadInputException;

/** Tells a file's format from its content and opens it. */
public final class Formats {
    private static final Map<String, String> FOREIGN = Map.of(
            "PK\3\4",
            "a zip archive that was not opened, or a spreadsheet; unpack it, or save the sheet as CSV",
            "\u00d0\u00cf\21\u00e0",
            "an old Excel or Office file; save the sheet as CSV",
            "\u0089HDF",
            "compressed HDF5 or NetCDF-4; unpack it",
            "CDF",
            "compressed NetCDF; unpack it",
            "\u00cd\u00f3",
            "a compressed CDF; unpack it");

    private Formats() {}

    /** A file's first bytes, if it has any, is not too large, and is no archive that failed to unpack. */
    public static byte[] start(FileContext context) throws IOException {
        if (context.file().size() == 0) {
            throw new NotData(NotData.Kind.DAMAGED, "the file is empty, or is a pipe or a broken link");
        }
        if (context.log().hasProblems()) {
            throw new NotData(NotData.Kind.DAMAGED, "download it again, or unpack it yourself");
        }
        Limits.checkFileSize(context.file().size(), "");
        try (InputStream in = context.open()) {
            return in.readNBytes(8);
        }
    }

    /** Any format but Parquet. */
    public static DataFile open(FileContext context, byte[] start) throws IOException {
        if (CdfFile.recognises(start)) {
            return CdfFile.open(context);
        }
        if (NetcdfFile.recognises(start)) {
            NetcdfFile netcdf = NetcdfFile.open(context, start);
            return Faults.closingOnFailure(netcdf, () -> new NetcdfSeries(netcdf, context));
        }
        var text = new TextFile(context);
        refuseForeign(text);
        if (!text.head().isEmpty() && text.head().get(0).startsWith("%%MatrixMarket")) {
            throw new BadInputException("this is a matrix, not a time series; give its folder to 'sonde filter'");
        }
        Optional<DataFile> file = archived(text);
        return (file.isPresent() ? file : PlainTable.open(text))
                .orElseThrow(() -> unknown(text, "CDF, CEF, NetCDF, Parquet"));
    }

    /** Opens a text that is in one of the formats of the spacecraft archives. */
    public static Optional<DataFile> archived(TextFile text) throws IOException {
        List<TextFormat> formats = List.of(
                CefFile::open,
                OemText::open,
                HapiCsv::open,
                AmdaText::open,
                CdawebText::open,
                SwmfText::open,
                SwpcText::open,
                OmniwebText::open,
                AceText::open);
        for (TextFormat format : formats) {
            Optional<DataFile> file = format.open(text);
            if (file.isPresent()) {
                return file;
            }
        }
        return Optional.empty();
    }

    /** Refuses the binary formats that people are likely to try, each by its name. */
    public static void refuseForeign(TextFile text) {
        String magic = new String(text.start(), StandardCharsets.ISO_8859_1);
        if (magic.startsWith("ustar", 257)) {
            throw new BadInputException("this is a tar archive that was not opened; unpack it");
        }
        for (Map.Entry<String, String> foreign : FOREIGN.entrySet()) {
            if (text.isBinary() && magic.startsWith(foreign.getKey())) {
                throw new BadInputException("this is " + foreign.getValue());
            }
        }
    }

    /** What to throw for a file that is neither a table nor in one of the {@code formats}. */
    public static RuntimeException unknown(TextFile text, String formats) {
        FileContext context = text.context();
        if (new String(text.start(), StandardCharsets.ISO_8859_1)
                .stripLeading()
                .matches("(?is)<(!doctype html|html).*")) {
            return new BadInputException(
                    "this is a web page, perhaps a server's error message; download the file again");
        }
        boolean namedAsData = context.file().name().matches("(?i).*\\.(cdf|cef|csv|tsv|dat|parquet|nc)(\\.gz)?");
        return new NotData(
                namedAsData || context.log().hasProblems() ? NotData.Kind.DAMAGED : NotData.Kind.UNKNOWN,
                "its content is not " + formats + " or a table with a time" + " column; "
                        + (text.isBinary()
                                ? "if it should be, download or export it again"
                                : "if it is a table, head its time 'time' and write times like 2012-06-16T09:03:33"));
    }

    private interface TextFormat {
        Optional<DataFile> open(TextFile text) throws IOException;
    }
}
