package org.sonde.internal.methods.boundary;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.sonde.internal.engine.events.Samples;
import org.sonde.numerics.boundary.BoundaryPass;
import org.sonde.numerics.boundary.BoundarySettings;
import org.sonde.numerics.boundary.NormalChoice;
import org.sonde.numerics.boundary.ShueModel;
import org.sonde.numerics.series.Series;

class GuideErrorsTest {
    private static final SpacecraftSamples WITH =
            new SpacecraftSamples("c1", Map.of("density", track(0.5, 20), "density_error", track(0.05, 2)));
    private static final SpacecraftSamples WITHOUT = new SpacecraftSamples("c3", Map.of("density", track(0.5, 20)));

    private static Samples.Track track(double... values) {
        return new Samples.Track("plasma", "", false, new Series(new long[] {0, 1}, values, 1));
    }

    private static PassSettings settings(String guides, Map<String, Double> errors) {
        return new PassSettings(
                Guide.parse(guides),
                errors,
                NormalChoice.automatic(),
                BoundarySettings.DEFAULT,
                Double.NaN,
                new ShueModel(2, 0));
    }

    private static BoundaryPass.Variable density(SpacecraftSamples craft, String guides) {
        return craft.spacecraft(settings(guides, Map.of()), List.of(), List.of(WITH, WITHOUT))
                .variables()
                .get(0);
    }

    @Test
    void errorsOfATenthWeighAlikeOnTheLogScale() {
        Series samples = density(WITH, "density").samples();
        assertThat(new double[] {samples.value(0, 1), samples.value(1, 1)})
                .containsExactly(new double[] {0.1, 0.1}, within(1e-15));
        assertThat(density(WITH, "linear(density)").samples().value(1, 1)).isEqualTo(2);
    }

    @Test
    void aSpacecraftWithoutErrorsIsAsGoodAsTheOthers() {
        assertThat(density(WITHOUT, "density").error()).isCloseTo(0.1, within(1e-15));
    }

    @Test
    void anErrorOfNoGuideOrSpacecraftInThePassIsNoticed() {
        List<String> platforms = List.of("a", "b");
        assertThat(settings("density", Map.of("density@a", 2.0, "velocity@b", 3.0))
                        .usesEveryError(platforms))
                .isTrue();
        assertThat(settings("density", Map.of("density@c", 2.0)).usesEveryError(platforms))
                .isFalse();
        assertThat(settings("density", Map.of("temperature@a", 2.0)).usesEveryError(platforms))
                .isFalse();
    }
}
