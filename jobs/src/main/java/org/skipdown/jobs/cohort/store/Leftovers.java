package org.skipdown.jobs.cohort.store;

import java.io.IOException;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import org.skipdown.jobs.storage.Location;

/**
 * The stored results of one kind that a run does not ask for. They stay while they agree with
 * today's people, scans, columns and method, and otherwise go to {@code earlier/}.
 */
public final class Leftovers {
  /** A result that is still current. */
  public record Kept(Scope scope, Outcome.Done outcome) {}

  private final Workspace workspace;
  private final Shelf shelf;

  public Leftovers(Workspace workspace, String kind) throws IOException {
    this.workspace = workspace;
    this.shelf = new Shelf(workspace, kind);
  }

  /** Looks at every result, and returns those that stay. */
  public List<Kept> review() throws IOException {
    return review(Set.of(), scope -> false);
  }

  /**
   * Looks at the results that this run did not make.
   *
   * @param made their paths from the output folder
   * @param asked whether this run asked for a result, so that no other can stand for it
   */
  public List<Kept> review(Set<String> made, Predicate<Scope> asked) throws IOException {
    List<Kept> kept = new ArrayList<>();
    for (Location folder : Shelf.results(shelf.current())) {
      String path = shelf.path(folder.name());
      if (!made.contains(path)) {
        Optional<String> fault = fault(folder, asked);
        if (fault.isPresent()) {
          shelf.shelve(folder.name(), fault.get());
        } else {
          Outcome.Done done = new Outcome.Done(path, ResultStamp.in(folder).orElseThrow(), false);
          kept.add(new Kept(Premises.in(folder).orElseThrow().scope(), done));
        }
      }
    }
    shelf.tidy();
    return kept;
  }

  /**
   * Moves back the earlier results that hold again, as when a mistyped label has been corrected.
   */
  public void restore(Predicate<Scope> asked) throws IOException {
    Set<String> answered = new HashSet<>();
    Shelf.results(shelf.current()).forEach(folder -> answered.add(question(folder)));
    for (Location folder : Shelf.results(shelf.earlier())) {
      Location place = shelf.current().resolve(folder.name());
      if (!ResultStore.isInTransit(folder)
          && !place.exists()
          && fault(folder, asked).isEmpty()
          && answered.add(question(folder))) {
        workspace.move(folder, place);
      }
    }
  }

  private static String question(Location folder) {
    return Premises.in(folder).map(own -> own.scope().question()).orElse("");
  }

  private Optional<String> fault(Location folder, Predicate<Scope> asked) {
    Optional<Premises> premises = Premises.in(folder);
    if (premises.isEmpty()) {
      return Optional.of("nothing shows that it is of today's people and scans");
    }
    return workspace
        .census()
        .change(premises.get())
        .or(
            () ->
                Optional.of(ResultStore.NOT_MADE)
                    .filter(unused -> asked.test(premises.get().scope())))
        .or(
            () ->
                Optional.of("some of its files were altered or lost")
                    .filter(
                        unused ->
                            ResultStamp.in(folder)
                                .filter(stamp -> stamp.isIntact(folder))
                                .isEmpty()));
  }
}
