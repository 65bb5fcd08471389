package io.telegrapher.pmu.io;

import io.telegrapher.pmu.Composition;
import io.telegrapher.pmu.FrameSample;
import io.telegrapher.pmu.Timeline;
import io.telegrapher.pmu.setup.LoadChanges;
import io.telegrapher.pmu.setup.SetupCheck;
import io.telegrapher.pmu.setup.SetupProblem;
import io.telegrapher.pmu.setup.TerminalPair;
import io.telegrapher.study.TerminalSpec;
import io.telegrapher.study.TerminalSpec.Summand;
import io.telegrapher.study.Terminals;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Judges a circuit's setup by a sample of the archive, with remedies in the archive's names. */
public final class SetupDiagnosis {
  /** Every choice of signs is tried, which doubles the work for each current in a sum. */
  private static final int MOST_SIGNS = 4;

  private final List<TerminalSpec> ends;
  private final SetupCheck check;
  private final Function<String, Timeline> archive;
  private final PmuSource source;
  private final List<FrameSample> samples;

  /**
   * @param ends sending and receiving
   * @param archive the sampled rows under each of their names
   */
  public SetupDiagnosis(
      List<TerminalSpec> ends,
      double nominalKv,
      Function<String, Timeline> archive,
      PmuSource source) {
    this.ends = ends;
    this.archive = archive;
    this.source = source;
    check = new SetupCheck(ends.get(0).name(), ends.get(1).name(), nominalKv);
    samples = alike(sample(Compositions.of(ends.get(0))), sample(Compositions.of(ends.get(1))));
  }

  public boolean canJudge() {
    return SetupCheck.canJudge(samples.get(0), samples.get(1));
  }

  /** By how much the receiving end's stamps are late. */
  public double lagSeconds() {
    return samples.get(0).lagSeconds(samples.get(1));
  }

  /** Whether other signs in a sum of currents leave no problem, as at some loads wrong ones do. */
  public boolean allowsOtherSigns() {
    return wrongSigns(0).or(() -> wrongSigns(1)).isPresent();
  }

  /**
   * Present if the ends' flows change apart, and neither other signs nor anything else explains it.
   */
  public Optional<SetupProblem> unrelated() {
    return check.areUnrelated(samples.get(0), samples.get(1))
            && (check.findings(samples.get(0), samples.get(1)).isEmpty() || !allowsOtherSigns())
        ? Optional.of(check.unrelated())
        : Optional.empty();
  }

  /**
   * Whether the flows change apart over these samples as a whole, which are of one line and in
   * order.
   */
  public static boolean changeApart(List<SetupDiagnosis> diagnoses) {
    return LoadChanges.of(
            diagnoses.stream()
                .flatMap(
                    one ->
                        SetupCheck.flows(
                            one.samples.get(0), one.samples.get(1).alignedWith(one.samples.get(0)))
                            .stream())
                .toList(),
            diagnoses.stream()
                .flatMap(one -> one.samples.stream())
                .mapToDouble(FrameSample::deadband)
                .max()
                .orElse(0))
        .areApart();
  }

  public List<SetupProblem> problems() {
    List<SetupProblem> problems = check.findings(samples.get(0), samples.get(1));
    if (problems.isEmpty()) {
      return problems;
    }
    return wrongSigns(1)
        .or(() -> wrongSigns(0))
        .map(List::of)
        .orElseGet(() -> problems.stream().map(this::inArchiveNames).toList());
  }

  /** Of the other signs in an end's currents-from that leave no problem, the best balanced. */
  private Optional<SetupProblem> wrongSigns(int end) {
    TerminalSpec terminal = ends.get(end);
    int terms = terminal.currentsFrom().size();
    return IntStream.range(1, terms > MOST_SIGNS ? 0 : 1 << terms)
        .mapToObj(flips -> flipped(terminal, flips))
        .map(other -> Map.entry(other, with(end, sample(Compositions.of(other)))))
        .filter(trial -> check.findings(trial.getValue().get(0), trial.getValue().get(1)).isEmpty())
        .min(
            Comparator.comparingDouble(
                trial ->
                    TerminalPair.misfitBetween(trial.getValue().get(0), trial.getValue().get(1))))
        .map(
            best ->
                new SetupProblem(
                    SetupProblem.Kind.SIGNS,
                    terminal.name(),
                    "the currents at %s match the other end's only with other signs than %s."
                        .formatted(terminal.name(), terminal.currentsFrom()),
                    "Set terminals.%s.currents-from: %s."
                        .formatted(terminal.name(), best.getKey().currentsFrom())));
  }

  private static TerminalSpec flipped(TerminalSpec terminal, int flips) {
    List<Summand> summands = new ArrayList<>();
    for (Summand summand : terminal.currentsFrom()) {
      boolean flip = (flips >> summands.size() & 1) == 1;
      summands.add(new Summand(summand.name(), summand.isReversed() != flip));
    }
    return new TerminalSpec(
        terminal.name(), terminal.station(), terminal.bus(), terminal.voltagesFrom(), summands);
  }

  private List<FrameSample> with(int end, FrameSample other) {
    return end == 0 ? alike(other, samples.get(1)) : alike(samples.get(0), other);
  }

  private static List<FrameSample> alike(FrameSample near, FrameSample far) {
    return List.of(near.like(far), far.like(near));
  }

  private FrameSample sample(Composition composition) {
    return new FrameSample(composition.apply(archive).frames(), source::rejects);
  }

  /** A correction belongs under the name that holds the channels, where it mends every line. */
  private SetupProblem inArchiveNames(SetupProblem problem) {
    String remedy = problem.remedy();
    for (TerminalSpec end : ends) {
      for (String key : Terminals.CORRECTION_KEYS) {
        remedy =
            remedy.replace(
                SetupProblem.key(end.name(), key),
                holders(end, key, problem).stream()
                    .map(name -> SetupProblem.key(name, key))
                    .collect(Collectors.joining(" and ")));
      }
    }
    return new SetupProblem(problem.kind(), problem.terminal(), problem.cause(), remedy);
  }

  /** The list after {@code reversed} has the voltages first. */
  private static List<String> holders(TerminalSpec end, String key, SetupProblem problem) {
    if (key.equals("reversed") && problem.remedy().contains(": [i")) {
      return Compositions.of(end).currents();
    }
    return key.equals("reversed") && !problem.remedy().contains(", i")
        ? List.of(end.voltageSource())
        : Compositions.corrected(end, key);
  }
}
