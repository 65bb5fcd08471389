package io.telegrapher.fault;

import static org.assertj.core.api.Assertions.assertThat;

import io.telegrapher.math.Complex;
import io.telegrapher.phasor.Micros;
import java.time.Duration;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class PairingTest {
  private static final Duration TOLERANCE = Duration.ofSeconds(40);
  private static final long WRONG_CLOCK = 3 * Micros.HOUR + 2 * Micros.MILLISECOND;

  @Test
  void likeFaultsWholeHoursApartAreKeptApartThoughOneClockIsThreeHoursOff() {
    List<Sighting> sending =
        IntStream.range(0, 6).mapToObj(hour -> seen(hour * Micros.HOUR, 0, 100)).toList();
    List<Sighting> receiving =
        sending.stream().map(near -> seen(near.micros() + WRONG_CLOCK, 0, -99)).toList();

    assertThat(Pairing.of(sending, receiving, TOLERANCE))
        .hasSize(6)
        .allMatch(pair -> pair.sending() == pair.receiving());
  }

  @Test
  void followsAClockThroughAChangeToSummerTime() {
    List<Sighting> sending = List.of(seen(0, 0, 0), seen(100 * Micros.DAY, 0, 0));
    List<Sighting> receiving =
        List.of(seen(Micros.HOUR, 0, 0), seen(100 * Micros.DAY + 2 * Micros.HOUR, 0, 0));

    assertThat(Pairing.of(sending, receiving, TOLERANCE))
        .containsExactlyInAnyOrder(new Pairing.Pair(0, 0), new Pairing.Pair(1, 1));
  }

  @Test
  void faultsOfOtherPhasesOrAtOtherTimesAreNoPartners() {
    List<Sighting> receiving =
        List.of(seen(WRONG_CLOCK, 120, 0), seen(7 * Micros.MINUTE, 0, 0), seen(Micros.DAY, 0, 0));

    assertThat(Pairing.of(List.of(seen(0, 0, 0)), receiving, TOLERANCE)).isEmpty();
  }

  @Test
  void amongAStationsRelaysTheOneWhoseLoadBalancesIsChosen() {
    List<Sighting> sending = List.of(seen(0, 0, 350), seen(900, 0, 101));

    assertThat(Pairing.of(sending, List.of(seen(0, 0, -100)), TOLERANCE))
        .containsExactly(new Pairing.Pair(1, 0));
  }

  @Test
  void aRecloseOntoTheFaultIsAnEventOfItsOwn() {
    List<Sighting> sending = List.of(seen(0, 0, 100), seen(Micros.SECOND, 0, 0));
    List<Sighting> receiving = List.of(seen(2000, 0, -90), seen(Micros.SECOND + 2000, 0, 0));

    assertThat(Pairing.of(sending, receiving, TOLERANCE))
        .containsExactlyInAnyOrder(new Pairing.Pair(0, 0), new Pairing.Pair(1, 1));
  }

  private static Sighting seen(long micros, double unbalanceDegrees, double megawatts) {
    return new Sighting(
        micros, new Signature(Complex.polarDegrees(1, unbalanceDegrees), 0.7, 1), megawatts);
  }
}
