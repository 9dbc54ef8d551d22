package org.skipdown.internal.model.gaussian;

import java.util.List;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import org.jspecify.annotations.Nullable;
import org.skipdown.data.Table;
import org.skipdown.internal.bootstrap.ProductScores;
import org.skipdown.internal.numeric.Columns;
import org.skipdown.internal.numeric.EdgeIndex;
import org.skipdown.internal.numeric.Vectors;
import org.skipdown.internal.option.Caller;
import org.skipdown.internal.sample.Autocorrelations;
import org.skipdown.internal.sample.ColumnShapes;
import org.skipdown.internal.sample.PairSizes;
import org.skipdown.internal.sample.Repeats;
import org.skipdown.internal.sample.Sample;
import org.skipdown.internal.sample.VarianceInflation;
import org.skipdown.result.RowModel;

/** Rows that are in memory, as given and as prepared. */
record HeldRows(Table table, Sample sample) implements GaussianRows {
  @Override
  public List<String> names() {
    return table.names();
  }

  @Override
  public int count() {
    return table.rowCount();
  }

  @Override
  public RowModel rowModel() {
    return sample.rowModel();
  }

  @Override
  public int spent() {
    return sample.spent();
  }

  @Override
  public Columns data() {
    return sample.data();
  }

  @Override
  public Shape shape(int column) {
    return Shape.of(table.column(column), data().column(column));
  }

  @Override
  public double information(int column) {
    return DoubleStream.of(table.column(column))
        .boxed()
        .collect(Collectors.groupingBy(Function.identity(), Collectors.counting()))
        .values()
        .stream()
        .mapToDouble(times -> times * Math.log((double) count() / times))
        .sum();
  }

  @Override
  public boolean hasLongRuns() {
    return sample.timeline().hasLongRuns();
  }

  @Override
  public @Nullable PairSizes pairSizes(Supplier<Columns> residuals) {
    return isTimeSeries()
        ? new PairSizes(residuals.get(), sample.timeline(), new Repeats(table))
        : null;
  }

  @Override
  public Spread spread(Columns residuals, Caller caller) {
    Columns unit = residuals.standardised();
    VarianceInflation uneven = VarianceInflation.ofStandardised(unit, sample);
    // Loud stretches have their own warning.
    if (sample.loudStretches() == 0 && uneven.isEvident()) {
      GaussianRows.warnOfTails(uneven.ratio(), caller);
    }
    double factor = uneven.factor(sample);
    double size = rowModel().effectiveSize();
    boolean elliptical =
        !ColumnShapes.someStandOut(data(), size) && ColumnShapes.of(unit).areElliptical(size);
    // The common factor is better known than a pair's own, and sees what the rows of a series add
    // to each other.
    Inflation inflation =
        elliptical
            ? new Inflation.Common(factor)
            : new Inflation.OfRows(
                data(),
                factor,
                isTimeSeries() ? Autocorrelations.persistence(unit, sample.timeline()) : 1);
    return new Spread(inflation, factor, new ProductScores(residuals.toFloats()));
  }

  @Override
  public Spread spreadGivenAll(Columns residuals, Columns precision, Caller caller) {
    Spread spread = spread(residuals, caller);
    if (!(spread.inflation() instanceof Inflation.OfRows rows)) {
      return spread;
    }
    InfluenceSums sums = InfluenceSums.of(data(), precision);
    double[] factors = new double[EdgeIndex.count(precision.count())];
    EdgeIndex.forEach(
        precision.count(),
        (j, k, pair) -> factors[pair] = rows.raised(sums.inflation(precision, j, k, count())));
    return new Spread(new Inflation.Listed(factors), Vectors.median(factors), spread.scores());
  }
}
