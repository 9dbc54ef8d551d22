package org.skipdown.internal.simulation;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.sampling.distribution.ZigguratSampler;
import org.skipdown.internal.contrast.Comparison;
import org.skipdown.internal.contrast.ContrastAnalysis;
import org.skipdown.internal.contrast.Design;
import org.skipdown.internal.contrast.Variable;
import org.skipdown.internal.engine.Engine;
import org.skipdown.internal.inference.Analysis;
import org.skipdown.internal.numeric.Columns;
import org.skipdown.internal.numeric.EdgeIndex;
import org.skipdown.internal.numeric.Vectors;
import org.skipdown.internal.option.Terms;
import org.skipdown.internal.people.Families;
import org.skipdown.internal.people.Pool;
import org.skipdown.internal.people.ScanName;
import org.skipdown.internal.sample.Observations;
import org.skipdown.option.Measure;
import org.skipdown.option.Settings;

/**
 * One repetition of a contrast: the scans, the columns of their design, and the networks behind
 * them.
 */
final class DrawnContrast {
  static final String GROUP = "group";
  static final String SITE = "site";
  static final String SESSION = "session";
  static final String NUMBER = "number";

  /**
   * The share of a person's traits that their relatives have too, and of a session's that is the
   * person's.
   */
  private static final double SHARED = 0.7;

  /** At the second site are this share of the people with the second label, and of the others. */
  private static final double[] AT_SITE = {0.1, 0.6};

  /** The share of a family's people whose label is not the family's. */
  private static final double DISCORDANT = 0.15;

  /** The mean of a number that is exponential, and cut at 1. */
  private static final double MEAN_NUMBER = 0.2;

  /** The part of a number's range that a person's sessions cover. */
  private static final double SPAN = 0.5;

  /** Smaller true effects are rounding. */
  private static final double ZERO = 1e-9;

  private record Session(int group, int site, int number, double value) {}

  private final ContrastDesign design;
  private final List<ScanName> names = new ArrayList<>();
  private final List<Observations> scans = new ArrayList<>();
  private final Map<ScanName, Session> sessions = new HashMap<>();
  private final Map<ScanName, Columns> truths = new HashMap<>();
  private final Map<ScanName, List<String>> families = new HashMap<>();

  DrawnContrast(
      ContrastDesign design,
      CohortDesign cohort,
      Precision base,
      int rows,
      CohortDesign.Scanner scanner,
      UniformRandomProvider random) {
    this.design = design;
    ZigguratSampler.NormalizedGaussian normal = ZigguratSampler.NormalizedGaussian.of(random);
    int d = base.size();
    double[] pattern = ContrastDesign.signs(d, "together");
    for (int person = 0, family = 0; person < cohort.subjects(); family++) {
      int size = design.relatives() == 2 ? 2 : 1 + random.nextInt(design.relatives());
      double[] inherited = CohortDesign.traits(d, normal);
      int usual = group(person, cohort.subjects());
      for (int last = Math.min(cohort.subjects(), person + size); person < last; person++) {
        int group =
            size > 1 && random.nextDouble() < DISCORDANT
                ? group(random.nextInt(cohort.subjects()), cohort.subjects())
                : usual;
        double[] traits = mixed(inherited, CohortDesign.traits(d, normal));
        double distance = cohort.size(random);
        for (Session session : sessions(group, random)) {
          Columns mean = design.correlations(base, dose(session), session.site + session.number);
          double[] change =
              CohortDesign.change(mean, mixed(traits, CohortDesign.traits(d, normal)));
          Arrays.setAll(change, pair -> distance * change[pair]);
          Vectors.addMultiple(
              group == 1 ? design.together() * normal.sample() / Math.sqrt(d) : 0, pattern, change);
          for (Observations scan :
              cohort.scans(CohortDesign.ownRoot(mean, change, 1), rows, scanner, normal, random)) {
            ScanName name =
                new ScanName("subject " + (person + 1), "", "scan " + (names.size() + 1));
            names.add(name);
            scans.add(scan);
            sessions.put(name, session);
            truths.put(name, mean);
            families.put(name, List.of(String.valueOf(family)));
          }
        }
      }
    }
  }

  private static double[] mixed(double[] shared, double[] own) {
    Arrays.setAll(own, i -> Math.sqrt(SHARED) * shared[i] + Math.sqrt(1 - SHARED) * own[i]);
    return own;
  }

  /** Under three labels, a third of those without the second have the third. */
  private int group(int person, int people) {
    boolean third = design.kind() == ContrastDesign.Kind.LABELS && person % 3 == 0;
    return person < Math.round(design.share() * people) ? 1 : third ? 2 : 0;
  }

  private List<Session> sessions(int group, UniformRandomProvider random) {
    double number = Math.min(1, -MEAN_NUMBER * Math.log(1 - random.nextDouble()));
    double start = (1 - SPAN) * random.nextDouble();
    int count =
        switch (design.kind()) {
          case GROUPS, LABELS, NUMBER, SITE, SLOPES, ROWS, UNLIKE_ROWS -> 1;
          case PAIRED, TRIAL -> 2;
          case SLOPE -> 2 + random.nextInt(2);
        };
    int site =
        design.kind() == ContrastDesign.Kind.SITE && random.nextDouble() < AT_SITE[group] ? 1 : 0;
    return IntStream.range(0, count)
        .mapToObj(
            i ->
                new Session(
                    group,
                    site,
                    i,
                    count == 1 ? number : start + SPAN * (i + random.nextDouble()) / count))
        .toList();
  }

  /** Returns the multiple of the change that a session has. */
  private double dose(Session session) {
    int treated = session.group == 1 ? 1 : 0;
    return switch (design.kind()) {
      case GROUPS, LABELS, SITE, ROWS, UNLIKE_ROWS -> treated;
      case NUMBER, SLOPE -> session.value;
      case PAIRED -> session.number;
      case TRIAL -> treated * session.number;
      case SLOPES -> treated * session.value;
    };
  }

  private Variable column(String name) {
    Map<ScanName, List<Double>> cells = new HashMap<>();
    sessions.forEach(
        (scan, own) ->
            cells.put(
                scan,
                List.of(
                    switch (name) {
                      case GROUP -> (double) own.group;
                      case SITE -> (double) own.site;
                      case SESSION -> (double) own.number;
                      default -> own.value;
                    })));
    Variable numbers = Variable.ofNumbers(name, cells);
    return name.equals(NUMBER) ? numbers : Variable.ofLabels(name, numbers.cells());
  }

  /**
   * What is found, each pair's true effect, and how the tests of the whole, the blocks and the
   * regions fared.
   */
  record Analysed(Analysis analysis, double[] effects, StudyOutcome.Overall overall) {
    /** Takes what gives each comparison's true effects, for some values of a network. */
    static Analysed of(
        ContrastAnalysis found,
        Measure measure,
        double alpha,
        Function<Function<Columns, double[]>, List<double[]>> planted) {
      Function<Function<Columns, double[]>, List<double[]>> effects =
          values ->
              planted.apply(values).stream()
                  .map(
                      own ->
                          DoubleStream.of(own)
                              .map(effect -> Math.abs(effect) < ZERO ? 0 : effect)
                              .toArray())
                  .toList();
      TrueOverview truth =
          new TrueOverview(
              TrueOverview.largest(effects.apply(EdgeIndex::pack)),
              effects.apply(own -> ContrastDesign.values(own, Measure.CORRELATION)));
      return new Analysed(
          found.pairs(),
          TrueOverview.largest(effects.apply(own -> ContrastDesign.values(own, measure))),
          truth.judge(found, alpha));
    }
  }

  /**
   * Analyses the scans as {@code cohort} would. Under three labels that is the test over all of
   * them.
   */
  Analysed analyse(Settings settings, Terms terms) {
    Families related = Families.of(families);
    Design columns =
        Design.of(
            design.contrast().withPermutations(settings.bootstrap()), this::column, related, terms);
    Pool pool = Pool.of(names, scans, related, settings, terms);
    List<Comparison> comparisons =
        columns.comparisons().stream()
            .map(sides -> columns.comparison(sides, pool, settings))
            .toList();
    ContrastAnalysis found = ContrastAnalysis.of(comparisons, settings, Engine.LOOP, terms);
    return Analysed.of(
        found,
        design.measure(),
        settings.alpha(),
        values -> comparisons.stream().map(each -> effects(each, values)).toList());
  }

  /**
   * Returns the model's coefficient for the networks behind the scans, which is what was planted.
   */
  private double[] effects(Comparison comparison, Function<Columns, double[]> values) {
    double[] weights = comparison.weights();
    List<double[]> own =
        comparison.members().people().stream()
            .map(
                unit ->
                    values.apply(Objects.requireNonNull(truths.get(unit.scans().get(0).name()))))
            .toList();
    double[] effects = new double[own.get(0).length];
    IntStream.range(0, weights.length)
        .forEach(unit -> Vectors.addMultiple(weights[unit], own.get(unit), effects));
    return effects;
  }
}
