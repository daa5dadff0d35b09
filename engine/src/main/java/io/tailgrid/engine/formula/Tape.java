package io.tailgrid.engine.formula;

import io.tailgrid.engine.math.Kernels;
import java.io.Serializable;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Deque;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;

/** A formula as a list of steps on as few rows as it needs, so that they stay in the cache. */
public final class Tape implements Serializable {
  private final Step[] steps;
  private final int rows;
  private final int result;

  /** Compiles formulas, and shares the steps that they have in common. */
  public static final class Compiler {
    private final Map<Step, Step> known = new HashMap<>();

    public Tape compile(Value formula) {
      Map<Value, Integer> uses = new HashMap<>();
      Map<Value, Integer> places = new HashMap<>();
      BitSet taken = new BitSet();
      List<Step> steps = new ArrayList<>();
      int rows = 0;
      for (Value value : inOrder(formula, uses)) {
        if (value.operation == Operation.INPUT) {
          places.put(value, -1 - (int) value.a);
          continue;
        }
        int[] operands = new int[3];
        for (int i = 0; i < value.operands.size(); i++) {
          operands[i] = Objects.requireNonNull(places.get(value.operands.get(i)));
          if (uses.merge(value.operands.get(i), -1, Integer::sum) == 0 && operands[i] >= 0) {
            taken.clear(operands[i]);
          }
        }
        int out = taken.nextClearBit(0);
        taken.set(out);
        places.put(value, out);
        rows = Math.max(rows, out + 1);
        steps.add(
            known.computeIfAbsent(
                new Step(
                    value.operation,
                    out,
                    operands[0],
                    operands[1],
                    operands[2],
                    value.a,
                    value.b,
                    value.c),
                step -> step));
      }
      return new Tape(
          steps.toArray(Step[]::new), rows, Objects.requireNonNull(places.get(formula)));
    }

    /**
     * Each after its operands, whose uses it counts. There is no recursion, since a sum may have
     * any length.
     */
    private static List<Value> inOrder(Value formula, Map<Value, Integer> uses) {
      record Visit(Value value, Iterator<Value> operands) {}
      List<Value> order = new ArrayList<>();
      Deque<Visit> path = new ArrayDeque<>(List.of(new Visit(formula, formula.inOrderOfWork())));
      while (!path.isEmpty()) {
        if (path.element().operands().hasNext()) {
          Value operand = path.element().operands().next();
          if (uses.merge(operand, 1, Integer::sum) == 1) {
            path.push(new Visit(operand, operand.inOrderOfWork()));
          }
        } else {
          order.add(path.pop().value());
        }
      }
      return order;
    }
  }

  private Tape(Step[] steps, int rows, int result) {
    this.steps = steps;
    this.rows = rows;
    this.result = result;
  }

  /** How many it works in. */
  public int rows() {
    return rows;
  }

  /** Gives one of the rows, which is good until they are used again. */
  public double[] run(Kernels kernels, double[][] inputs, double[][] work) {
    for (Step step : steps) {
      step.run(
          kernels,
          at(step.x(), inputs, work),
          at(step.y(), inputs, work),
          at(step.z(), inputs, work),
          work[step.out()]);
    }
    return at(result, inputs, work);
  }

  private static <T> T at(int place, T[] inputs, T[] work) {
    return place < 0 ? inputs[-1 - place] : work[place];
  }

  /** At one value of each input. */
  public Jet differentiate(double[] point) {
    Jet[] inputs =
        IntStream.range(0, point.length)
            .mapToObj(i -> Jet.ofInput(point[i], i, point.length))
            .toArray(Jet[]::new);
    Jet[] work = new Jet[rows];
    Arrays.fill(work, Jet.flat(0, point.length));
    for (Step step : steps) {
      work[step.out()] =
          Jet.after(
              step,
              at(step.x(), inputs, work),
              at(step.y(), inputs, work),
              at(step.z(), inputs, work));
    }
    return at(result, inputs, work);
  }
}
