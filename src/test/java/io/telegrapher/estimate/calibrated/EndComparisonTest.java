package io.telegrapher.estimate.calibrated;

import static io.telegrapher.simulate.Scenario.hours;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.telegrapher.estimate.AirTemperature;
import io.telegrapher.estimate.Change;
import io.telegrapher.estimate.Outlook;
import io.telegrapher.estimate.TimeSeries;
import io.telegrapher.phasor.Segment;
import io.telegrapher.simulate.PaperLines;
import io.telegrapher.simulate.Scenario;
import io.telegrapher.simulate.SimulatedLine;
import io.telegrapher.simulate.compare.MonteCarloRun;
import java.util.List;
import org.junit.jupiter.api.Test;

class EndComparisonTest {
  @Test
  void aSmallStepOfTheLineDoesNotBreakTheSeriesOfItsVts() {
    SimulatedLine line = PaperLines.SHI;
    Scenario scenario = Fits.sparse(line).change(Fits.at(30), line.lengthened(1.05));
    MonteCarloRun run = MonteCarloRun.of(scenario, hours(0, 48));
    CalibratedEstimator estimator =
        new CalibratedEstimator(
            run.setup(MonteCarloRun.USUAL_CLASS),
            AirTemperature.UNKNOWN,
            MonteCarloRun.WINDOW_MICROS,
            Outlook.HINDSIGHT);
    List<Segment> segments = run.screened().segments();
    List<TimeSeries> ratios = estimator.survey(segments, run.range()).vtRatios();

    assertThat(estimator.fit(segments, run.range()).changes())
        .extracting(Change::kind)
        .contains(Change.Kind.REACTANCE);
    assertThat(ratios).hasSize(1);
    // The VTs are sound, so what the step makes of their mean ratio must lie within its deviation.
    double[] late = TimeSeries.median(ratios.get(0).vectors().subList(200, 280));
    assertThat((late[0] + late[1] + late[2]) / 3).isCloseTo(0, within(2 * late[3]));
  }
}
