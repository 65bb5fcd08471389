package io.telegrapher.pmu;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.telegrapher.math.Complex;
import io.telegrapher.phasor.Flag;
import io.telegrapher.phasor.FlagKind;
import io.telegrapher.phasor.FrameBuffer;
import io.telegrapher.phasor.FrameCounts;
import io.telegrapher.phasor.Segment;
import io.telegrapher.pmu.PiLineFrames.State;
import io.telegrapher.pmu.setup.SetupCheck;
import io.telegrapher.pmu.setup.SetupProblem;
import java.util.List;
import java.util.Random;
import java.util.function.DoubleFunction;
import java.util.function.DoubleUnaryOperator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class LagSearchTest {
  @ParameterizedTest
  @CsvSource({"10, 0.1", "10, -1", "10, 18", "10, -37", "10, 2.3", "1, 1", "1, -18", "1, 60"})
  void wholeFramesArePairedAnew(int rate, double lagSeconds) {
    for (int seed = 0; seed < 3; seed++) {
      PiLineFrames line = new PiLineFrames(seed, 1, rate);
      int frames = 600 * rate;
      line.add(frames, line.load(300), lagSeconds);

      Screened screened = line.screened();

      long lost = Math.round(Math.abs(lagSeconds) * rate);
      assertThat(screened.segments()).extracting(Segment::lagSeconds).containsExactly(lagSeconds);
      assertThat(Screening.counts(screened))
          .isEqualTo(new FrameCounts(2L * frames, 0, frames, lost, 0, frames - lost));
      assertThat(screened.flags()).isEmpty();
    }
  }

  @ParameterizedTest
  @CsvSource({"2, 2", "2, -18", "10, 60", "20, -20", "60, 60", "60, -120"})
  void wholeSparseFramesArePairedAnewInEitherPooling(int periodSeconds, double lagSeconds) {
    PiLineFrames line = new PiLineFrames(periodSeconds, 1, 1.0 / periodSeconds);
    line.add(900, line.load(300), lagSeconds);

    for (Pooling pooling : Pooling.values()) {
      Screened screened = LineScreen.screen(Wiring.simple(1), line.ends(), pooling);

      assertThat(screened.segments()).extracting(Segment::lagSeconds).containsOnly(lagSeconds);
      assertThat(Screening.counts(screened).frames()).isEqualTo(900);
      // Each cell may lose the lag's frames, and a causal day those before the first search.
      double mostLost =
          900 * Math.abs(lagSeconds) / 600
              + (pooling == Pooling.WITH_EARLIER ? LagSearch.FEWEST_FRAMES : 0);
      assertThat(900.0 - usedFrames(screened)).isLessThanOrEqualTo(mostLost);
    }
  }

  @ParameterizedTest
  @CsvSource({"2, 1", "5, -18", "10, 18", "10, 1"})
  void partOfASparseFrameIsFoundWhileTheFrequencyCanBeFollowed(int period, double lagSeconds) {
    PiLineFrames line = new PiLineFrames(1, 1, 1.0 / period);
    line.add(600, line.load(300), lagSeconds);

    Screened screened = line.screened();

    assertThat(usedFrames(screened)).isGreaterThan(500);
    assertThat(screened.segments()).extracting(Segment::lagSeconds).containsOnly(lagSeconds);
  }

  @ParameterizedTest
  @CsvSource({"18", "-5", "37"})
  void anAngleThatIsLostIsBlamedOnTheClockAndNotOnWiring(double lagSeconds) {
    PiLineFrames line = new PiLineFrames(1, 3, 1.0 / 60);
    DoubleFunction<State> load = line.load(300);
    line.add(
        400,
        seconds -> {
          double hertz = 0.02 * line.random.nextGaussian();
          return load.apply(seconds).receivingTurned(-2 * Math.PI * hertz * lagSeconds);
        });

    Screened screened = line.screened();

    assertThat(screened.segments()).isEmpty();
    assertThat(screened.flags()).extracting(Flag::kind).containsOnly(FlagKind.CLOCK_OFFSET);
    assertThat(setupProblems(line))
        .singleElement()
        .matches(it -> it.kind() == SetupProblem.Kind.DOUBT && it.cause().contains("time stamps"));
  }

  @ParameterizedTest
  @CsvSource({"2", "20", "60"})
  void soundSparseFramesAreNeitherShiftedNorLostHoweverTheLoadJumps(int periodSeconds) {
    PiLineFrames line = new PiLineFrames(periodSeconds, 1, 1.0 / periodSeconds);
    Random loads = new Random(periodSeconds);
    for (int frame = 0; frame < 600; frame++) {
      State state = State.closed(new Complex(loads.nextDouble(-4000, 4000), -100));
      line.add(1, seconds -> state);
    }

    for (Pooling pooling : Pooling.values()) {
      Screened screened = LineScreen.screen(Wiring.simple(1), line.ends(), pooling);

      assertThat(screened.segments()).extracting(Segment::lagSeconds).containsOnly(0.0);
      assertThat(screened.flags()).extracting(Flag::kind).doesNotContain(FlagKind.CLOCK_OFFSET);
    }
  }

  @ParameterizedTest
  @CsvSource({"0.04", "-0.012", "0.085"})
  void aFilterDelayIsFoundInASwing(double lagSeconds) {
    PiLineFrames line = new PiLineFrames(1, 3, 30).noise(3e-5, 0);
    line.add(
        900,
        seconds -> State.closed(Complex.polar(300 + 20 * Math.sin(5 * seconds), -0.2)),
        lagSeconds);

    Screened screened = line.screened();

    assertThat(screened.segments()).hasSize(1);
    assertThat(screened.segments().get(0).lagSeconds()).isCloseTo(lagSeconds, within(3e-4));
    assertThat(screened.flags()).isEmpty();
  }

  @Test
  void aLagIsUndoneOnlyWhileItLastsAndDespiteSpikes() {
    PiLineFrames line = new PiLineFrames(2, 3, 1);
    DoubleFunction<State> load = line.load(300);
    line.add(600, load).add(1200, load, 18).add(600, load);
    line.random
        .ints(48, 0, 2400)
        .forEach(row -> line.ends().get(row % 2).magnitudes(row % 6)[row] *= 1.3);

    assertThat(line.screened().segments())
        .extracting(Segment::lagSeconds)
        .containsExactly(0.0, 18.0, 18.0, 0.0);
  }

  @ParameterizedTest
  @CsvSource({
    "5e-4, 300, 0",
    "0, 300, 0",
    "5e-4, 0, 0",
    "0, 0, 0",
    "5e-5, 300, 4e-4",
    "5e-5, 0, 4e-4",
    "5e-4, 0, 1e-2"
  })
  void soundFramesAreNeverShifted(double noise, double wanderingAmperes, double clockRadians) {
    for (int seed = 0; seed < 6; seed++) {
      PiLineFrames line = new PiLineFrames(seed, 1, 10).noise(noise, 0);
      DoubleFunction<State> load =
          wanderingAmperes > 0
              ? line.load(wanderingAmperes)
              : seconds -> State.closed(Complex.real(200));
      DoubleUnaryOperator clock = line.wander(1);
      line.add(
          seed % 2 == 0 ? 6000 : 600,
          seconds ->
              load.apply(seconds).receivingTurned(clockRadians * clock.applyAsDouble(seconds)));

      assertThat(LagSearch.micros(line.sending, line.receiving)).as("seed " + seed).isZero();
    }
  }

  @ParameterizedTest
  @CsvSource({"18", "25", "-37"})
  void aLagIsNotTakenForWrongWiring(double lagSeconds) {
    PiLineFrames line = new PiLineFrames(1, 3, 30);
    line.add(4096, line.load(300), lagSeconds);
    FrameSample near = new FrameSample(line.sending, stat -> false);
    FrameSample far = new FrameSample(line.receiving, stat -> false);

    assertThat(near.lagSeconds(far)).isCloseTo(lagSeconds, within(1e-4));
    assertThat(setupProblems(line)).isEmpty();
  }

  private static List<SetupProblem> setupProblems(PiLineFrames line) {
    return new SetupCheck("NORTH", "SOUTH", 230)
        .findings(
            new FrameSample(line.sending, stat -> false),
            new FrameSample(line.receiving, stat -> false));
  }

  private static long usedFrames(Screened screened) {
    return screened.segments().stream().mapToLong(Segment::frames).sum();
  }

  @Test
  void unrelatedFlowsShowNoLagThoughTheyAgreeOverAShortOverlap() {
    for (int seed = 0; seed < 10; seed++) {
      Random random = new Random(seed);
      assertThat(LagSearch.micros(wandering(random), wandering(random)))
          .as("seed %s", seed)
          .isZero();
    }
  }

  /** Half a minute of a current that takes a random walk. */
  private static FrameBuffer wandering(Random random) {
    FrameBuffer frames = new FrameBuffer(1);
    frames.extend(900);
    double amperes = 300;
    double degrees = 0;
    for (int row = 0; row < frames.size(); row++) {
      amperes += 0.4 * random.nextGaussian();
      degrees += 0.04 * random.nextGaussian();
      frames.micros()[row] = Math.round(row * 1e6 / 30);
      frames.magnitudes(0)[row] = 132e3 + 5 * random.nextGaussian();
      frames.degrees(0)[row] = 0;
      frames.magnitudes(1)[row] = amperes;
      frames.degrees(1)[row] = degrees;
    }
    return frames;
  }
}
