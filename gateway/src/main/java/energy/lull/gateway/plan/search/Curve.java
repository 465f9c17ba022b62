package energy.lull.gateway.plan.search;

/**
 * A piecewise linear cost, by its corners from left to right. It is reused, to spare allocation.
 */
final class Curve {
  final double[] x = new double[Margins.MAX_KINKS + 4];
  final double[] y = new double[x.length];
  int size;

  /** Starts anew with the two ends, and those of the kinks that lie between; the caller fills y. */
  void corners(double least, double most, double[] kinks, int count) {
    x[0] = least;
    size = 1;
    for (int i = 0; i <= count && most > least + 1e-9; i++) {
      double corner = i < count ? kinks[i] : most;
      if (i == count || (corner > least + 1e-9 && corner < most - 1e-9)) {
        insert(corner);
      }
    }
  }

  double slope(int piece) {
    return (y[piece + 1] - y[piece]) / (x[piece + 1] - x[piece]);
  }

  double at(double value) {
    int piece = pieceOf(value);
    return size == 1 ? y[0] : y[piece] + slope(piece) * (value - x[piece]);
  }

  int pieceOf(double value) {
    int piece = 0;
    while (piece < size - 2 && value > x[piece + 1]) {
      piece++;
    }
    return piece;
  }

  /** Drops the corners above the lower convex hull, and says whether any was really above it. */
  boolean toHull() {
    boolean bent = false;
    int kept = 0;
    for (int i = 0; i < size; i++) {
      while (kept >= 2) {
        double above =
            y[kept - 1]
                - y[kept - 2]
                - (y[i] - y[kept - 2]) * (x[kept - 1] - x[kept - 2]) / (x[i] - x[kept - 2]);
        if (above < -1e-12) {
          break;
        }
        bent |= above > 1e-9;
        kept--;
      }
      x[kept] = x[i];
      y[kept++] = y[i];
    }
    size = kept;
    return bent;
  }

  /**
   * Drops the corners at which it does not bend, and then those at which it bends least, down to so
   * many.
   */
  void thinTo(int most) {
    while (size > 2) {
      int flattest = 1;
      double least = Double.POSITIVE_INFINITY;
      for (int i = 1; i < size - 1; i++) {
        double off =
            Math.abs(
                y[i]
                    - y[i - 1]
                    - (y[i + 1] - y[i - 1]) * (x[i] - x[i - 1]) / (x[i + 1] - x[i - 1]));
        flattest = off < least ? i : flattest;
        least = Math.min(least, off);
      }
      if (size <= most && least > 1e-10) {
        return;
      }
      System.arraycopy(x, flattest + 1, x, flattest, --size - flattest);
      System.arraycopy(y, flattest + 1, y, flattest, size - flattest);
    }
  }

  /** Puts a corner before all others. */
  void prepend(double newX, double newY) {
    System.arraycopy(x, 0, x, 1, size);
    System.arraycopy(y, 0, y, 1, size++);
    x[0] = newX;
    y[0] = newY;
  }

  private void insert(double corner) {
    int at = size;
    while (x[at - 1] > corner + 1e-9) {
      at--;
    }
    if (corner > x[at - 1] + 1e-9) {
      System.arraycopy(x, at, x, at + 1, size++ - at);
      x[at] = corner;
    }
  }
}
