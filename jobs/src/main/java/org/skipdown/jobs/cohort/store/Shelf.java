package org.skipdown.jobs.cohort.store;

import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.UUID;
import java.util.stream.Collectors;
import org.skipdown.jobs.infer.ResultFiles;
import org.skipdown.jobs.output.EarlierMethod;
import org.skipdown.jobs.storage.Location;

/** Moves the folders of one kind of result to {@code earlier/} and back, each by one rename. */
final class Shelf {
  static final String OTHER_METHOD = "the method has changed";

  private final Workspace workspace;
  private final String kind;
  private final Location current;
  private final Location earlier;

  /** Where each earlier revision of the method has its results of this kind. */
  private final List<Location> archives;

  Shelf(Workspace workspace, String kind) throws IOException {
    this.workspace = workspace;
    this.kind = kind;
    this.current = workspace.out().resolve(kind);
    this.earlier = workspace.out().resolve(CohortFolder.EARLIER).resolve(kind);
    this.archives =
        entries(earlier.parent()).stream()
            .filter(folder -> folder.name().startsWith("method-"))
            .map(folder -> folder.resolve(kind))
            .toList();
  }

  Location current() {
    return current;
  }

  Location earlier() {
    return earlier;
  }

  /** Returns a result's path from the output folder. */
  String path(String name) {
    return kind + "/" + name;
  }

  /**
   * Frees some folders' names of the results of other questions, and gives each to any result of
   * its own question. Case does not tell two names apart, since on some disks it cannot.
   *
   * @param questions by folder, as in {@link Scope}
   */
  void makeWay(Map<String, String> questions) throws IOException {
    Map<String, String> byFolded = new HashMap<>();
    Map<String, String> byQuestion = new HashMap<>();
    questions.forEach(
        (name, question) -> {
          byFolded.put(CohortFolder.folded(name), name);
          byQuestion.put(question, name);
        });
    byQuestion.remove("");
    List<Location> folders = entries(current);
    Set<String> taken =
        folders.stream().map(Location::name).collect(Collectors.toCollection(HashSet::new));
    Map<Location, String> arriving = new LinkedHashMap<>();
    for (Location folder : folders) {
      String wanted = byFolded.get(CohortFolder.folded(folder.name()));
      Optional<String> question =
          byQuestion.isEmpty()
              ? Optional.empty()
              : Premises.in(folder).map(own -> own.scope().question());
      String own = question.isPresent() ? byQuestion.get(question.get()) : wanted;
      Location place = folder;
      if (wanted != null && !wanted.equals(own)) {
        String aside = CohortFolder.marked(folder.name(), question.orElseThrow());
        place = rename(folder, taken.contains(aside) ? unique(folder.name()) : aside, taken);
      }
      if (own != null) {
        arriving.put(place, own);
      }
    }
    for (Map.Entry<Location, String> each : arriving.entrySet()) {
      if (!taken.contains(each.getValue())) {
        rename(each.getKey(), each.getValue(), taken);
      }
    }
  }

  private static String unique(String name) {
    return CohortFolder.marked(name, UUID.randomUUID().toString());
  }

  private Location rename(Location folder, String name, Set<String> taken) throws IOException {
    Location place = folder.parent().resolve(name);
    workspace.move(folder, place);
    taken.remove(folder.name());
    taken.add(name);
    return place;
  }

  /**
   * Moves a result that is no longer current out of the way, if there is one.
   *
   * @param why what follows "since"
   */
  void shelve(String name, String why) throws IOException {
    if (current.resolve(name).exists()) {
      supersede(name);
      workspace.move(current.resolve(name), earlier.resolve(name));
      workspace.shelved().put(path(name), why);
    }
  }

  /**
   * Puts a result in place. Any files that users had put with those that it replaces go with it.
   */
  void replace(String name, Location result) throws IOException {
    boolean taken = current.resolve(name).exists();
    shelve(name, "it was replaced");
    workspace.move(result, current.resolve(name));
    clearEarlier(name, !taken && keepsEarlier());
    for (Location archive : archives) {
      takeUsersFiles(archive.resolve(name));
    }
  }

  /** Deals with an earlier result whose name a current one has. */
  void supersede(String name) throws IOException {
    clearEarlier(name, keepsEarlier());
  }

  /** A population or a contrast that was set aside is kept for good. */
  private boolean keepsEarlier() {
    return List.of(CohortFolder.POPULATIONS, CohortFolder.DIFFERENCES).contains(kind);
  }

  /**
   * Frees a name among the earlier results. One of another revision of the method is always kept.
   */
  private void clearEarlier(String name, boolean keep) throws IOException {
    Location folder = earlier.resolve(name);
    takeUsersFiles(folder);
    if (!archive(name) && keep && folder.exists()) {
      workspace.move(folder, earlier.resolve(unique(name)));
    }
    folder.delete();
    workspace.shelved().remove(path(name));
  }

  private void takeUsersFiles(Location folder) throws IOException {
    for (Location file : entries(folder)) {
      boolean own =
          ResultFiles.NAMES.contains(file.name())
              || List.of(ResultStamp.NAME, Premises.NAME).contains(file.name());
      Location kept = current.resolve(folder.name()).resolve(file.name());
      if (!own && !kept.exists()) {
        workspace.move(file, kept);
      }
    }
  }

  /**
   * Sorts the earlier results by their revision of the method, and leaves no empty folder there.
   */
  void tidy() throws IOException {
    for (Location folder : entries(earlier)) {
      if (archive(folder.name())) {
        workspace.shelved().remove(path(folder.name()));
      }
    }
    for (Location folder : List.of(earlier, earlier.parent())) {
      if (folder.isDirectory() && folder.list().isEmpty()) {
        folder.delete();
      }
    }
  }

  /** Moves an earlier result among those of its revision of the method, if that is not today's. */
  private boolean archive(String name) throws IOException {
    Location folder = earlier.resolve(name);
    Optional<Location> archive =
        EarlierMethod.archive(folder.resolve(ResultFiles.RESULT), workspace.out());
    if (archive.isPresent()) {
      Location kept = archive.get().resolve(kind).resolve(name);
      workspace.move(folder, kept.exists() ? kept.parent().resolve(unique(name)) : kept);
      workspace.archived().incrementAndGet();
    }
    return archive.isPresent();
  }

  /** Returns the folders that hold a result, and not those that users made. */
  static List<Location> results(Location home) throws IOException {
    List<Location> results = new ArrayList<>();
    for (Location folder : entries(home)) {
      if (folder.isDirectory()
          && (folder.resolve(ResultStamp.NAME).exists()
              || folder.resolve(ResultFiles.RESULT).exists())) {
        results.add(folder);
      }
    }
    return results;
  }

  static List<Location> entries(Location folder) throws IOException {
    return folder.isDirectory() ? folder.list() : List.of();
  }
}
