package org.skipdown.jobs.cohort;

import java.io.Closeable;
import java.io.IOException;
import java.util.UUID;
import org.skipdown.data.BadInputException;
import org.skipdown.jobs.output.Publication;
import org.skipdown.jobs.storage.Location;

/** An output folder that this run holds alone, with its private corner. */
final class Workspace implements Closeable {
  private static final String PRIVATE = ".skipdown";
  private static final String STAGING = "staging";

  private final Location out;
  private final Hold hold;

  private Workspace(Location out, Hold hold) {
    this.out = out;
    this.hold = hold;
  }

  /**
   * Takes the folder, waiting for any other run to end.
   *
   * @param onWait called once if there is another run
   */
  static Workspace open(Location out, Runnable onWait) throws IOException {
    return new Workspace(out, Hold.take(out.resolve(PRIVATE), onWait));
  }

  Location out() {
    return out;
  }

  Location privateFile(String name) {
    return out.resolve(PRIVATE).resolve(name);
  }

  /** Returns a new place to build a folder in. */
  Location newStaging() {
    return privateFile(STAGING).resolve(UUID.randomUUID().toString());
  }

  void move(Location from, Location to) throws IOException {
    hold.check();
    to.parent().mkdirs();
    from.renameTo(to);
  }

  /** Publishes the cohort's own files, and clears away what killed runs were building. */
  void finish(Publication files) throws IOException {
    hold.check();
    files.publishTo(out);
    privateFile(STAGING).delete();
  }

  static BadInputException cannotWrite(Location folder, IOException cause) {
    return new BadInputException(
        "Cannot write to "
            + folder
            + ": "
            + cause.getMessage()
            + ". Check the disk and --out; finished subjects are kept.",
        cause);
  }

  @Override
  public void close() throws IOException {
    hold.close();
  }
}
