package io.telegrapher.simulate;

import static io.telegrapher.simulate.Scenario.hours;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.telegrapher.line.ChainMatrix;
import io.telegrapher.line.Compensation;
import io.telegrapher.math.Complex;
import io.telegrapher.math.ComplexMatrix;
import io.telegrapher.phasor.End;
import io.telegrapher.phasor.Flag;
import io.telegrapher.phasor.FlagKind;
import io.telegrapher.phasor.FrameBuffer;
import io.telegrapher.phasor.Micros;
import io.telegrapher.phasor.Moments;
import io.telegrapher.phasor.Port;
import io.telegrapher.phasor.TimeRange;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class SimulationTest {
  @Test
  void framesObeyTheHeatedCompensatedLineEvenInADisturbance() {
    SimulatedLine line =
        PaperLines.FARIA.withCompensation(new Compensation(100, 50, 60, 0.3)).withCorona(2);
    TimeRange minute = hours(17, 17 + 1 / 60.0);
    Simulation simulation =
        Scenario.of(line).heating((micros, amperes) -> 75).disturbance(minute, 1).build();
    Moments moments = simulation.frames(minute).moments();

    ChainMatrix chain = line.chain(75);
    ComplexMatrix predicted =
        chain
            .a()
            .times(moments.rows(Port.RECEIVING_VOLTAGE))
            .minus(chain.bOhm().times(moments.rows(Port.RECEIVING_CURRENT)));
    assertThat(predicted.minus(moments.rows(Port.SENDING_VOLTAGE)).norm() / predicted.norm())
        .isLessThan(1e-8);
    assertThat(moments.rms(6)).isLessThan(0.7 * moments.rms(7));
  }

  @Test
  void framesDoNotDependOnHowTimeIsCut() {
    Simulation simulation =
        Scenario.of(PaperLines.CABRAL)
            .fieldGrade()
            .noise(Noise.TYPICAL.correlated(0.8).heavyTailed())
            .framesPerSecond(3)
            .inject(
                BadData.spikes(hours(0, 1), 0.02),
                BadData.frozen(hours(0.05, 0.15), End.RECEIVING, 4),
                BadData.gap(hours(0.1, 0.11), End.RECEIVING))
            .build();
    FrameBuffer whole = simulation.frames(hours(0, 0.2)).receiving();
    FrameBuffer joined = new FrameBuffer(3);
    simulation
        .chunks(hours(0, 0.2), 77 * Micros.SECOND)
        .forEach(chunk -> joined.append(chunk.receiving(), 0, chunk.receiving().size()));

    assertThat(joined.size()).isEqualTo(whole.size()).isEqualTo(2160 - 108);
    assertThat(Arrays.copyOf(joined.magnitudes(4), whole.size()))
        .containsExactly(Arrays.copyOf(whole.magnitudes(4), whole.size()), within(1e-9));
  }

  @Test
  void noiseHasTheStatedSizeAndCorrelation() {
    Scenario scenario = Scenario.of(PaperLines.SHI).framesPerSecond(5);
    double[] clean = scenario.build().frames(hours(0, 1)).sending().magnitudes(3);
    double[] noisy =
        scenario
            .noise(Noise.TYPICAL.correlated(0.6))
            .build()
            .frames(hours(0, 1))
            .sending()
            .magnitudes(3);
    double[] error = IntStream.range(0, 18000).mapToDouble(i -> noisy[i] / clean[i] - 1).toArray();

    double squares = Arrays.stream(error).map(e -> e * e).sum();
    double lagged = IntStream.range(1, 18000).mapToDouble(i -> error[i] * error[i - 1]).sum();
    assertThat(Math.sqrt(squares / 18000)).isCloseTo(5e-4, withinPercentage(3));
    assertThat(lagged / squares).isCloseTo(0.6, within(0.03));
  }

  @Test
  void everySpoiledFrameIsRecordedAndNoOther() {
    Scenario scenario = Scenario.of(PaperLines.SHI).noise(Noise.TYPICAL);
    Frames clean = scenario.build().frames(hours(0, 10));
    Frames spoiled =
        scenario
            .inject(
                BadData.spikes(hours(0, 10), 0.2),
                BadData.zeros(hours(1, 1.1), End.SENDING),
                BadData.notANumber(hours(2, 2.1), End.RECEIVING, 0),
                BadData.stat(hours(3, 3.1), End.SENDING, 0x8000),
                BadData.frozen(hours(4, 4.1), End.SENDING, BadData.ALL_CHANNELS),
                BadData.clockOffset(hours(5, 5.1), End.RECEIVING, 40),
                BadData.reversed(hours(6, 6.1), End.RECEIVING, 4),
                BadData.swappedPhases(hours(7, 7.1), End.SENDING),
                BadData.ratioStep(hours(8, 8.1), End.SENDING, 2, 1.5),
                BadData.outOfService(hours(9, 9.1)))
            .build()
            .frames(hours(0, 10));

    for (int row = 0; row < clean.sending().size(); row++) {
      long micros = clean.sending().micros()[row];
      assertThat(!values(spoiled, row).equals(values(clean, row)))
          .isEqualTo(
              spoiled.injected().stream()
                  .anyMatch(flag -> flag.firstMicros() <= micros && micros <= flag.lastMicros()));
    }
    assertThat(
            spoiled.injected().stream().map(Flag::kind).filter(FlagKind.RESIDUAL::equals).count())
        .isCloseTo(1310, withinPercentage(8));
    int late = 5 * 720;
    assertThat(spoiled.receiving().degrees(0)[late] - clean.receiving().degrees(0)[late])
        .isCloseTo(0.864, within(1e-9));
  }

  @Test
  void aReplacementChangesOneTransformerWithinItsClass() {
    long noon = hours(12, 13).startMicros();
    Truth truth =
        Scenario.of(PaperLines.SHI)
            .fieldGrade()
            .replaceTransformer(noon, End.RECEIVING, 4)
            .build()
            .truth();
    Complex[] before = truth.gains(noon - 1);
    Complex[] after = truth.gains(noon);

    assertThat(IntStream.range(0, 12).filter(c -> !before[c].equals(after[c]))).containsExactly(10);
    assertThat(after).allSatisfy(gain -> assertThat(gain.abs()).isCloseTo(1, within(0.003)));
  }

  @Test
  void hotSpellsAreFoundToTheMinute() {
    List<TimeRange> spells = List.of(hours(1, 2.5), hours(3, 4));
    Heating heating =
        (micros, amperes) -> spells.stream().anyMatch(spell -> spell.contains(micros)) ? 90 : 60;

    assertThat(
            Scenario.of(PaperLines.SHI)
                .heating(heating)
                .build()
                .truth()
                .spellsAbove(75, hours(0, 4)))
        .isEqualTo(spells);
  }

  @Test
  void positiveSequenceIsThatOfThePhases() {
    Scenario scenario = Scenario.of(PaperLines.SHI).fieldGrade();
    FrameBuffer phases = scenario.build().frames(hours(0, 0.01)).receiving();
    FrameBuffer positive = scenario.positiveSequence().build().frames(hours(0, 0.01)).receiving();

    Complex sum = Complex.ZERO;
    for (int phase = 0; phase < 3; phase++) {
      sum =
          sum.plus(
              Complex.polarDegrees(
                  phases.magnitudes(3 + phase)[2], phases.degrees(3 + phase)[2] + 120 * phase));
    }
    assertThat(positive.magnitudes(1)[2]).isCloseTo(sum.abs() / 3, within(1e-6));
    assertThat(positive.degrees(1)[2]).isCloseTo(sum.degrees(), within(1e-6));
  }

  private static List<Double> values(Frames frames, int row) {
    return Arrays.stream(End.values())
        .map(frames::at)
        .flatMap(
            end ->
                IntStream.range(0, 6)
                    .boxed()
                    .flatMap(
                        c ->
                            List.of(
                                end.magnitudes(c)[row],
                                end.degrees(c)[row],
                                (double) end.stat()[row])
                                .stream()))
        .toList();
  }
}
