package io.telegrapher.simulate;

import io.telegrapher.phasor.TimeRange;
import io.telegrapher.thermal.Site;
import io.telegrapher.weather.WeatherSource;
import java.util.List;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * Lines that are simulated over the same time under the same conditions, each with its own seed.
 *
 * @param conditions sets the frame rate, load, noise and transformers of every line
 * @param network that of the lines, or null if each is alone
 */
public record Fleet(
    List<FleetLine> lines,
    TimeRange range,
    long seed,
    UnaryOperator<Scenario> conditions,
    HeatSource heatSource,
    InjectedEvents injected,
    @Nullable SimulatedNetwork network) {

  /** What sets the conductors' temperature. */
  public enum HeatSource {
    /** They stay at 20 C. */
    NONE,
    /** Their current and the weather. */
    WEATHER
  }

  /** One line's simulation, which is for one thread, and the events put into it. */
  public record Member(Simulation simulation, List<InjectedEvents.Event> events) {}

  public long seedOf(int index) {
    return new IndexedRandom(seed).of(index).seed();
  }

  public Member member(int index, Site site, WeatherSource weather) {
    Scenario scenario =
        network == null
            ? conditions.apply(Scenario.of(lines.get(index).line()).seed(seedOf(index)))
            : network.scenario(index);
    scenario.weather(weather, site);
    if (heatSource == HeatSource.WEATHER) {
      scenario.heatedByWeather();
    }
    List<InjectedEvents.Event> events = injected.addTo(scenario, index, range);
    return new Member(scenario.build(), events);
  }
}
