package io.telegrapher.estimate.calibrated.statistics;

import java.io.Serializable;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;

/** The sum of squared residuals after a step d: squares - 2 score' d + d' information d. */
public record SumOfSquares(DMatrixRMaj information, double[] score, double squares)
    implements Serializable {

  public static SumOfSquares none(int size) {
    return new SumOfSquares(new DMatrixRMaj(size, size), new double[size], 0);
  }

  public SumOfSquares plus(SumOfSquares other) {
    double[] both = score.clone();
    Vectors.addScaled(both, 1, other.score);
    return new SumOfSquares(
        CommonOps_DDRM.add(information, other.information, null), both, squares + other.squares);
  }

  /** The same function, with steps counted from the end of this one. */
  public SumOfSquares after(double[] step) {
    double[] pull = CommonOps_DDRM.mult(information, new DMatrixRMaj(step), null).data;
    return new SumOfSquares(
        information,
        Vectors.minus(score, pull),
        squares - 2 * Vectors.dot(score, step) + Vectors.dot(step, pull));
  }

  /** As a function of the sizes of these components. */
  public SumOfSquares along(List<Component> components) {
    DMatrixRMaj among = new DMatrixRMaj(components.size(), components.size());
    for (int i = 0; i < components.size(); i++) {
      double[] pull = pull(components.get(i));
      for (int j = 0; j <= i; j++) {
        among.set(i, j, components.get(j).dot(pull));
        among.set(j, i, among.get(i, j));
      }
    }
    return new SumOfSquares(
        among, components.stream().mapToDouble(c -> c.dot(score)).toArray(), squares);
  }

  /** As a function of unknowns, of which each of this function's arguments is a weighted sum. */
  public SumOfSquares through(double[][] weights) {
    return along(
        IntStream.range(0, weights[0].length)
            .mapToObj(
                unknown ->
                    Component.dense(Stream.of(weights).mapToDouble(row -> row[unknown]).toArray()))
            .toList());
  }

  /** The least over one argument, of which the result then says nothing. */
  public SumOfSquares without(int index) {
    double[] column = pull(Component.of(index, 1));
    if (!(column[index] > 0)) {
      return this;
    }
    DMatrixRMaj rest = information.copy();
    CommonOps_DDRM.multAddTransB(
        -1 / column[index], new DMatrixRMaj(column), new DMatrixRMaj(column), rest);
    double best = score[index] / column[index];
    return new SumOfSquares(
        rest, Vectors.minus(score, Vectors.scaled(best, column)), squares - best * score[index]);
  }

  /** The information times a component. */
  double[] pull(Component component) {
    double[] pull = new double[score.length];
    for (int k = 0; k < component.unknowns().length; k++) {
      int row = component.unknowns()[k] * pull.length;
      double sd = component.sds()[k];
      for (int col = 0; col < pull.length; col++) {
        pull[col] += sd * information.data[row + col];
      }
    }
    return pull;
  }
}
