package org.sonde.internal.formats.netcdf;

import static java.util.Objects.requireNonNull;

import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** Builds a NetCDF-3 file in memory, after Unidata's specification of the classic format. */
public final class NetcdfBuilder {
    private static final int ROOM = 512;

    private final Map<String, Integer> dimensions = new LinkedHashMap<>();
    private final List<Variable> variables = new ArrayList<>();
    private final Map<String, Object> global = new LinkedHashMap<>();
    private String unlimited = "";

    /** Values, also those of attributes, are a string of characters or a flat array of a primitive type. */
    public record Variable(String name, List<String> dimensions, Object values, Map<String, Object> attributes) {}

    public NetcdfBuilder dimension(String name, int length) {
        dimensions.put(name, length);
        return this;
    }

    /** Makes a dimension the one along which the file has records. */
    public NetcdfBuilder unlimited(String name) {
        unlimited = name;
        return this;
    }

    /** Adds a variable, or replaces that of its name. Its dimensions are separated by blanks. */
    public NetcdfBuilder variable(String name, String shape, Object values) {
        without(name);
        variables.add(new Variable(
                name, shape.isEmpty() ? List.of() : List.of(shape.split(" ")), values, new LinkedHashMap<>()));
        return this;
    }

    public NetcdfBuilder without(String name) {
        variables.removeIf(variable -> variable.name.equals(name));
        return this;
    }

    /** Of the variable last added, or of the file if there is none yet. */
    public NetcdfBuilder attribute(String name, Object values) {
        (variables.isEmpty() ? global : variables.get(variables.size() - 1).attributes).put(name, values);
        return this;
    }

    public List<Variable> variables() {
        return variables;
    }

    public int[] shape(Variable variable) {
        return variable.dimensions.stream()
                .mapToInt(name -> requireNonNull(dimensions.get(name)))
                .toArray();
    }

    /** The file in version 1, 2 or 5 of the format. */
    public byte[] bytes(int version) {
        int records = dimensions.getOrDefault(unlimited, 0);
        var data = new HashMap<String, byte[]>();
        variables.forEach(variable -> data.put(variable.name, encode(variable.values)));
        // Each item has room for its name and its place in the header, and each record for its padding.
        ByteBuffer out = ByteBuffer.allocate(Math.toIntExact(Stream.concat(
                                data.values().stream(),
                                Stream.concat(
                                                Stream.of(global),
                                                variables.stream().map(Variable::attributes))
                                        .flatMap(attributes -> attributes.values().stream())
                                        .map(NetcdfBuilder::encode))
                        .mapToLong(item -> item.length + ROOM + 4L * records)
                        .sum()
                + ROOM * (1L + dimensions.size())));
        out.put(new byte[] {'C', 'D', 'F', (byte) version});
        count(out, version, records);
        count(out.putInt(10), version, dimensions.size());
        dimensions.forEach(
                (name, length) -> count(values(out, version, name), version, name.equals(unlimited) ? 0 : length));
        attributes(out, version, global);
        count(out.putInt(11), version, variables.size());
        var begins = new HashMap<String, Integer>();
        for (Variable variable : variables) {
            count(values(out, version, variable.name), version, variable.dimensions.size());
            variable.dimensions.forEach(
                    name -> count(out, version, List.copyOf(dimensions.keySet()).indexOf(name)));
            attributes(out, version, variable.attributes);
            int size = requireNonNull(data.get(variable.name)).length
                    / (variable.dimensions.contains(unlimited) ? records : 1);
            count(out.putInt(type(variable.values)), version, (size + 3) & ~3);
            // The offset is filled in below; one of 64 bits has zeros in its upper half.
            out.position(out.position() + (version == 1 ? 4 : 8));
            begins.put(variable.name, out.position() - 4);
        }
        for (int record = -1; record < records; record++) {
            for (Variable variable : variables) {
                if (variable.dimensions.contains(unlimited) == (record >= 0)) {
                    byte[] all = requireNonNull(data.get(variable.name));
                    int size = record < 0 ? all.length : all.length / records;
                    if (record <= 0) {
                        out.putInt(requireNonNull(begins.get(variable.name)), out.position());
                    }
                    pad(out.put(all, Math.max(0, record) * size, size));
                }
            }
        }
        return Arrays.copyOf(out.array(), out.position());
    }

    private static void attributes(ByteBuffer out, int version, Map<String, Object> attributes) {
        count(out.putInt(attributes.isEmpty() ? 0 : 12), version, attributes.size());
        attributes.forEach((name, values) -> values(values(out, version, name).putInt(type(values)), version, values));
    }

    private static ByteBuffer values(ByteBuffer out, int version, Object values) {
        byte[] bytes = encode(values);
        count(out, version, values instanceof String ? bytes.length : java.lang.reflect.Array.getLength(values));
        return pad(out.put(bytes));
    }

    private static ByteBuffer pad(ByteBuffer out) {
        return out.position((out.position() + 3) & ~3);
    }

    private static void count(ByteBuffer out, int version, int count) {
        if (version == 5) {
            out.putInt(0);
        }
        out.putInt(count);
    }

    private static int type(Object values) {
        return values instanceof long[]
                ? 10
                : 1
                        + List.of(byte[].class, String.class, short[].class, int[].class, float[].class, double[].class)
                                .indexOf(values.getClass());
    }

    private static byte[] encode(Object values) {
        if (values instanceof String text) {
            return text.getBytes(StandardCharsets.UTF_8);
        }
        ByteBuffer out = ByteBuffer.allocate(8 * java.lang.reflect.Array.getLength(values));
        int size = switch (type(values)) {
            case 1 -> out.put((byte[]) values).position();
            case 3 -> 2 * out.asShortBuffer().put((short[]) values).position();
            case 4 -> 4 * out.asIntBuffer().put((int[]) values).position();
            case 5 -> 4 * out.asFloatBuffer().put((float[]) values).position();
            case 6 -> 8 * out.asDoubleBuffer().put((double[]) values).position();
            default -> 8 * out.asLongBuffer().put((long[]) values).position();
        };
        return Arrays.copyOf(out.array(), size);
    }
}
