package org.skipdown.invariant;

import java.util.Arrays;
import java.util.Random;

/**
 * Looks for a longest path in a connected 2-core, where a path gains the tail of each of its two
 * ends. A local search finds a long one early: it extends the end by depth-first search, and moves
 * a stuck end by Pósa's rotation. Where there are few enough cycles, every path is then tried.
 */
final class ChainSearch {
  private static final int OFF_PATH = -1;

  /** With more independent cycles than this, no budget would cover all paths. */
  private static final int MOST_CYCLES_TO_EXHAUST = 40;

  private static final int MOVES_PER_NODE = 30;
  private static final int STEPS_PER_MOVE = 8;
  private static final int MOVES_BEFORE_TURNING = 8;
  private static final int MOVES_BEFORE_CUTTING = 48;

  private final int[][] adjacency;
  private final int[] tails;
  private final int ceiling;
  private final int[] path;
  private final int[] position;
  private final int[] stack;
  private final int[] cursor;
  private final int[] parent;
  private final int[] visit;
  private int visits;
  private int size;
  private int[] best = {};
  private int length;

  ChainSearch(int[][] adjacency, int[] tails) {
    this.adjacency = adjacency;
    this.tails = tails;
    int count = adjacency.length;
    int[] sorted = tails.clone();
    Arrays.sort(sorted);
    ceiling = count - 1 + sorted[count - 1] + sorted[count - 2];
    path = new int[count];
    position = new int[count];
    stack = new int[count];
    cursor = new int[count];
    parent = new int[count];
    visit = new int[count];
    Arrays.fill(position, OFF_PATH);
  }

  /** Returns a length that no path exceeds. */
  int ceiling() {
    return ceiling;
  }

  /** Returns the nodes of the best path found. */
  int[] path() {
    return best;
  }

  /** Returns the edges in the best path found, tails included. */
  int length() {
    return length;
  }

  /** Searches, and returns whether the path found is proved to be a longest one. */
  boolean run(Budget budget) {
    int edges = Arrays.stream(adjacency).mapToInt(nodes -> nodes.length).sum() / 2;
    boolean exhaust = edges - adjacency.length < MOST_CYCLES_TO_EXHAUST;
    improve(budget, exhaust ? budget.left() / 2 : 0);
    return length == ceiling || (exhaust && tryAll(budget));
  }

  private void improve(Budget budget, long reserve) {
    Random random = new Random(0);
    push(adjacency.length - 1);
    extend(budget, random);
    int patience = MOVES_PER_NODE * adjacency.length;
    for (int idle = 0; length < ceiling && idle < patience && budget.left() > reserve; idle++) {
      if (idle % MOVES_BEFORE_CUTTING == MOVES_BEFORE_CUTTING - 1) {
        cutBack(budget, random);
      }
      int[] choices = adjacency[path[size - 1]];
      int pivot = position[choices[random.nextInt(choices.length)]];
      if (idle % MOVES_BEFORE_TURNING == 0) {
        reverseFrom(0, budget);
      } else if (pivot != OFF_PATH) {
        reverseFrom(pivot + 1, budget);
      }
      int before = length;
      extend(budget, random);
      idle = length > before ? 0 : idle;
    }
  }

  /** Frees an end that is caught in a dead end, going back to the best path if far behind it. */
  private void cutBack(Budget budget, Random random) {
    if (size < best.length - best.length / 16) {
      cutTo(0);
      Arrays.stream(best).forEach(this::push);
      budget.spend(size);
    }
    cutTo(Math.max(1, size - 1 - random.nextInt(1 << random.nextInt(5))));
  }

  private void reverseFrom(int first, Budget budget) {
    budget.spend(STEPS_PER_MOVE + (size - first) / 8);
    for (int i = first, j = size - 1; i < j; i++, j--) {
      int node = path[i];
      path[i] = path[j];
      path[j] = node;
      position[path[i]] = i;
      position[node] = j;
    }
  }

  /** Adds the deepest branch of a depth-first search from the end through the unused nodes. */
  private void extend(Budget budget, Random random) {
    int offset = random.nextInt(Short.MAX_VALUE);
    int last = path[size - 1];
    int added = 0;
    int gain = 0;
    visits++;
    stack[0] = last;
    cursor[0] = 0;
    for (int depth = 0; depth >= 0; ) {
      int[] choices = adjacency[stack[depth]];
      if (cursor[depth] == choices.length) {
        budget.spend(choices.length);
        depth--;
        continue;
      }
      int next = choices[(offset + cursor[depth]++) % choices.length];
      if (position[next] == OFF_PATH && visit[next] != visits) {
        visit[next] = visits;
        parent[next] = stack[depth];
        stack[++depth] = next;
        cursor[depth] = 0;
        if (depth + tails[next] > gain) {
          gain = depth + tails[next];
          added = depth;
          last = next;
        }
      }
    }
    for (int i = size + added - 1; i >= size; i--, last = parent[last]) {
      path[i] = last;
      position[last] = i;
    }
    size += added;
    keepIfBest();
  }

  private boolean tryAll(Budget budget) {
    cutTo(0);
    for (int start = 0; start < adjacency.length && length < ceiling; start++) {
      push(start);
      cursor[0] = 0;
      while (size > 0) {
        budget.spend(1);
        if (budget.isSpent()) {
          return false;
        }
        int[] choices = adjacency[path[size - 1]];
        if (cursor[size - 1] == choices.length) {
          cutTo(size - 1);
          continue;
        }
        int next = choices[cursor[size - 1]++];
        if (position[next] == OFF_PATH) {
          cursor[size] = 0;
          push(next);
          keepIfBest();
        }
      }
    }
    return true;
  }

  private void push(int node) {
    position[node] = size;
    path[size++] = node;
  }

  private void cutTo(int kept) {
    while (size > kept) {
      position[path[--size]] = OFF_PATH;
    }
  }

  private void keepIfBest() {
    int edges = size - 1 + tails[path[0]] + tails[path[size - 1]];
    if (size > 1 && edges > length) {
      length = edges;
      best = Arrays.copyOf(path, size);
    }
  }
}
