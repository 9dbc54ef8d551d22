package org.skipdown.internal.contrast;

import java.io.Serializable;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.skipdown.data.Warning;
import org.skipdown.internal.engine.Engine;
import org.skipdown.internal.numeric.Indices;
import org.skipdown.internal.numeric.Tails;
import org.skipdown.internal.numeric.Vectors;
import org.skipdown.internal.option.Terms;
import org.skipdown.internal.people.Families;
import org.skipdown.internal.people.Members;
import org.skipdown.internal.people.Person;
import org.skipdown.internal.people.Pool;
import org.skipdown.internal.people.PooledScan;
import org.skipdown.internal.text.Decimals;
import org.skipdown.internal.text.Words;
import org.skipdown.option.Contrast;
import org.skipdown.option.Measure;
import org.skipdown.option.Settings;

/**
 * One comparison of a design, ready to be fitted.
 *
 * @param members the matrix of each of the model's units
 * @param covariates each in words, by its column
 * @param comparisons how many hold together, this one included
 * @param familyKeys each of its families' place among all of the pool's
 */
public record Comparison(
    Contrast contrast,
    List<Side> sides,
    LinearModel model,
    FamilyRows rows,
    Members members,
    Map<String, String> covariates,
    int comparisons,
    int[] familyKeys,
    List<Warning> warnings)
    implements Measurable, Serializable {
  @Override
  public List<String> regions() {
    return members.regions();
  }

  @Override
  public Map<String, Integer> sizes() {
    return units().stream()
        .map(Unit::person)
        .distinct()
        .collect(Collectors.toMap(person -> person, person -> 1));
  }

  /** Whether there is an interaction depends on the scale, so the sums keep that of the effects. */
  @Override
  public Summands summands() {
    return sides.size() > 1
        ? family -> members.correlations(family).stream().map(this::onScale).toList()
        : members::correlations;
  }

  /** Returns correlations on Fisher's scale, and weights as they are. */
  double[] onScale(double[] values) {
    if (contrast.measure() == Measure.WEIGHT) {
      return values;
    }
    double[] fisher = new double[values.length];
    for (int pair = 0; pair < values.length; pair++) {
      fisher[pair] = Tails.fisher(values[pair]);
    }
    return fisher;
  }

  @Override
  public boolean mayBeSkewed() {
    return contrast.measure() == Measure.WEIGHT;
  }

  @Override
  public Total total(Engine engine) {
    return new Total(members.sum(engine), units().size());
  }

  @Override
  public ContrastEvidence evidence(Settings settings, Engine engine, Terms terms) {
    return ContrastEvidence.of(this, settings, engine, terms);
  }

  @Override
  public Comparison plain(int permutations) {
    return with(contrast.withMeasure(Measure.CORRELATION).withPermutations(permutations));
  }

  /** Returns this comparison with the regions in some networks. */
  public Comparison within(Map<String, String> networks) {
    return with(contrast.withNetworks(networks));
  }

  private Comparison with(Contrast asked) {
    return new Comparison(
        asked, sides, model, rows, members, covariates, comparisons, familyKeys, warnings);
  }

  public List<Unit> units() {
    return model.units();
  }

  /** Returns the scans under one of two labels. */
  public Pool pool(String label, Families families) {
    int code = sides.get(0).labels().indexOf(label);
    List<Person> people = members.people();
    List<PooledScan> scans =
        IntStream.of(Indices.where(people.size(), i -> units().get(i).values()[0] == code))
            .mapToObj(people::get)
            .flatMap(person -> person.scans().stream())
            .toList();
    return new Pool(scans, regions(), families, List.of());
  }

  /** Returns each unit's weight in an effect that is linear in their values. */
  public double[] weights() {
    return model.weights();
  }

  public int peopleCount() {
    return count(unit -> true);
  }

  /** Returns how many people have a term of their own. */
  public int paired() {
    return count(Unit::paired);
  }

  public int families() {
    return members.families().size();
  }

  private int count(Predicate<Unit> counted) {
    return (int) units().stream().filter(counted).map(Unit::person).distinct().count();
  }

  private boolean isPlainLabels() {
    return sides.size() == 1 && !sides.get(0).isNumber();
  }

  /** Returns what an effect is, as in "difference in partial correlation". */
  String effectName() {
    String kind =
        sides.size() > 1 ? "interaction in " : isPlainLabels() ? "difference in " : "slope of ";
    return kind + measured(contrast.measure());
  }

  public static String measured(Measure measure) {
    return switch (measure) {
      case PARTIAL -> "partial correlation";
      case CORRELATION -> "plain correlation";
      case WEIGHT -> "weight";
    };
  }

  public static String scale(Measure measure) {
    return measure == Measure.WEIGHT ? "in the weights' own unit" : "on Fisher's z scale";
  }

  /** Returns the labels and numbers at which a network is fitted. */
  String words(LinearModel.Point point) {
    return IntStream.range(0, sides.size())
        .mapToObj(
            i ->
                sides.get(i).isNumber()
                    ? Words.format(
                        "%s = %s",
                        Words.quote(sides.get(i).column()),
                        Decimals.text(
                            new BigDecimal(point.values()[i], new MathContext(4)).doubleValue()))
                    : Words.quote(sides.get(i).labels().get((int) point.values()[i])))
        .collect(Collectors.joining(" with "));
  }

  /** Says so if one unit's number lies so far out that it has most of the weight in a slope. */
  Optional<String> outlier() {
    double[] weights = weights();
    double half = Vectors.dot(weights, weights) / 2;
    int[] far = Indices.where(weights.length, i -> weights[i] * weights[i] > half);
    int[] numbers = Indices.where(sides.size(), i -> sides.get(i).isNumber());
    if (far.length == 0 || numbers.length == 0) {
      return Optional.empty();
    }
    Unit unit = units().get(far[0]);
    return Optional.of(
        Words.format(
            "%s has %s = %s, so far from the others that it all but decides the slope. Check that value, which may be a code for a missing one, or transform the column.",
            Words.quote(unit.person()),
            Words.quote(sides.get(numbers[0]).column()),
            Decimals.text(unit.values()[numbers[0]])));
  }

  /** Says exactly what an effect is. */
  public String meaning() {
    List<String> numbers =
        sides.stream().filter(Side::isNumber).map(side -> Words.quote(side.column())).toList();
    String caution =
        sides.size() > 1 && contrast.measure() == Measure.PARTIAL
            ? " Where both columns move the networks, plain correlations can have an interaction that partial ones lack, and the test of the whole sees either."
            : "";
    String scale =
        " Effects are "
            + scale(contrast.measure())
            + (numbers.isEmpty()
                ? ""
                : ", for each unit of "
                    + String.join(" and of ", numbers)
                    + (paired() > 0 ? " within people" : ""))
            + ".";
    if (contrast.measure() == Measure.WEIGHT) {
      return "A person's value for a pair is its weight, as given." + scale;
    }
    if (contrast.measure() == Measure.CORRELATION) {
      return "A person's value for a pair is the plain correlation, which indirect paths and signals shared by the whole brain move too."
          + scale;
    }
    List<String> at = model.points().stream().map(this::words).toList();
    return Words.format(
        "An effect is the %s in partial correlation between the networks fitted for %s and for %s%s.%s",
        sides.size() > 1 ? "difference of the differences" : "difference",
        String.join(", for ", at.subList(0, at.size() - 1)),
        at.get(at.size() - 1),
        allowedFor().isEmpty() ? "" : ", with the covariates held equal",
        scale + caution);
  }

  private boolean isFitted(String covariate) {
    return model.terms().stream()
        .anyMatch(term -> term.name().equals(covariate) && term.slots()[0] >= sides.size());
  }

  /** Returns, in words, the covariates that have a term. */
  public List<String> allowedFor() {
    return covariates.entrySet().stream()
        .filter(each -> isFitted(each.getKey()))
        .map(Map.Entry::getValue)
        .toList();
  }

  /** Returns the covariates that the other terms, or the people's own, leave nothing of. */
  public List<String> needless() {
    return covariates.keySet().stream().filter(column -> !isFitted(column)).toList();
  }

  /** Returns the names of the terms that bear on an effect, the one that is tested last. */
  public List<String> terms() {
    return Stream.concat(
            Stream.of("a term for each " + (paired() < peopleCount() ? "paired person" : "person"))
                .filter(unused -> paired() > 0),
            model.terms().stream()
                .filter(term -> term.role() == ModelTerms.Role.FREE)
                .map(ModelTerms.Term::name))
        .distinct()
        .toList();
  }

  /** Returns who was compared, as in "51 people in 'b' and 49 in 'a', 3 of them paired". */
  public String people() {
    String who =
        isPlainLabels()
            ? Words.format(
                "%d people in %s and %d in %s",
                count(unit -> unit.values()[0] == 1),
                Words.quote(sides.get(0).labels().get(1)),
                count(unit -> unit.values()[0] == 0),
                Words.quote(sides.get(0).labels().get(0)))
            : peopleCount() + " people";
    String within =
        isPlainLabels()
            ? ", " + paired() + " of them paired"
            : ", each compared with themselves over " + units().size() + " scans in all";
    return who
        + (paired() == 0 ? "" : within)
        + (families() < peopleCount() ? ", in " + families() + " families" : "")
        + (allowedFor().isEmpty() ? "" : ", allowing for " + String.join(", ", allowedFor()));
  }
}
