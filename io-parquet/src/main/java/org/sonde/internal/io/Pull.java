package org.sonde.internal.io;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.NoSuchElementException;
import org.jspecify.annotations.Nullable;
import scala.Tuple2;

/** An iterator from a function that returns null at the end. */
public final class Pull<T> implements Iterator<T> {
    private final Source<T> source;
    private @Nullable T next;
    private boolean ended;

    /** Gives the next item, or null. */
    public interface Source<T> {
        @Nullable
        T next() throws IOException;
    }

    public Pull(Source<T> source) {
        this.source = source;
    }

    @Override
    public boolean hasNext() {
        if (next == null && !ended) {
            try {
                next = source.next();
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
            ended = next == null;
        }
        return next != null;
    }

    /** The next item, which stays the next. */
    public T peek() {
        if (!hasNext()) {
            throw new NoSuchElementException();
        }
        return requireNonNull(next);
    }

    @Override
    public T next() {
        T item = peek();
        next = null;
        return item;
    }

    /** Each run of pairs with one key, as that key with its values. One run is held at a time. */
    public static <K, V> Iterator<Tuple2<K, List<V>>> grouped(Iterator<Tuple2<K, V>> sorted) {
        Pull<Tuple2<K, V>> items = new Pull<>(() -> sorted.hasNext() ? sorted.next() : null);
        return new Pull<>(() -> {
            if (!items.hasNext()) {
                return null;
            }
            K key = items.peek()._1();
            List<V> values = new ArrayList<>();
            while (items.hasNext() && items.peek()._1().equals(key)) {
                values.add(items.next()._2());
            }
            return new Tuple2<>(key, values);
        });
    }
}
