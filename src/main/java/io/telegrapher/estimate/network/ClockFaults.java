package io.telegrapher.estimate.network;

import io.telegrapher.estimate.TimeSeries;
import io.telegrapher.estimate.calibrated.statistics.Vectors;
import io.telegrapher.line.LineSetup;
import io.telegrapher.phasor.Micros;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.Function;

/** Says which station's clock is off, from the leads that its lines measure between their ends. */
final class ClockFaults {
  /**
   * Our choice: somewhat under the 25 us at which lines flag frames, so that none of those is
   * missed.
   */
  private static final double FINDING_MICROS = 20;

  /** Our choice: four times what sound transformers make a station's phasors lead by. */
  private static final double LEAST_MICROS = 14;

  /** Our assumption of a lead's error in one window: two clocks' wander, and as much again. */
  private static final double WANDER_MICROS = 2;

  private static final long GAP_MICROS = Micros.HOUR;

  private ClockFaults() {}

  /** From each line's {@link LineSurvey#clockLead}. */
  static List<SiteFinding> of(Topology topology, Function<String, TimeSeries> leads) {
    List<Topology.Link> links = topology.links();
    Map<String, Integer> edges = new HashMap<>();
    links.forEach(link -> edges.put(link.id(), edges.size()));
    List<Attribution.Cause> clocks = new ArrayList<>();
    for (List<Topology.Bay> bays : topology.sites()) {
      Map<Integer, Integer> signs = new TreeMap<>();
      bays.forEach(
          bay ->
              signs.merge(Objects.requireNonNull(edges.get(bay.line())), bay.sign(), Integer::sum));
      signs.values().removeIf(sign -> sign == 0);
      clocks.add(new Attribution.Cause(bays, null, signs, new double[] {1}, LEAST_MICROS));
    }
    List<TimeSeries> series = links.stream().map(link -> leads.apply(link.id())).toList();
    double[] classMicros =
        links.stream().mapToDouble(link -> transformersMicros(link.setup())).toArray();
    Departure.Reader reader =
        (edge, lead, level) ->
            level == null
                ? new Attribution.Reading(
                    lead, new double[] {Math.hypot(WANDER_MICROS, classMicros[edge])})
                : new Attribution.Reading(Vectors.minus(lead, level), new double[] {WANDER_MICROS});
    return new Departure.Search(
            new Attribution(clocks, links.size()),
            reader,
            Integer.MAX_VALUE,
            TimeSeries.FINE_MICROS,
            GAP_MICROS)
        .in(series).stream()
            .map(
                found -> {
                  double micros =
                      found.peak(found.range().lengthMicros() > 6 * Micros.HOUR ? 12 : 1);
                  return new SiteFinding(
                      found.cause().bays(),
                      true,
                      SiteWording.CLOCK.over(found.range(), null, micros),
                      null,
                      found.isShared() && Math.abs(micros) > FINDING_MICROS);
                })
            .toList();
  }

  /**
   * The deviation of a line's lead that its transformers' classes allow; it is a mean of V and I.
   */
  private static double transformersMicros(LineSetup setup) {
    double variance =
        setup.transformers().classes().stream()
            .mapToDouble(accuracy -> Math.pow(accuracy.phaseSdRadians(1), 2))
            .sum();
    return 1e6 * Math.sqrt(variance) / 2 / (2 * Math.PI * setup.frequencyHz());
  }
}
