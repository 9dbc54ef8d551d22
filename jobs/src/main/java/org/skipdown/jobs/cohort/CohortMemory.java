package org.skipdown.jobs.cohort;

import java.io.IOException;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.skipdown.internal.people.PoolSize;
import org.skipdown.jobs.cohort.contrast.Contrasts;
import org.skipdown.jobs.cohort.pool.ScanStore;
import org.skipdown.jobs.cohort.roster.SubjectAnalysis;
import org.skipdown.jobs.engine.Runner;
import org.skipdown.jobs.infer.PairMemory;
import org.skipdown.option.Measure;
import org.skipdown.option.Settings;

/**
 * Refuses a run whose populations or differences would not fit, before any subject is analysed. The
 * first, the middle and the last scan stand for all. What they show to be too small to be computed
 * needs no room.
 *
 * @param populations their settings, if any are wanted
 */
record CohortMemory(
    List<SubjectAnalysis> scans, Optional<Settings> populations, Optional<Contrasts> contrasts) {
  void check(ScanStore store, Runner runner) throws IOException {
    List<SubjectAnalysis> few =
        IntStream.of(0, scans.size() / 2, scans.size() - 1)
            .filter(unused -> !scans.isEmpty())
            .distinct()
            .mapToObj(scans::get)
            .toList();
    store.sizes(few, runner).stream()
        .min(Comparator.comparingInt(ScanStore.Size::regions))
        .ifPresent(size -> check(size, new PairMemory(runner, size.regions(), scans.size())));
  }

  private void check(ScanStore.Size size, PairMemory memory) {
    long largest =
        Collections.max(
            scans.stream()
                .collect(Collectors.groupingBy(work -> work.scan().group(), Collectors.counting()))
                .values());
    double needed = PoolSize.ROWS_PER_REGION * size.regions() / size.rows() + 1;
    populations
        .filter(unused -> largest >= Math.max(PoolSize.LEAST_PEOPLE, needed))
        .ifPresent(memory::checkPopulation);
    contrasts
        .filter(
            own -> own.design().contrast().measure() != Measure.PARTIAL || scans.size() >= needed)
        .ifPresent(
            own ->
                memory.checkContrast(
                    own.request().settings(),
                    own.design().contrast(),
                    own.design().comparisons().size()));
  }
}
