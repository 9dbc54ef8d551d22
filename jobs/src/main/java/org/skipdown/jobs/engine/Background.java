package org.skipdown.jobs.engine;

/** Work that only saves time later, and so may fail or be cut off without anyone being told. */
final class Background {
  private Background() {}

  static Thread start(String name, Runnable work) {
    Thread thread = new Thread(work, name);
    thread.setDaemon(true);
    thread.setUncaughtExceptionHandler((unused, failure) -> {});
    thread.start();
    return thread;
  }
}
