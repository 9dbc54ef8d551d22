package org.skipdown.internal.people;

import java.io.Serializable;
import java.nio.ByteBuffer;
import java.util.List;
import java.util.UUID;
import org.skipdown.data.PairMatrix;
import org.skipdown.internal.option.Caller;
import org.skipdown.internal.sample.Observations;
import org.skipdown.option.Settings;

/**
 * What choosing a pool must know of a scan, and the way to its matrix.
 *
 * @param unnamedWidth as {@link NumberedColumns#width}
 * @param keys one for each run, the same for any other listing of the same data
 */
public record PooledScan(
    ScanName name,
    List<String> nodes,
    int unnamedWidth,
    List<String> keys,
    int rows,
    double effectiveSize,
    Source source)
    implements Serializable {

  /** Gives the same matrix each time, on any machine. */
  @FunctionalInterface
  public interface Source extends Serializable {
    ScanMatrix read();
  }

  /** Takes a matrix that is at hand. */
  public static PooledScan of(ScanName name, ScanMatrix matrix, int unnamedWidth) {
    ByteBuffer bytes = ByteBuffer.allocate(Double.BYTES * matrix.correlations().length);
    bytes.asDoubleBuffer().put(matrix.correlations());
    List<String> keys = List.of(UUID.nameUUIDFromBytes(bytes.array()).toString());
    return new PooledScan(
        name,
        matrix.nodes(),
        unnamedWidth,
        keys,
        matrix.rows(),
        matrix.effectiveSize(),
        () -> matrix);
  }

  /** Checks and reduces a scan that is in memory. */
  public static PooledScan of(ScanName name, Observations scan, Settings settings, Caller caller) {
    return of(
        name,
        ScanMatrix.checked(scan, settings, caller),
        NumberedColumns.width(scan.table().names()));
  }

  /** Checks a matrix that a program gave. */
  public static PooledScan of(ScanName name, PairMatrix given, Caller caller) {
    return of(name, ScanMatrix.checked(given, caller), NumberedColumns.width(given.names()));
  }
}
