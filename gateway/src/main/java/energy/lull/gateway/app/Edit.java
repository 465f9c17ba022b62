package energy.lull.gateway.app;

import energy.lull.gateway.config.Config;
import energy.lull.gateway.control.port.Snapshot;
import energy.lull.gateway.web.page.EditNotes;
import energy.lull.gateway.web.server.Gateway;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** One change of config. Its effects are described once the new loop has a plan. */
final class Edit {
  private static final Duration TOLD_FOR = Duration.ofMinutes(30);

  private final Gateway.Running after;
  private final Instant at;

  /** Released once the notes are made. */
  private @Nullable Function<Snapshot, List<String>> pending;

  private List<String> notes = List.of();

  Edit(Config earlier, Snapshot before, Gateway.Running after) {
    this.after = after;
    at = after.clock().instant();
    pending = planned -> new EditNotes(earlier, before, after.config(), planned, at).all();
  }

  synchronized void look() {
    Snapshot snapshot = after.snapshots().get();
    if (pending != null && snapshot.timetable() != null) {
      notes = pending.apply(snapshot);
      pending = null;
    }
  }

  synchronized List<String> notes() {
    look();
    return after.clock().instant().isBefore(at.plus(TOLD_FOR)) ? notes : List.of();
  }
}
