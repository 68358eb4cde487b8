package org.sonde.internal.io.text;

import java.time.LocalDate;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.StringJoiner;
import java.util.function.IntFunction;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.sonde.internal.io.BadInputException;
import org.sonde.internal.io.model.Chunk;
import org.sonde.internal.io.model.Heading;
import org.sonde.internal.io.model.ReadOptions;
import org.sonde.numerics.time.Utc;

/** The columns that make a row's time: one, a date and a clock, or year, day, hour and so on. */
public final class TimeColumns {
    /** Whole times, best name first. */
    private static final List<Pattern> WHOLE = Stream.of(
                    "time",
                    "datetime(utc?)?|timestamp(utc?)?|time(utc?|iso|tags?)"
                            + "|(utc?|iso|shock|event)(date)?time|utc?|epoch\\d?",
                    "(epoch|time)yyyy.*|unix(time)?|m?jd",
                    "t")
            .map(Pattern::compile)
            .toList();

    private final int[] columns = new int[Part.values().length];
    private final @Nullable TimeScale scale;
    private final String unit;

    private enum Part {
        WHOLE(""),
        DATE("date(utc?)?|yyyymmdd"),
        YEAR("year|yr|yyyy"),
        MONTH("month|mon?"),
        DAY("day|dy|dd|dom"),
        DAY_OF_YEAR("doy|dayofyear|ddd|yday"),
        DAY_FRACTION("fractionofday|fracday|dayfraction"),
        HOUR("hours?|hr|hh"),
        MINUTE("minutes?|min?"),
        SECOND("seconds?|sec|sc|ss"),
        MILLISECOND("milliseconds?|millisec|msec|msc|ms"),
        ZONE("timezone|zone|tz|utcoffset");

        private final Pattern names;

        Part(String names) {
            this.names = Pattern.compile(names);
        }
    }

    private TimeColumns(List<Heading> headings, int whole, Optional<TimeScale> option) {
        Arrays.fill(columns, -1);
        columns[Part.WHOLE.ordinal()] = whole;
        for (int i = 0; i < headings.size(); i++) {
            // These two stand for the month before an hour column and for the minute after one.
            String key = headings.get(i).key().replaceFirst("^m[mn]$", has(Part.HOUR) ? "minute" : "month");
            for (Part part : Part.values()) {
                if (i != whole
                        && !has(part)
                        && !key.isEmpty()
                        && part.names.matcher(key).matches()) {
                    columns[part.ordinal()] = i;
                    break;
                }
            }
        }
        if (!hasDate()) {
            Arrays.fill(columns, Part.DATE.ordinal(), Part.ZONE.ordinal(), -1);
        }
        int main = whole >= 0 ? whole : has(Part.HOUR) ? column(Part.HOUR) : column(Part.DATE);
        Heading heading = main < 0 ? new Heading("", "") : headings.get(main);
        unit = heading.unit();
        scale = TimeScale.parse(unit)
                .or(() -> TimeScale.parse(heading.name()))
                .or(() -> option)
                .orElse(null);
    }

    /** The time of a table with these headings, if it has one. */
    public static Optional<TimeColumns> find(List<Heading> headings, ReadOptions options) {
        List<String> keys = headings.stream().map(Heading::key).toList();
        Optional<TimeScale> scale = TimeScale.option(options);
        int whole = options.timeColumn()
                .map(name -> keys.indexOf(Heading.parse(name).key()))
                .orElse(-1);
        var split = new TimeColumns(headings, -1, scale);
        // Beside a date, a column T is the temperature.
        for (int rank = 0; whole < 0 && rank < WHOLE.size() - (split.hasDate() ? 1 : 0); rank++) {
            Pattern names = WHOLE.get(rank);
            whole = IntStream.range(0, keys.size())
                    .filter(i -> names.matcher(keys.get(i)).matches())
                    .findFirst()
                    .orElse(-1);
        }
        return whole >= 0
                ? Optional.of(new TimeColumns(headings, whole, scale))
                : Optional.of(split).filter(TimeColumns::hasDate);
    }

    /** The time is in one known column. */
    public static TimeColumns at(int column) {
        return new TimeColumns(Collections.nCopies(column + 1, new Heading("", "")), column, Optional.empty());
    }

    public boolean uses(int column) {
        return Arrays.stream(columns).anyMatch(used -> used == column);
    }

    /** Whether the date and the time of day are in separate columns. */
    public boolean isSplit() {
        return hasDate();
    }

    /** The column that best stands for the time. */
    public int main() {
        return has(Part.WHOLE) ? column(Part.WHOLE) : has(Part.DATE) ? column(Part.DATE) : column(Part.YEAR);
    }

    /** The zone that the heading gives, as in {@code time (UTC+2)}. */
    public long headingOffset() {
        OptionalLong offset = TimeText.zone(unit);
        if (offset.isEmpty()
                && unit.matches("(?i).*\\b(local|lt|[a-z]{1,2}[sd]t|[cew]et|ist|tai|tt|tdb|gps)\\b.*")
                && !unit.matches("(?i).*\\b(utc?|gmt)\\b.*")) {
            throw new BadInputException("the times are headed " + BadInputException.quote(unit)
                    + ", which is not a fixed offset from UTC; head them as in 'time [UTC+2]'");
        }
        return offset.orElse(0);
    }

    /** Whether this row's time is a bare number whose meaning nothing gives. */
    boolean lacksScale(IntFunction<String> cells, Spelling spelling) {
        return scale == null
                && read(cells, spelling) == Chunk.NO_TIME
                && !has(Part.YEAR)
                && Numbers.isNumber(text(cells));
    }

    /** The row's time as written. */
    public String text(IntFunction<String> cells) {
        var text = new StringJoiner(" ");
        for (Part part : List.of(
                Part.DATE,
                Part.YEAR,
                Part.MONTH,
                Part.DAY,
                Part.DAY_OF_YEAR,
                Part.WHOLE,
                Part.HOUR,
                Part.MINUTE,
                Part.SECOND)) {
            if (has(part)) {
                text.add(cell(cells, part));
            }
        }
        return text.toString();
    }

    /** Microseconds since 1970 UTC, or {@link Chunk#NO_TIME}. */
    public long read(IntFunction<String> cells, Spelling spelling) {
        TimeText times = spelling.times();
        if (has(Part.ZONE)) {
            OptionalLong offset = TimeText.zone(cell(cells, Part.ZONE));
            if (offset.isEmpty()) {
                return Chunk.NO_TIME;
            }
            times = new TimeText(times.order(), offset.getAsLong());
        }
        long time = has(Part.WHOLE) ? whole(cells, times, spelling.decimal()) : parts(cells, times, spelling.decimal());
        return Chunk.isTime(time) ? time : Chunk.NO_TIME;
    }

    private long whole(IntFunction<String> cells, TimeText times, char decimal) {
        String text = cell(cells, Part.WHOLE);
        double count = scale == null ? Double.NaN : Numbers.plain(text, 0, text.length(), decimal);
        if (scale != null && !Double.isNaN(count)) {
            return scale.time(count);
        }
        int slash = text.length() > 36 ? text.indexOf('/', 18) : -1;
        if (slash > 0) {
            // A range, as Cluster writes them; the sample belongs at its centre.
            long start = times.parse(text.substring(0, slash));
            long end = times.parse(text.substring(slash + 1));
            return start == Chunk.NO_TIME || end == Chunk.NO_TIME ? Chunk.NO_TIME : start + (end - start) / 2;
        }
        long alone = times.parse(text);
        if (alone != Chunk.NO_TIME || !hasDate() || text.isEmpty()) {
            return alone;
        }
        long day = day(cells, times, decimal);
        boolean isClock = text.indexOf(':') > 0 || text.matches("\\d{6}([.,]\\d+)?|\\d+\\.\\d\\d\\.\\d\\d");
        if (day == Chunk.NO_TIME || !isClock) {
            return has(Part.HOUR) ? parts(cells, times, decimal) : Chunk.NO_TIME;
        }
        return times.parse(LocalDate.ofEpochDay(day) + " " + text);
    }

    private long parts(IntFunction<String> cells, TimeText times, char decimal) {
        if (has(Part.DATE) && !has(Part.HOUR)) {
            String date = cell(cells, Part.DATE);
            return scale != null && Numbers.isNumber(date)
                    ? scale.time(Numbers.parse(date, decimal))
                    : times.parse(date);
        }
        long day = day(cells, times, decimal);
        double hour = number(cells, Part.HOUR, decimal);
        double minute = number(cells, Part.MINUTE, decimal);
        double second = number(cells, Part.SECOND, decimal);
        double dayShare = has(Part.HOUR)
                ? 0
                : has(Part.DAY_FRACTION) ? number(cells, Part.DAY_FRACTION, decimal) : dayNumber(cells, decimal) % 1;
        // Only the finest column may have a fraction; a coarser one that does repeats the finer.
        double rest = dayShare * Utc.DAY
                + (has(Part.MINUTE) ? 0 : hour % 1 * Utc.HOUR)
                + (has(Part.SECOND) ? second % 1 * Utc.SECOND : minute % 1 * Utc.MINUTE)
                + number(cells, Part.MILLISECOND, decimal) * 1000;
        if (!(rest >= 0 && rest <= Utc.DAY && hour >= 0 && minute >= 0 && second >= 0)) {
            return Chunk.NO_TIME;
        }
        return TimeText.combine(day, (int) hour, (int) minute, (int) second, Math.round(rest), times.offset());
    }

    private long day(IntFunction<String> cells, TimeText times, char decimal) {
        if (has(Part.DATE)) {
            long midnight = new TimeText(times.order(), 0).parse(cell(cells, Part.DATE));
            return midnight == Chunk.NO_TIME ? midnight : Math.floorDiv(midnight, Utc.DAY);
        }
        int year = (int) number(cells, Part.YEAR, decimal);
        int day = (int) dayNumber(cells, decimal);
        if (!has(Part.MONTH) || !has(Part.DAY)) {
            return TimeText.epochDay(year, day);
        }
        double month = number(cells, Part.MONTH, decimal);
        return TimeText.epochDay(
                year, Double.isFinite(month) ? (int) month : TimeText.month(cell(cells, Part.MONTH)), day);
    }

    private double dayNumber(IntFunction<String> cells, char decimal) {
        return number(
                cells,
                has(Part.DAY_OF_YEAR) && !(has(Part.MONTH) && has(Part.DAY)) ? Part.DAY_OF_YEAR : Part.DAY,
                decimal);
    }

    private double number(IntFunction<String> cells, Part part, char decimal) {
        if (!has(part)) {
            return 0;
        }
        String text = cell(cells, part);
        double plain = Numbers.plain(text, 0, text.length(), decimal);
        return Double.isNaN(plain) ? Numbers.parse(text, decimal) : plain;
    }

    private boolean hasDate() {
        return has(Part.DATE) || (has(Part.YEAR) && (has(Part.DAY) || has(Part.DAY_OF_YEAR)));
    }

    private String cell(IntFunction<String> cells, Part part) {
        return cells.apply(column(part));
    }

    private boolean has(Part part) {
        return column(part) >= 0;
    }

    private int column(Part part) {
        return columns[part.ordinal()];
    }
}
