package org.skipdown.internal.contrast;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.skipdown.data.BadInputException;
import org.skipdown.internal.numeric.Vectors;
import org.skipdown.internal.text.Words;

/**
 * Chooses the terms of one comparison's linear model. A person's own term is never a column: it is
 * taken out of the others, by subtracting that person's mean.
 */
final class ModelTerms {
  /**
   * A product of two columns is added only while the model has so many families for each term, the
   * effect's variance grows by less than this factor, and no unit all but decides a term. In a
   * smaller study it would cost more in degrees of freedom than the bias that it removes is worth.
   */
  private static final int FAMILIES_PER_TERM = 10;

  private static final double MOST_INFLATION = 1.5;
  private static final double MOST_LEVERAGE = 0.9;

  /**
   * A product of some of a unit's values.
   *
   * @param name that of the columns behind it; empty for an intercept
   */
  record Term(String name, Role role, int... slots) implements Serializable {}

  /** How a term stands to the people's own terms. */
  enum Role {
    /** Fitted to what varies within a paired person, and to the other people. */
    FREE,
    /** The same within each paired person. It has no part in an effect, but places the networks. */
    ABSORBED,
    /** The intercept of the people who are not paired. */
    UNPAIRED
  }

  private final List<Unit> units;
  private final double[] centres;
  private final List<Term> chosen = new ArrayList<>();
  private final Span span = new Span();

  private ModelTerms(List<Unit> units, double[] centres) {
    this.units = units;
    this.centres = centres;
  }

  /**
   * Returns a model with every term that can be told from those before it, the contrast's last.
   *
   * @param slots the column behind each of a unit's values
   * @param curved the slots that hold numbers, if products of columns are to be allowed for
   */
  static LinearModel choose(
      List<Unit> units, List<Side> sides, List<String> slots, Optional<Set<Integer>> curved) {
    double[] centres =
        IntStream.range(0, slots.size())
            .mapToDouble(
                slot ->
                    units.stream().mapToDouble(unit -> unit.values()[slot]).average().orElseThrow())
            .toArray();
    String name = sides.stream().map(Side::column).collect(Collectors.joining(":"));
    Term tested = new Term(name, Role.FREE, IntStream.range(0, sides.size()).toArray());
    ModelTerms terms = of(units, centres, sides.size(), slots, column -> true);
    if (!terms.canTell(tested)) {
      throw explained(units, centres, tested, slots);
    }
    curved.ifPresent(numbers -> terms.addProducts(tested, slots, numbers));
    terms.add(tested);
    return LinearModel.of(units, sides, terms.chosen, centres);
  }

  private static ModelTerms of(
      List<Unit> units,
      double[] centres,
      int sides,
      List<String> slots,
      Predicate<String> covariates) {
    ModelTerms terms = new ModelTerms(units, centres);
    terms.add(new Term("", Role.UNPAIRED));
    terms.add(new Term("", Role.ABSORBED));
    for (int slot = sides > 1 ? 0 : 1; slot < slots.size(); slot++) {
      boolean main = slot < sides;
      if ((main || covariates.test(slots.get(slot)))
          && !terms.add(new Term(slots.get(slot), Role.FREE, slot))
          && main) {
        terms.add(new Term(slots.get(slot), Role.ABSORBED, slot));
      }
    }
    return terms;
  }

  private boolean add(Term term) {
    boolean added =
        span.add(
            LinearModel.instrument(term, units, centres),
            LinearModel.regressor(term, units, centres));
    if (added) {
      chosen.add(term);
    }
    return added;
  }

  private boolean canTell(Term term) {
    return Span.of(span.directions())
        .add(
            LinearModel.instrument(term, units, centres),
            LinearModel.regressor(term, units, centres));
  }

  /**
   * Correlations are not linear in the network behind them: two edges that meet at a region
   * correlate their other ends by the product of their strengths. So the covariates' squares, and
   * their products with the contrast, would pass for differences unless they are held equal too.
   */
  private void addProducts(Term tested, List<String> slots, Set<Integer> numbers) {
    int sides = tested.slots().length;
    Map<String, List<Term>> products = new LinkedHashMap<>();
    for (Term term : chosen) {
      if (term.slots().length == 1 && term.slots()[0] >= sides) {
        int slot = term.slots()[0];
        IntStream.concat(IntStream.of(slot).filter(numbers::contains), IntStream.range(0, sides))
            .mapToObj(
                other ->
                    new Term(
                        other == slot ? term.name() + "^2" : slots.get(other) + ":" + term.name(),
                        Role.FREE,
                        other,
                        slot))
            .forEach(
                product ->
                    products
                        .computeIfAbsent(product.name(), unused -> new ArrayList<>())
                        .add(product));
      }
    }
    double[] column = LinearModel.instrument(tested, units, centres);
    ToDoubleFunction<Span> information = others -> Vectors.dot(others.residual(column), column);
    double least = information.applyAsDouble(span) / MOST_INFLATION;
    long families = units.stream().map(Unit::family).distinct().count();
    // A covariate's labels come in all together, or their spelling would decide which do.
    for (List<Term> product : products.values()) {
      ModelTerms wider = new ModelTerms(units, centres);
      Stream.concat(chosen.stream(), product.stream()).forEach(wider::add);
      if (families >= FAMILIES_PER_TERM * (wider.chosen.size() + 1L)
          && information.applyAsDouble(wider.span) > least
          && wider.add(tested)
          && IntStream.range(0, units.size()).noneMatch(i -> wider.decides(i) && !decides(i))) {
        product.forEach(this::add);
      }
    }
  }

  private boolean decides(int unit) {
    return Span.leverage(span.directions(), unit) >= MOST_LEVERAGE;
  }

  /** Names covariates that explain the contrast, none of which could be spared. */
  private static BadInputException explained(
      List<Unit> units, double[] centres, Term tested, List<String> slots) {
    int sides = tested.slots().length;
    Set<String> needed = new LinkedHashSet<>(slots.subList(sides, slots.size()));
    for (String spared : List.copyOf(needed)) {
      if (!of(
              units,
              centres,
              sides,
              slots,
              column -> needed.contains(column) && !column.equals(spared))
          .canTell(tested)) {
        needed.remove(spared);
      }
    }
    String contrast = "The contrast " + Words.quote(tested.name());
    if (needed.isEmpty()) {
      return new BadInputException(
          contrast
              + (sides > 1
                  ? " has columns that do not vary apart"
                  : " has the same value for everyone")
              + ", so there is nothing to compare.");
    }
    return new BadInputException(
        Words.format(
            "%s is explained entirely by %s, so its effect cannot be told from theirs. Leave out a covariate.",
            contrast, Words.names(List.copyOf(needed))));
  }
}
