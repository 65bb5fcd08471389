package io.telegrapher.estimate.calibrated.fit;

import io.telegrapher.estimate.calibrated.model.Alternative;
import io.telegrapher.estimate.calibrated.model.Alternative.Cause;
import io.telegrapher.estimate.calibrated.model.Priors;
import io.telegrapher.estimate.calibrated.statistics.Component;
import io.telegrapher.estimate.calibrated.statistics.Gaussian;
import io.telegrapher.estimate.calibrated.statistics.Posterior;
import io.telegrapher.estimate.calibrated.statistics.SumOfSquares;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The {@link Alternative}s that the data favour, by their Bayes factors. Where several explain the
 * same thing about equally well, all are adopted, so that the intervals allow for each.
 *
 * @param adopted each at its likeliest size
 * @param evident those that are clear enough to tell the user
 * @param doubtful the adopted that are not clear, each with its posterior probability
 */
record ModelChoice(
    List<Alternative> adopted, List<Alternative> evident, Map<Alternative, Double> doubtful) {

  /** Our choice: posterior odds of 20 to 1 decide between rivals, and 100 to 1 make a finding. */
  private static final double DECISIVE_LOG_ODDS = 3;

  private static final double EVIDENT_LOG_ODDS = 4.6;

  private record Candidate(Alternative original, Alternative sized, double logOdds) {
    Cause cause() {
      return original.cause();
    }
  }

  static ModelChoice of(
      Priors priors, Predicate<Cause> isPossible, Gaussian declared, SumOfSquares likelihood) {
    List<Alternative> left = new ArrayList<>(Alternative.all(priors));
    left.removeIf(alternative -> !isPossible.test(alternative.cause()));
    ModelChoice choice = new ModelChoice(new ArrayList<>(), new ArrayList<>(), new HashMap<>());
    while (!left.isEmpty()) {
      Posterior posterior = new Posterior(choice.widened(declared), likelihood, priors.values());
      List<Candidate> favoured =
          left.stream()
              .flatMap(alternative -> likeliest(alternative, posterior).stream())
              .filter(candidate -> candidate.logOdds > 0)
              .sorted(Comparator.comparingDouble(candidate -> -candidate.logOdds))
              .toList();
      if (favoured.isEmpty()) {
        break;
      }
      choice.adopt(favoured).forEach(left::remove);
    }
    return choice;
  }

  Gaussian widened(Gaussian prior) {
    return prior.plus(
        adopted.stream()
            .flatMap(a -> Stream.concat(a.components().stream(), a.implied().stream()))
            .toList());
  }

  /** A mere hint of protection cores is to widen the intervals, and not to move the values. */
  ModelChoice withoutHints() {
    return withoutDoubtful(cause -> cause == Cause.PROTECTION_CORES);
  }

  ModelChoice withoutDoubtful(Predicate<Cause> isLeftOut) {
    Map<Alternative, Double> kept = new HashMap<>(doubtful);
    kept.keySet().removeIf(alternative -> isLeftOut.test(alternative.cause()));
    return new ModelChoice(
        adopted.stream().filter(a -> kept.containsKey(a) || !doubtful.containsKey(a)).toList(),
        evident,
        kept);
  }

  /** The posterior probability of the likeliest of the doubtful. */
  double probability() {
    return doubtful.values().stream().mapToDouble(p -> p).max().orElse(1);
  }

  /** Equipment is blamed only if no physical cause explains the data as well. */
  private List<Alternative> adopt(List<Candidate> bestFirst) {
    Candidate best = bestFirst.get(0);
    // A tap could explain any loss, of either sign, and would leave little known.
    List<Candidate> rivals =
        bestFirst.stream()
            .filter(
                c ->
                    c.logOdds > best.logOdds - DECISIVE_LOG_ODDS
                        && (c.cause() != Cause.TAP || c.equals(best)))
            .toList();
    rivals.forEach(rival -> adopted.add(rival.sized));
    if (best.logOdds > EVIDENT_LOG_ODDS) {
      evident.add(
          rivals.stream().filter(c -> !c.cause().blamesEquipment()).findFirst().orElse(best).sized);
    } else {
      rivals.forEach(rival -> doubtful.put(rival.sized, 1 / (1 + Math.exp(-rival.logOdds))));
    }
    return rivals.stream().map(Candidate::original).toList();
  }

  private static Optional<Candidate> likeliest(Alternative alternative, Posterior without) {
    SumOfSquares evidence = without.along(alternative.components());
    double withoutIt = -evidence.squares() / 2;
    if (alternative.isOneSided() && evidence.score()[0] < 0) {
      return Optional.empty();
    }
    List<Component> each =
        IntStream.range(0, evidence.score().length).mapToObj(k -> Component.of(k, 1)).toList();
    List<Candidate> bySize =
        alternative.sizes().stream()
            .map(
                size ->
                    new Candidate(
                        alternative,
                        alternative.scaled(size),
                        Posterior.of(Component.scaled(each, size), evidence).logEvidence()
                            - withoutIt
                            - alternative.cause().logOddsAgainst()))
            .filter(candidate -> Double.isFinite(candidate.logOdds))
            .toList();
    // The sizes are equally likely beforehand, so the odds are their mean.
    return bySize.stream()
        .max(Comparator.comparingDouble(Candidate::logOdds))
        .map(
            best -> {
              double overBest =
                  bySize.stream().mapToDouble(c -> Math.exp(c.logOdds - best.logOdds)).sum();
              return new Candidate(
                  alternative, best.sized, best.logOdds + Math.log(overBest / bySize.size()));
            });
  }
}
