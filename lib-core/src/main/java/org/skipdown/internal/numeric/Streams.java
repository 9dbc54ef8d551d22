package org.skipdown.internal.numeric;

import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.core.source64.SplitMix64;
import org.apache.commons.rng.core.source64.XoShiRo256PlusPlus;

/** Random streams keyed by what they are for, so that no result depends on the order of work. */
public final class Streams {
  private Streams() {}

  /** Returns the stream of a seed, a purpose, and numbers such as a replicate's. */
  public static UniformRandomProvider of(long seed, String purpose, long... numbers) {
    SplitMix64 state = new SplitMix64(key(seed, purpose, numbers));
    return new XoShiRo256PlusPlus(state.next(), state.next(), state.next(), state.next());
  }

  /** Returns a seed derived from the same arguments. */
  public static long key(long seed, String purpose, long... numbers) {
    long key = mix(seed);
    for (int i = 0; i < purpose.length(); i++) {
      key = mix(key ^ purpose.charAt(i));
    }
    for (long number : numbers) {
      key = mix(key ^ number);
    }
    return key;
  }

  private static long mix(long value) {
    return new SplitMix64(value).next();
  }
}
