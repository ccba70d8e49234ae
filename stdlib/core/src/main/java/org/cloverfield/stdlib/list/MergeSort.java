package org.cloverfield.stdlib.list;

import java.util.function.IntBinaryOperator;
import org.cloverfield.runtime.limit.Checkpoint;

/**
 * A stable sort of the positions 0 to n-1. Each has a primitive rank, which travels with it through
 * two pairs of parallel arrays; only between equal ranks is a comparison of positions asked for.
 * That comparison may be a script, so it need not be consistent.
 */
final class MergeSort {
  private final IntBinaryOperator tieBreak;
  private long[] ranks;
  private int[] positions;
  private long[] mergedRanks;
  private int[] mergedPositions;
  private long spent;

  /** Sorts at once, and takes over the array of ranks. */
  MergeSort(long[] ranks, IntBinaryOperator tieBreak) {
    int size = ranks.length;
    this.ranks = ranks;
    this.tieBreak = tieBreak;
    positions = new int[size];
    mergedRanks = new long[size];
    mergedPositions = new int[size];
    for (int i = 0; i < size; i++) {
      positions[i] = i;
    }
    for (int run = 1; run < size; run *= 2) {
      for (int start = 0; start < size; start += 2 * run) {
        merge(start, Math.min(start + run, size), Math.min(start + 2 * run, size));
      }
      swap();
      spent = Checkpoint.spend(spent, size);
    }
  }

  private void merge(int start, int middle, int end) {
    long[] from = ranks;
    int left = start;
    int right = middle;
    int out = start;
    while (left < middle && right < end) {
      long a = from[left];
      long b = from[right];
      int takeRight = a > b ? 1 : 0;
      if (a == b && compare(left, right) > 0) {
        takeRight = 1;
      }
      // Arithmetic in place of a branch, which unsorted input would mispredict half the time.
      int taken = left + ((right - left) & -takeRight);
      mergedRanks[out] = from[taken];
      mergedPositions[out++] = positions[taken];
      right += takeRight;
      left += 1 - takeRight;
    }
    for (int rest = left < middle ? left : right; out < end; rest++) {
      mergedRanks[out] = from[rest];
      mergedPositions[out++] = positions[rest];
    }
  }

  private int compare(int place, int otherPlace) {
    spent = Checkpoint.spend(spent, Checkpoint.COMPARISON);
    return tieBreak.applyAsInt(positions[place], positions[otherPlace]);
  }

  private void swap() {
    long[] spareRanks = ranks;
    ranks = mergedRanks;
    mergedRanks = spareRanks;
    int[] sparePositions = positions;
    positions = mergedPositions;
    mergedPositions = sparePositions;
  }

  /** The position that sorted into a place. */
  int positionAt(int place) {
    return positions[place];
  }

  /** Whether what sorted into a place equals what follows it. */
  boolean equalsNext(int place) {
    return place + 1 < ranks.length
        && ranks[place] == ranks[place + 1]
        && compare(place, place + 1) == 0;
  }
}
