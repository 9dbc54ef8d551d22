package org.skipdown.jobs.cohort.pool;

import java.io.IOException;
import java.io.Serializable;
import java.util.Arrays;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.skipdown.data.BadInputException;
import org.skipdown.internal.engine.Engine;
import org.skipdown.internal.people.PooledScan;
import org.skipdown.internal.people.ScanMatrix;
import org.skipdown.jobs.cohort.roster.Scan;
import org.skipdown.jobs.cohort.roster.ScanData;
import org.skipdown.jobs.cohort.roster.SubjectAnalysis;
import org.skipdown.jobs.cohort.store.CohortFolder;
import org.skipdown.jobs.cohort.store.Outcome;
import org.skipdown.jobs.cohort.store.ResultStore;
import org.skipdown.jobs.cohort.store.TaskResult;
import org.skipdown.jobs.cohort.store.Workspace;
import org.skipdown.jobs.input.Region;
import org.skipdown.jobs.storage.Location;
import org.skipdown.jobs.storage.StorageWorkers;

/**
 * Keeps each scan's matrix in the output folder, so that no run and no design reads a scan again. A
 * file is named by the fingerprint of the scan's bytes, of how they are read and cleaned, and of
 * the method. That of a session starts with its whole scan's.
 */
public final class ScanStore {
  /** A scan or a session, with the name of its file. */
  record Item(String key, SubjectAnalysis work) implements Serializable {
    static Item of(SubjectAnalysis work) {
      return new Item(work.dataFingerprint(), work);
    }

    Item session(Scan part) {
      if (part.equals(work.scan())) {
        return this;
      }
      SubjectAnalysis own = work.of(part);
      return new Item(key + "-" + own.dataFingerprint(), own);
    }
  }

  /** What a subject's own task sends back. The survey is null if none was wanted. */
  private record Both(TaskResult result, Survey.@Nullable Taken taken) implements Serializable {}

  private record Subject(SubjectAnalysis work, boolean surveyed) implements Serializable {}

  private static final int MOST_PER_TASK = 8;
  private static final int LEAST_TASKS = 32;

  private final Workspace workspace;
  private final Location folder;
  private final Map<String, Long> sizes = new HashMap<>();
  private final Map<String, Survey> known = new ConcurrentHashMap<>();

  private final Set<String> written = ConcurrentHashMap.newKeySet();

  public ScanStore(Workspace workspace) throws IOException {
    this.workspace = workspace;
    folder = workspace.privateFile("matrices");
    if (folder.isDirectory()) {
      folder.entries().forEach(entry -> sizes.put(entry.location().name(), entry.size()));
    }
  }

  /** Returns each one's survey. The engine gets only those that no run has kept. */
  List<Survey> survey(List<Item> items, Engine engine) throws IOException {
    Item[] fresh = lacking(items).toArray(Item[]::new);
    try (StorageWorkers writers = new StorageWorkers()) {
      // A task for each scan would cost a cluster more than most scans do.
      int size = Math.max(1, Math.min(MOST_PER_TASK, fresh.length / LEAST_TASKS));
      engine.<Item[], Survey.Taken[]>run(
          "Checking scans",
          fresh,
          (fresh.length + size - 1) / size,
          (all, task) ->
              Arrays.stream(all, task * size, Math.min(all.length, (task + 1) * size))
                  .map(item -> Survey.take(new ScanData(item.work())))
                  .toArray(Survey.Taken[]::new),
          (taken, task) ->
              IntStream.range(0, taken.length)
                  .forEach(i -> writers.submit(() -> keep(fresh[task * size + i], taken[i]))));
    }
    return items.stream().map(item -> Objects.requireNonNull(known.get(name(item)))).toList();
  }

  /** The number of a scan's regions, and of the independent rows that it is worth. */
  public record Size(int regions, double rows) {}

  /** Returns the sizes of those of some scans that can be used. */
  public List<Size> sizes(List<SubjectAnalysis> scans, Engine engine) throws IOException {
    return survey(scans.stream().map(Item::of).toList(), engine).stream()
        .filter(own -> own.refusal().isEmpty())
        .map(own -> new Size(own.names().size(), own.effectiveSize()))
        .toList();
  }

  /**
   * Brings the subjects' own results up to date. A scan that is read for that is surveyed too.
   *
   * @param works by folder
   */
  public Map<String, Outcome> analyse(Map<String, SubjectAnalysis> works, Engine engine)
      throws IOException {
    return new ResultStore(workspace, CohortFolder.SUBJECTS)
        .update(
            works,
            (pending, sink) -> {
              List<Item> items = pending.stream().map(Item::of).toList();
              Set<String> fresh =
                  lacking(items).stream().map(ScanStore::name).collect(Collectors.toSet());
              try (StorageWorkers writers = new StorageWorkers()) {
                engine.<Subject[], Both>run(
                    "Subjects",
                    items.stream()
                        .map(item -> new Subject(item.work(), fresh.contains(name(item))))
                        .toArray(Subject[]::new),
                    items.size(),
                    (all, index) -> both(all[index]),
                    (both, index) -> {
                      Optional.ofNullable(both.taken)
                          .ifPresent(taken -> writers.submit(() -> keep(items.get(index), taken)));
                      sink.accept(both.result, index);
                    });
              }
            });
  }

  private static Both both(Subject subject) {
    ScanData data = new ScanData(subject.work);
    TaskResult result = TaskResult.of(subject.work, () -> data.infer(Engine.LOOP));
    boolean surveyed = subject.surveyed && result instanceof TaskResult.Made;
    return new Both(result, surveyed ? Survey.take(data) : null);
  }

  /** A warning or a refusal may name its file, so what this run has found is known by that too. */
  private static String name(Item item) {
    return item.key + item.work.scan().file();
  }

  private List<Item> lacking(List<Item> items) throws IOException {
    List<Item> stored =
        items.stream()
            .filter(item -> sizes.containsKey(item.key) && !known.containsKey(name(item)))
            .toList();
    List<Optional<Survey>> found =
        StorageWorkers.map(stored, item -> file(item).survey(sizes.getOrDefault(item.key, 0L)));
    IntStream.range(0, stored.size())
        .forEach(i -> found.get(i).ifPresent(survey -> known.put(name(stored.get(i)), survey)));
    return items.stream().filter(item -> !known.containsKey(name(item))).toList();
  }

  /** A scan that was refused is tried again by the next run. */
  private void keep(Item item, Survey.Taken taken) {
    known.put(name(item), taken.survey());
    if (taken.survey().refusal().isEmpty() && written.add(item.key)) {
      try {
        file(item).write(taken);
      } catch (IOException e) {
        throw Workspace.cannotWrite(folder, e);
      }
    }
  }

  private SurveyFile file(Item item) {
    return new SurveyFile(folder.resolve(item.key));
  }

  /** An executor that cannot see the output folder goes back to the scan. */
  PooledScan.Source source(Item item, List<String> nodes, Survey survey) {
    SurveyFile file = file(item);
    SubjectAnalysis work = item.work;
    int rows = survey.rows();
    double size = survey.effectiveSize();
    return () ->
        new ScanMatrix(
            nodes, file.correlations().orElseGet(() -> again(work).correlations()), rows, size);
  }

  /** Returns what the atlas and the labels say of a scan's regions. */
  Map<String, Region> regions(Item item) {
    return file(item).regions().orElseGet(() -> again(item.work).regions());
  }

  private static Survey.Taken again(SubjectAnalysis work) {
    Survey.Taken taken = Survey.take(new ScanData(work));
    if (!taken.survey().refusal().isEmpty()) {
      throw new BadInputException(taken.survey().refusal());
    }
    return taken;
  }

  /** Deletes the matrices of all scans but these. */
  void keepOnly(Collection<Item> scans) throws IOException {
    Set<String> keys = scans.stream().map(Item::key).collect(Collectors.toSet());
    for (String name : sizes.keySet()) {
      if (!keys.contains(name.split("-", -1)[0])) {
        folder.resolve(name).delete();
      }
    }
    // Earlier releases kept only the surveys, here.
    workspace.privateFile("surveys.json").delete();
    workspace.privateFile("session-surveys.json").delete();
  }
}
