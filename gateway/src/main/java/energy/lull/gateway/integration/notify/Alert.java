package energy.lull.gateway.integration.notify;

import energy.lull.gateway.control.port.Snapshot;
import energy.lull.gateway.rules.dr.Answer;
import energy.lull.gateway.rules.dr.AnsweredOffer;
import energy.lull.gateway.text.Formats;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;

/**
 * Something that the household should hear of.
 *
 * @param subject what it is about, by which it is sent only once
 */
record Alert(Kind kind, String subject, String text) {
  /**
   * Each must last a while before it is sent, since a device may just be restarting and the next
   * plan may solve it.
   */
  enum Kind {
    OFFER("An offer waits for your answer", "moneybag", 0),
    DEADLINE("A deadline is at risk", "hourglass", 2),
    DEVICE("A device does not answer", "warning", 5);

    final String title;
    final String tag;
    final int afterMinutes;

    Kind(String title, String tag, int afterMinutes) {
      this.title = title;
      this.tag = tag;
      this.afterMinutes = afterMinutes;
    }
  }

  static List<Alert> in(Snapshot snapshot, Instant now) {
    Formats formats = snapshot.home().formats();
    List<Alert> alerts = new ArrayList<>();
    for (AnsweredOffer each :
        snapshot.offers().stream()
            .sorted(Comparator.comparingDouble(answered -> answered.offer().pricePerKwh()))
            .toList()) {
      if (each.answer().status() == Answer.Status.WAITING) {
        alerts.add(
            // One for each job, however many offers wait for it.
            new Alert(
                Kind.OFFER,
                each.offer().job(),
                snapshot.applianceOf(each.offer())
                    + " at "
                    + formats.dayAndTime(each.offer().start())
                    + " "
                    + each.answer().reason()
                    + "."));
      }
    }
    snapshot
        .commitments()
        .waiting()
        .forEach(
            each ->
                alerts.add(
                    new Alert(
                        Kind.OFFER,
                        each.contract().id(),
                        "A "
                            + each.contract().kind().word()
                            + " contract is worth "
                            + formats.money(each.perHour().sum())
                            + " for each hour that is called.")));
    snapshot.jobs().stream()
        .filter(report -> report.job().state().isOpen() && report.warning() != null)
        .forEach(
            report ->
                alerts.add(
                    new Alert(
                        Kind.DEADLINE,
                        report.job().id(),
                        report.job().appliance() + " " + report.warning() + ".")));
    snapshot.devices().stream()
        .filter(device -> device.fault() != null)
        .forEach(
            device ->
                alerts.add(
                    new Alert(
                        Kind.DEVICE,
                        device.appliance(),
                        device.appliance() + ": " + device.fault() + ".")));
    snapshot.silentSensors(now).stream()
        .filter(source -> alerts.stream().noneMatch(alert -> alert.subject().equals(source)))
        .toList()
        .forEach(
            source ->
                alerts.add(
                    new Alert(
                        Kind.DEVICE,
                        source,
                        source + " has stopped reporting; check its power and network.")));
    return alerts;
  }
}
