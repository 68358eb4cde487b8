package org.sonde.internal.scan.samples;

import com.github.luben.zstd.ZstdOutputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.apache.commons.compress.archivers.tar.TarArchiveEntry;
import org.apache.commons.compress.archivers.tar.TarArchiveOutputStream;
import org.apache.commons.compress.compressors.bzip2.BZip2CompressorOutputStream;
import org.apache.commons.compress.compressors.xz.XZCompressorOutputStream;
import org.sonde.fixtures.CdfBuilder;
import org.sonde.internal.formats.netcdf.NetcdfBuilder;
import org.sonde.numerics.time.Utc;

/** One table of densities, written in each way that Sonde reads. The values are exact in every format. */
record Encodings(long[] times, double[] densities) {
    private static final String HAPI = """
            {"HAPI": "3.2", "format": "%s", "parameters": [{"name": "Time", "type": "isotime", "length": 27},\
             {"name": "density", "type": "double", "units": "cm^-3"}]""";

    private interface Wrapper {
        OutputStream around(OutputStream out) throws IOException;
    }

    /** By the name that each file is to have. */
    Map<String, byte[]> all() throws IOException {
        var files = new LinkedHashMap<String, byte[]>();
        texts().forEach((name, text) -> files.put(name, text.getBytes(StandardCharsets.UTF_8)));
        byte[] csv = files.get("plain.csv");
        byte[] netcdf = new NetcdfBuilder()
                .dimension("time", times.length)
                .variable(
                        "time",
                        "time",
                        Arrays.stream(times).mapToDouble(time -> time / 1000.0).toArray())
                .attribute("units", "milliseconds since 1970-01-01")
                .variable("n", "time", densities)
                .attribute("units", "cm^-3")
                .bytes(1);
        byte[] cdf = new CdfBuilder(CdfBuilder.Layout.USUAL)
                .variable("Epoch", CdfBuilder.EPOCH, 1, CdfBuilder.epochs(times))
                .variable("density", CdfBuilder.REAL8, 1, densities)
                .bytes();
        files.put("a.nc", netcdf);
        files.put("a.cdf", cdf);
        files.put("hapi.bin", binary());
        files.put("a.nc.gz", CdfBuilder.gzip(netcdf));
        files.put("a.cdf.xz", wrapped(cdf, XZCompressorOutputStream::new));
        files.put("a.csv.xz", wrapped(csv, XZCompressorOutputStream::new));
        files.put("a.csv.zst", wrapped(csv, ZstdOutputStream::new));
        files.put("a.csv.bz2", wrapped(csv, BZip2CompressorOutputStream::new));
        files.put("a.zip", zip(Map.of("day/a.cdf", cdf, "__MACOSX/._a.cdf", csv)));
        files.put("a.tar.gz", CdfBuilder.gzip(tar("./day/a.csv", csv)));
        return files;
    }

    private Map<String, String> texts() {
        var texts = new LinkedHashMap<String, String>();
        texts.put("plain.csv", "time,density\n" + rows("%2$s,%3$s\n"));
        texts.put("pandas.csv", ",density\n" + rows("%4$s %5$s,%3$s\n"));
        texts.put("r.txt", "\"time\" \"density\"\n" + rows("\"%1$d\" \"%4$s %5$s\" %3$s\n"));
        texts.put("r.csv", "\"\",\"time\",\"density\"\n" + rows("\"%1$d\",%4$s %5$s,%3$s\n"));
        texts.put("idl.txt", "; made by a script\n; time density\n" + rows("%2$s %3$s\n"));
        texts.put("clock.csv", "Date;Logger Time;Density\r\n" + rows("%4$s;%5$s;%3$s\r\n"));
        texts.put("rows.json", "[[\"time_tag\", \"density\"]" + rows(",\n[\"%4$s %5$s\", \"%3$s\"]") + "]");
        texts.put(
                "objects.json",
                "[" + rows(",{\"density\": %3$s, \"time\": \"%2$s\"}").substring(1) + "]");
        texts.put("hapi.csv", "#" + HAPI.formatted("csv") + "}\n" + rows("%2$s,%3$s\n"));
        texts.put(
                "hapi.json",
                HAPI.formatted("json") + ", \"data\": ["
                        + rows(",[\"%2$s\", %3$s]").substring(1) + "]}");
        texts.put("excel.csv", "time [excel],density\n" + rows("%6$s,%3$s\n"));
        texts.put("matlab.csv", "time [datenum],density\n" + rows("%7$s,%3$s\n"));
        return texts;
    }

    /** From the row's number, its time, its density, its date, its clock, and its days in Excel and in MATLAB. */
    private String rows(String form) {
        return IntStream.range(0, times.length)
                .mapToObj(i -> {
                    String time = Utc.format(times[i]);
                    double days = (double) times[i] / Utc.DAY;
                    return String.format(
                            Locale.ROOT,
                            form,
                            i + 1,
                            time,
                            densities[i],
                            time.substring(0, 10),
                            time.substring(11, time.length() - 1),
                            days + 25_569,
                            days + 719_529);
                })
                .collect(Collectors.joining());
    }

    private byte[] binary() {
        byte[] header = ("#" + HAPI.formatted("binary") + "}\n").getBytes(StandardCharsets.UTF_8);
        ByteBuffer all = ByteBuffer.allocate(header.length + 35 * times.length)
                .order(ByteOrder.LITTLE_ENDIAN)
                .put(header);
        for (int i = 0; i < times.length; i++) {
            all.put(Arrays.copyOf(Utc.format(times[i]).getBytes(StandardCharsets.UTF_8), 27))
                    .putDouble(densities[i]);
        }
        return all.array();
    }

    static byte[] zip(Map<String, byte[]> members) throws IOException {
        var bytes = new ByteArrayOutputStream();
        try (var zip = new ZipOutputStream(bytes)) {
            for (Map.Entry<String, byte[]> member : members.entrySet()) {
                zip.putNextEntry(new ZipEntry(member.getKey()));
                zip.write(member.getValue());
            }
        }
        return bytes.toByteArray();
    }

    private static byte[] tar(String name, byte[] content) throws IOException {
        var bytes = new ByteArrayOutputStream();
        try (var tar = new TarArchiveOutputStream(bytes)) {
            var entry = new TarArchiveEntry(name);
            entry.setSize(content.length);
            tar.putArchiveEntry(entry);
            tar.write(content);
            tar.closeArchiveEntry();
        }
        return bytes.toByteArray();
    }

    private static byte[] wrapped(byte[] content, Wrapper wrapper) throws IOException {
        var bytes = new ByteArrayOutputStream();
        try (OutputStream out = wrapper.around(bytes)) {
            out.write(content);
        }
        return bytes.toByteArray();
    }
}
