package org.skipdown.jobs.input.image;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import org.skipdown.internal.text.Words;
import org.skipdown.jobs.input.grid.Limits;
import org.skipdown.jobs.input.grid.Scalar;
import org.skipdown.jobs.input.grid.ScalarStream;
import org.skipdown.jobs.input.grid.Source;

/** A NIfTI-1 or NIfTI-2 image whose voxels are read one after another, first axis fastest. */
final class Nifti {
  private static final int LONGEST_EXTENSIONS = 1 << 28;
  private static final int CIFTI_EXTENSION = 32;
  private static final Version ONE =
      new Version(348, 344, 40, Scalar.INT16, Scalar.FLOAT32, 70, 76, 108, 112, 123, 252, 256);
  private static final Version TWO =
      new Version(540, 4, 16, Scalar.INT64, Scalar.FLOAT64, 12, 104, 168, 176, 500, 344, 352);

  /** A header's size and number types, and the byte offset of each field, by its standard name. */
  private record Version(
      int size,
      int magic,
      int dim,
      Scalar whole,
      Scalar real,
      int datatype,
      int pixdim,
      int voxOffset,
      int sclSlope,
      int xyztUnits,
      int qformCode,
      int quaternB) {}

  private final ByteBuffer header;
  private final Version version;
  private final int[] shape = {1, 1, 1, 1, 1, 1};
  private final byte[] ciftiXml;
  private final double slope;
  private final double intercept;
  private final ScalarStream voxels;

  Nifti(InputStream in) throws IOException {
    ByteBuffer start = ScalarStream.exactly(in, 4);
    int size = start.getInt(0);
    boolean swapped = size != ONE.size() && size != TWO.size();
    size = swapped ? Integer.reverseBytes(size) : size;
    if (size != ONE.size() && size != TWO.size()) {
      throw Words.refusal("This is not a NIfTI image (.nii or .nii.gz).");
    }
    version = size == ONE.size() ? ONE : TWO;
    header = ByteBuffer.allocate(size).put(start).put(ScalarStream.exactly(in, size - 4));
    header.order(swapped ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN);
    if (header.get(version.magic()) != 'n' || header.get(version.magic() + 1) != '+') {
      throw Words.refusal("This is half of a .hdr and .img pair. Convert it to one .nii.");
    }
    double[] scaling = numbers(version.real(), version.sclSlope(), 2);
    boolean scaled = scaling[0] != 0 && Double.isFinite(scaling[0]);
    slope = scaled ? scaling[0] : 1;
    intercept = scaled && Double.isFinite(scaling[1]) ? scaling[1] : 0;
    double offset =
        (version.equals(ONE) ? Scalar.FLOAT32 : Scalar.INT64).get(header, version.voxOffset());
    if (!(offset >= 0 && offset <= LONGEST_EXTENSIONS)) {
      throw Source.corrupt("NIfTI", "its data's offset is impossible");
    }
    ciftiXml =
        ciftiXml(ScalarStream.exactly(in, Math.max(4, (int) offset - size)).order(header.order()));
    readShape();
    voxels = new ScalarStream(in, type(), header.order());
  }

  /** Each extension starts with its size and its code. */
  private static byte[] ciftiXml(ByteBuffer extensions) {
    for (int at = 4; extensions.get(0) != 0 && at + 8 <= extensions.limit(); ) {
      int length = extensions.getInt(at);
      if (length < 8 || length > extensions.limit() - at) {
        break;
      }
      if (extensions.getInt(at + 4) == CIFTI_EXTENSION) {
        byte[] xml = new byte[length - 8];
        extensions.get(at + 8, xml);
        return xml;
      }
      at += length;
    }
    return new byte[0];
  }

  boolean isCifti() {
    return ciftiXml.length > 0;
  }

  byte[] ciftiXml() {
    return ciftiXml;
  }

  /** Returns the length of an axis: 0 to 2 for space, 3 for time, 4 and 5 for CIFTI's matrix. */
  int length(int axis) {
    return shape[axis];
  }

  int voxelsPerVolume() {
    return shape[0] * shape[1] * shape[2];
  }

  /** Returns the next voxel's value, scaled. */
  double next() throws IOException {
    return voxels.next() * slope + intercept;
  }

  /** Returns whether the header says where the image lies. */
  boolean isPlaced() {
    return code(0) > 0 || code(1) > 0;
  }

  /** Returns the map to millimetres: the sform, else the qform, else a grid centred on 0. */
  Affine affine() {
    double[] pixdim = numbers(version.real(), version.pixdim(), 4);
    double[] size = new double[3];
    Arrays.setAll(size, axis -> pixdim[axis + 1] == 0 ? 1 : Math.abs(pixdim[axis + 1]));
    // The quaternion, its offset and the sform's rows follow each other.
    double[] forms = numbers(version.real(), version.quaternB(), 18);
    Affine affine;
    if (code(1) > 0) {
      affine = new Affine(Arrays.copyOfRange(forms, 6, 18));
    } else if (code(0) > 0) {
      size[2] *= pixdim[0] < 0 ? -1 : 1;
      affine = Affine.ofQuaternion(forms, Arrays.copyOfRange(forms, 3, 6), size);
    } else {
      size[0] = -size[0];
      double[] offset = new double[3];
      Arrays.setAll(offset, axis -> -size[axis] * (shape[axis] - 1) / 2);
      affine = Affine.ofQuaternion(new double[3], offset, size);
    }
    int at = version.xyztUnits();
    int unit = (version.equals(ONE) ? header.get(at) : header.getInt(at)) & 7;
    return affine.times(unit == 1 ? 1000 : unit == 3 ? 0.001 : 1).checked();
  }

  /** Returns the code of the qform (0) or of the sform (1). */
  private double code(int form) {
    return numbers(version.equals(ONE) ? Scalar.INT16 : Scalar.INT32, version.qformCode(), 2)[form];
  }

  private void readShape() {
    double[] dim = numbers(version.whole(), version.dim(), 8);
    if (dim[0] < 1 || dim[0] > 7) {
      throw Source.corrupt("NIfTI", "its number of dimensions is impossible");
    }
    for (int axis = 1; axis <= dim[0]; axis++) {
      if (dim[axis] < 1 || dim[axis] > Integer.MAX_VALUE) {
        throw Source.corrupt("NIfTI", "one of its dimensions is impossible");
      }
      if (axis <= (isCifti() ? 6 : 4)) {
        shape[axis - 1] = (int) dim[axis];
      } else if (dim[axis] > 1) {
        throw Words.refusal(
            "The image has more than four dimensions, or is CIFTI with more than two. Save one series of scans.");
      }
    }
    double volumeBytes = (double) shape[0] * shape[1] * shape[2] * Integer.BYTES;
    Limits.checkUnpacked((long) volumeBytes);
    Limits.checkMemory((long) (2 * volumeBytes));
  }

  private Scalar type() {
    int code = header.getShort(version.datatype());
    return switch (code) {
      case 2 -> Scalar.UINT8;
      case 4 -> Scalar.INT16;
      case 8 -> Scalar.INT32;
      case 16 -> Scalar.FLOAT32;
      case 64 -> Scalar.FLOAT64;
      case 256 -> Scalar.INT8;
      case 512 -> Scalar.UINT16;
      case 768 -> Scalar.UINT32;
      case 1024 -> Scalar.INT64;
      case 1280 -> Scalar.UINT64;
      default ->
          throw Words.refusal(
              "The voxels have NIfTI type %d. Save them as integers or as floats.", code);
    };
  }

  private double[] numbers(Scalar type, int offset, int count) {
    double[] numbers = new double[count];
    Arrays.setAll(numbers, k -> type.get(header, offset + k * type.bytes()));
    return numbers;
  }
}
