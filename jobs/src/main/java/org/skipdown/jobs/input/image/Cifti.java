package org.skipdown.jobs.input.image;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javax.xml.parsers.DocumentBuilder;
import javax.xml.parsers.DocumentBuilderFactory;
import javax.xml.parsers.ParserConfigurationException;
import org.skipdown.data.BadInputException;
import org.skipdown.jobs.input.grid.Limits;
import org.skipdown.jobs.input.grid.Source;
import org.w3c.dom.Element;
import org.w3c.dom.NodeList;
import org.xml.sax.SAXException;
import org.xml.sax.helpers.DefaultHandler;

/**
 * A CIFTI-2 matrix: time points or maps in its rows, by parcels or by places in the brain. A series
 * that has them the other way round is turned.
 */
final class Cifti {
  private static final String TYPE = "CIFTI_INDEX_TYPE_";

  /** What an axis runs over. */
  enum Kind {
    SERIES,
    SCALARS,
    LABELS,
    PARCELS,
    BRAIN_MODELS
  }

  private final Nifti image;
  private final Element[] axes = new Element[2];
  private final boolean turned;

  /** Takes a cell of the matrix. */
  @FunctionalInterface
  interface Visitor {
    void visit(int row, int column, double value);
  }

  Cifti(Nifti image) {
    this.image = image;
    Element root = parse(image.ciftiXml());
    if (!root.getAttribute("Version").matches("2(\\.0*)?")) {
      throw new BadInputException(
          "The file is not CIFTI-2. Convert it with wb_command -file-convert -cifti-version-convert.");
    }
    for (Element map : elements(root, "MatrixIndicesMap")) {
      for (int axis = 0; axis < axes.length; axis++) {
        if (List.of(map.getAttribute("AppliesToMatrixDimension").split("\\s*,\\s*", -1))
            .contains(String.valueOf(axis))) {
          axes[axis] = map;
        }
      }
    }
    if (axes[0] == null || axes[1] == null || image.voxelsPerVolume() > 1 || image.length(3) > 1) {
      throw corrupt("its axes are not described");
    }
    turned = !hasSamples(0) && hasSamples(1);
    if (turned) {
      Collections.reverse(Arrays.asList(axes));
    }
  }

  /** A document type could name other files, and is refused. */
  private static Element parse(byte[] xml) {
    int end = xml.length;
    while (end > 0 && xml[end - 1] == 0) {
      end--;
    }
    try {
      DocumentBuilderFactory factory = DocumentBuilderFactory.newDefaultInstance();
      factory.setFeature("http://apache.org/xml/features/disallow-doctype-decl", true);
      DocumentBuilder builder = factory.newDocumentBuilder();
      builder.setErrorHandler(new DefaultHandler());
      return builder.parse(new ByteArrayInputStream(xml, 0, end)).getDocumentElement();
    } catch (IOException | SAXException | ParserConfigurationException e) {
      throw Source.corrupt("CIFTI", e);
    }
  }

  private static BadInputException corrupt(String reason) {
    return Source.corrupt("CIFTI", reason);
  }

  private static List<Element> elements(Element parent, String tag) {
    NodeList found = parent.getElementsByTagName(tag);
    return IntStream.range(0, found.getLength()).mapToObj(i -> (Element) found.item(i)).toList();
  }

  boolean is(int axis, Kind kind) {
    return axes[axis].getAttribute("IndicesMapToDataType").equals(TYPE + kind);
  }

  boolean hasSamples(int axis) {
    return is(axis, Kind.SERIES) || is(axis, Kind.SCALARS);
  }

  int rows() {
    return image.length(turned ? 5 : 4);
  }

  int columns() {
    return image.length(turned ? 4 : 5);
  }

  /** Reads every cell, in the file's order. */
  void read(Visitor visitor) throws IOException {
    for (int slow = 0; slow < image.length(5); slow++) {
      for (int fast = 0; fast < image.length(4); fast++) {
        visitor.visit(turned ? slow : fast, turned ? fast : slow, image.next());
      }
    }
  }

  Nifti image() {
    return image;
  }

  List<String> parcels() {
    List<String> names =
        elements(axes[1], "Parcel").stream().map(parcel -> parcel.getAttribute("Name")).toList();
    if (names.size() != columns()) {
      throw corrupt("it names " + names.size() + " parcels, and holds " + columns());
    }
    return names;
  }

  /** Returns the first map's name, and then the names of its labels by their codes. */
  Map.Entry<String, Map<Integer, String>> firstLabels() {
    Element map =
        elements(axes[0], "NamedMap").stream()
            .findFirst()
            .orElseThrow(() -> corrupt("it has no labels"));
    Map<Integer, String> names = new HashMap<>();
    elements(map, "Label")
        .forEach(
            label -> names.put(whole(label.getAttribute("Key")), label.getTextContent().strip()));
    return Map.entry(
        elements(map, "MapName").stream().findFirst().map(Element::getTextContent).orElse(""),
        names);
  }

  /**
   * Returns each column's vertex or voxel. Its text holds the size of the mesh or the grid, so that
   * places match only in one space.
   */
  List<String> places() {
    String grid =
        elements(axes[1], "Volume").stream()
            .findFirst()
            .map(volume -> volume.getAttribute("VolumeDimensions"))
            .orElse("");
    Limits.checkShape(1, columns());
    String[] places = new String[columns()];
    for (Element model : elements(axes[1], "BrainModel")) {
      boolean surface = model.getAttribute("ModelType").endsWith("SURFACE");
      String space =
          surface
              ? model.getAttribute("BrainStructure") + model.getAttribute("SurfaceNumberOfVertices")
              : grid;
      List<String> indices = List.of(model.getTextContent().strip().split("\\s+", -1));
      int width = surface ? 1 : 3;
      int offset = whole(model.getAttribute("IndexOffset"));
      int count = whole(model.getAttribute("IndexCount"));
      if (offset < 0
          || (long) count * width != indices.size()
          || (long) offset + count > places.length) {
        throw corrupt("a structure does not fit its matrix");
      }
      for (int i = 0; i < count; i++) {
        places[offset + i] = space + indices.subList(i * width, (i + 1) * width);
      }
    }
    if (Stream.of(places).anyMatch(Objects::isNull)) {
      throw corrupt("some columns belong to no structure");
    }
    return List.of(places);
  }

  private static int whole(String text) {
    try {
      return Integer.parseInt(text.strip());
    } catch (NumberFormatException e) {
      throw Source.corrupt("CIFTI", e);
    }
  }
}
