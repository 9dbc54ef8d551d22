package org.skipdown.jobs.report;

import java.util.Objects;
import org.skipdown.jobs.input.InputKind;
import org.skipdown.jobs.output.Account;
import org.skipdown.option.BoundKind;
import org.skipdown.option.LevelScale;
import org.skipdown.option.Method;
import org.skipdown.option.ModelKind;
import org.skipdown.result.Basis;
import org.skipdown.result.NullLaw;
import org.skipdown.result.Sparsity;

/** Reads what was done from a result.json, or from a cohort.json for its subjects. */
final class StoredAccount {
  private StoredAccount() {}

  static Account of(Document stored) {
    Document settings = settings(stored);
    ModelKind model = settings.get("model").choice(ModelKind.values());
    LevelScale scale = settings.get("level-scale").choice(LevelScale.values());
    Basis.Source source = source(stored);
    Basis basis =
        new Basis(
            source,
            Objects.requireNonNullElse(
                stored.textOrNull("edgeMeasure"), model.strength(LevelScale.PARTIAL_CORRELATION)),
            Objects.requireNonNullElse(stored.textOrNull("levelMeasure"), model.strength(scale)),
            stored.has("nullLaw")
                ? stored.get("nullLaw").choice(NullLaw.values())
                : impliedLaw(source, settings),
            source.isOfDifferences() ? (int) stored.get("differences").count("comparisons") : 1,
            stored.has("sparsity")
                ? stored.get("sparsity").choice(Sparsity.values())
                : Sparsity.UNCHECKED);
    double alpha = stored.get("alpha").number();
    return new Account(
        basis, model, alpha, settings.flag("simultaneous"), settings.flag("one-sided"));
  }

  /**
   * Returns whether large rows were to be shrunk, as they always were before that was a setting.
   */
  static boolean shrinks(Document stored) {
    return !settings(stored).flag("no-shrinking");
  }

  /** Returns what the files held, which was always samples before that was an option. */
  static InputKind input(Document stored) {
    Document settings = settings(stored);
    return settings.has("input")
        ? settings.get("input").choice(InputKind.values())
        : InputKind.SAMPLES;
  }

  static Document settings(Document stored) {
    return stored.get("provenance").get("settings");
  }

  private static Basis.Source source(Document stored) {
    if (stored.has("evidence")) {
      return stored.get("evidence").choice(Basis.Source.values());
    }
    if (stored.has("differences") && !stored.has("subjects")) {
      return Basis.Source.CONTRAST;
    }
    return stored.has("population") ? Basis.Source.POPULATION : Basis.Source.TABLE;
  }

  /** Release 0.1.0 did not store the law, and its first form had only ranks. */
  private static NullLaw impliedLaw(Basis.Source source, Document settings) {
    if (source == Basis.Source.CONTRAST) {
      return NullLaw.PERMUTATIONS;
    }
    if (settings.get("method").choice(Method.values()) != Method.CALIBRATED) {
      return NullLaw.RAW_BOOTSTRAP;
    }
    boolean counted = settings.get("bound").choice(BoundKind.values()) == BoundKind.COUNTED;
    if (!settings.has("bootstrap-auto") || (counted && settings.flag("simultaneous"))) {
      return NullLaw.RANKED_BOOTSTRAP;
    }
    return source == Basis.Source.POPULATION ? NullLaw.SIDAK : NullLaw.BOOTSTRAP;
  }
}
