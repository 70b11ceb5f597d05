package org.megaspark.region;

import java.math.BigInteger;
import java.util.Arrays;
import java.util.List;
import org.megaspark.model.Model;
import org.megaspark.model.Seed;
import org.megaspark.value.Numbers;

/**
 * Terms packed as straight-line code: a plan holds millions of addends, and a {@code Term} for each
 * would take over twice the memory. Its inputs fill the first registers, and each step fills the
 * next. {@link RegionFormula} unpacks it.
 */
public record Program(List<Step> steps) {
  public static final Program EMPTY = new Program(List.of());
  private static final Seed NO_ROW = Seed.of(Model.of(List.of()));

  public Program {
    steps = List.copyOf(steps);
  }

  /** All registers, for a program that reads no row. */
  public BigInteger[] run(BigInteger[] inputs) {
    return run(inputs, NO_ROW);
  }

  /** All registers, for a program that has no inputs and reads this row. */
  public BigInteger[] read(Seed row) {
    return run(new BigInteger[0], row);
  }

  /** Bounds on all registers of a program of sums and products, given bounds on its inputs. */
  public Interval[] bounds(Interval[] inputs) {
    Interval[] registers = Arrays.copyOf(inputs, inputs.length + steps.size());
    int next = inputs.length;
    for (Step step : steps) {
      if (step instanceof Step.Product product) {
        registers[next++] = registers[product.left()].times(registers[product.right()]);
      } else {
        Step.Sum sum = (Step.Sum) step;
        Interval total = Interval.point(sum.constant());
        for (Step.Addend addend : sum.addends()) {
          total = total.plus(registers[addend.register()].times(addend.coefficient()));
        }
        registers[next++] = total;
      }
    }
    return registers;
  }

  /** The registers that a step reads. */
  public static List<Integer> operands(Step step) {
    if (step instanceof Step.Sum sum) {
      return sum.addends().stream().map(Step.Addend::register).toList();
    } else if (step instanceof Step.Product product) {
      return List.of(product.left(), product.right());
    } else if (step instanceof Step.Quotient quotient) {
      return List.of(quotient.dividend());
    }
    return step instanceof Step.Cell cell ? cell.key() : List.of();
  }

  private BigInteger[] run(BigInteger[] inputs, Seed row) {
    BigInteger[] registers = Arrays.copyOf(inputs, inputs.length + steps.size());
    int next = inputs.length;
    for (Step step : steps) {
      registers[next++] = value(step, registers, row);
    }
    return registers;
  }

  private static BigInteger value(Step step, BigInteger[] registers, Seed row) {
    if (step instanceof Step.Sum sum) {
      BigInteger total = sum.constant();
      for (Step.Addend addend : sum.addends()) {
        total = total.add(addend.coefficient().multiply(registers[addend.register()]));
      }
      return total;
    } else if (step instanceof Step.Product product) {
      return registers[product.left()].multiply(registers[product.right()]);
    } else if (step instanceof Step.Quotient quotient) {
      return Numbers.euclideanDiv(registers[quotient.dividend()], quotient.divisor());
    } else if (step instanceof Step.Read read) {
      return row.model().scalar(read.symbol());
    } else if (step instanceof Step.Cell cell) {
      return row.model()
          .table(cell.symbol())
          .at(cell.key().stream().map(number -> registers[number]).toList())
          .number();
    }
    Step.Witness witness = (Step.Witness) step;
    return row.witness(witness.comparison(), witness.position());
  }
}
