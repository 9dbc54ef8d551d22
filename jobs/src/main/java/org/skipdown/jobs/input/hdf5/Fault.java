package org.skipdown.jobs.input.hdf5;

import io.jhdf.exceptions.UnsupportedHdfException;
import java.util.function.Supplier;
import org.skipdown.data.BadInputException;
import org.skipdown.internal.text.Words;
import org.skipdown.jobs.input.grid.Source;

/** Why a file cannot be read, before it is known whether users call it HDF5 or MAT. */
public final class Fault extends RuntimeException {
  private static final long serialVersionUID = 1;

  private final String reason;
  private final boolean valid;

  private Fault(String reason, boolean valid) {
    super(reason);
    this.reason = reason;
    this.valid = valid;
  }

  static Fault corrupt(String reason) {
    return new Fault(reason, false);
  }

  /** Returns the fault for a feature of a valid file, such as "the filter szip". */
  static Fault unsupported(String feature) {
    return new Fault(feature, true);
  }

  /** Does some reading, and turns whatever goes wrong into a refusal. */
  public static <T> T refusing(String format, Supplier<T> reading) {
    try {
      return reading.get();
    } catch (Fault e) {
      throw e.valid ? refusal(format, e.reason) : Source.corrupt(format, e.reason);
    } catch (UnsupportedHdfException e) {
      throw refusal(format, "a rare feature, " + Words.quote(String.valueOf(e.getMessage())));
    } catch (IndexOutOfBoundsException | IllegalArgumentException | StackOverflowError e) {
      throw Source.corrupt(format, "its structure is broken");
    } catch (RuntimeException e) {
      throw Source.corrupt(format, e);
    }
  }

  private static BadInputException refusal(String format, String feature) {
    return Words.refusal(
        "The %s file uses %s, which skipdown does not read. Load the array, and save it again"
            + " plainly or with gzip.",
        format, feature);
  }
}
