package org.skipdown.jobs.cohort.store;

import java.io.IOException;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.UUID;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentSkipListSet;
import java.util.function.ObjIntConsumer;
import java.util.stream.IntStream;
import org.skipdown.internal.engine.Engine;
import org.skipdown.jobs.infer.ResultFiles;
import org.skipdown.jobs.output.EarlierMethod;
import org.skipdown.jobs.storage.Location;
import org.skipdown.jobs.storage.StorageWorkers;

/**
 * The folders of results under {@code subjects/} or one of its like. A folder appears, and leaves,
 * by one rename. One that is no longer current goes to {@code earlier/}, and comes back from there
 * when its fingerprint is wanted again. So a run can be killed at any point.
 */
public final class ResultStore {
  /** No name of a subject or a group starts so. */
  private static final String IN_TRANSIT = "@moving-";

  private interface Computation {
    void run(ReusableAnalysis[] works, ObjIntConsumer<TaskResult> sink);
  }

  /** Why an analysis was declined, which a rerun need not find out again. */
  record Refusal(String reason) {}

  private final String kind;
  private final Workspace workspace;
  private final Location current;
  private final Location earlier;
  private final Map<List<String>, List<String>> nodeLists = new ConcurrentHashMap<>();
  private final Set<String> shelved = new ConcurrentSkipListSet<>();

  public ResultStore(Workspace workspace, String kind) {
    this.kind = kind;
    this.workspace = workspace;
    this.current = workspace.out().resolve(kind);
    this.earlier = workspace.out().resolve(CohortFolder.EARLIER).resolve(kind);
  }

  /**
   * Makes the folders match the work, computing only what is nowhere to be found. Each analysis is
   * one task.
   *
   * @param wanted by folder name
   */
  public Map<String, Outcome> update(
      Map<String, ? extends ReusableAnalysis.Portable> wanted, Engine engine, String stage)
      throws IOException {
    Engine.Task<ReusableAnalysis[], TaskResult> task =
        (works, index) -> TaskResult.of(works[index], Engine.LOOP);
    return update(
        wanted, true, (works, sink) -> engine.run(stage, works, works.length, task, sink));
  }

  /**
   * Does the same for analyses that take turns, and each use the whole engine.
   *
   * @param onlyThese whether results of other names are no longer current
   */
  public Map<String, Outcome> updateInTurn(
      Map<String, ? extends ReusableAnalysis> wanted, Engine engine, boolean onlyThese)
      throws IOException {
    return update(
        wanted,
        onlyThese,
        (works, sink) ->
            IntStream.range(0, works.length)
                .forEach(index -> sink.accept(TaskResult.of(works[index], engine), index)));
  }

  private Map<String, Outcome> update(
      Map<String, ? extends ReusableAnalysis> wanted, boolean onlyThese, Computation computation)
      throws IOException {
    Map<String, Outcome> outcomes = new ConcurrentHashMap<>();
    Memo<Refusal> declined =
        new Memo<>(workspace.privateFile("declined-" + kind + ".json"), Refusal.class);
    StorageWorkers.forEach(
        wanted.entrySet(),
        entry ->
            intact(current.resolve(entry.getKey()), entry.getValue().fingerprint())
                .ifPresent(
                    stamp -> outcomes.put(entry.getKey(), done(entry.getKey(), stamp, false))));
    Map<String, ReusableAnalysis> pending = new LinkedHashMap<>(wanted);
    pending.keySet().removeAll(outcomes.keySet());
    if (!pending.isEmpty()) {
      adopt(pending, outcomes);
      pending.keySet().removeAll(outcomes.keySet());
    }
    for (Map.Entry<String, ReusableAnalysis> entry : pending.entrySet()) {
      Optional<Refusal> refusal = declined.recall(entry.getValue().fingerprint());
      if (refusal.isPresent()) {
        shelve(entry.getKey());
        outcomes.put(entry.getKey(), new Outcome.Skipped(refusal.get().reason()));
      }
    }
    pending.keySet().removeAll(outcomes.keySet());
    for (Location folder : entries(current)) {
      if (onlyThese && !wanted.containsKey(folder.name()) && holdsResult(folder)) {
        shelve(folder.name());
      }
    }
    compute(pending, computation, outcomes);
    pending.forEach(
        (name, work) -> {
          if (outcomes.get(name) instanceof Outcome.Skipped skipped) {
            declined.keep(work.fingerprint(), new Refusal(skipped.why()));
          }
        });
    declined.save();
    for (Location folder : entries(earlier)) {
      if (outcomes.get(folder.name()) instanceof Outcome.Done) {
        discardEarlier(folder.name());
      } else if (archive(folder.name())) {
        shelved.remove(folder.name());
      }
    }
    removeIfEmpty(earlier);
    removeIfEmpty(earlier.parent());
    return outcomes;
  }

  /** Returns the folders that this run moved to {@code earlier/} and did not replace. */
  public List<String> shelved() {
    return List.copyOf(shelved);
  }

  /** Moves into place the results that exist under other names, or among the earlier ones. */
  private void adopt(Map<String, ReusableAnalysis> pending, Map<String, Outcome> outcomes)
      throws IOException {
    Map<String, List<Location>> spare = new HashMap<>();
    List<Location> folders = new ArrayList<>(entries(current));
    folders.removeIf(folder -> outcomes.containsKey(folder.name()));
    folders.addAll(entries(earlier));
    for (Location folder : folders) {
      ResultStamp.in(folder)
          .ifPresent(
              s -> spare.computeIfAbsent(s.fingerprint(), f -> new ArrayList<>()).add(folder));
    }
    // Two results may be changing places, so all leave before any arrives.
    Map<String, Location> arriving = new LinkedHashMap<>();
    for (Map.Entry<String, ReusableAnalysis> entry : pending.entrySet()) {
      String fingerprint = entry.getValue().fingerprint();
      for (Location folder : spare.getOrDefault(fingerprint, List.of())) {
        Optional<ResultStamp> stamp = intact(folder, fingerprint);
        if (stamp.isPresent()) {
          Location transit = earlier.resolve(IN_TRANSIT + UUID.randomUUID());
          workspace.move(folder, transit);
          arriving.put(entry.getKey(), transit);
          outcomes.put(entry.getKey(), done(entry.getKey(), stamp.get(), false));
          break;
        }
      }
    }
    for (Map.Entry<String, Location> entry : arriving.entrySet()) {
      shelve(entry.getKey());
      workspace.move(entry.getValue(), current.resolve(entry.getKey()));
    }
  }

  private void compute(
      Map<String, ReusableAnalysis> pending,
      Computation computation,
      Map<String, Outcome> outcomes) {
    List<String> names = List.copyOf(pending.keySet());
    try (StorageWorkers writers = new StorageWorkers()) {
      computation.run(
          pending.values().toArray(ReusableAnalysis[]::new),
          (result, index) ->
              writers.submit(
                  () -> {
                    try {
                      outcomes.put(names.get(index), receive(names.get(index), result));
                    } catch (IOException e) {
                      throw Workspace.cannotWrite(current, e);
                    }
                  }));
    }
  }

  private Outcome receive(String name, TaskResult result) throws IOException {
    if (!(result instanceof TaskResult.Made made)) {
      shelve(name);
      return result instanceof TaskResult.Declined declined
          ? new Outcome.Skipped(declined.reason())
          : new Outcome.Failed(((TaskResult.Fault) result).reason());
    }
    Location staging = workspace.newStaging();
    for (Map.Entry<String, byte[]> file : made.files().entrySet()) {
      try (OutputStream out = staging.resolve(file.getKey()).create()) {
        out.write(file.getValue());
      }
    }
    JsonRecords.write(staging.resolve(ResultStamp.NAME), made.stamp());
    shelve(name);
    workspace.move(staging, current.resolve(name));
    discardEarlier(name);
    return done(name, made.stamp(), true);
  }

  /** Moves a result that is no longer current out of the way, if there is one. */
  public void shelve(String name) throws IOException {
    if (current.resolve(name).exists()) {
      discardEarlier(name);
      workspace.move(current.resolve(name), earlier.resolve(name));
      shelved.add(name);
    }
  }

  /**
   * Deletes the result that the current one replaces, unless another revision of the method made
   * it. Any files that users put there stay with the current one.
   */
  private void discardEarlier(String name) throws IOException {
    Location folder = earlier.resolve(name);
    for (Location file : entries(folder)) {
      boolean own = ResultFiles.NAMES.contains(file.name()) || file.name().equals(ResultStamp.NAME);
      Location kept = current.resolve(name).resolve(file.name());
      if (!own && !kept.exists()) {
        workspace.move(file, kept);
      }
    }
    if (archive(name)) {
      workspace.archived().incrementAndGet();
    } else {
      folder.delete();
    }
    shelved.remove(name);
  }

  /** Moves an earlier result among those of its revision of the method, if that is not today's. */
  private boolean archive(String name) throws IOException {
    Location folder = earlier.resolve(name);
    Optional<Location> archive =
        EarlierMethod.archive(folder.resolve(ResultFiles.RESULT), workspace.out());
    if (archive.isPresent()) {
      Location kept = archive.get().resolve(kind).resolve(name);
      workspace.move(
          folder, kept.exists() ? kept.parent().resolve(name + "@" + UUID.randomUUID()) : kept);
    }
    return archive.isPresent();
  }

  private Outcome done(String name, ResultStamp stamp, boolean computed) {
    return new Outcome.Done(kind + "/" + name, stamp.sharing(nodeLists), computed);
  }

  private static Optional<ResultStamp> intact(Location folder, String fingerprint) {
    return ResultStamp.in(folder)
        .filter(stamp -> stamp.fingerprint().equals(fingerprint) && stamp.isIntact(folder));
  }

  private static boolean holdsResult(Location folder) throws IOException {
    return folder.resolve(ResultStamp.NAME).exists() || folder.resolve(ResultFiles.RESULT).exists();
  }

  private static List<Location> entries(Location folder) throws IOException {
    return folder.isDirectory() ? folder.list() : List.of();
  }

  private static void removeIfEmpty(Location folder) throws IOException {
    if (folder.isDirectory() && folder.list().isEmpty()) {
      folder.delete();
    }
  }
}
