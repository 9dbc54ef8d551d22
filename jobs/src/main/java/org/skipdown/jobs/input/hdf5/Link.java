package org.skipdown.jobs.input.hdf5;

/** A group's member. */
public sealed interface Link {
  String name();

  /** An object itself. It may have other names too. */
  record Hard(String name, long address) implements Link {}

  /** Another path in the file, from the root if it starts with a slash. */
  record Soft(String name, String path) implements Link {}

  /** A path in another file. */
  record External(String name, String file, String path) implements Link {}
}
