package io.telegrapher.backtest;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.function.DoubleSupplier;
import java.util.function.Supplier;
import org.junit.jupiter.api.Test;

class FormulaTest {
  private static final Language LANGUAGE =
      new Language(
          Map.of("a", ValueType.NUMBER, "b", ValueType.NUMBER, "s", ValueType.TEXT),
          Duration::parse);

  private static final List<Double> NUMBERS =
      Arrays.asList(null, 0.0, -0.0, 1.0, -2.5, Double.NaN, Double.POSITIVE_INFINITY);

  private final Random random = new Random(1);
  private final Map<String, Object> values = new HashMap<>();

  private final Formula.Bindings bindings =
      new Formula.Bindings() {
        @Override
        public DoubleSupplier number(String name) {
          return () -> values.get(name) instanceof Double known ? known : Formula.UNKNOWN;
        }

        @Override
        public Supplier<Object> value(String name) {
          return () -> values.get(name);
        }
      };

  @Test
  void randomConditionsComeOutAsCelHasThem() throws BadExpressionException {
    Set<Double> outcomes = new HashSet<>();
    for (int trial = 0; trial < 100; trial++) {
      String text = condition(3);
      DoubleSupplier quick = LANGUAGE.condition(text).boundTo(bindings);
      // A list is beyond a formula, so CEL evaluates the whole of this.
      DoubleSupplier cel =
          LANGUAGE.condition("size([1]) == size([2]) && " + text).boundTo(bindings);
      for (Double a : NUMBERS) {
        for (Double b : NUMBERS) {
          values.put("a", a);
          values.put("b", b);
          values.put("s", Arrays.asList("ok", "bad", null).get(random.nextInt(3)));
          assertThat(quick.getAsDouble())
              .as("%s for %s", text, values)
              .isEqualTo(cel.getAsDouble());
          outcomes.add(quick.getAsDouble());
        }
      }
    }
    assertThat(outcomes).containsExactlyInAnyOrder(0.0, 1.0, Formula.UNKNOWN);
  }

  private String condition(int depth) {
    return switch (depth == 0 ? 0 : random.nextInt(1, 7)) {
      case 0 -> oneOf("has(a)", "has(s)", "(s == 'ok')", "(s != 'ok')", "true", "(a > b)");
      case 1 -> "!(" + condition(depth - 1) + ")";
      case 2, 3 ->
          "(" + condition(depth - 1) + oneOf(" && ", " || ", " == ") + condition(depth - 1) + ")";
      default ->
          "("
              + number(depth - 1)
              + oneOf(" < ", " <= ", " > ", " >= ", " == ", " != ")
              + number(depth - 1)
              + ")";
    };
  }

  private String number(int depth) {
    return switch (depth == 0 ? 0 : random.nextInt(6)) {
      case 0 -> oneOf("a", "b", "0", "1");
      case 1 -> oneOf("abs(", "sqrt(", "-(") + number(depth - 1) + ")";
      case 2 -> oneOf("min(", "max(") + number(depth - 1) + ", " + number(depth - 1) + ")";
      case 3 ->
          "(" + condition(depth - 1) + " ? " + number(depth - 1) + " : " + number(depth - 1) + ")";
      default ->
          "(" + number(depth - 1) + oneOf(" + ", " - ", " * ", " / ") + number(depth - 1) + ")";
    };
  }

  private String oneOf(String... choices) {
    return choices[random.nextInt(choices.length)];
  }
}
