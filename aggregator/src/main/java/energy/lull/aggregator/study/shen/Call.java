package energy.lull.aggregator.study.shen;

import energy.lull.aggregator.market.MarketDay;
import energy.lull.gateway.plan.Series;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/** An hour of the day in which the aggregator bids, counted from 0. */
record Call(int hour, double mostBidMw, double forecastPerMwh, double actualPerMwh) {
  /**
   * Lays the bids, in their order, on the hours with the highest forecast. An hour in which a
   * reduction earns nothing is left out.
   */
  static List<Call> inDearestHours(MarketDay day, List<Integer> bidsMw) {
    Series forecast = hourlyPerMwh(day.forecast());
    Series actual = hourlyPerMwh(day.actual());
    List<Integer> hours =
        IntStream.range(0, forecast.size())
            .boxed()
            .sorted(Comparator.comparingDouble(hour -> -forecast.get(hour)))
            .limit(bidsMw.size())
            .sorted()
            .toList();
    return IntStream.range(0, hours.size())
        .mapToObj(
            i -> {
              int hour = hours.get(i);
              return new Call(hour, bidsMw.get(i), forecast.get(hour), actual.get(hour));
            })
        .filter(call -> call.forecastPerMwh() > 0)
        .toList();
  }

  static Series hourlyPerMwh(Series quarterlyPerKwh) {
    return Series.of(
        24,
        hour ->
            Customers.KW_PER_MW
                * MarketDay.SLOT_HOURS
                * quarterlyPerKwh.stream().skip(4L * hour).limit(4).sum());
  }
}
