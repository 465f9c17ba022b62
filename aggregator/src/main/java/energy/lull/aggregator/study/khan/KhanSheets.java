package energy.lull.aggregator.study.khan;

import energy.lull.aggregator.study.report.Sheet;
import energy.lull.gateway.text.Formats;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalDouble;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;

/** The study's tables. The first comparison is that of the linear price. */
record KhanSheets(List<Comparison> comparisons) {
  List<Sheet> all() {
    return List.of(smartHome(), classes(), consumers(), street());
  }

  private Sheet smartHome() {
    List<List<String>> rows = new ArrayList<>();
    rows.add(savings("No planning", "", SmartHome::unplannedSavingPercent));
    for (SetBack setBack : SetBack.ALL) {
      rows.add(
          savings(
              setBack.homePercent() + "% / " + setBack.awayPercent() + "%",
              percent(Published.smartSavingPercent(setBack)),
              home -> home.savingPercent(setBack)));
    }
    return new Sheet(
        "What the smart home saves",
        Stream.concat(
                Stream.of("Set-back at home / away", "Paper, linear"),
                comparisons.stream().map(each -> "Lull, " + each.name()))
            .toList(),
        rows);
  }

  private List<String> savings(String name, String paper, ToDoubleFunction<SmartHome> saving) {
    return Stream.concat(
            Stream.of(name, paper),
            comparisons.stream().map(each -> percent(saving.applyAsDouble(each.home()))))
        .toList();
  }

  private Sheet classes() {
    SmartHome home = comparisons.get(0).home();
    List<List<String>> rows = new ArrayList<>();
    for (Flexibility flexibility : Flexibility.values()) {
      List<Device> devices =
          Device.HOUSEHOLD.stream().filter(device -> device.flexibility() == flexibility).toList();
      Month usual = SmartHome.usual(devices, 0);
      rows.add(
          List.of(
              "T-" + (rows.size() + 1) + ", " + flexibility.label,
              Formats.decimal(usual.kwh(), 0),
              Formats.amount(usual.flatBill()),
              Formats.amount(usual.bill(home.tariff())),
              Formats.amount(home.planned(devices, 0, SetBack.DEEPEST).bill(home.tariff()))));
    }
    return new Sheet(
        "The smart home's monthly bill by class",
        List.of("Class", "Usual kWh", "Flat", "Linear", "Planned, deepest set-back"),
        rows);
  }

  private Sheet consumers() {
    return new Sheet(
        "Consumers without a planner",
        List.of("Type and price", "Monthly bill", "Peak kW", "Saving", "Paper"),
        comparisons.stream()
            .flatMap(each -> each.consumers().stream().map(bill -> consumer(each.name(), bill)))
            .toList());
  }

  private static List<String> consumer(String tariff, Comparison.Bill bill) {
    OptionalDouble paper = bill.paperSavingPercent();
    return List.of(
        bill.consumer() + ", " + tariff,
        Formats.amount(bill.amount()),
        Formats.amount(bill.peakKw()),
        percent(bill.savingPercent()),
        paper.isPresent() ? percent(paper.getAsDouble()) : "");
  }

  private Sheet street() {
    return new Sheet(
        "A street of " + Street.HOMES + " smart homes",
        List.of("Price", "Saving", "Usual peak, kW a home", "Planned peak"),
        comparisons.stream()
            .map(
                each ->
                    List.of(
                        each.name(),
                        percent(each.street().savingPercent()),
                        Formats.amount(each.street().usualPeakKwPerHome()),
                        Formats.amount(each.street().plannedPeakKwPerHome())))
            .toList());
  }

  private static String percent(double value) {
    return Formats.amount(value) + "%";
  }
}
