package io.telegrapher.estimate.calibrated;

import static io.telegrapher.simulate.Scenario.hours;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;
import static org.assertj.core.api.Assertions.within;

import io.telegrapher.estimate.Finding;
import io.telegrapher.estimate.Instrument;
import io.telegrapher.estimate.Outlook;
import io.telegrapher.estimate.StretchFit;
import io.telegrapher.estimate.method.Method;
import io.telegrapher.line.Compensation;
import io.telegrapher.line.LineSetup;
import io.telegrapher.line.Status;
import io.telegrapher.phasor.End;
import io.telegrapher.phasor.Flag;
import io.telegrapher.phasor.FlagKind;
import io.telegrapher.phasor.Segment;
import io.telegrapher.simulate.BadData;
import io.telegrapher.simulate.PaperLines;
import io.telegrapher.simulate.Scenario;
import io.telegrapher.simulate.Simulation;
import io.telegrapher.simulate.compare.EstimateErrors;
import io.telegrapher.simulate.compare.MonteCarloRun;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class LastingBadDataTest {
  private static Scenario line() {
    return Fits.sparse(PaperLines.CABRAL);
  }

  @Test
  void eachKindIsNamedPlacedAndSized() {
    Fits fits =
        Fits.of(
            line()
                .inject(
                    BadData.clockOffset(hours(5, 7), End.RECEIVING, 40),
                    BadData.reversed(hours(7, 8), End.SENDING, 4),
                    BadData.swappedPhases(hours(20, 21), End.RECEIVING),
                    BadData.ratioStep(hours(30, 33), End.RECEIVING, 2, -0.8)),
            48);
    List<Flag> flags = fits.fit().flags();

    assertThat(flags)
        .extracting(Flag::kind, Flag::end, Flag::channel, Flag::frames)
        .containsExactly(
            tuple(FlagKind.CLOCK_OFFSET, null, null, 144L),
            tuple(FlagKind.REVERSED_POLARITY, End.SENDING, "ib", 72L),
            tuple(FlagKind.SWAPPED_PHASES, End.RECEIVING, null, 72L),
            tuple(FlagKind.RATIO_STEP, End.RECEIVING, "vc", 216L));
    assertThat(flags.get(0).score()).isCloseTo(40, within(1.0));
    assertThat(flags.get(3).score()).isCloseTo(-0.8, within(0.05));
    assertThat(fits.fit().windows().get(33).estimate().status()).isEqualTo(Status.BAD_DATA);
    assertThat(fits.fit().windows().get(33).detail().clockOffsetMicros())
        .isCloseTo(40, within(15.0));
    fits.assertHonest();
  }

  @Test
  void aClockThatSlipsWhileVtsAreWrongDoesNotAccuseTheCts() {
    Scenario scenario = line().inject(BadData.clockOffset(hours(38, 41), End.SENDING, 50));
    IntStream.range(0, 3)
        .forEach(
            phase -> scenario.inject(BadData.ratioStep(hours(28, 48), End.RECEIVING, phase, -1.5)));
    StretchFit fit = Fits.of(scenario, 48).fit();

    assertThat(fit.flags())
        .extracting(Flag::kind, Flag::frames)
        .containsExactly(tuple(FlagKind.RATIO_STEP, 20 * 72L));
    assertThat(fit.findings()).extracting(Finding::kind).containsExactly(Finding.Kind.VT);
  }

  @Test
  void positiveSequenceTellsThemToo() {
    Scenario scenario =
        line()
            .positiveSequence()
            .inject(
                BadData.clockOffset(hours(5, 7), End.SENDING, 40),
                BadData.reversed(hours(12, 13), End.RECEIVING, 1));

    assertThat(Fits.of(scenario, 24).fit().flags())
        .extracting(Flag::kind, Flag::end, Flag::channel)
        .containsExactly(
            tuple(FlagKind.CLOCK_OFFSET, null, null),
            tuple(FlagKind.REVERSED_POLARITY, End.RECEIVING, "i1"));
  }

  @Test
  void theMajorityIsFlaggedIfItIsWhatIsWrong() {
    for (BadData spell :
        List.of(
            BadData.clockOffset(hours(0, 34), End.RECEIVING, 60),
            BadData.ratioStep(hours(0, 34), End.SENDING, 4, 3))) {
      Fits fits = Fits.of(line().inject(spell), 48);

      assertThat(fits.fit().flags())
          .extracting(Flag::kind, Flag::firstMicros, Flag::frames)
          .containsExactly(tuple(spell.kind().flag(), Scenario.START_MICROS, 34 * 72L));
      fits.assertHonestOver(hours(34, 48));
    }
  }

  @Test
  void miswiringOfTheWholeArchiveIsNamedAndGivesNoValue() {
    List<BadData> bothEnds =
        List.of(
            BadData.reversed(hours(0, 12), End.SENDING, 1),
            BadData.reversed(hours(0, 12), End.RECEIVING, 1));
    for (Scenario scenario :
        List.of(
            line().inject(BadData.reversed(hours(0, 12), End.RECEIVING, 0)),
            line().positiveSequence().inject(bothEnds.get(0)),
            line().positiveSequence().inject(bothEnds.get(0), bothEnds.get(1)))) {
      Fits fits = Fits.of(scenario, 12);

      assertThat(fits.fit().flags())
          .extracting(Flag::kind, Flag::frames)
          .containsExactly(tuple(FlagKind.REVERSED_POLARITY, 12 * 72L));
      assertThat(fits.archive().values()).isEmpty();
    }
  }

  @Test
  void aStandingOffsetOrWrongRatioIsCalibratedOutAndNamed() {
    Fits late = Fits.of(line().inject(BadData.clockOffset(hours(0, 24), End.SENDING, 500)), 24);
    Fits wrong = Fits.of(line().inject(BadData.ratioStep(hours(0, 24), End.SENDING, 1, 73)), 24);

    late.assertHonest();
    assertThat(late.fit().instruments())
        .allMatch(i -> i.condition() == Instrument.Condition.CLOCK_OFFSET);
    wrong.assertHonest();
    assertThat(wrong.fit().instruments())
        .filteredOn(i -> i.condition() == Instrument.Condition.OUT_OF_CLASS)
        .extracting(Instrument::channel)
        .containsExactly("vb", "vb");
  }

  @Test
  void frozenAndDeadWindowsAreNamedEvenIfTheirOwnScreenLetThemPass() {
    Simulation simulation =
        line()
            .inject(
                BadData.frozen(hours(5, 7), End.SENDING, 2), BadData.outOfService(hours(15, 16)))
            .build();
    List<Segment> unscreened =
        simulation
            .chunks(hours(0, 24), MonteCarloRun.WINDOW_MICROS)
            .map(
                f ->
                    new Segment(
                        f.sending().micros()[0],
                        f.sending().micros()[f.sending().size() - 1],
                        f.moments(),
                        1))
            .toList();
    LineSetup setup = new LineSetup(400, 50, 0.3, Compensation.NONE);

    assertThat(
            Method.CALIBRATED
                .estimator(setup, MonteCarloRun.WINDOW_MICROS, Outlook.HINDSIGHT)
                .fit(unscreened, hours(0, 24))
                .flags())
        .extracting(Flag::kind, Flag::channel, Flag::frames)
        .containsExactly(
            tuple(FlagKind.STALE, "vc", 144L), tuple(FlagKind.OUT_OF_SERVICE, null, 72L));
  }

  @Test
  void aRealDisturbanceIsKept() {
    Fits fits = Fits.of(line().disturbance(hours(10.05, 10.4), 1), 24);

    assertThat(fits.fit().flags()).isEmpty();
    fits.assertHonest();
  }

  @Test
  void thePapersMethodsAreSparedThemToo() {
    MonteCarloRun run =
        MonteCarloRun.of(
            line().inject(BadData.reversed(hours(5, 7), End.SENDING, 4)), hours(0, 24));
    MonteCarloRun.Outcome linear = run.fit(Method.LINEAR);

    assertThat(linear.fit().flags())
        .extracting(Flag::kind)
        .containsExactly(FlagKind.REVERSED_POLARITY);
    assertThat(
            EstimateErrors.of(linear.archive(), run, run.range())
                .only(EstimateErrors.POSITIVE)
                .all())
        .isNotEmpty()
        .allMatch(miss -> Math.abs(miss.sds()) < 3.5);
  }
}
