package energy.lull.aggregator.study.shen;

import io.jenetics.DoubleChromosome;
import io.jenetics.DoubleGene;
import io.jenetics.GaussianMutator;
import io.jenetics.Genotype;
import io.jenetics.LineCrossover;
import io.jenetics.UniformCrossover;
import io.jenetics.engine.Engine;
import io.jenetics.engine.EvolutionResult;
import io.jenetics.ext.moea.NSGA2Selector;
import io.jenetics.ext.moea.Vec;
import io.jenetics.util.RandomRegistry;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;

/**
 * Finds the front with NSGA-II. Each called hour has three genes from 0 to 1: its {@link Terms}.
 */
record FrontSearch(List<Call> calls, Customers customers) {
  private static final double MAX_CHARGING_MW = 85;
  private static final int CHARGING_HOURS = 3;
  private static final int GENES_PER_CALL = 3;
  private static final int PARENTS = 60;

  Front run(int generations, long seed) {
    if (calls.isEmpty()) {
      return new Front(List.of(new Portfolio(List.of())));
    }
    // The better half both survives and breeds, which is NSGA-II's choice from parents and
    // children.
    Engine<DoubleGene, Vec<double[]>> engine =
        Engine.builder(this::fitness, DoubleChromosome.of(0, 1, GENES_PER_CALL * calls.size()))
            .populationSize(2 * PARENTS)
            .offspringFraction(0.5)
            .selector(NSGA2Selector.ofVec())
            // Jenetics 7.2's SimulatedBinaryCrossover centres a child on half its parents'
            // difference instead of their mean, so a line crossover takes its place.
            .alterers(
                new UniformCrossover<>(0.3, 0.3),
                new LineCrossover<>(0.3, 0.25),
                new GaussianMutator<>(0.05))
            .maximalPhenotypeAge(Long.MAX_VALUE)
            // On this thread, so that every draw comes from the seeded generator in one order.
            .executor(Runnable::run)
            .build();
    EvolutionResult<DoubleGene, Vec<double[]>> last =
        RandomRegistry.with(
            new Random(seed),
            random -> engine.stream().limit(generations).reduce((a, b) -> b).orElseThrow());
    return Front.among(last.genotypes().stream().map(this::portfolio).toList());
  }

  private Vec<double[]> fitness(Genotype<DoubleGene> genotype) {
    Gains gains = portfolio(genotype).expected();
    return Vec.of(gains.profit(), gains.welfare());
  }

  private Portfolio portfolio(Genotype<DoubleGene> genotype) {
    double[] genes = genotype.chromosome().as(DoubleChromosome.class).toArray();
    // Only the hours that ask for most charging get any, so every genotype keeps to (10).
    List<Integer> charging =
        IntStream.range(0, calls.size())
            .boxed()
            .sorted(Comparator.comparingDouble(i -> -genes[GENES_PER_CALL * i + 2]))
            .limit(CHARGING_HOURS)
            .toList();
    List<Trade> trades = new ArrayList<>();
    for (int i = 0; i < calls.size(); i++) {
      int first = GENES_PER_CALL * i;
      Terms terms =
          new Terms(
              Customers.HIGHEST_REWARD_PER_MWH * genes[first],
              Customers.HIGHEST_REWARD_PER_MWH * genes[first + 1],
              charging.contains(i) ? MAX_CHARGING_MW * genes[first + 2] : 0);
      trades.add(Trade.planned(calls.get(i), terms, customers));
    }
    return new Portfolio(trades);
  }
}
