package org.skipdown.jobs.infer;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import org.skipdown.internal.contrast.ContrastMemory;
import org.skipdown.internal.inference.Analysis;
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
public record PairMemory(Runner runner, int regions, int people) {
  /** For each pair: its estimate and its lines in the files, and deciding it at one level. */
  private static final double PER_PAIR = 600;

  private static final double PER_PAIR_AT_LEVEL = 20;

  /** A task's matrices, and their sums as they are sent back. */
  private static final double PER_PAIR_IN_TASK = 300;

  /** A person's name, cells, files and place in the design. */
  private static final double PER_PERSON = 12 << 10;

  /** One thing that takes room on the driver, and how to need less of it. */
  private record Need(double bytes, String less) {}

  public void checkPopulation(Settings settings) {
    double scores = pairs() * PopulationEvidence.bytesPerPair(settings);
    double replicates = scores > 0 ? Analysis.bytes(regions, settings) : 0;
    check(
        "The populations of " + regions + " regions",
        List.of(
            new Need(
                pairs() * PER_PAIR + scores, "choose fewer --columns, or add --no-populations"),
            levels(settings, replicates)),
        0);
  }

  /** Takes how many comparisons are tested at once. */
  public void checkContrast(Settings settings, Contrast contrast, int comparisons) {
    ContrastMemory own = new ContrastMemory(people, regions, contrast.permutations());
    check(
        Words.format("The differences of %d regions", regions),
        List.of(
            new Need(pairs() * PER_PAIR * comparisons, "choose fewer --columns"),
            levels(settings, 0),
            new Need(own.replicates() * comparisons, "lower --permutations"),
            new Need(
                runner.holdsShards() ? own.values() : 0,
                "leave out --no-spark: Spark keeps everyone's values on disk")),
        own.task());
  }

  private double pairs() {
    return regions * (regions - 1.0) / 2;
  }

  private Need levels(Settings settings, double replicates) {
    return new Need(
        settings.levels().size() * (pairs() * PER_PAIR_AT_LEVEL + replicates),
        "give fewer --levels");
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
    Heap.here(0)
        .require(
            base + needs.stream().mapToDouble(Need::bytes).sum(),
            what,
            Collections.max(needs, Comparator.comparingDouble(Need::bytes)).less);
  }
}
