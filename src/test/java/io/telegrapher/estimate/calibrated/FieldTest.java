package io.telegrapher.estimate.calibrated;

import static io.telegrapher.simulate.Scenario.hours;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.telegrapher.estimate.AirTemperature;
import io.telegrapher.estimate.Estimator;
import io.telegrapher.estimate.Finding;
import io.telegrapher.estimate.Outlook;
import io.telegrapher.estimate.WindowEstimate;
import io.telegrapher.estimate.method.Method;
import io.telegrapher.line.Estimate;
import io.telegrapher.line.Quantity;
import io.telegrapher.phasor.End;
import io.telegrapher.phasor.Segment;
import io.telegrapher.phasor.TimeRange;
import io.telegrapher.simulate.BadData;
import io.telegrapher.simulate.Duty;
import io.telegrapher.simulate.Flaw;
import io.telegrapher.simulate.PaperLines;
import io.telegrapher.simulate.Scenario;
import io.telegrapher.simulate.Transformers;
import io.telegrapher.simulate.Truth;
import io.telegrapher.simulate.compare.Case;
import io.telegrapher.simulate.compare.Condition;
import io.telegrapher.simulate.compare.EstimateErrors;
import io.telegrapher.simulate.compare.MonteCarloRun;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.function.LongToDoubleFunction;
import java.util.stream.IntStream;
import org.hipparchus.stat.StatUtils;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The flaws of real archives, all at once and each by what it should give. */
class FieldTest {
  private static final int HOURS = 72;

  @ParameterizedTest
  @ValueSource(doubles = {-60, 60})
  void aClockThatIsOffThroughoutIsAllThatIsFoundOnAShortLightLine(double micros) {
    Fits fits =
        Fits.of(
            Fits.sparse(PaperLines.SHI)
                .everyday()
                .duty(Duty.LIGHT)
                .inject(BadData.clockOffset(Scenario.hours(0, HOURS), End.RECEIVING, micros)),
            HOURS);

    assertThat(fits.fit().findings())
        .extracting(Finding::kind)
        .contains(Finding.Kind.CLOCK)
        .isSubsetOf(Finding.Kind.CLOCK, Finding.Kind.CORONA);
    assertThat(fits.fit().changes()).isEmpty();
  }

  @Test
  void withEveryFlawIntervalsHoldAndNothingSoundIsBlamed() {
    List<Fits> all =
        IntStream.range(0, 18)
            .mapToObj(
                k ->
                    Fits.of(
                        Fits.sparse(Case.LINES.get(k % 3))
                            .everyday()
                            .duty(List.of(Duty.values()).get(k / 3))
                            .seed(5000 + k),
                        HOURS))
            .toList();
    EstimateErrors archives =
        EstimateErrors.pooled(all.stream().map(Fits::misses)).only(EstimateErrors.POSITIVE);
    EstimateErrors windows =
        EstimateErrors.pooled(
                all.stream().map(f -> EstimateErrors.ofWindows(f.fit().windows(), f.run())))
            .only(EstimateErrors.POSITIVE);

    assertThat(archives.all()).hasSizeGreaterThan(50);
    assertThat(archives.worstSds()).isLessThan(4);
    assertThat(windows.coveredPercent()).isBetween(92.0, 98.0);
    assertThat(all).allMatch(f -> f.fit().changes().isEmpty());
    assertThat(all)
        .flatExtracting(f -> f.fit().findings())
        .extracting(Finding::kind)
        .isSubsetOf(Finding.Kind.CORONA, Finding.Kind.CLOCK);
  }

  @ParameterizedTest
  @CsvSource({
    // The step comes at light load, where X hardly shows.
    "REACTANCE_STEP, 900208, 2",
    // The line is at its natural load, so that the step looks like a clock's.
    "REACTANCE_STEP, 900212, 2",
    // An end opens some hours before the step.
    "TRANSFORMER_STEP, 900202, 1"
  })
  void aRealStepIsGivenWholeAndInTimeAmongTheFlaws(Condition condition, int seed, int changes) {
    Case week = Case.run(condition, seed, List.of());

    assertThat(week.changes()).hasSize(changes);
    assertThat(week.stepMinutesOff().orElseThrow()).isLessThan(20);
    assertThat(week.accusations()).isEmpty();
  }

  @ParameterizedTest
  @CsvSource({
    // Rain begins while an end is open.
    "900058",
    // A shower follows the load.
    "900187"
  })
  void rainIsNotTakenForAClockOrACt(int seed) {
    assertThat(Case.run(Condition.EVERYDAY, seed, List.of()).accusations()).isEmpty();
  }

  @Test
  void coronaIsMeasuredInEachWindowAndItsSpellsAreNamed() {
    Fits fits = Fits.of(Fits.sparse(PaperLines.FARIA).with(Flaw.CORONA, Flaw.RAIN), 2 * HOURS);
    Truth truth = fits.run().truth();
    WindowEstimate wettest =
        Collections.max(
            fits.fit().windows(), Comparator.comparingDouble(w -> mean(w, truth::coronaKw)));

    assertThat(mean(wettest, truth::coronaKw)).isGreaterThan(5000);
    assertThat(wettest.detail().coronaKw().value())
        .isCloseTo(mean(wettest, truth::coronaKw), withinPercentage(5));
    assertThat(fits.fit().findings())
        .allMatch(found -> found.kind() == Finding.Kind.CORONA)
        .anyMatch(
            found ->
                found.firstMicros() <= wettest.startMicros()
                    && wettest.startMicros() < found.lastMicros());
    assertThat(fits.fit().flags()).isEmpty();
    fits.assertHonest();
  }

  @Test
  void aWanderingClockIsMeasuredInEachWindow() {
    Fits fits = Fits.of(Fits.sparse(PaperLines.CABRAL).with(Flaw.CLOCK_WANDER), HOURS);
    Truth truth = fits.run().truth();
    double[] leads =
        fits.fit().windows().stream().mapToDouble(w -> mean(w, truth::clockOffsetMicros)).toArray();
    double[] errors =
        fits.fit().windows().stream()
            .mapToDouble(w -> w.detail().clockOffsetMicros() - mean(w, truth::clockOffsetMicros))
            .toArray();

    assertThat(StatUtils.variance(errors)).isLessThan(StatUtils.variance(leads) / 4);
    assertThat(fits.fit().flags()).isEmpty();
  }

  @Test
  void aTapIsNamedAndOnceDeclaredCostsLittle() {
    MonteCarloRun run =
        MonteCarloRun.of(
            Fits.sparse(PaperLines.CABRAL).everyday().tap(0.2 * PaperLines.CABRAL.lengthKm(), 0.04),
            hours(0, HOURS));
    Fits undeclared = Fits.of(run, run.setup(0.3), AirTemperature.UNKNOWN);
    Fits declared = Fits.of(run, run.setup(0.3).withTaps(List.of(0.2)), AirTemperature.UNKNOWN);

    assertThat(undeclared.fit().findings()).extracting(Finding::kind).contains(Finding.Kind.TAP);
    assertThat(undeclared.misses().worstSds()).isLessThan(3.5);
    assertThat(declared.fit().findings())
        .extracting(Finding::kind)
        .doesNotContain(Finding.Kind.TAP, Finding.Kind.CT, Finding.Kind.VT);
    assertThat(declared.misses().only(Quantity.R1_OHM).rmsPercent()).isLessThan(4);
    assertThat(declared.misses().only(Quantity.X1_OHM).rmsPercent()).isLessThan(0.4);
  }

  @Test
  void transformersWorseThanDeclaredAreNamedAndWidenTheIntervals() {
    Scenario line = Fits.sparse(PaperLines.CABRAL).everyday();
    Fits worse = Fits.of(line.transformers(Transformers.ofClass(1.2)), HOURS);
    Fits usual = Fits.of(Fits.sparse(PaperLines.CABRAL).everyday(), HOURS);

    assertThat(worse.fit().findings())
        .extracting(Finding::kind)
        .containsAnyOf(Finding.Kind.CT, Finding.Kind.VT);
    assertThat(sd(worse, Quantity.X1_OHM)).isGreaterThan(1.5 * sd(usual, Quantity.X1_OHM));
    worse.assertHonest();
  }

  @Test
  void theAirNarrowsWhatDriftingVtsLeaveOfResistance() {
    MonteCarloRun run = MonteCarloRun.of(Fits.sparse(PaperLines.SHI).everyday(), hours(0, HOURS));
    Fits with = Fits.of(run, run.setup(0.3), run.truth()::airC);

    assertThat(sd(with, Quantity.R1_OHM)).isLessThan(sd(Fits.of(run, 0.3), Quantity.R1_OHM));
    with.assertHonest();
  }

  @Test
  void hoursWithOneEndOpenNarrowSusceptance() {
    MonteCarloRun run =
        MonteCarloRun.of(
            Fits.sparse(PaperLines.CABRAL).duty(Duty.BASE_LOAD).with(Flaw.OPEN_ENDS),
            hours(0, 7 * 24));
    Estimator estimator =
        Method.CALIBRATED.estimator(run.setup(0.3), MonteCarloRun.WINDOW_MICROS, Outlook.HINDSIGHT);
    List<Segment> closed =
        run.screened().segments().stream().filter(s -> s.openEnd().isEmpty()).toList();
    Estimate without = estimator.join(List.of(estimator.fit(closed, run.range()).summary()));
    Fits with = Fits.of(run, 0.3);

    assertThat(sd(with, Quantity.B1_US))
        .isLessThan(0.9 * without.values().get(Quantity.B1_US).sd());
    assertThat(with.fit().flags()).isEmpty();
    with.assertHonest();
  }

  private static double sd(Fits fits, Quantity quantity) {
    return fits.archive().values().get(quantity).sd();
  }

  private static double mean(WindowEstimate window, LongToDoubleFunction value) {
    return Truth.mean(TimeRange.aligned(window.startMicros(), MonteCarloRun.WINDOW_MICROS), value);
  }
}
