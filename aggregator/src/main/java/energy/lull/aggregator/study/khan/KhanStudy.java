package energy.lull.aggregator.study.khan;

import energy.lull.aggregator.market.Market;
import energy.lull.aggregator.market.MarketDay;
import energy.lull.aggregator.study.report.Findings;
import energy.lull.gateway.plan.Series;
import energy.lull.gateway.text.Formats;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;

/** Bills the paper's homes under its two prices and under the market's. */
public final class KhanStudy {
  private KhanStudy() {}

  public static Findings run(Market market, long seed, Consumer<String> progress) {
    MarketDay day = market.day(0);
    Series demandKwh = AverageDemand.kwh();
    List<Comparison> comparisons = new ArrayList<>();
    for (Tariff tariff :
        List.of(
            Tariff.linear(demandKwh), Tariff.quadratic(demandKwh), Tariff.market(demandKwh, day))) {
      progress.accept("Planning and billing at the " + tariff.kind().label() + " price");
      comparisons.add(Comparison.under(tariff, demandKwh, seed));
    }
    return new Findings(
        "Khan 2012: prices that follow demand",
        "Monthly savings against a flat "
            + Formats.decimal(100 * Tariff.FLAT_PER_KWH, 2)
            + " "
            + day.formats().smallUnit()
            + "/kWh. The market tariff repeats "
            + day.date()
            + ", with "
            + market.origin()
            + "; seed "
            + seed
            + ".",
        new KhanSheets(comparisons).all(),
        new KhanCharts(comparisons, day.formats()).all(),
        notes(comparisons.get(0).home()),
        KhanJson.of(day, seed, comparisons));
  }

  private static List<String> notes(SmartHome linear) {
    return List.of(
        "The paper prints 28 of its 48 demands. Lull fills the rest with a curve that has the paper's peak and total, so bills are close to its own but not equal.",
        "Consumers without a planner cut and move the parts that the paper's text gives. Its tables 5 and 8 take more out of the peak than that text does.",
        "In the smart home the gateway's planner places the dishwasher at night, and the laundry and vacuuming in the weekend's waking hours. A set-back is a percentage of use, as in the paper; no temperature is simulated.",
        "Lull sets back for absence from 08:30 to 17:30 on workdays, as the paper's text says. The paper's table 12 lowers workday nights about as far, so there the set-back while away saves three times as much.",
        "The paper counts its savings from the flat price, so they include the change of tariff. Here that change alone saves "
            + Formats.amount(linear.unplannedSavingPercent())
            + "%, and with planning "
            + Formats.amount(linear.savingPercent(SetBack.NONE))
            + "%.",
        "Lull's home does the same work with and without planning, "
            + Formats.decimal(linear.planned(SetBack.NONE).kwh() / HalfHours.DAYS, 1)
            + " kWh a day by table 11. The paper's bill of 202.98 USD implies 58.6 kWh, and it doubles some use at weekends in the smart home only.",
        "The market tariff and the street are not in the paper. Homes decide on the forecast and pay the actual price, both with one markup. Prices do not react to the homes, which all start their chores at once.");
  }
}
