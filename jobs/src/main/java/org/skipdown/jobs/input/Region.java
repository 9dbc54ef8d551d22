package org.skipdown.jobs.input;

import java.io.Serializable;
import org.jspecify.annotations.Nullable;

/**
 * What an atlas and its labels say of one column.
 *
 * @param centre the mean position of the region's voxels; null without an atlas
 * @param network the network that the region belongs to; null if the labels give none
 */
public record Region(@Nullable Centre centre, @Nullable String network) implements Serializable {

  /** A position in the atlas's world coordinates, in millimetres. */
  public record Centre(double x, double y, double z) implements Serializable {}
}
