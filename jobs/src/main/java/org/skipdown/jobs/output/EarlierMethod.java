package org.skipdown.jobs.output;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonPointer;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.filter.FilteringParserDelegate;
import com.fasterxml.jackson.core.filter.JsonPointerBasedFilter;
import com.fasterxml.jackson.core.filter.TokenFilter;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.List;
import java.util.Optional;
import org.skipdown.internal.inference.Analysis;
import org.skipdown.jobs.storage.Location;

/** Keeps what another revision of the method wrote in a folder, apart from what replaces it. */
public final class EarlierMethod {
  private static final JsonPointer REVISION = JsonPointer.compile("/provenance/methodRevision");

  private EarlierMethod() {}

  /**
   * Returns where a result belongs, within an output folder, if another revision made it.
   *
   * @param json the file with the result's provenance; it may be absent or damaged
   */
  public static Optional<Location> archive(Location json, Location out) throws IOException {
    return revision(json)
        .filter(made -> made != Analysis.METHOD_REVISION)
        .map(made -> out.resolve("earlier/method-" + made));
  }

  /**
   * Returns the revision of the method in a file's provenance, unless the file is absent or
   * damaged.
   */
  public static Optional<Integer> revision(Location json) throws IOException {
    if (!json.exists()) {
      return Optional.empty();
    }
    try (InputStream in = json.open();
        JsonParser parser =
            new FilteringParserDelegate(
                new JsonFactory().createParser(in),
                new JsonPointerBasedFilter(REVISION),
                TokenFilter.Inclusion.ONLY_INCLUDE_ALL,
                false)) {
      return parser.nextToken() == JsonToken.VALUE_NUMBER_INT
          ? Optional.of(parser.getIntValue())
          : Optional.empty();
    } catch (JsonProcessingException e) {
      return Optional.empty();
    }
  }

  /**
   * Copies a job's tables into the archive if another revision made them, and returns that archive.
   *
   * @param json the one of the files that has the provenance
   */
  public static Optional<Location> keep(Location out, String json, List<String> names)
      throws IOException {
    Optional<Location> archive = archive(out.resolve(json), out);
    if (archive.isPresent()) {
      for (String name : names) {
        if (out.resolve(name).exists()) {
          try (InputStream from = out.resolve(name).open();
              OutputStream to = archive.get().resolve(name).create()) {
            from.transferTo(to);
          }
        }
      }
    }
    return archive;
  }
}
