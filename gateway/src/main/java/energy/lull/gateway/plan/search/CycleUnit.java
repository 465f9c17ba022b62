package energy.lull.gateway.plan.search;

import energy.lull.gateway.plan.CycleLoad;
import energy.lull.gateway.plan.CycleLoad.Shape;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * Hashmi's load shift, which prices every start of a cycle, extended to cycles that follow others.
 *
 * <p>"After" makes a tree. From the leaves up, each cycle works out the best outcome for itself and
 * its followers from each of its starts on; a start's outcome is its own cost plus its followers'
 * from its end on. That is exact, and linear in cycles and starts.
 */
final class CycleUnit extends Unit {
  private static final double FIXED_LEFT_OUT = 1e6;

  private final List<Node> nodes = new ArrayList<>();
  private final Node root;
  private final Span window;

  private CycleUnit(
      Board board, int root, Map<String, List<Integer>> followers, Preferences liked) {
    super(board);
    this.root = new Node(root, followers, liked);
    this.window = nodes.stream().map(node -> node.span).reduce(new Span(0, 0), Span::join);
  }

  static List<CycleUnit> forest(Board board, Preferences liked) {
    List<Integer> roots = new ArrayList<>();
    Map<String, List<Integer>> followers = new HashMap<>();
    for (int index = 0; index < board.problem.loads().size(); index++) {
      if (board.problem.loads().get(index) instanceof CycleLoad cycle) {
        (cycle.after() == null
                ? roots
                : followers.computeIfAbsent(cycle.after(), id -> new ArrayList<>()))
            .add(index);
      }
    }
    return roots.stream().map(root -> new CycleUnit(board, root, followers, liked)).toList();
  }

  @Override
  Flexibility flexibility() {
    return Flexibility.UNBROKEN;
  }

  @Override
  int priority() {
    return nodes.stream().mapToInt(node -> node.cycle.priority()).min().orElseThrow();
  }

  @Override
  Span window() {
    return window;
  }

  @Override
  boolean drawsIn(int slot) {
    for (Node node : nodes) {
      if (!node.cycle.fixed() && board.row(node.index).kw[slot] > 0) {
        return true;
      }
    }
    return false;
  }

  @Override
  boolean isShort() {
    for (Node node : nodes) {
      if (board.row(node.index).shortfall > 0) {
        return true;
      }
    }
    return false;
  }

  @Override
  void lift(Span reach) {
    for (Node node : nodes) {
      if (!node.cycle.fixed()) {
        board.set(node.index, board.empty);
      }
    }
  }

  @Override
  void place(Margins margins, Span reach) {
    root.evaluate(margins);
    root.place(0, margins);
  }

  @Override
  boolean placeAsBefore() {
    boolean stands = root.stands(0);
    if (stands) {
      nodes.forEach(node -> node.put(node.standing));
    }
    return stands;
  }

  private final class Node {
    private final int index;
    private final CycleLoad cycle;
    private final List<Node> followers = new ArrayList<>();
    private final Shape[] shapes;
    private final Span span;
    private final double[] worth;
    private final int standing;

    // The best outcome from each shape on, and the shape that gives it. The last entry, and shape
    // number, stands for not running. Fewer cycles left out is better than any saving.
    private final double[] leftOut;
    private final double[] cost;
    private final int[] best;

    Node(int index, Map<String, List<Integer>> followersOf, Preferences liked) {
      this.index = index;
      cycle = (CycleLoad) board.problem.loads().get(index);
      shapes = Shapes.of(cycle, board.all.until());
      span =
          Arrays.stream(shapes)
              .map(shape -> new Span(shape.from(), shape.until()))
              .reduce(new Span(0, 0), Span::join);
      worth = new double[shapes.length];
      int lastLiked = cycle.fixed() ? 0 : -1;
      for (Preferences.Liked row : liked.of(index)) {
        lastLiked = Shapes.indexOf(shapes, row.kw);
        if (lastLiked >= 0) {
          worth[lastLiked] = Math.max(worth[lastLiked], row.worth);
        }
      }
      standing = lastLiked;
      leftOut = new double[shapes.length + 1];
      cost = new double[shapes.length + 1];
      best = new int[shapes.length + 1];
      nodes.add(this);
      followersOf
          .getOrDefault(cycle.id(), List.of())
          .forEach(follower -> followers.add(new Node(follower, followersOf, liked)));
      if (cycle.fixed()) {
        put(0);
      }
    }

    void evaluate(Margins margins) {
      followers.forEach(follower -> follower.evaluate(margins));
      margins.prepare(index, span);
      for (int shape = shapes.length; shape >= 0; shape--) {
        boolean runs = shape < shapes.length;
        double own = runs ? costOf(shapes[shape], margins) - worth[shape] : 0;
        double left = runs ? 0 : cycle.fixed() ? FIXED_LEFT_OUT : 1.0 / cycle.priority();
        for (Node follower : followers) {
          int first = !runs && follower.cycle.fixed() ? 0 : follower.firstFrom(endOf(shape));
          left += follower.leftOut[first];
          own += follower.cost[first];
        }
        boolean wins =
            !runs
                || (own < Margins.NEVER
                    && (Math.abs(left - leftOut[shape + 1]) > Margins.TIE
                        ? left < leftOut[shape + 1]
                        : own <= cost[shape + 1] + Margins.TIE));
        leftOut[shape] = wins ? left : leftOut[shape + 1];
        cost[shape] = wins ? own : cost[shape + 1];
        best[shape] = wins ? shape : best[shape + 1];
      }
    }

    void place(int firstFree, Margins margins) {
      // What is running or promised goes ahead, even if the cycle before it does not.
      int shape = cycle.fixed() ? 0 : best[firstFrom(firstFree)];
      put(shape);
      for (int i = 0; i < followers.size(); i++) {
        if (i > 0) {
          // Two followers of one cycle may want the same room.
          followers.get(i).evaluate(margins);
        }
        followers.get(i).place(endOf(shape), margins);
      }
    }

    boolean stands(int firstFree) {
      return standing >= firstFrom(firstFree)
          && standing < shapes.length
          && followers.stream().allMatch(follower -> follower.stands(endOf(standing)));
    }

    void put(int number) {
      if (number == shapes.length) {
        board.set(
            index,
            new Row(
                board.empty.kw,
                board.empty.span,
                cycle.profileKw().stream().sum() * board.problem.slots().minutes() / 60,
                0));
        return;
      }
      Shape shape = shapes[number];
      double[] kw = new double[board.all.until()];
      double[] peakKw = new double[kw.length];
      for (int slot = shape.from(); slot < shape.until(); slot++) {
        kw[slot] = shape.profileKw().get(slot - shape.from());
        peakKw[slot] = shape.peakKw().get(slot - shape.from());
      }
      board.set(
          index, new Row(kw, peakKw, new Span(shape.from(), shape.until()), 0, -worth[number]));
    }

    private double costOf(Shape shape, Margins margins) {
      double sum = 0;
      for (int slot = shape.from(); slot < shape.until() && !cycle.fixed(); slot++) {
        if (shape.peakKw().get(slot - shape.from()) > margins.roomKw(slot) + Board.SLACK_KW) {
          return Margins.NEVER;
        }
        sum += margins.cost(slot, shape.profileKw().get(slot - shape.from()));
      }
      return sum;
    }

    private int endOf(int shape) {
      return shape == shapes.length ? Integer.MAX_VALUE : shapes[shape].until();
    }

    private int firstFrom(int slot) {
      return Shapes.firstFrom(shapes, slot);
    }
  }
}
