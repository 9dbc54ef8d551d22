package org.skipdown.jobs.cohort.store;

import java.io.IOException;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentSkipListMap;
import org.skipdown.jobs.storage.Location;

/**
 * Small records by fingerprint, kept from one run to the next. Those that a run does not ask for
 * are forgotten.
 */
public final class Memo<T> {
  private static final int FORMAT = 1;

  record Stored<T>(int format, Map<String, T> records) {}

  private final Location file;
  private final Map<String, T> earlier;
  private final Map<String, T> current = new ConcurrentSkipListMap<>();

  public Memo(Location file, Class<T> type) {
    this.file = file;
    earlier =
        JsonRecords.<Stored<T>>read(file, Stored.class, type)
            .filter(stored -> stored.format() == FORMAT)
            .map(Stored::records)
            .orElse(Map.of());
  }

  public Optional<T> recall(String fingerprint) {
    Optional<T> known = Optional.ofNullable(earlier.get(fingerprint));
    known.ifPresent(value -> keep(fingerprint, value));
    return known;
  }

  public void keep(String fingerprint, T value) {
    current.put(fingerprint, value);
  }

  public void save() throws IOException {
    if (!current.equals(earlier)) {
      JsonRecords.write(file, new Stored<>(FORMAT, current));
    }
  }
}
