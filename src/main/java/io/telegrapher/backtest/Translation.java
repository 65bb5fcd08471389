package io.telegrapher.backtest;

import dev.cel.common.CelAbstractSyntaxTree;
import dev.cel.common.CelIssue;
import dev.cel.common.CelSource;
import dev.cel.common.CelValidationException;
import dev.cel.common.ast.CelConstant;
import dev.cel.common.ast.CelExpr.ExprKind.Kind;
import dev.cel.common.ast.CelMutableExpr;
import dev.cel.common.ast.CelMutableExpr.CelMutableIdent;
import dev.cel.common.ast.CelMutableExprConverter;
import dev.cel.common.navigation.CelNavigableMutableExpr;
import dev.cel.compiler.CelCompilerBuilder;
import dev.cel.parser.CelUnparserFactory;
import dev.cel.runtime.CelEvaluationException;
import io.telegrapher.backtest.Expression.Trailing;
import io.telegrapher.error.Labels;
import io.telegrapher.error.Spelling;
import io.telegrapher.phasor.Micros;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;

/** Turns one text into an {@link Expression}, or finds the place of its mistake. */
final class Translation {
  private static final String EXAMPLE = "Write a condition such as x1_ohm > 28 && status == 'ok'.";

  private final Language language;
  private final CelSource source;
  private final CelMutableExpr root;

  /** What one expression reads itself, leaving out what its trailing calls read. */
  private record Reads(Set<String> names, Map<String, Trailing> trailing) {}

  Translation(Language language, String text) throws BadExpressionException {
    this.language = language;
    try {
      // On one line, a column is also an offset.
      CelAbstractSyntaxTree parsed =
          Language.compiler().build().parse(text.replaceAll("\\s", " ")).getAst();
      source = parsed.getSource();
      root = CelMutableExprConverter.fromCelExpr(parsed.getExpr());
    } catch (CelValidationException e) {
      throw explained(e);
    }
  }

  Expression expression(ValueType wanted) throws BadExpressionException {
    return compile(root, wanted);
  }

  private Expression compile(CelMutableExpr node, ValueType wanted) throws BadExpressionException {
    Reads reads = new Reads(new HashSet<>(), new HashMap<>());
    rewrite(node, reads);
    CelCompilerBuilder compiler = Language.compiler();
    for (String name : reads.names()) {
      compiler.addVar(name, Objects.requireNonNull(language.names().get(name)).cel());
      compiler.addVar(Expression.HAS + name, ValueType.TRUTH.cel());
    }
    reads.trailing().keySet().forEach(name -> compiler.addVar(name, ValueType.NUMBER.cel()));
    try {
      CelAbstractSyntaxTree checked = compiler.build().check(tree(node)).getAst();
      if (!checked.getResultType().equals(wanted.cel())) {
        throw mistake(node, "this must be " + wanted.inWords() + ".", EXAMPLE);
      }
      return new Expression(checked, reads.names(), reads.trailing());
    } catch (CelValidationException e) {
      throw explained(e);
    } catch (CelEvaluationException e) {
      throw mistake(node, e.getMessage() + ".", EXAMPLE);
    }
  }

  /** Makes whole numbers doubles, so that 2 * x and 1 / 2 work, and our own calls names. */
  private void rewrite(CelMutableExpr node, Reads reads) throws BadExpressionException {
    Optional<Statistic> statistic =
        node.getKind() == Kind.CALL
            ? Labels.find(Statistic.class, node.call().function())
            : Optional.empty();
    if (statistic.isPresent()) {
      String written = CelUnparserFactory.newUnparser().unparse(tree(node)).replace('.', ',');
      reads.trailing().put(written, trailing(statistic.get(), node));
      node.setIdent(CelMutableIdent.create(written));
    } else if (node.getKind() == Kind.CALL && node.call().function().equals("has")) {
      String name = testedName(node);
      reads.names().add(name);
      node.setIdent(CelMutableIdent.create(Expression.HAS + name));
    } else if (node.getKind() == Kind.IDENT) {
      reads.names().add(knownName(node));
    } else if (isConstant(node, CelConstant.Kind.INT64_VALUE)) {
      node.setConstant(CelConstant.ofValue((double) node.constant().int64Value()));
    }
    for (var child : CelNavigableMutableExpr.fromExpr(node).children().toList()) {
      rewrite(child.expr(), reads);
    }
  }

  private String knownName(CelMutableExpr node) throws BadExpressionException {
    String name = node.ident().name();
    if (!language.names().containsKey(name)) {
      throw mistake(
          node,
          "there is no value \"" + name + "\".",
          Spelling.suggest(name, new TreeSet<>(language.names().keySet())));
    }
    return name;
  }

  private String testedName(CelMutableExpr has) throws BadExpressionException {
    List<CelMutableExpr> arguments = has.call().args();
    if (arguments.size() != 1 || arguments.get(0).getKind() != Kind.IDENT) {
      throw mistake(has, "has takes one name.", "Write has(x1_ohm).");
    }
    return knownName(arguments.get(0));
  }

  private Trailing trailing(Statistic statistic, CelMutableExpr call)
      throws BadExpressionException {
    List<CelMutableExpr> arguments = call.call().args();
    if (call.call().target().isPresent()
        || arguments.size() != 2
        || !isConstant(arguments.get(1), CelConstant.Kind.STRING_VALUE)) {
      String name = Labels.of(statistic);
      throw mistake(call, name + " takes a value and a span.", "Write " + name + "(x1_ohm, '7d').");
    }
    return new Trailing(
        statistic, compile(arguments.get(0), ValueType.NUMBER), spanMicros(arguments.get(1)));
  }

  private long spanMicros(CelMutableExpr span) throws BadExpressionException {
    try {
      return Micros.of(language.durations().apply(span.constant().stringValue()));
    } catch (IllegalArgumentException e) {
      throw mistake(span, "this is not a duration.", String.valueOf(e.getMessage()));
    }
  }

  private CelAbstractSyntaxTree tree(CelMutableExpr node) {
    return CelAbstractSyntaxTree.newParsedAst(
        CelMutableExprConverter.fromMutableExpr(node), source);
  }

  private BadExpressionException mistake(CelMutableExpr node, String cause, String remedy) {
    return new BadExpressionException(start(node), cause, remedy);
  }

  /** CEL places a call at its bracket. */
  private int start(CelMutableExpr node) {
    int position = source.getPositionsMap().getOrDefault(node.id(), 0);
    String function = node.getKind() == Kind.CALL ? node.call().function() : "";
    return function.matches("[a-zA-Z]\\w*") ? Math.max(0, position - function.length()) : position;
  }

  private static boolean isConstant(CelMutableExpr node, CelConstant.Kind kind) {
    return node.getKind() == Kind.CONSTANT && node.constant().getKind() == kind;
  }

  /** CEL's first complaint, without its lists of grammar tokens and of overloads. */
  private static BadExpressionException explained(CelValidationException failure) {
    CelIssue issue = failure.getErrors().get(0);
    String cause =
        issue.getMessage().replaceAll(" (expecting \\{|\\(candidates|\\(in container).*", "");
    return new BadExpressionException(
        Math.max(0, issue.getSourceLocation().getColumn()),
        cause
                .replace("'<EOF>'", "at the end")
                .replaceAll(
                    "found no matching overload for '_?(.*?)_?' applied to '(.*)'",
                    "$1 cannot be applied to $2")
                .replace("double", "number")
                .replace("string", "text")
            + ".",
        cause.startsWith("undeclared")
            ? "The functions are " + Spelling.listed(Language.FUNCTIONS) + "."
            : EXAMPLE);
  }
}
