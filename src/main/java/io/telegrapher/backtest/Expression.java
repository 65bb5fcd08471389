package io.telegrapher.backtest;

import dev.cel.common.CelAbstractSyntaxTree;
import dev.cel.runtime.CelEvaluationException;
import dev.cel.runtime.CelUnknownSet;
import dev.cel.runtime.CelVariableResolver;
import dev.cel.runtime.Program;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.DoubleSupplier;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A checked expression. What depends on a missing value is unknown, except that {@code false &&
 * unknown} is false and {@code true || unknown} is true.
 */
public final class Expression {
  /** Before a name, makes the name that stands for {@code has(name)}. */
  static final String HAS = "has ";

  private static final Optional<Object> UNKNOWN = Optional.of(CelUnknownSet.create(0L));

  private final CelAbstractSyntaxTree checked;
  private final Program program;
  private final Set<String> ownNames;
  private final Map<String, Trailing> trailing;

  /**
   * A call such as {@code median(x1_ohm, '7d')}, which stands in its expression as a name.
   *
   * @param spanMicros how far back it looks
   */
  record Trailing(Statistic statistic, Expression argument, long spanMicros) {}

  Expression(CelAbstractSyntaxTree checked, Set<String> ownNames, Map<String, Trailing> trailing)
      throws CelEvaluationException {
    this.checked = checked;
    program = Language.program(checked);
    this.ownNames = Set.copyOf(ownNames);
    this.trailing = Map.copyOf(trailing);
  }

  /** The values and thresholds that it reads, at any depth. */
  public Set<String> names() {
    Set<String> names = new HashSet<>(ownNames);
    trailing.values().forEach(call -> names.addAll(call.argument().names()));
    return names;
  }

  /** By the name that stands for each, which is equal for calls that are written alike. */
  Map<String, Trailing> trailing() {
    return trailing;
  }

  /** Its value from moment to moment, as in {@link Formula}. */
  DoubleSupplier boundTo(Formula.Bindings names) {
    return Formula.of(checked, names).orElseGet(() -> interpreted(names));
  }

  private DoubleSupplier interpreted(Formula.Bindings names) {
    Map<String, Supplier<@Nullable Object>> values = new HashMap<>();
    Stream.concat(ownNames.stream(), trailing.keySet().stream())
        .forEach(name -> values.put(name, names.value(name)));
    return () -> interpret(name -> values.containsKey(name) ? values.get(name).get() : null);
  }

  private double interpret(Function<String, @Nullable Object> values) {
    CelVariableResolver resolver =
        name -> {
          Object value =
              name.startsWith(HAS)
                  ? (Object) (values.apply(name.substring(HAS.length())) != null)
                  : values.apply(name);
          return value == null ? UNKNOWN : Optional.of(value);
        };
    try {
      Object result = program.eval(resolver);
      if (result instanceof Boolean isTrue) {
        return Formula.truth(isTrue);
      }
      return result instanceof Double number ? number : Formula.UNKNOWN;
    } catch (CelEvaluationException e) {
      // Such as double(status): the window is counted among those that could not be judged.
      return Formula.UNKNOWN;
    }
  }
}
