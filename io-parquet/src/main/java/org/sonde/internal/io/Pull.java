package org.sonde.internal.io;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Iterator;
import java.util.NoSuchElementException;
import org.jspecify.annotations.Nullable;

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
}
