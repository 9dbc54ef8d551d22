package org.skipdown.jobs.input.image;

import java.io.IOException;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.skipdown.internal.text.Words;
import org.skipdown.jobs.input.grid.Notes;

/**
 * The first map of a CIFTI dlabel file.
 *
 * @param regionAt the region of each of {@link Cifti#places} that is in one
 */
record DenseLabels(List<Integer> codes, Map<Integer, String> names, Map<String, Integer> regionAt)
    implements Parcellation {
  static DenseLabels of(Cifti file, Notes notes) throws IOException {
    if (!file.is(0, Cifti.Kind.LABELS) || !file.is(1, Cifti.Kind.BRAIN_MODELS)) {
      throw Words.refusal("A CIFTI atlas is a dlabel file, and this is another kind.");
    }
    List<String> places = file.places();
    int[] labels = new int[places.size()];
    int[] codes = Atlas.readCodes(file.image(), labels, file.rows());
    Map<String, Integer> regionAt = new HashMap<>();
    IntStream.range(0, labels.length)
        .filter(i -> labels[i] != 0)
        .forEach(i -> regionAt.put(places.get(i), Arrays.binarySearch(codes, labels[i])));
    Map.Entry<String, Map<Integer, String>> map = file.firstLabels();
    if (file.rows() > 1) {
      notes.say(
          "took the first of the atlas's " + file.rows() + " maps, " + Words.quote(map.getKey()));
    }
    return new DenseLabels(IntStream.of(codes).boxed().toList(), map.getValue(), regionAt);
  }

  @Override
  public Optional<double[]> centre(int region) {
    return Optional.empty();
  }

  @Override
  public String name(int region) {
    return names.getOrDefault(codes.get(region), "");
  }
}
