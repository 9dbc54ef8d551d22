package org.skipdown.result;

import java.io.Serializable;
import java.util.List;
import java.util.NoSuchElementException;
import org.jspecify.annotations.Nullable;
import org.skipdown.data.Warning;
import org.skipdown.graph.Invariant;
import org.skipdown.graph.Property;
import org.skipdown.option.ColumnType;
import org.skipdown.option.LevelScale;
import org.skipdown.option.Settings;

/**
 * Everything that one analysis found.
 *
 * @param n the number of rows; for a population or a contrast, of people
 * @param nodes the columns that were analysed. Edges refer to positions in this list
 * @param columnTypes the type of each node under the mixed and ordinal models; empty under the
 *     others
 * @param lambda the penalty that the estimator used; 0 for none
 * @param rowModel how a table's rows were treated. People count as independent rows
 * @param edges the certified edges and those of any witness, strongest evidence first
 * @param matrices null unless the settings ask for them
 * @param replicates how many the bootstrap drew
 * @param levels the pairs and the degrees at each of the levels asked for
 * @param pairs null unless the settings ask for them
 * @param basis the kind of evidence, what its edges measure, and its null law
 */
public record Result(
    Settings settings,
    int n,
    List<String> nodes,
    List<ColumnType> columnTypes,
    double lambda,
    RowModel rowModel,
    List<Bound> bounds,
    List<PropertyTest> tests,
    List<EdgeFinding> edges,
    List<Warning> warnings,
    @Nullable Matrices matrices,
    int replicates,
    List<LevelFinding> levels,
    @Nullable Pairs pairs,
    Basis basis)
    implements Serializable {

  /** Makes the result of a table. */
  public Result(
      Settings settings,
      int n,
      List<String> nodes,
      List<ColumnType> columnTypes,
      double lambda,
      RowModel rowModel,
      List<Bound> bounds,
      List<PropertyTest> tests,
      List<EdgeFinding> edges,
      List<Warning> warnings,
      @Nullable Matrices matrices,
      int replicates,
      List<LevelFinding> levels,
      @Nullable Pairs pairs) {
    this(
        settings,
        n,
        nodes,
        columnTypes,
        lambda,
        rowModel,
        bounds,
        tests,
        edges,
        warnings,
        matrices,
        replicates,
        levels,
        pairs,
        new Basis(
            Basis.Source.TABLE,
            settings.model().strength(LevelScale.PARTIAL_CORRELATION),
            settings.model().strength(settings.levelScale()),
            NullLaw.BOOTSTRAP,
            1,
            Sparsity.UNCHECKED));
  }

  /** Takes the replicates from the settings, and says nothing of single pairs. */
  public Result(
      Settings settings,
      int n,
      List<String> nodes,
      List<ColumnType> columnTypes,
      double lambda,
      RowModel rowModel,
      List<Bound> bounds,
      List<PropertyTest> tests,
      List<EdgeFinding> edges,
      List<Warning> warnings,
      @Nullable Matrices matrices) {
    this(
        settings,
        n,
        nodes,
        columnTypes,
        lambda,
        rowModel,
        bounds,
        tests,
        edges,
        warnings,
        matrices,
        settings.bootstrap(),
        List.of(),
        null);
  }

  /** Returns an invariant's bound at the lowest level asked for. */
  public Bound bound(Invariant invariant) {
    return bounds.stream()
        .filter(bound -> bound.invariant().equals(invariant.name()))
        .findFirst()
        .orElseThrow(() -> new NoSuchElementException(invariant.name() + " was not asked for"));
  }

  /** Returns a property's test at the lowest level asked for. */
  public PropertyTest test(Property property) {
    return tests.stream()
        .filter(test -> test.property().equals(property.name()))
        .findFirst()
        .orElseThrow(() -> new NoSuchElementException(property.name() + " was not asked for"));
  }

  /** Returns the edges that are all real, at the stated confidence. */
  public List<EdgeFinding> certifiedEdges() {
    return edges.stream().filter(EdgeFinding::certified).toList();
  }

  /** Returns an invariant's bound at one of the levels asked for. */
  public Bound bound(Invariant invariant, double level) {
    return bounds.stream()
        .filter(bound -> bound.invariant().equals(invariant.name()) && isAt(bound.level(), level))
        .findFirst()
        .orElseThrow(() -> notAsked(invariant.name(), level));
  }

  /** Returns a property's test at one of the levels asked for. */
  public PropertyTest test(Property property, double level) {
    return tests.stream()
        .filter(test -> test.property().equals(property.name()) && isAt(test.level(), level))
        .findFirst()
        .orElseThrow(() -> notAsked(property.name(), level));
  }

  /** Returns the pairs and the degrees at one of the levels asked for. */
  public LevelFinding level(double level) {
    return levels.stream()
        .filter(each -> isAt(each.level(), level))
        .findFirst()
        .orElseThrow(() -> notAsked("The network", level));
  }

  /** Allows for rounding, so that 0.1 + 0.2 finds the level 0.3. */
  private static boolean isAt(double level, double wanted) {
    return Math.abs(level - wanted) <= 1e-12 * level;
  }

  private NoSuchElementException notAsked(String what, double level) {
    return new NoSuchElementException(
        what + " was not asked for at level " + level + ". The levels are " + settings.levels());
  }
}
