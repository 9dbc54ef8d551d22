package org.skipdown.jobs.cohort.store;

import java.io.IOException;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.UUID;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.ObjIntConsumer;
import java.util.stream.Collectors;
import org.skipdown.internal.engine.Engine;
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

  static final String NOT_MADE = "this run has no such result";

  /** Does some analyses, and gives the sink each one's result with its position. */
  @FunctionalInterface
  public interface Computation<W> {
    void run(List<W> works, ObjIntConsumer<TaskResult> sink) throws IOException;
  }

  /** Why an analysis was declined, which a rerun need not find out again. */
  record Refusal(String reason) {}

  private final String kind;
  private final Workspace workspace;
  private final Shelf shelf;
  private final Map<List<String>, List<String>> nodeLists = new ConcurrentHashMap<>();

  public ResultStore(Workspace workspace, String kind) throws IOException {
    this.kind = kind;
    this.workspace = workspace;
    this.shelf = new Shelf(workspace, kind);
  }

  /**
   * Makes the folders match the work, computing only what is nowhere to be found. Each analysis is
   * one task.
   *
   * @param wanted by folder name
   */
  public <W extends ReusableAnalysis.Portable> Map<String, Outcome> update(
      Map<String, W> wanted, Engine engine, String stage) throws IOException {
    Engine.Task<ReusableAnalysis[], TaskResult> task =
        (works, index) -> TaskResult.of(works[index], () -> works[index].run(Engine.LOOP));
    return update(
        wanted,
        (works, sink) ->
            engine.run(stage, works.toArray(ReusableAnalysis[]::new), works.size(), task, sink));
  }

  /** Does the same, with the caller's way to compute. */
  public <W extends ReusableAnalysis> Map<String, Outcome> update(
      Map<String, W> wanted, Computation<W> computation) throws IOException {
    return update(wanted, true, computation);
  }

  /**
   * Does the same for analyses that take turns, and each use the whole engine.
   *
   * @param onlyThese whether results of other names are no longer current
   */
  public <W extends ReusableAnalysis> Map<String, Outcome> updateInTurn(
      Map<String, W> wanted, Engine engine, boolean onlyThese) throws IOException {
    return update(
        wanted,
        onlyThese,
        (works, sink) -> {
          for (int index = 0; index < works.size(); index++) {
            W work = works.get(index);
            sink.accept(
                TaskResult.staged(work, () -> work.run(engine), workspace.newStaging()), index);
          }
        });
  }

  private <W extends ReusableAnalysis> Map<String, Outcome> update(
      Map<String, W> wanted, boolean onlyThese, Computation<W> computation) throws IOException {
    Map<String, Outcome> outcomes = new ConcurrentHashMap<>();
    Memo<Refusal> declined =
        new Memo<>(workspace.privateFile("declined-" + kind + ".json"), Refusal.class);
    shelf.makeWay(
        wanted.entrySet().stream()
            .collect(
                Collectors.toMap(Map.Entry::getKey, entry -> entry.getValue().scope().question())));
    StorageWorkers.forEach(
        wanted.entrySet(),
        entry ->
            intact(shelf.current().resolve(entry.getKey()), entry.getValue().fingerprint())
                .ifPresent(
                    stamp -> outcomes.put(entry.getKey(), done(entry.getKey(), stamp, false))));
    Map<String, W> pending = new LinkedHashMap<>(wanted);
    pending.keySet().removeAll(outcomes.keySet());
    if (!pending.isEmpty()) {
      adopt(pending, outcomes);
      pending.keySet().removeAll(outcomes.keySet());
    }
    StorageWorkers.forEach(
        outcomes.keySet(),
        name -> {
          try {
            premises(Objects.requireNonNull(wanted.get(name)))
                .keepIn(shelf.current().resolve(name));
          } catch (IOException e) {
            throw Workspace.cannotWrite(shelf.current(), e);
          }
        });
    for (Map.Entry<String, W> entry : pending.entrySet()) {
      Optional<Refusal> refusal = declined.recall(entry.getValue().fingerprint());
      if (refusal.isPresent()) {
        shelf.shelve(entry.getKey(), NOT_MADE);
        outcomes.put(entry.getKey(), new Outcome.Skipped(refusal.get().reason()));
      }
    }
    pending.keySet().removeAll(outcomes.keySet());
    for (Location folder : onlyThese ? Shelf.results(shelf.current()) : List.<Location>of()) {
      if (!wanted.containsKey(folder.name())) {
        shelf.shelve(folder.name(), NOT_MADE);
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
    for (Location folder : Shelf.entries(shelf.earlier())) {
      if (outcomes.get(folder.name()) instanceof Outcome.Done) {
        shelf.supersede(folder.name());
      }
    }
    shelf.tidy();
    return outcomes;
  }

  /** Moves into place the results that exist under other names, or among the earlier ones. */
  private void adopt(Map<String, ? extends ReusableAnalysis> pending, Map<String, Outcome> outcomes)
      throws IOException {
    Map<String, List<Location>> spare = new HashMap<>();
    List<Location> folders = new ArrayList<>(Shelf.entries(shelf.current()));
    folders.removeIf(folder -> outcomes.containsKey(folder.name()));
    folders.addAll(Shelf.entries(shelf.earlier()));
    for (Location folder : folders) {
      ResultStamp.in(folder)
          .ifPresent(
              s -> spare.computeIfAbsent(s.fingerprint(), f -> new ArrayList<>()).add(folder));
    }
    // Two results may be changing places, so all leave before any arrives.
    Map<String, Location> arriving = new LinkedHashMap<>();
    for (Map.Entry<String, ? extends ReusableAnalysis> entry : pending.entrySet()) {
      String fingerprint = entry.getValue().fingerprint();
      for (Location folder : spare.getOrDefault(fingerprint, List.of())) {
        Optional<ResultStamp> stamp = intact(folder, fingerprint);
        if (stamp.isPresent()) {
          Location transit = shelf.earlier().resolve(IN_TRANSIT + UUID.randomUUID());
          workspace.move(folder, transit);
          arriving.put(entry.getKey(), transit);
          outcomes.put(entry.getKey(), done(entry.getKey(), stamp.get(), false));
          break;
        }
      }
    }
    for (Map.Entry<String, Location> entry : arriving.entrySet()) {
      shelf.replace(entry.getKey(), entry.getValue());
    }
  }

  private <W extends ReusableAnalysis> void compute(
      Map<String, W> pending, Computation<W> computation, Map<String, Outcome> outcomes)
      throws IOException {
    List<Map.Entry<String, W>> works = List.copyOf(pending.entrySet());
    try (StorageWorkers writers = new StorageWorkers()) {
      computation.run(
          List.copyOf(pending.values()),
          (result, index) ->
              writers.submit(
                  () -> {
                    try {
                      String name = works.get(index).getKey();
                      outcomes.put(name, receive(name, works.get(index).getValue(), result));
                    } catch (IOException e) {
                      throw Workspace.cannotWrite(shelf.current(), e);
                    }
                  }));
    }
  }

  private Outcome receive(String name, ReusableAnalysis work, TaskResult result)
      throws IOException {
    if (!(result instanceof TaskResult.Made made)) {
      shelf.shelve(name, NOT_MADE);
      return result instanceof TaskResult.Declined declined
          ? new Outcome.Skipped(declined.reason())
          : new Outcome.Failed(((TaskResult.Fault) result).reason());
    }
    Location staging = Objects.requireNonNullElseGet(made.folder(), workspace::newStaging);
    for (Map.Entry<String, byte[]> file : made.files().entrySet()) {
      try (OutputStream out = staging.resolve(file.getKey()).create()) {
        out.write(file.getValue());
      }
    }
    JsonRecords.write(staging.resolve(ResultStamp.NAME), made.stamp());
    premises(work).keepIn(staging);
    shelf.replace(name, staging);
    return done(name, made.stamp(), true);
  }

  private Premises premises(ReusableAnalysis work) {
    return workspace.census().premises(work.scope());
  }

  private Outcome done(String name, ResultStamp stamp, boolean computed) {
    return new Outcome.Done(shelf.path(name), stamp.sharing(nodeLists), computed);
  }

  private static Optional<ResultStamp> intact(Location folder, String fingerprint) {
    return ResultStamp.in(folder)
        .filter(stamp -> stamp.fingerprint().equals(fingerprint) && stamp.isIntact(folder));
  }

  static boolean isInTransit(Location folder) {
    return folder.name().startsWith(IN_TRANSIT);
  }
}
