package org.skipdown.internal.contrast;

import java.io.Serializable;
import java.util.List;
import java.util.stream.IntStream;
import org.skipdown.data.Warning;
import org.skipdown.internal.people.Members;
import org.skipdown.internal.text.Words;
import org.skipdown.option.Contrast;
import org.skipdown.option.Measure;

/**
 * One comparison, ready to be fitted.
 *
 * @param labels the effect is the second less the first; empty for a number
 * @param covariates each in words
 * @param comparisons how many hold together, this one included
 * @param members the matrix of each unit
 */
public record Comparison(
    Contrast contrast,
    List<String> labels,
    List<String> covariates,
    List<Unit> units,
    LinearDesign model,
    int comparisons,
    Members members,
    List<Warning> warnings)
    implements Serializable {

  /** Returns what an effect is, as in "difference in partial correlation". */
  String effectName() {
    return (labels.isEmpty() ? "slope of " : "difference in ")
        + (contrast.measure() == Measure.PARTIAL ? "partial correlation" : "plain correlation");
  }

  /** Says plainly what the values measure. */
  public String meaning() {
    String value =
        contrast.measure() == Measure.PARTIAL
            ? "A person's value for a pair is the correlation that is left once all other regions are regressed out, with the whole cohort's weights, so it measures the direct connection."
            : "A person's value for a pair is the plain correlation, which indirect paths and signals shared by the whole brain move too.";
    return value
        + " Effects are on Fisher's z scale"
        + (labels.isEmpty() ? ", for each unit of " + Words.quote(contrast.column()) : "")
        + ".";
  }

  public List<Unit> used() {
    return IntStream.of(model.units()).mapToObj(units::get).toList();
  }

  /** Returns who was compared, as in "51 and 49 people, 3 of them paired". */
  public String people() {
    long second = used().stream().filter(unit -> unit.contrast() == 1).count();
    return (labels.isEmpty() ? used().size() : second + " and " + (used().size() - second))
        + " people"
        + (model.paired() == 0 ? "" : ", " + model.paired() + " of them paired")
        + (covariates.isEmpty() ? "" : ", allowing for " + String.join(", ", covariates));
  }
}
