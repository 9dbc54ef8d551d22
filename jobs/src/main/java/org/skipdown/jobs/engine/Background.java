package org.skipdown.jobs.engine;

import org.skipdown.internal.engine.Threads;

/** Work that only saves time later, and so may fail or be cut off without anyone being told. */
final class Background {
  private Background() {}

  static Thread start(String name, Runnable work) {
    Thread thread = Threads.named(name).newThread(work);
    thread.setUncaughtExceptionHandler((unused, failure) -> {});
    thread.start();
    return thread;
  }
}
