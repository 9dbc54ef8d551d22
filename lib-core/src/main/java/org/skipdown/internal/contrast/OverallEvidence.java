package org.skipdown.internal.contrast;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import org.skipdown.data.Warning;
import org.skipdown.internal.bootstrap.Maxima;
import org.skipdown.internal.bootstrap.Resampling;
import org.skipdown.internal.evidence.AllPairs;
import org.skipdown.internal.evidence.Description;
import org.skipdown.internal.evidence.Outlook;
import org.skipdown.internal.evidence.PairEstimate;
import org.skipdown.internal.numeric.EdgeIndex;
import org.skipdown.internal.numeric.Tails;
import org.skipdown.option.LevelScale;

/**
 * One test over all the comparisons of a design, for each pair: the range test of Games and Howell,
 * with the joint law from sign flips that the comparisons share. A pair is an edge if any of its
 * effects is not zero, and its strength is the largest of them in size.
 */
public record OverallEvidence(
    Description description, AllPairs allPairs, Outlook outlook, List<Warning> warnings)
    implements DifferenceEvidence {

  /** Beyond this a normal tail underflows, and adjusting for a few comparisons changes nothing. */
  private static final double LARGEST_Z = 30;

  private record Ranges(int nodes, List<List<Effect>> comparisons, Resampling resampling)
      implements AllPairs {
    @Override
    public PairEstimate get(int from, int to) {
      return new Widest(
          comparisons.stream().map(each -> each.get(EdgeIndex.of(from, to))).toList());
    }
  }

  /** The largest of a pair's effects. */
  private record Widest(List<Effect> effects) implements PairEstimate {
    @Override
    public double estimate() {
      return effects.stream().mapToDouble(each -> Math.abs(each.estimate())).max().orElseThrow();
    }

    @Override
    public double margin(double level, LevelScale scale) {
      double z =
          effects.stream().mapToDouble(each -> each.margin(level, scale)).max().orElseThrow();
      return Math.copySign(adjusted(Math.abs(z), effects.size()), z);
    }

    @Override
    public Ends within(double critical) {
      double own = Tails.simultaneous(Tails.twoSided(critical), effects.size());
      List<Ends> all = effects.stream().map(each -> each.within(own)).toList();
      return new Ends(
          all.stream()
              .mapToDouble(ends -> Math.max(ends.lower(), -ends.upper()))
              .reduce(0, Math::max),
          all.stream()
              .mapToDouble(ends -> Math.max(ends.upper(), -ends.lower()))
              .reduce(0, Math::max));
    }
  }

  /**
   * Returns the z that one statistic passes as seldom as the largest of so many passes this one.
   */
  private static double adjusted(double z, int count) {
    return z > LARGEST_Z ? z : Tails.twoSidedQuantile(Tails.anyOf(count, Tails.twoSided(z)));
  }

  /** Takes each comparison's own evidence. */
  static OverallEvidence of(
      List<? extends Measurable> comparisons, List<ContrastEvidence> evidence) {
    List<List<Effect>> effects = new ArrayList<>();
    Set<Warning> warnings = new LinkedHashSet<>();
    List<Maxima> largest = new ArrayList<>();
    List<Outlook> outlooks = new ArrayList<>();
    for (ContrastEvidence own : evidence) {
      effects.add(own.allPairs().effects());
      List<Maxima> laws = own.allPairs().resampling().laws();
      if (largest.isEmpty()) {
        largest.addAll(laws);
      } else {
        IntStream.range(0, laws.size())
            .forEach(law -> largest.set(law, largest.get(law).orLarger(laws.get(law))));
      }
      outlooks.add(own.outlook());
      warnings.addAll(own.warnings());
    }
    largest.replaceAll(law -> law.mapped(z -> adjusted(z, comparisons.size())));
    Description first = evidence.get(0).description();
    List<String> regions = first.nodes();
    int size = sizeOf(comparisons);
    return new OverallEvidence(
        Description.ofPeople(
            first.source(), scale -> "largest " + first.measure().apply(scale), 1, regions, size),
        new Ranges(regions.size(), effects, new Resampling.Drawn(largest)),
        new Outlook(
            regions.size(),
            size,
            growth ->
                new Widest(
                    outlooks.stream().map(each -> (Effect) each.typical().at(growth)).toList())),
        List.copyOf(warnings));
  }

  /** Returns how many people, or rows, take part in any of some comparisons. */
  public static int sizeOf(List<? extends Measurable> comparisons) {
    Map<String, Integer> all = new HashMap<>();
    comparisons.forEach(each -> all.putAll(each.sizes()));
    return all.values().stream().mapToInt(size -> size).sum();
  }
}
