package org.sonde.numerics.ocean;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.sonde.numerics.UnfittableException;
import org.sonde.numerics.time.Utc;

class ClusterFinderTest {
    private static final double NONE = Double.NaN;

    @Property(tries = 15, seed = "1")
    void findsTheSameClustersAtAnyLongitudeAndSaysWhyOtherFloatsAreInNone(
            @ForAll @DoubleRange(min = 178, max = 181) double lonDeg) {
        List<FloatTrack> floats = List.of(
                Clusters.steady("9", lonDeg, 30, 1, 9, 1000),
                Clusters.steady("10", lonDeg + 0.5, 30, 1, 9, 1100),
                Clusters.steady("11", lonDeg + 1.2, 30, 2, 8, NONE),
                Clusters.steady("late", lonDeg, 30.3, 5, 7, 1000),
                Clusters.steady("shallow", lonDeg - 0.6, 30, 1, 9, 15),
                Clusters.steady("far", lonDeg, 35, 1, 9, 1000),
                Clusters.steady("pair a", lonDeg, -30, 1, 9, NONE),
                Clusters.steady("pair b", lonDeg, -30.1, 1, 9, NONE),
                Clusters.steady("polar a", lonDeg, 85, 1, 9, NONE),
                Clusters.steady("polar b", lonDeg, 85.1, 1, 9, NONE),
                Clusters.steady("later", lonDeg, 30, 11, 12, 1000));

        ClusterFinder.Found found = ClusterFinder.find(floats, 0, 13 * Utc.DAY, FloatSettings.DEFAULT);

        assertThat(found.clusters()).singleElement().satisfies(cluster -> {
            assertThat(cluster.floats()).extracting(FloatTrack::platform).containsExactly("9", "10", "11", "late");
            assertThat(List.of(cluster.start(), cluster.end())).containsExactly(2 * Utc.DAY, 8 * Utc.DAY);
        });
        assertThat(found.company())
                .containsEntry("late", ClusterFinder.Company.CLUSTERED)
                .containsEntry("shallow", ClusterFinder.Company.TOO_FAR)
                .containsEntry("far", ClusterFinder.Company.TOO_FAR)
                .containsEntry("pair a", ClusterFinder.Company.TOO_FEW)
                .containsEntry("polar b", ClusterFinder.Company.TOO_FEW)
                .containsEntry("later", ClusterFinder.Company.ALONE);
    }

    @Property(tries = 20, seed = "1")
    void windowsCoverAClustersLifeOnceWhereverTheSearchIsCut(@ForAll @IntRange(min = 30, max = 200) int cutHour) {
        List<FloatTrack> floats = IntStream.range(0, 3)
                .mapToObj(k -> Clusters.steady("f" + k, 0.2 * k, 30, 1, 9, NONE))
                .toList();
        FloatSettings settings = Clusters.settings(Clusters.SCALES, 0);

        List<FloatWindow> windows = Stream.of(
                        ClusterFinder.find(floats, 0, cutHour * Utc.HOUR, settings),
                        ClusterFinder.find(floats, cutHour * Utc.HOUR, 10 * Utc.DAY, settings))
                .flatMap(found -> found.clusters().stream())
                .flatMap(cluster ->
                        FloatPlan.ofCluster(cluster.floats(), cluster.start(), cluster.end(), settings)
                                .windows()
                                .stream())
                .toList();

        long reached = Utc.DAY;
        for (FloatWindow window : windows) {
            assertThat(window.start()).isEqualTo(reached);
            assertThat(window.lengthS()).isLessThanOrEqualTo(FloatWindow.SAFE_TURNOVERS * Clusters.SCALES.turnoverS());
            reached = window.end();
        }
        assertThat(reached).isEqualTo(9 * Utc.DAY);
    }

    @Test
    void floatsThatJoinFromAnotherClusterAreNotFittedTwice() {
        var floats = new ArrayList<FloatTrack>();
        for (int k = 0; k < 3; k++) {
            floats.add(Clusters.steady("a" + k, 0.1 * k, 30, 1, 9, NONE));
            // These meet the others only after the third of them has stopped.
            FloatTrack track = Clusters.steady("b" + k, 0.1 * k, 30, 1, k == 2 ? 4 : 9, NONE);
            floats.add(Clusters.moved(track, i -> track.place(i).moved(0, Math.max(20e3, 300e3 - 14e3 * i))));
        }

        List<String> fitted = ClusterFinder.find(floats, 0, 10 * Utc.DAY, FloatSettings.DEFAULT).clusters().stream()
                .flatMap(cluster -> FloatPlan.ofCluster(
                        cluster.floats(), cluster.start(), cluster.end(), Clusters.settings(Clusters.SCALES, 0))
                        .windows()
                        .stream())
                .flatMap(window -> window.tracks().stream())
                .flatMap(track ->
                        track.times().skip(1).mapToObj(time -> track.whole().platform() + " " + time))
                .toList();
        assertThat(fitted).doesNotHaveDuplicates().contains("b0 " + 4 * Utc.DAY, "b0 " + 9 * Utc.DAY);
    }

    @Test
    void noScoreUsesTheFixThatItPredicts() {
        List<FloatTrack> floats = IntStream.range(0, 4)
                .mapToObj(k -> Clusters.steady("f" + k, 0.2 * k, 30, 0, 3, NONE))
                .toList();
        FloatTrack turning =
                Clusters.moved(floats.get(0), i -> floats.get(0).place(i).moved(0, i > 4 ? 5e3 : 0));

        // Each has one fix in this window, towards which its start is interpolated.
        assertThat(FloatWindow.of(floats, 27 * Utc.HOUR, 33 * Utc.HOUR, 6 * Utc.HOUR, FloatSettings.DEFAULT)
                        .folds(4))
                .isEmpty();
        assertThat(Baselines.persistence(turning, 27 * Utc.HOUR, 6 * Utc.HOUR, 9 * Utc.HOUR, 3600)
                        .northM())
                .isZero();
    }

    @Test
    void aClusterTooWideForItsLengthScaleLeavesGapsAndNoWindows() {
        List<FloatTrack> floats = IntStream.range(0, 3)
                .mapToObj(k -> Clusters.steady("f" + k, 0.2 * k, 30, 0, 3, NONE))
                .toList();
        FloatPlan plan = FloatPlan.ofCluster(
                floats, 0, 3 * Utc.DAY, Clusters.settings(new FloatScales(1e-4, 300, 1e6, 0.03, 1e7, 0.002, 200), 0));

        assertThat(plan.windows()).isEmpty();
        assertThat(plan.gaps()).extracting(FloatWindow::end).endsWith(3 * Utc.DAY);
    }

    @Test
    void whatCannotBeFittedSaysWhatToChange() {
        FloatTrack first = Clusters.steady("a", 0, 30, 0, 30, NONE);
        FloatTrack near = Clusters.steady("b", 0.3, 30, 0, 30, NONE);
        var tiny = new FloatScales(1e-4, 300, 1e6, 0.03, 1e7, 0.002, 200);

        requireRefused(List.of(first), 3, Clusters.SCALES, "lone_float", "add floats");
        requireRefused(
                List.of(first, Clusters.steady("b", 3, 30, 0, 30, NONE)),
                3,
                Clusters.SCALES,
                "too_far_apart",
                "closer floats");
        requireRefused(
                List.of(Clusters.steady("a", 0, 84, 0, 3, NONE), Clusters.steady("b", 1, 84, 0, 3, NONE)),
                3,
                FloatScales.UNKNOWN,
                "near_pole",
                "poleward of 80 degrees");
        requireRefused(List.of(first, near), 20, Clusters.SCALES, "window_too_long", "at most 97.22 hours");
        requireRefused(
                List.of(first, Clusters.steady("c", 0.002, 30, 0, 30, NONE), near),
                3,
                tiny,
                "grid_too_large",
                "the limit is 128");
        requireRefused(
                List.of(first.between(9 * Utc.DAY, 12 * Utc.DAY)), 3, Clusters.SCALES, "no_data", "check its times");
    }

    private static void requireRefused(
            List<FloatTrack> floats, int days, FloatScales scales, String status, String advice) {
        FloatSettings settings = Clusters.settings(scales, 0);
        assertThatThrownBy(() -> FloatFit.of(
                        FloatPlan.ofWindow(floats, 0, days * Utc.DAY, settings)
                                .windows()
                                .get(0),
                        scales,
                        settings,
                        RepresenterRunner.IN_PLACE))
                .hasMessageContaining(advice)
                .isInstanceOfSatisfying(
                        UnfittableException.class, e -> assertThat(e.status()).isEqualTo(status));
    }
}
