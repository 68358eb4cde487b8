package org.sonde.packaging;

import java.io.IOException;
import java.io.InputStream;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.apache.xbean.asm9.ClassReader;
import org.apache.xbean.asm9.Type;

/** Finds the classes, methods and fields that Sonde's own classes use and a Spark installation lacks. */
final class Linkage {
    /** The JDK's classes, arrays, and the one of Sonde's that loads only with the JDK's vector module. */
    private static final String NOT_FROM_SPARK = "(java|jdk/|\\[).*|org/sonde/internal/math/VectorTile";

    private Linkage() {}

    static Set<String> missing(Path sparkJars) throws IOException {
        var places = new ArrayList<URL>();
        try (Stream<Path> jars = Stream.concat(Files.list(sparkJars), Stream.of(Built.JAR))) {
            for (Path jar : jars.toList()) {
                places.add(jar.toUri().toURL());
            }
        }
        var missing = new TreeSet<String>();
        try (var loader = new URLClassLoader(places.toArray(URL[]::new), ClassLoader.getPlatformClassLoader())) {
            for (String entry : Built.entries(Built.JAR)) {
                if (entry.matches("org/sonde/.*\\.class")) {
                    try (InputStream in = loader.getResourceAsStream(entry)) {
                        check(new ClassReader(in), loader, missing);
                    }
                }
            }
        }
        return missing;
    }

    /** Goes through the constant pool, whose tags 9, 10 and 11 mark a field, a class's method and an interface's. */
    private static void check(ClassReader reader, ClassLoader loader, Set<String> missing) {
        var buffer = new char[reader.getMaxStringLength()];
        for (int item = 1; item < reader.getItemCount(); item++) {
            int at = reader.getItem(item);
            int tag = at == 0 ? 0 : reader.readByte(at - 1);
            if (tag >= 9 && tag <= 11 && !reader.readClass(at, buffer).matches(NOT_FROM_SPARK)) {
                String owner = reader.readClass(at, buffer).replace('/', '.');
                int named = reader.getItem(reader.readUnsignedShort(at + 2));
                String member = reader.readUTF8(named, buffer) + reader.readUTF8(named + 2, buffer);
                try {
                    Class<?> type = Class.forName(owner, false, loader);
                    if ((tag > 9 && type.isInterface() != (tag == 11))
                            || !(has(type, member) || has(Object.class, member))) {
                        missing.add(owner + "." + member);
                    }
                } catch (ClassNotFoundException | LinkageError e) {
                    missing.add(owner + ": " + e);
                }
            }
        }
    }

    private static boolean has(Class<?> type, String member) {
        return Arrays.stream(type.getDeclaredMethods())
                        .anyMatch(method -> member.equals(method.getName() + Type.getMethodDescriptor(method)))
                || Arrays.stream(type.getDeclaredConstructors())
                        .anyMatch(maker -> member.equals("<init>" + Type.getConstructorDescriptor(maker)))
                || Arrays.stream(type.getDeclaredFields())
                        .anyMatch(field -> member.equals(field.getName() + Type.getDescriptor(field.getType())))
                || Stream.concat(Stream.ofNullable(type.getSuperclass()), Arrays.stream(type.getInterfaces()))
                        .anyMatch(parent -> has(parent, member));
    }
}
