package io.telegrapher.backtest;

import dev.cel.common.CelAbstractSyntaxTree;
import dev.cel.common.ast.CelConstant;
import dev.cel.common.ast.CelExpr;
import dev.cel.common.types.CelType;
import dev.cel.common.types.SimpleType;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.DoubleBinaryOperator;
import java.util.function.DoubleSupplier;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Evaluates the arithmetic, comparisons and logic of a checked expression as CEL does, but on plain
 * doubles, some twenty times as fast. True is 1 and false 0.
 */
final class Formula {
  /** NaN is a value like any other, so this stands for none: a subnormal that nothing measures. */
  static final double UNKNOWN = Double.longBitsToDouble(0x5DEECE66DL);

  private static final Map<String, DoubleUnaryOperator> UNARY =
      Map.of("-_", x -> -x, "!_", x -> 1 - x, "abs", Math::abs, "sqrt", Math::sqrt);

  private static final Map<String, DoubleBinaryOperator> BINARY =
      Map.ofEntries(
          Map.entry("_+_", (x, y) -> x + y),
          Map.entry("_-_", (x, y) -> x - y),
          Map.entry("_*_", (x, y) -> x * y),
          Map.entry("_/_", (x, y) -> x / y),
          Map.entry("min", Math::min),
          Map.entry("max", Math::max),
          Map.entry("_<_", (x, y) -> truth(x < y)),
          Map.entry("_<=_", (x, y) -> truth(x <= y)),
          Map.entry("_>_", (x, y) -> truth(x > y)),
          Map.entry("_>=_", (x, y) -> truth(x >= y)),
          Map.entry("_==_", (x, y) -> truth(x == y)),
          Map.entry("_!=_", (x, y) -> truth(x != y)));

  private final CelAbstractSyntaxTree checked;
  private final Bindings names;

  /** What names stand for in the present window. */
  interface Bindings {
    DoubleSupplier number(String name);

    /** A Double or a String, or null if it is unknown. */
    Supplier<@Nullable Object> value(String name);
  }

  private Formula(CelAbstractSyntaxTree checked, Bindings names) {
    this.checked = checked;
    this.names = names;
  }

  /** Empty if the expression uses anything else of CEL. */
  static Optional<DoubleSupplier> of(CelAbstractSyntaxTree checked, Bindings names) {
    return new Formula(checked, names).of(checked.getExpr());
  }

  static double truth(boolean isTrue) {
    return isTrue ? 1 : 0;
  }

  private Optional<DoubleSupplier> of(CelExpr node) {
    CelType type = checked.getType(node.id()).orElse(SimpleType.DYN);
    if (!type.equals(SimpleType.DOUBLE) && !type.equals(SimpleType.BOOL)) {
      return Optional.empty();
    }
    return switch (node.getKind()) {
      case CONSTANT -> Optional.of(constant(node.constant()));
      case IDENT -> Optional.of(named(node.ident().name()));
      case CALL -> comparedText(node.call()).or(() -> call(node.call()));
      default -> Optional.empty();
    };
  }

  private static DoubleSupplier constant(CelConstant constant) {
    double value =
        constant.getKind() == CelConstant.Kind.BOOLEAN_VALUE
            ? truth(constant.booleanValue())
            : constant.doubleValue();
    return () -> value;
  }

  private DoubleSupplier named(String name) {
    if (!name.startsWith(Expression.HAS)) {
      return names.number(name);
    }
    Supplier<@Nullable Object> value = names.value(name.substring(Expression.HAS.length()));
    return () -> truth(value.get() != null);
  }

  /** Such as {@code status == 'ok'}. */
  private Optional<DoubleSupplier> comparedText(CelExpr.CelCall call) {
    boolean isEqual = call.function().equals("_==_");
    if ((!isEqual && !call.function().equals("_!=_"))
        || call.args().get(0).getKind() != CelExpr.ExprKind.Kind.IDENT
        || call.args().get(1).constantOrDefault().getKind() != CelConstant.Kind.STRING_VALUE) {
      return Optional.empty();
    }
    Supplier<@Nullable Object> value = names.value(call.args().get(0).ident().name());
    String text = call.args().get(1).constant().stringValue();
    return Optional.of(
        () -> value.get() == null ? UNKNOWN : truth(text.equals(value.get()) == isEqual));
  }

  private Optional<DoubleSupplier> call(CelExpr.CelCall call) {
    List<DoubleSupplier> args = call.args().stream().flatMap(arg -> of(arg).stream()).toList();
    if (args.size() < call.args().size() || call.target().isPresent()) {
      return Optional.empty();
    }
    return switch (call.function()) {
      case "_&&_" -> Optional.of(settledBy(0, args.get(0), args.get(1)));
      case "_||_" -> Optional.of(settledBy(1, args.get(0), args.get(1)));
      case "_?_:_" -> Optional.of(choice(args.get(0), args.get(1), args.get(2)));
      default ->
          args.size() == 1
              ? Optional.ofNullable(UNARY.get(call.function())).map(f -> apply(f, args.get(0)))
              : Optional.ofNullable(BINARY.get(call.function()))
                  .map(f -> apply(f, args.get(0), args.get(1)));
    };
  }

  /** One truth on either side settles the whole, even if the other side is unknown. */
  private static DoubleSupplier settledBy(double truth, DoubleSupplier left, DoubleSupplier right) {
    return () -> {
      double first = left.getAsDouble();
      if (first == truth) {
        return truth;
      }
      double second = right.getAsDouble();
      return second == truth || first != UNKNOWN ? second : UNKNOWN;
    };
  }

  private static DoubleSupplier choice(DoubleSupplier test, DoubleSupplier yes, DoubleSupplier no) {
    return () -> {
      double truth = test.getAsDouble();
      return truth == UNKNOWN ? UNKNOWN : (truth == 1 ? yes : no).getAsDouble();
    };
  }

  private static DoubleSupplier apply(DoubleUnaryOperator function, DoubleSupplier argument) {
    return () -> {
      double x = argument.getAsDouble();
      return x == UNKNOWN ? UNKNOWN : function.applyAsDouble(x);
    };
  }

  private static DoubleSupplier apply(
      DoubleBinaryOperator function, DoubleSupplier left, DoubleSupplier right) {
    return () -> {
      double x = left.getAsDouble();
      double y = x == UNKNOWN ? UNKNOWN : right.getAsDouble();
      return y == UNKNOWN ? UNKNOWN : function.applyAsDouble(x, y);
    };
  }
}
