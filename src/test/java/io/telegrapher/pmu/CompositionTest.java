package io.telegrapher.pmu;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.telegrapher.phasor.FlagKind;
import io.telegrapher.phasor.FrameBuffer;
import io.telegrapher.phasor.FrameCounts;
import io.telegrapher.phasor.Micros;
import io.telegrapher.phasor.TimeRange;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class CompositionTest {
  private static final Composition RING = new Composition("BUS", List.of("1", "2"), Set.of("2"));
  private static final TimeRange CELL = new TimeRange(0, LineScreen.CELL_MICROS);

  @Test
  void currentsAreSummedAsPhasorsAndAnyPartSpoilsItsFrame() {
    FrameBuffer second = frames(IntStream.range(0, 4), 4, 90);
    second.magnitudes(1)[1] = 0;
    second.degrees(1)[1] = Double.NaN;
    second.magnitudes(1)[2] = -9999;
    second.stat()[3] = 0x8000;
    FrameBuffer bus = frames(IntStream.range(0, 4), Double.NaN, 0);

    FrameBuffer sum =
        RING.apply(
                archive(Map.of("BUS", bus, "1", frames(IntStream.range(0, 4), 3, 0), "2", second)))
            .frames();

    assertThat(sum.magnitudes(1)[0]).isCloseTo(5, within(1e-12));
    assertThat(sum.degrees(1)[0]).isCloseTo(-53.13, within(0.01));
    assertThat(sum.magnitudes(1)[1]).as("with a breaker open").isCloseTo(3, within(1e-12));
    assertThat(sum.magnitudes(1)[2]).as("with a placeholder").isNaN();
    assertThat(sum.stat()).startsWith(0, 0, 0, 0x8000);
  }

  @Test
  void aBusThatReportsMoreOftenLeavesUnpairedInstantsButNoFlags() {
    LineScreen screen =
        new LineScreen(Wiring.simple(1), stat -> false, LineScreen.CELL_MICROS, Pooling.WITH_LATER);
    Map<String, FrameBuffer> rows =
        new HashMap<>(Map.of("BUS", frames(IntStream.range(0, 20), Double.NaN, 0)));
    for (String name : List.of("1", "2", "FAR")) {
      rows.put(
          name,
          frames(
              IntStream.range(0, 10).map(second -> 2 * second), 100, name.equals("1") ? 0 : 180));
    }

    screen.add(CELL, List.of(RING, Composition.whole("FAR")), archive(rows));

    Screened screened = screen.finish();
    assertThat(screened.slots().get(0).counts())
        .extracting(FrameCounts::rows, FrameCounts::frames, FrameCounts::unpaired)
        .containsExactly(50L, 20L, 10L);
    assertThat(screened.flags()).noneMatch(flag -> flag.kind() == FlagKind.MISSING);
  }

  @Test
  void everyInstantOfAnyPartMakesAFrameOrIsPassed() {
    SplittableRandom random = new SplittableRandom(1);
    for (int trial = 0; trial < 200; trial++) {
      Map<String, FrameBuffer> rows = new HashMap<>();
      Set<Long> instants = new TreeSet<>();
      for (String name : RING.names()) {
        double share = random.nextDouble();
        FrameBuffer part =
            frames(IntStream.range(0, 30).filter(t -> random.nextDouble() < share), 9, 0);
        Arrays.stream(part.micros(), 0, part.size()).forEach(instants::add);
        rows.put(name, part);
      }

      Composition.Composed composed = RING.apply(archive(rows));

      List<Long> accounted = new ArrayList<>(composed.passedMicros());
      Arrays.stream(composed.frames().micros(), 0, composed.frames().size())
          .forEach(accounted::add);
      assertThat(accounted).containsExactlyInAnyOrderElementsOf(instants);
    }
  }

  private static Function<String, Timeline> archive(Map<String, FrameBuffer> rows) {
    return name -> Timeline.of(Objects.requireNonNull(rows.get(name)), CELL);
  }

  private static FrameBuffer frames(IntStream seconds, double amperes, double degrees) {
    FrameBuffer frames = new FrameBuffer(1);
    seconds.forEach(
        second -> {
          int row = frames.extend(1);
          frames.micros()[row] = second * Micros.SECOND;
          frames.magnitudes(0)[row] = 230e3 + second;
          frames.magnitudes(1)[row] = amperes;
          frames.degrees(1)[row] = degrees;
        });
    return frames;
  }
}
