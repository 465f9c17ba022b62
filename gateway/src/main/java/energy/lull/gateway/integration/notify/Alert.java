package energy.lull.gateway.integration.notify;

import energy.lull.gateway.control.port.Snapshot;
import energy.lull.gateway.rules.dr.Answer;
import energy.lull.gateway.rules.dr.AnsweredOffer;
import energy.lull.gateway.text.Arg;
import energy.lull.gateway.text.Formats;
import energy.lull.gateway.text.Message;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;

/**
 * Something that the household should hear of.
 *
 * @param subject what it is about, by which it is sent only once
 */
record Alert(Kind kind, String subject, Message text) {
  /**
   * Each must last a while before it is sent, since a device may just be restarting and the next
   * plan may solve it.
   */
  enum Kind {
    OFFER("alert.offer", "moneybag", 0),
    DEADLINE("alert.deadline", "hourglass", 2),
    DEVICE("alert.device", "warning", 5);

    final String titleKey;
    final String tag;
    final int afterMinutes;

    Kind(String titleKey, String tag, int afterMinutes) {
      this.titleKey = titleKey;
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
                Message.of(
                    "alert.offer_for",
                    Arg.text(snapshot.applianceOf(each.offer())),
                    Arg.dayAndTime(each.offer().start(), formats),
                    each.answer().reason())));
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
                        Message.of(
                            "alert.contract",
                            Arg.text(each.contract().kind().word()),
                            Arg.money(each.perHour().sum(), formats)))));
    snapshot
        .jobs()
        .forEach(
            report ->
                report
                    .risk()
                    .ifPresent(
                        risk -> alerts.add(new Alert(Kind.DEADLINE, report.job().id(), risk))));
    snapshot
        .devices()
        .forEach(
            device ->
                device
                    .warning()
                    .ifPresent(
                        fault -> alerts.add(new Alert(Kind.DEVICE, device.appliance(), fault))));
    snapshot.silentSensors(now).stream()
        .filter(source -> alerts.stream().noneMatch(alert -> alert.subject().equals(source)))
        .toList()
        .forEach(
            source ->
                alerts.add(
                    new Alert(Kind.DEVICE, source, Message.of("alert.sensor_silent", source))));
    return alerts;
  }
}
