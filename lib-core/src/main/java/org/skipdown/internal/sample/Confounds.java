package org.skipdown.internal.sample;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.skipdown.data.Table;
import org.skipdown.internal.numeric.Regressors;
import org.skipdown.internal.numeric.Vectors;
import org.skipdown.internal.option.Options;
import org.skipdown.internal.option.Terms;
import org.skipdown.internal.text.Words;
import org.skipdown.option.ModelKind;

/**
 * Nuisance signals to regress out, with each run's mean.
 *
 * @param basis orthogonal standardised columns that span the signals, each centred in every run
 */
public record Confounds(List<double[]> basis, Timeline timeline) implements Serializable {
  /** The fewest rows that may be left once these are regressed out. */
  public static final int LEAST_LEFT = 10;

  /**
   * * Takes the columns of a table. Constant and redundant ones cost nothing. Each run has its own
   * coefficients, unless one is too short for that, as a person's few visits are.
   */
  public static Confounds of(@Nullable Table confounds, Timeline timeline) {
    if (confounds == null) {
      return new Confounds(List.of(), timeline);
    }
    if (!confounds.isComplete()) {
      throw Words.refusal(
          "A confound has missing cells, which are never imputed. Leave out those rows, or make it a column of the table.");
    }
    if (confounds.rowCount() != timeline.rows()) {
      throw Words.refusal(
          "The confounds have %d rows, but the data have %d.",
          confounds.rowCount(), timeline.rows());
    }
    List<double[]> columns =
        IntStream.range(0, confounds.columnCount())
            .mapToObj(confounds::column)
            .filter(column -> !Vectors.isConstant(column))
            .toList();
    List<double[]> byRun = new ArrayList<>();
    for (int run = 0; run < timeline.runs(); run++) {
      int from = timeline.runStarts()[run];
      int to = timeline.runStarts()[run + 1];
      List<double[]> own =
          columns.stream()
              .map(column -> Arrays.copyOfRange(column, from, to))
              .filter(part -> !Vectors.isConstant(part))
              .toList();
      if (to - from < LEAST_LEFT + own.size()) {
        return spanning(columns, timeline);
      }
      for (double[] part : own) {
        byRun.add(new double[timeline.rows()]);
        System.arraycopy(
            Vectors.standardised(part), 0, byRun.get(byRun.size() - 1), from, part.length);
      }
    }
    return spanning(byRun, timeline);
  }

  private static Confounds spanning(List<double[]> columns, Timeline timeline) {
    List<double[]> basis = new ArrayList<>();
    Confounds soFar = new Confounds(basis, timeline);
    for (double[] column : columns) {
      if (!soFar.explain(column)) {
        // A second pass restores the orthogonality that rounding loses.
        basis.add(soFar.removeFrom(soFar.removeFrom(column)));
      }
    }
    return new Confounds(List.copyOf(basis), timeline);
  }

  /** Returns the degrees of freedom that regressing these out costs, beyond that of one mean. */
  public int rank() {
    return basis.size() + timeline.runs() - 1;
  }

  /** Refuses runs too short for a model that is not linear to give each a mean. */
  public void requireLongRuns(ModelKind model, Terms terms) {
    if (!timeline.hasLongRuns()) {
      throw Words.refusal(
          "%s cannot give each of %d short runs a mean of its own. Use %s, or keep one row of each.",
          terms.setting(Options.MODEL, model),
          timeline.runs(),
          terms.setting(Options.MODEL, ModelKind.GAUSSIAN));
    }
  }

  /** Returns {@link #rank} orthogonal columns: the basis, and contrasts between the runs. */
  public List<double[]> terms() {
    List<double[]> terms = new ArrayList<>(basis);
    for (int run = 1; run < timeline.runs(); run++) {
      int from = timeline.runStarts()[run];
      int to = timeline.runStarts()[run + 1];
      double[] contrast = new double[timeline.rows()];
      Arrays.fill(contrast, 0, from, -1.0 / from);
      Arrays.fill(contrast, from, to, 1.0 / (to - from));
      terms.add(Vectors.standardised(contrast));
    }
    return terms;
  }

  /** Returns the standardised residual of a column. */
  public double[] removeFrom(double[] column) {
    return Vectors.standardised(rank() == 0 ? column : residual(column));
  }

  /** Returns whether nothing is left of a column once these are regressed out. */
  public boolean explain(double[] column) {
    if (rank() == 0) {
      return false;
    }
    double[] residual = residual(column);
    return Vectors.dot(residual, residual) <= Regressors.COLLINEAR * column.length;
  }

  /** Returns these confounds and some more. */
  Confounds plus(List<double[]> more) {
    return spanning(Stream.concat(basis.stream(), more.stream()).toList(), timeline);
  }

  /** Returns these confounds, with a mean for a new run from each of some rows. */
  Confounds splitAt(Collection<Integer> rows) {
    return spanning(basis, timeline.splitAt(rows));
  }

  /** Returns these confounds after a linear map of the rows. */
  Confounds mapped(UnaryOperator<double[]> map) {
    return spanning(basis.stream().map(map).toList(), timeline);
  }

  private double[] residual(double[] column) {
    double[] residual = Vectors.standardised(column);
    timeline.centre(residual, row -> 1);
    for (double[] direction : basis) {
      Vectors.addMultiple(-Vectors.dot(direction, residual) / column.length, direction, residual);
    }
    return residual;
  }
}
