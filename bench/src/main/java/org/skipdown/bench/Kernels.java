package org.skipdown.bench;

import java.util.List;
import java.util.Random;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.skipdown.internal.bootstrap.Bootstrap;
import org.skipdown.internal.bootstrap.Maxima;
import org.skipdown.internal.bootstrap.ProductScores;
import org.skipdown.internal.engine.Engine;
import org.skipdown.internal.estimator.ColumnFit;
import org.skipdown.internal.estimator.Estimator;
import org.skipdown.internal.numeric.Columns;
import org.skipdown.internal.numeric.FloatProducts;
import org.skipdown.internal.numeric.SampleCovariance;
import org.skipdown.internal.option.Terms;
import org.skipdown.jobs.engine.BlasSetup;
import org.skipdown.jobs.input.Input;
import org.skipdown.jobs.input.ReadOptions;
import org.skipdown.jobs.input.read.Inputs;
import org.skipdown.jobs.storage.Location;
import org.skipdown.option.EstimatorKind;

/** The JMH benchmarks, each on one thread. */
@State(Scope.Benchmark)
@SuppressWarnings("NullAway.Init") // JMH calls setUp.
public class Kernels {
  static final int REPLICATES = Bootstrap.FEW;

  /** The columns of the bare product, enough for BLAS to reach its best rate. */
  static final int SGEMM_COLUMNS = 4096;

  @Param("500")
  public int n;

  @Param("500")
  public int d;

  @Param("")
  public String file = "";

  private Columns data;
  private float[] left;
  private float[] right;
  private float[] product;

  @Setup
  public void setUp() {
    BlasSetup.prepare();
    data = new Chains(n, d).standardised();
    left = noise(REPLICATES * n);
    right = noise(SGEMM_COLUMNS * n);
    product = new float[REPLICATES * SGEMM_COLUMNS];
  }

  private static float[] noise(int size) {
    Random random = new Random(1);
    float[] values = new float[size];
    for (int i = 0; i < size; i++) {
      values[i] = (float) random.nextGaussian();
    }
    return values;
  }

  /** From standardised data to every column at λ₀, the covariance included. */
  @Benchmark
  public List<ColumnFit> clime() {
    return Estimator.of(EstimatorKind.CLIME, Terms.library())
        .fit(new SampleCovariance(data), new Chains(n, d).lambda(), Engine.LOOP);
  }

  /** Multipliers, scores, products, and keeping each replicate's largest values. */
  @Benchmark
  public Maxima bootstrap() {
    return Bootstrap.run(new ProductScores(data.toFloats()), REPLICATES, 1, Engine.LOOP);
  }

  @Benchmark
  public float[] sgemm() {
    FloatProducts.ofColumns(n, left, REPLICATES, right, SGEMM_COLUMNS, product);
    return product;
  }

  @Benchmark
  public Input read() {
    return Inputs.read(Location.of(file), ReadOptions.defaults());
  }
}
