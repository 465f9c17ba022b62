package energy.lull.gateway.plan.search;

import java.util.Arrays;

/**
 * The cells of a {@link StockProgram}, shared by all of a search. Each layer is a slot, and holds
 * at most one label for each bucket of levels, on or off. A label keeps its exact level, so buckets
 * cost a little money but never validity.
 */
final class Labels {
  double[] level = new double[0];
  double[] cost = new double[0];
  double[] score = new double[0];
  int[] cameFrom = new int[0];
  byte[] choice = new byte[0];

  /** The cells in use in each layer, packed at the layer's beginning, and how many they are. */
  int[] used = new int[0];

  int[] usedCount = new int[0];

  /** The lowest score in each layer. */
  double[] best = new double[0];

  int layerSize;
  private int layers;

  void reset(int newLayers, int newLayerSize) {
    int cells = newLayers * newLayerSize;
    if (cells > score.length) {
      level = new double[cells];
      cost = new double[cells];
      cameFrom = new int[cells];
      choice = new byte[cells];
      used = new int[cells];
      score = new double[cells];
      Arrays.fill(score, Margins.NEVER);
    } else {
      for (int layer = 0; layer < layers; layer++) {
        for (int i = 0; i < usedCount[layer]; i++) {
          score[used[layer * layerSize + i]] = Margins.NEVER;
        }
      }
    }
    usedCount = new int[newLayers];
    best = new double[newLayers];
    Arrays.fill(best, Margins.NEVER);
    layers = newLayers;
    layerSize = newLayerSize;
  }

  /** Keeps a label if its score is the lowest in its cell. */
  void offer(
      int layer,
      int place,
      double newScore,
      double newCost,
      double newLevel,
      int from,
      int newChoice) {
    int cell = layer * layerSize + place;
    if (newScore < score[cell]) {
      if (score[cell] == Margins.NEVER) {
        used[layer * layerSize + usedCount[layer]++] = cell;
      }
      score[cell] = newScore;
      cost[cell] = newCost;
      level[cell] = newLevel;
      cameFrom[cell] = from;
      choice[cell] = (byte) newChoice;
      best[layer] = newScore < best[layer] ? newScore : best[layer];
    }
  }
}
