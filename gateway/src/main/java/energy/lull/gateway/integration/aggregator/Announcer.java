package energy.lull.gateway.integration.aggregator;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import energy.lull.gateway.control.port.Snapshot;
import energy.lull.gateway.input.Json;
import energy.lull.gateway.model.home.Appliance;
import energy.lull.gateway.model.home.Home;
import energy.lull.gateway.model.job.Job;
import energy.lull.gateway.model.job.JobState;
import energy.lull.gateway.rules.schedule.JobReport;
import java.nio.charset.StandardCharsets;
import java.security.GeneralSecurityException;
import java.time.Duration;
import java.time.Instant;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.Map;
import javax.crypto.Mac;
import javax.crypto.spec.SecretKeySpec;
import org.jspecify.annotations.Nullable;

/** Tells the aggregator which jobs it may make offers for. */
final class Announcer {
  private static final Duration LASTS = Duration.ofHours(24);

  private static final String HMAC = "HmacSHA256";

  private final SecretKeySpec key;
  private Map<String, String> jobsByPseudonym = Map.of();
  private @Nullable Envelope latest;
  private long sequence;

  /** The aggregator must not know the {@code secret}, or it could guess the names. */
  Announcer(byte[] secret) {
    key = new SecretKeySpec(secret, HMAC);
  }

  /** Returns the same message until something changes or it nears its expiry. */
  Envelope announcement(Snapshot snapshot, Instant now) {
    Map<String, String> ids = new HashMap<>();
    ArrayNode list = Json.array();
    snapshot.jobs().stream()
        .map(JobReport::job)
        .filter(job -> isOnOffer(job, snapshot))
        .sorted(Comparator.comparing(Job::id))
        .forEach(
            job -> {
              ids.put(pseudonym(job.id()), job.id());
              describe(job, snapshot.home(), list.addObject());
            });
    jobsByPseudonym = ids;
    if (latest == null
        || !list.equals(latest.body().node().get("jobs"))
        || now.plus(LASTS.dividedBy(2)).isAfter(latest.expires())) {
      sequence = Math.max(sequence + 1, now.toEpochMilli());
      latest =
          Envelope.of(
              "jobs",
              "jobs:" + sequence,
              now.plus(LASTS),
              json ->
                  json.put("sequence", sequence)
                      .put("currency", snapshot.home().currency().getCurrencyCode())
                      .set("jobs", list));
    }
    return latest;
  }

  String jobOf(String pseudonym) {
    return jobsByPseudonym.getOrDefault(pseudonym, "a job that is gone");
  }

  /** A window that opens when the household comes back would reveal when that is. */
  private static boolean isOnOffer(Job job, Snapshot snapshot) {
    return job.state() == JobState.PLANNED
        && snapshot.home().applianceOf(job).offers() != Appliance.OfferPolicy.NEVER
        && !job.window().notBefore().equals(snapshot.household().awayUntil());
  }

  private void describe(Job job, Home home, ObjectNode json) {
    json.put("id", pseudonym(job.id()))
        .put("appliance", pseudonym(home.idOf(job.appliance())))
        .put("notBefore", job.window().notBefore().toString())
        .put("doneBy", job.window().doneBy().toString())
        .put("usualStart", job.spec().usualStart().toString());
    ArrayNode profile = json.putArray("profile");
    job.demand()
        .unbrokenFrom(Instant.EPOCH)
        .list()
        .forEach(
            run ->
                profile
                    .addObject()
                    .put("seconds", run.duration().toSeconds())
                    .put("powerKw", run.power().kw()));
  }

  /**
   * Stands for a job or an appliance, whose own names tell when someone asked and what they call
   * it.
   */
  private String pseudonym(String name) {
    try {
      Mac mac = Mac.getInstance(HMAC);
      mac.init(key);
      return HexFormat.of().formatHex(mac.doFinal(name.getBytes(StandardCharsets.UTF_8)), 0, 8);
    } catch (GeneralSecurityException e) {
      throw new IllegalStateException(e);
    }
  }
}
