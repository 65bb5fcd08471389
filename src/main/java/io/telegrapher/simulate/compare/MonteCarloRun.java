package io.telegrapher.simulate.compare;

import io.telegrapher.estimate.Estimator;
import io.telegrapher.estimate.Outlook;
import io.telegrapher.estimate.StretchFit;
import io.telegrapher.estimate.method.Method;
import io.telegrapher.line.Estimate;
import io.telegrapher.line.LineConstants;
import io.telegrapher.line.LineSetup;
import io.telegrapher.line.Quantity;
import io.telegrapher.phasor.Flag;
import io.telegrapher.phasor.TimeRange;
import io.telegrapher.pmu.LineScreen;
import io.telegrapher.pmu.Pooling;
import io.telegrapher.pmu.Screened;
import io.telegrapher.pmu.Wiring;
import io.telegrapher.simulate.Frames;
import io.telegrapher.simulate.Scenario;
import io.telegrapher.simulate.SimulatedLine;
import io.telegrapher.simulate.Simulation;
import io.telegrapher.simulate.Truth;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/**
 * A simulated line's frames, put through the job's own screen with no files and no Flink.
 *
 * @param injected the bad data among the frames
 */
public record MonteCarloRun(Truth truth, TimeRange range, Screened screened, List<Flag> injected) {
  public static final long WINDOW_MICROS = LineScreen.CELL_MICROS;
  public static final double USUAL_CLASS = 0.3;

  /** What a method made of the frames. */
  public record Outcome(StretchFit fit, Estimate archive) {}

  public static MonteCarloRun of(Scenario scenario, TimeRange range) {
    Simulation simulation = scenario.build();
    LineScreen screen = screenFor(simulation);
    List<Flag> injected = new ArrayList<>();
    for (long start = range.startMicros(); start < range.endMicros(); start += WINDOW_MICROS) {
      TimeRange cell = TimeRange.aligned(start, WINDOW_MICROS);
      Frames frames = simulation.frames(cell.intersection(range));
      injected.addAll(frames.injected());
      screen.add(cell, List.of(frames.sending(), frames.receiving()));
    }
    return new MonteCarloRun(simulation.truth(), range, screen.finish(), injected);
  }

  static LineScreen screenFor(Simulation simulation) {
    return new LineScreen(
        Wiring.simple(simulation.reportedConductors()),
        stat -> stat != 0,
        WINDOW_MICROS,
        Pooling.WITH_LATER);
  }

  /** All that the study would say of the line as it is built at first. */
  public LineSetup setup(double accuracyClassPercent) {
    SimulatedLine line = truth.line(range.startMicros());
    return new LineSetup(
        line.nominalKv(), line.frequencyHz(), accuracyClassPercent, line.compensation());
  }

  public Outcome fit(Method method) {
    return fit(method.estimator(setup(USUAL_CLASS), WINDOW_MICROS, Outlook.HINDSIGHT));
  }

  public Outcome fit(Estimator estimator) {
    StretchFit fit = estimator.fit(screened.segments(), range);
    return new Outcome(fit, estimator.join(List.of(fit.summary())));
  }

  /** The flags of both screenings, inside windows and across them. */
  public List<Flag> flags(StretchFit fit) {
    return Stream.concat(screened.flags().stream(), fit.flags().stream()).toList();
  }

  /** The distributed sequence values at the mean temperature of a range. */
  public Map<Quantity, Double> trueValues(TimeRange during) {
    LineConstants line = truth.constants(during);
    Map<Quantity, Double> values = new EnumMap<>(Quantity.class);
    Stream.concat(EstimateErrors.POSITIVE.stream(), EstimateErrors.ZERO.stream())
        .forEach(quantity -> values.put(quantity, quantity.of(line)));
    return values;
  }
}
