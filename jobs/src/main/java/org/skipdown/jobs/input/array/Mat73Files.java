package org.skipdown.jobs.input.array;

import io.jhdf.HdfFile;
import io.jhdf.api.Attribute;
import io.jhdf.api.Dataset;
import io.jhdf.api.Group;
import io.jhdf.api.Node;
import java.lang.reflect.Array;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.skipdown.jobs.input.grid.Limits;
import org.skipdown.jobs.input.grid.Source;

/** MATLAB's v7.3 format: HDF5, in which each array's axes stand in reverse order. */
final class Mat73Files {
  private static final String FORMAT = "MAT v7.3";
  private static final Set<String> NUMERIC =
      Set.of(
          "double", "single", "logical", "int8", "uint8", "int16", "uint16", "int32", "uint32",
          "int64", "uint64", "");

  private final HdfFile file;
  private final List<Stored> arrays = new ArrayList<>();
  private final Set<Long> visited = new HashSet<>();

  private Mat73Files(HdfFile file) {
    this.file = file;
  }

  static List<Stored> read(byte[] bytes) {
    try {
      Mat73Files reader = new Mat73Files(HdfFile.fromBytes(bytes));
      reader.collectChildren("", reader.file);
      return reader.arrays;
    } catch (RuntimeException e) {
      throw Source.corrupt(FORMAT, e);
    }
  }

  private void collectChildren(String prefix, Group group) {
    for (Node child : group) {
      if (!child.getName().startsWith("#") && !child.isLink()) {
        collect(prefix + child.getName(), child);
      }
    }
  }

  private void collect(String name, Node node) {
    if (!visited.add(node.getAddress()) || node.getAttribute("MATLAB_empty") != null) {
      return;
    }
    Attribute attribute = node.getAttribute("MATLAB_class");
    String type = attribute == null ? "" : String.valueOf(attribute.getData());
    if (node.getAttribute("MATLAB_sparse") != null) {
      arrays.add(new Stored.Other(name, "a sparse matrix; convert it with full"));
    } else if (node instanceof Group group) {
      collectChildren(name + ".", group);
    } else if (node instanceof Dataset dataset) {
      collect(name, type, dataset);
    }
  }

  private void collect(String name, String type, Dataset dataset) {
    if (dataset.getDataType() instanceof io.jhdf.object.datatype.Reference) {
      long[] addresses = (long[]) dataset.getDataFlat();
      for (int k = 0; k < addresses.length; k++) {
        collect(name + "{" + (k + 1) + "}", file.getNodeByAddress(addresses[k]));
      }
    } else if (!NUMERIC.contains(type)) {
      arrays.add(new Stored.Other(name, type.equals("char") ? "text" : Mat5Files.OBJECT));
    } else if (dataset.isCompound()) {
      arrays.add(new Stored.Other(name, "complex numbers"));
    } else {
      int[] stored = dataset.getDimensions();
      long[] shape =
          IntStream.range(0, stored.length).mapToLong(k -> stored[stored.length - 1 - k]).toArray();
      arrays.add(new Stored.Numeric(name, shape, true, () -> values(dataset)));
    }
  }

  private static Stored.Values values(Dataset dataset) {
    try {
      Limits.checkUnpacked(dataset.getSizeInBytes());
      Limits.checkMemory(2 * dataset.getSizeInBytes());
      Object flat = dataset.getDataFlat();
      double[] values = flat instanceof double[] doubles ? doubles : widened(flat);
      if (values.length != dataset.getSize()) {
        throw Source.corrupt(FORMAT, "an array lacks some of its numbers");
      }
      return Arrays.stream(values).iterator()::nextDouble;
    } catch (RuntimeException e) {
      throw Source.corrupt(FORMAT, e);
    }
  }

  private static double[] widened(Object flat) {
    double[] values = new double[Array.getLength(flat)];
    Arrays.setAll(values, k -> ((Number) Array.get(flat, k)).doubleValue());
    return values;
  }
}
