package io.tailgrid.engine.measure;

import java.util.Arrays;

/** Puts finite numbers in descending order. */
final class Ranking {
  private Ranking() {}

  /** The greatest so many, greatest first. */
  static double[] greatest(double[] values, int count) {
    double[] ascending = values.clone();
    Arrays.sort(ascending);
    double[] greatest = new double[count];
    for (int rank = 0; rank < count; rank++) {
      greatest[rank] = ascending[ascending.length - 1 - rank];
    }
    return greatest;
  }

  /**
   * The one that would have a rank, by Hoare's selection. Commons Math's takes quadratic time on
   * equal values, which a book without risk is made of.
   */
  static double atRank(double[] values, int rank) {
    double[] work = values.clone();
    int low = 0;
    int high = work.length - 1;
    while (low < high) {
      double pivot = work[rank];
      int left = low;
      int right = high;
      while (left <= right) {
        while (work[left] > pivot) {
          left++;
        }
        while (work[right] < pivot) {
          right--;
        }
        if (left <= right) {
          double moved = work[left];
          work[left++] = work[right];
          work[right--] = moved;
        }
      }
      low = right < rank ? left : low;
      high = rank < left ? right : high;
    }
    return work[rank];
  }

  /** Where each of the {@link #greatest} stands among the values; of equals, the earlier first. */
  static int[] placesOf(double[] greatest, double[] values) {
    int[] places = new int[greatest.length];
    int[] tiesPlaced = new int[greatest.length];
    for (int place = 0; place < values.length; place++) {
      if (values[place] >= greatest[greatest.length - 1]) {
        int first = countGreater(greatest, values[place]);
        if (first + tiesPlaced[first] < greatest.length) {
          places[first + tiesPlaced[first]++] = place;
        }
      }
    }
    return places;
  }

  private static int countGreater(double[] descending, double value) {
    int low = 0;
    int high = descending.length;
    while (low < high) {
      int middle = (low + high) >>> 1;
      if (descending[middle] > value) {
        low = middle + 1;
      } else {
        high = middle;
      }
    }
    return low;
  }
}
