package org.skipdown.jobs.cohort.roster;

import java.nio.charset.StandardCharsets;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.text.Normalizer;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.apache.commons.codec.digest.DigestUtils;
import org.skipdown.data.BadInputException;
import org.skipdown.internal.text.Words;
import org.skipdown.jobs.cohort.store.CohortFolder;

/** Turns users' names into folder names that stay inside the output folder and do not collide. */
public final class FolderNames {
  private static final Pattern UNSAFE =
      Pattern.compile("^[. ]|[. ]$|[^\\p{L}\\p{M}\\p{N} ._+,=()'&-]");

  /** Two such names, at four bytes a character, still fit a file system's 255 bytes. */
  private static final int LONGEST_BYTES = 120;

  private static final int KEPT_CHARACTERS = 24;
  private static final int HASH_DIGITS = 16;

  private FolderNames() {}

  private static String safe(String name) {
    return UNSAFE.matcher(Normalizer.normalize(name, Normalizer.Form.NFC)).replaceAll("_");
  }

  public static String of(String name) {
    String safe = safe(name);
    if (safe.getBytes(StandardCharsets.UTF_8).length > LONGEST_BYTES) {
      String hash = DigestUtils.sha256Hex(name).substring(0, HASH_DIGITS);
      safe = safe.substring(0, safe.offsetByCodePoints(0, KEPT_CHARACTERS)) + "-" + hash;
    }
    try {
      return Path.of(safe).toString();
    } catch (InvalidPathException e) {
      throw new BadInputException(
          "This locale cannot name a folder " + Words.quote(safe) + ". Set LC_ALL=C.UTF-8.", e);
    }
  }

  /**
   * Returns a group's folder, marked if another's would be the same, as for {@code <65} and {@code
   * >65}.
   */
  public static String among(String name, Collection<String> names) {
    return yields(name, names)
        ? CohortFolder.marked(of(name), CohortFolder.folded(name))
        : of(name);
  }

  /** Returns whether a name had to be changed for its folder, and so became another's. */
  public static boolean yields(String name, Collection<String> names) {
    return !of(name).equals(Normalizer.normalize(name, Normalizer.Form.NFC))
        && names.stream()
            .filter(other -> !CohortFolder.folded(other).equals(CohortFolder.folded(name)))
            .anyMatch(
                other -> CohortFolder.folded(safe(other)).equals(CohortFolder.folded(of(name))));
  }

  /** Returns the scans by folder. Case does not tell two apart, since on some disks it cannot. */
  static Map<String, Scan> assign(List<Scan> scans) {
    Map<String, Long> appearances =
        scans.stream().collect(Collectors.groupingBy(Scan::subject, Collectors.counting()));
    List<String> groups = scans.stream().map(Scan::group).distinct().toList();
    Map<String, Scan> byFolder = new LinkedHashMap<>();
    Map<String, Scan> taken = new HashMap<>();
    for (Scan scan : scans) {
      boolean several = appearances.getOrDefault(scan.subject(), 0L) > 1;
      String folder = of(scan.subject()) + (several ? "@" + among(scan.group(), groups) : "");
      Scan other = taken.put(CohortFolder.folded(folder), scan);
      if (other != null) {
        throw collision(other, scan, folder);
      }
      byFolder.put(folder, scan);
    }
    return byFolder;
  }

  /** Groups that differ by case alone are more likely one than two. */
  public static void refuseCollidingGroups(List<String> groups) {
    Map<String, String> taken = new HashMap<>();
    for (String group : groups.stream().distinct().toList()) {
      String other = taken.put(CohortFolder.folded(group), group);
      if (other != null) {
        throw Words.refusal(
            "The groups %s and %s would share a folder. Spell them alike, or further apart.",
            Words.quote(other), Words.quote(group));
      }
    }
  }

  private static BadInputException collision(Scan first, Scan second, String folder) {
    String files = " (" + first.file() + " and " + second.file() + ")";

    return Words.refusal(
        "The subjects %s and %s%s would share the folder %s. Rename one.",
        Words.quote(first.subject()), Words.quote(second.subject()), files, folder);
  }
}
