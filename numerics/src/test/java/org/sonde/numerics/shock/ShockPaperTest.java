package org.sonde.numerics.shock;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.sonde.fixtures.PaperShock;
import org.sonde.numerics.UnfittableException;
import org.sonde.numerics.statistics.Comparison;
import org.sonde.numerics.statistics.RandomStream;

class ShockPaperTest {
    private static final List<Comparison> ROWS = ShockPaper.reproduce(1);

    @Test
    void agreesWithEveryPrintedFigureButTheThreeThatTheManualExplains() {
        assertThat(ROWS.stream().filter(row -> !row.agrees()))
                .extracting(Comparison::quantity)
                .containsExactly(
                        "Sample run: steps until the stop rule is met",
                        "Appendix D.2: 99.5% cone of the fit from the paper's own draws, degrees",
                        "Pioneer 7: fitted B2 T");
    }

    @Test
    void thePapersOwnDrawsShowWhichDigitTheScanMisreads() {
        Comparison misread = ROWS.stream()
                .filter(row -> row.quantity().contains("99.5% cone of the fit from"))
                .findFirst()
                .orElseThrow();
        // As close as the other five cones come.
        assertThat(misread.published() - misread.computed()).isCloseTo(0.9, within(2e-5));
    }

    @Test
    void givesThePapersConesFromItsOwn3000Draws() {
        ShockFit run = ShockFit.of(Shocks.summary(PaperShock.sampleRun()), Noise.IID);
        ShockFit pioneer = ShockFit.of(Shocks.summary(PaperShock.pioneer7()), Noise.IID);
        double[] truth = PaperShock.table2().means();
        assertThat(cone(new ConeSampler(run, ConeSampler.Mode.PAPER, truth))).isCloseTo(5.17, within(0.25));
        assertThat(cone(new ConeSampler(run, ConeSampler.Mode.MEAN_VALUE, truth)))
                .isCloseTo(10.63, within(0.6));
        assertThat(cone(new ConeSampler(pioneer, ConeSampler.Mode.PAPER))).isCloseTo(5.8, within(0.3));
        assertThat(cone(new ConeSampler(pioneer, ConeSampler.Mode.MEAN_VALUE))).isCloseTo(25.3, within(1.5));
    }

    private static double cone(ConeSampler sampler) {
        return sampler.draw(3000, new RandomStream(1, "cone", 0))
                .halfAngleDeg(0.95)
                .value();
    }

    @Test
    void thePapersSolverReachesTheSameMinimumOnItsSampleRun() {
        ShockFit fit = ShockFit.byPaper(Shocks.summary(PaperShock.sampleRun()), Noise.IID);
        assertThat(fit.state().observables())
                .containsExactly(
                        new double[] {4.026, 5.056, -1.024, 3.723, 9.614, -3.215, 71.071, 3.504, 21.324, 6.932, 13.458},
                        within(1e-3));
        assertThat(fit.chi2()).isCloseTo(4.741, within(1e-3));
        assertThat(fit.flags(0)).isEmpty();
        // The spreads are taken as measured, so each channel's samples add their count less one to the loss.
        assertThat(fit.quality()).isCloseTo(Math.sqrt(140 / (129 + 4.741)), within(1e-4));
    }

    @Test
    void thePapersSolverNeverReturnsAWorseMinimumWithoutSayingSo() {
        int missed = 0;
        int trials = 500;
        for (int trial = 0; trial < trials; trial++) {
            ShockSummary summary =
                    Shocks.summary(Shocks.sampled(PaperShock.table2(), new RandomStream(1, "paper", trial)));
            try {
                ShockFit fit = ShockFit.byPaper(summary, Noise.IID);
                if (fit.flags(0).contains(ShockFlag.MISSED_MINIMUM)) {
                    missed++;
                } else {
                    assertThat(fit.state()
                                    .normal()
                                    .angleDeg(ShockFit.of(summary, Noise.IID)
                                            .state()
                                            .normal()))
                            .isLessThan(1);
                }
            } catch (UnfittableException e) {
                assertThat(e.status()).isEqualTo("solver_failed");
                missed++;
            }
        }
        System.out.printf("OUT the paper's solver misses Table 2's minimum in %.1f%%%n", 100.0 * missed / trials);
        assertThat(100.0 * missed / trials).isBetween(8.0, 25.0);
    }
}
