package org.sonde.internal.methods.boundary;

import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.sonde.internal.engine.Event;
import org.sonde.internal.engine.Outcome;
import org.sonde.internal.engine.TextGrid;
import org.sonde.internal.engine.events.Samples;
import org.sonde.internal.engine.events.SearchJob;
import org.sonde.internal.io.BadInputException;
import org.sonde.internal.options.Options;
import org.sonde.numerics.UnfittableException;
import org.sonde.numerics.boundary.BoundaryFinder;
import org.sonde.numerics.boundary.BoundaryPass;
import org.sonde.numerics.time.Utc;

/**
 * Finds and tracks magnetopause passes.
 *
 * @param mapped the quantities that {@code --map} adds to the usual ones
 */
record PassSolver(Options defaults, List<String> mapped) implements SearchJob<PassResult> {
    private static final long POSITION_REACH = Utc.HOUR;

    @Override
    public Set<String> quantities() {
        return Stream.concat(Stream.of("b", "velocity", "density", "temperature", "position"), mapped.stream())
                .collect(Collectors.toSet());
    }

    /** For the search. A listed pass may do with other guides, and says for itself what it lacks. */
    @Override
    public List<String> required() {
        return List.of("velocity", "density");
    }

    @Override
    public boolean joinsPlatforms() {
        return true;
    }

    @Override
    public long reach(Event event, String quantity) {
        settings(event.options());
        if (event.end() - event.time() > BoundaryPass.LONGEST) {
            throw new UnfittableException(
                    "too_long",
                    "the pass lasts " + TextGrid.brief((double) (event.end() - event.time()) / Utc.HOUR)
                            + " hours and the limit is " + BoundaryPass.LONGEST / Utc.HOUR + "; split it");
        }
        return quantity.equals("position") ? POSITION_REACH : 0;
    }

    /** Checks the guides' names too, which only the job knows. */
    PassSettings settings(Options given) {
        PassSettings settings = PassSettings.of(given);
        Stream<String> named = Stream.concat(
                settings.guides().stream().map(Guide::name),
                settings.errors().keySet().stream()
                        .map(key -> key.replaceFirst("@.*", ""))
                        .filter(name -> !name.equals("velocity")));
        named.filter(name -> !SpacecraftSamples.VARIABLES.contains(name) && !mapped.contains(name))
                .findFirst()
                .ifPresent(name -> {
                    throw new BadInputException(
                            "there is no variable " + BadInputException.quote(name) + "; use one of "
                                    + String.join(", ", SpacecraftSamples.VARIABLES) + ", or name it with --map");
                });
        return settings;
    }

    @Override
    public long searchReach() {
        return BoundaryFinder.MARGIN + POSITION_REACH;
    }

    /** The two sides of a pass must be seen within ten minutes of each other. */
    @Override
    public long longestGap() {
        return 10 * Utc.MINUTE;
    }

    /** A pass takes in a quarter of an hour before the mark by which it is found. */
    @Override
    public long lead() {
        return 20 * Utc.MINUTE;
    }

    @Override
    public List<Outcome<PassResult>> search(Samples samples, long from, long to) {
        SpacecraftSamples craft = SpacecraftSamples.of(samples, quantities());
        return BoundaryFinder.find(
                        craft.series("density", 1),
                        craft.series("velocity", 3),
                        craft.series("temperature", 1),
                        craft.series("b", 3),
                        from,
                        to)
                .stream()
                .map(pass -> Event.found(samples.platform(), pass.from(), pass.to(), defaults))
                .flatMap(event ->
                        Outcome.guarded(
                                event, () -> solve(event, samples.around(event, quantity -> reach(event, quantity))))
                                .stream())
                .toList();
    }

    BoundaryFinder.Shortfall shortfall(Samples samples, long from, long to) {
        SpacecraftSamples craft = SpacecraftSamples.of(samples, quantities());
        return BoundaryFinder.shortfall(
                craft.series("density", 1),
                craft.series("velocity", 3),
                craft.series("temperature", 1),
                craft.series("b", 3),
                from,
                to);
    }

    @Override
    public List<Outcome<PassResult>> solve(Event event, Samples samples) {
        PassSettings settings = settings(event.options());
        List<Samples> platforms = samples.each();
        platforms.forEach(platform -> platform.require(List.of(), event));
        List<SpacecraftSamples> all = platforms.stream()
                .map(platform -> SpacecraftSamples.of(platform, quantities()))
                .filter(SpacecraftSamples::measures)
                .toList();
        if (all.isEmpty()) {
            throw new UnfittableException(
                    "outside_data",
                    event.platform() + " measured nothing from " + event.when()
                            + "; check the times, or add files that cover them");
        }
        return List.of(new GatheredPass(event, settings, mapped, all).solve());
    }

    @Override
    public int eventsPerBatch() {
        return 16;
    }

    @Override
    public double growth() {
        return 5;
    }
}
