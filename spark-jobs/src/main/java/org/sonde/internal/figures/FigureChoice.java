package org.sonde.internal.figures;

import static java.util.Objects.requireNonNull;
import static org.sonde.internal.engine.Queries.text;
import static org.sonde.internal.engine.Queries.texts;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.spark.sql.Row;
import org.sonde.internal.drawing.Figure;
import org.sonde.internal.engine.Queries;
import org.sonde.internal.engine.Results;
import org.sonde.internal.io.BadInputException;
import org.sonde.internal.io.Words;
import org.sonde.internal.listing.Events;
import org.sonde.internal.listing.Listing;
import org.sonde.internal.listing.Listings;
import org.sonde.internal.listing.Subject;

/** The figures that some results or files offer, of which {@code plot} takes one. */
public final class FigureChoice {
    private final Map<String, Offer> offers = new LinkedHashMap<>();

    /** For those that could be drawn of an event, if none was chosen. */
    private final Set<String> needingEvent = new LinkedHashSet<>();

    private Supplier<String> events = () -> "";
    private String whyNone = "";

    /** {@code notes} are what the user should know of it. */
    public record Chosen(Figure figure, String summary, List<String> notes) {}

    private record Offer(Supplier<Optional<Figure>> draw, String whose, List<String> doubts) {}

    private FigureChoice() {}

    public static FigureChoice of(QuickLook look) {
        var choice = new FigureChoice();
        look.figures()
                .forEach(entry -> choice.offers.put(
                        entry.name(), new Offer(() -> entry.draw().apply(look), "the files", List.of())));
        return choice;
    }

    /** {@code platform} is empty unless it is to tell the sightings of an event apart. */
    public static FigureChoice of(Results results, List<Listing> listings, Optional<String> id, String platform) {
        var choice = new FigureChoice();
        if (id.isPresent()) {
            var found = new LinkedHashMap<Listing, List<Subject>>();
            listings.forEach(listing -> found.put(listing, new Events(results, listing).named(List.of(id.get()))));
            found.values().removeIf(List::isEmpty);
            if (found.isEmpty()) {
                throw Events.noSuch(id.get());
            }
            Listing listing = Listings.only(List.copyOf(found.keySet()));
            choice.offer(listing, single(requireNonNull(found.get(listing)), platform));
            return choice;
        }
        if (!platform.isEmpty()) {
            throw new BadInputException("--platform chooses among the sightings of one --event; give that too");
        }
        Listing listing = Listings.only(listings);
        var all = new Events(results, listing);
        Gallery gallery = Gallery.of(listing);
        List<Row> firsts = all.lines(all.distinct(), 3);
        Consumer<Gallery.Entry<Events>> ofAll = entry -> choice.offers.putIfAbsent(
                entry.name(), new Offer(() -> entry.draw().apply(all), "all the results", List.of()));
        // The map of a deployment leads even where it has one window.
        gallery.ofSurvey().stream().filter(entry -> entry.name().equals("map")).forEach(ofAll);
        if (firsts.size() == 1) {
            choice.offer(
                    listing, all.named(List.of(text(firsts.get(0), "event_id"))).get(0));
        } else if (!firsts.isEmpty()) {
            gallery.ofEvent().forEach(entry -> choice.needingEvent.add(entry.name()));
            choice.events = () ->
                    firsts.stream().map(row -> text(row, "event_id")).distinct().collect(Collectors.joining(", "));
        }
        gallery.ofSurvey().forEach(ofAll);
        return choice;
    }

    /** Those of the highest ranked event, if the figure of this name is one of an event; else those of the survey. */
    public static FigureChoice foremost(Results results, Listing listing, String name) {
        FigureChoice choice = of(results, List.of(listing), Optional.empty(), "");
        if (choice.needingEvent.contains(name) && !choice.offers.containsKey(name)) {
            new Events(results, listing).foremost(1).forEach(subject -> choice.offer(listing, subject));
        }
        return choice;
    }

    /** The one of this name, or else the first that there is anything to draw of. */
    public Chosen take(Optional<String> wanted) {
        Optional<String> name = wanted.map(text -> text.strip().toLowerCase(Locale.ROOT));
        if (name.isPresent() && !offers.containsKey(name.get())) {
            throw new BadInputException(
                    needingEvent.contains(name.get())
                            ? "the figure " + name.get() + " is of one event; give --event, such as " + events.get()
                            : "there is no figure " + BadInputException.quote(name.get()) + " here." + others(""));
        }
        for (Map.Entry<String, Offer> offer : offers.entrySet()) {
            Optional<Figure> figure = name.orElse(offer.getKey()).equals(offer.getKey())
                    ? offer.getValue().draw.get()
                    : Optional.empty();
            if (figure.isPresent()) {
                var notes = new ArrayList<>(offer.getValue().doubts);
                Stream.of(others(offer.getKey()).strip())
                        .filter(line -> name.isEmpty() && !line.isEmpty())
                        .forEach(notes::add);
                return new Chosen(
                        figure.get(), "the figure '" + offer.getKey() + "' of " + offer.getValue().whose, notes);
            }
        }
        throw new BadInputException("there is nothing to draw"
                + name.map(text -> " in the figure " + text).orElse("") + "." + whyNone
                + (name.isPresent() || !needingEvent.isEmpty() ? others(name.orElse("")) : ""));
    }

    private void offer(Listing listing, Subject subject) {
        Row row = subject.row();
        var doubts = new ArrayList<String>();
        if (!Queries.isOk(row)) {
            doubts.add("Its status is " + text(row, "status") + ": " + text(row, "message"));
            whyNone = " " + doubts.get(0) + ".";
        }
        texts(row, "flags")
                .forEach(flag ->
                        doubts.add("Flag " + flag + ": " + listing.flags().getOrDefault(flag, "")));
        String title = Words.printable(subject.id());
        Gallery.of(listing)
                .ofEvent()
                .forEach(entry -> offers.put(
                        entry.name(),
                        new Offer(
                                () -> entry.draw().apply(subject).map(figure -> figure.titled(title)), title, doubts)));
    }

    private String others(String taken) {
        List<String> names =
                offers.keySet().stream().filter(name -> !name.equals(taken)).toList();
        return (names.isEmpty()
                        ? ""
                        : " Where there is something to draw, --figure " + (taken.isEmpty() ? "" : "also ") + "takes "
                                + String.join(", ", names) + ".")
                + (needingEvent.isEmpty()
                        ? ""
                        : " With --event, such as " + events.get() + ", it takes " + String.join(", ", needingEvent)
                                + ".");
    }

    private static Subject single(List<Subject> namesakes, String platform) {
        List<Subject> own = namesakes.stream()
                .filter(subject ->
                        platform.isEmpty() || text(subject.row(), "platform").equalsIgnoreCase(platform))
                .toList();
        if (own.size() == 1) {
            return own.get(0);
        }
        Set<String> platforms = Queries.grouped(
                        namesakes.stream().map(Subject::row).toList(), "platform")
                .keySet();
        throw new BadInputException(
                own.isEmpty() || (platform.isEmpty() && platforms.size() > 1)
                        ? "this event was seen by " + Words.list(platforms) + "; name one of them with --platform"
                        : "several of the outputs hold this event; give one of them");
    }
}
