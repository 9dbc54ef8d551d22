package org.skipdown.jobs.infer;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import org.skipdown.internal.contrast.ContrastMemory;
import org.skipdown.internal.population.PopulationEvidence;
import org.skipdown.internal.text.Words;
import org.skipdown.jobs.engine.Heap;
import org.skipdown.jobs.engine.Runner;
import org.skipdown.option.Contrast;
import org.skipdown.option.Settings;

/**
 * What populations and contrasts need of the heaps, so that they can be refused before any work.
 *
 * @param people how many there are, or how many batches of rows
 */
public record PairMemory(Runner runner, Heap driver, int regions, int people) {
  /**
   * Bytes for each pair: its estimate and its lines in the files, and deciding it at one level.
   * With these, the sums lie at most about 70% above the least heaps in which 800 regions ran.
   */
  private static final double PER_PAIR = 250;

  private static final double AT_POPULATIONS_LEVEL = 16;
  private static final double AT_CONTRASTS_LEVEL = 6;

  /** A task's matrices, and their sums as they are sent back. */
  private static final double PER_PAIR_IN_TASK = 100;

  /** A person's name, cells, files and place in the design. */
  private static final double PER_PERSON = 12 << 10;

  /** One thing that takes room on the driver, and how to need less of it. */
  private record Need(double bytes, String less) {}

  public PairMemory(Runner runner, int regions, int people) {
    this(runner, Heap.here(0), regions, people);
  }

  public void checkPopulation(Settings settings) {
    double scores = pairs() * PopulationEvidence.bytesPerPair(settings, people);
    check(
        "The populations of " + regions + " regions",
        List.of(
            new Need(
                pairs() * PER_PAIR + scores, "choose fewer --columns, or add --no-populations"),
            levels(settings, AT_POPULATIONS_LEVEL)),
        0);
  }

  /** Takes how many comparisons are tested at once. */
  public void checkContrast(Settings settings, Contrast contrast, int comparisons) {
    ContrastMemory own = new ContrastMemory(people, regions, contrast.permutations());
    check(
        Words.format("The differences of %d regions", regions),
        List.of(
            new Need(pairs() * PER_PAIR * comparisons, "choose fewer --columns"),
            levels(settings, AT_CONTRASTS_LEVEL * comparisons),
            new Need(own.replicates() * comparisons, "lower --permutations"),
            new Need(
                runner.holdsShards(own.values()) ? own.values() : 0,
                "leave out --no-spark: Spark keeps everyone's values on disk")),
        own.task());
  }

  private double pairs() {
    return regions * (regions - 1.0) / 2;
  }

  private Need levels(Settings settings, double perPair) {
    return new Need(settings.levels().size() * pairs() * perPair, "give fewer --levels");
  }

  private void check(String what, List<Need> onDriver, double inTask) {
    Heap heap = runner.heap();
    double base = MemoryNeed.BASE + people * PER_PERSON;
    Need tasks =
        new Need(
            heap.tasks() * (inTask + pairs() * PER_PAIR_IN_TASK),
            heap.tasks() > 1 ? "use fewer cores" : "choose fewer --columns");
    List<Need> needs = new ArrayList<>(onDriver);
    if (heap.owner() == Heap.Owner.DRIVER) {
      needs.add(tasks);
    } else {
      heap.require(base + tasks.bytes, what, tasks.less);
    }
    driver.require(
        base + needs.stream().mapToDouble(Need::bytes).sum(),
        what,
        Collections.max(needs, Comparator.comparingDouble(Need::bytes)).less);
  }
}
