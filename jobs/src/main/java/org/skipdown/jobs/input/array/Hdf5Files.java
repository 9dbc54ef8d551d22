package org.skipdown.jobs.input.array;

import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import org.skipdown.internal.text.Words;
import org.skipdown.jobs.input.grid.Notes;
import org.skipdown.jobs.input.hdf5.Dataset;
import org.skipdown.jobs.input.hdf5.Fault;
import org.skipdown.jobs.input.hdf5.Link;
import org.skipdown.jobs.input.hdf5.Node;

/** HDF5: plain, or MATLAB's v7.3 format, in which each array's axes stand in reverse order. */
final class Hdf5Files {

  private static final Set<String> NUMERIC =
      Set.of(
          "double", "single", "logical", "int8", "uint8", "int16", "uint16", "int32", "uint32",
          "int64", "uint64", "");

  private final boolean matlab;
  private final Notes notes;
  private final Contents arrays = new Contents();

  /** The first name of each object, by its address. */
  private final Map<Long, String> names = new HashMap<>();

  private Hdf5Files(boolean matlab, Notes notes) {
    this.matlab = matlab;
    this.notes = notes;
  }

  static String format(boolean matlab) {
    return matlab ? "MAT v7.3" : "HDF5";
  }

  static Contents read(byte[] bytes, boolean matlab, Notes notes) {
    return Fault.refusing(
        format(matlab),
        () -> {
          Hdf5Files reader = new Hdf5Files(matlab, notes);
          reader.collect("", Node.root(bytes));
          return reader.arrays;
        });
  }

  private void collect(String name, Node node) {
    String first = names.putIfAbsent(node.address(), name);
    if (node.attribute("MATLAB_empty").isPresent()) {
      return;
    }
    if (first != null) {
      arrays.link(name, first);
    } else if (node.attribute("MATLAB_sparse").isPresent()) {
      arrays.add(new Stored.Other(name, "a sparse matrix; convert it with full"));
    } else {
      node.dataset()
          .ifPresentOrElse(
              dataset -> collect(name, node, dataset), () -> collectMembers(name, node));
    }
  }

  private void collectMembers(String group, Node node) {
    String prefix = group.isEmpty() ? "" : group + (matlab ? "." : "/");
    for (Link link : node.links()) {
      String name = prefix + link.name();
      if (link instanceof Link.Hard hard && !link.name().startsWith("#")) {
        collect(name, node.at(hard.address()));
      } else if (link instanceof Link.Soft soft) {
        arrays.link(name, soft.path().startsWith("/") ? soft.path() : prefix + soft.path());
      } else if (link instanceof Link.External external) {
        arrays.add(new Stored.Elsewhere(name, external.file(), external.path()));
      }
    }
  }

  private void collect(String name, Node node, Dataset dataset) {
    String type = node.attribute("MATLAB_class").orElse("");
    long[] stored = dataset.shape();
    if (dataset.kind() == Dataset.Kind.REFERENCES) {
      long[] addresses = dataset.references();
      int rows = stored.length == 2 ? (int) stored[1] : addresses.length;
      for (int k = 0; k < addresses.length; k++) {
        if (addresses[k] > 0) {
          collect(arrays.cell(name, k, rows), node.at(addresses[k]));
        }
      }
    } else if (!NUMERIC.contains(type)) {
      arrays.add(new Stored.Other(name, type.equals("char") ? "text" : Mat5Files.OBJECT));
    } else if (dataset.kind() != Dataset.Kind.NUMBERS) {
      arrays.add(new Stored.Other(name, describe(dataset.kind())));
    } else {
      long[] shape =
          IntStream.range(0, stored.length)
              .mapToLong(k -> stored[matlab ? stored.length - 1 - k : k])
              .toArray();
      arrays.add(new Stored.Numeric(name, shape, matlab, () -> values(name, dataset)));
    }
  }

  private String describe(Dataset.Kind kind) {
    return switch (kind) {
      case RECORDS -> matlab ? "complex numbers" : "records or complex numbers";
      case ENUMERATED -> "booleans or enumerated labels";
      default -> "not numbers";
    };
  }

  private Stored.Values values(String name, Dataset dataset) {
    Dataset.Cells cells = Fault.refusing(format(matlab), dataset::numbers);
    if (cells.unwritten() > 0 && !Double.isNaN(cells.fill())) {
      notes.warn(
          "unwritten-cells",
          "The array %s has %s that nothing was written to, read as its fill value, %s. Unless"
              + " that was meant, save the array again, whole.",
          Words.quote(name),
          Words.count(cells.unwritten(), "cell"),
          cells.fill());
    }
    return IntStream.iterate(0, k -> k + 1).mapToDouble(cells.values()).iterator()::nextDouble;
  }
}
