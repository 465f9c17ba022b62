package energy.lull.gateway.control.port;

import energy.lull.drivers.Power;
import energy.lull.gateway.rules.schedule.JobRequest;
import java.time.Duration;
import java.time.Instant;

/** What a person wants done. The reply is the id of the job that it concerns, or empty. */
public sealed interface Command {
  record Ask(JobRequest request) implements Command {}

  record RunNow(String job) implements Command {}

  /** Runs its next job now, or a new one. */
  record RunAppliance(String appliance) implements Command {}

  record Skip(String job) implements Command {}

  record ReadyBy(String job, Instant doneBy) implements Command {}

  record Boost(String appliance) implements Command {}

  /** Ends a boost, or what was switched by hand. */
  record Resume(String appliance) implements Command {}

  /** Switches it off as a manual override, so that it stays off when Lull releases it. */
  record SwitchOff(String appliance) implements Command {}

  /** A time in the past means that the household is back. */
  record Away(Instant until) implements Command {}

  /** Limits the home's draw from the grid, from now on. The reply is the limit's id. */
  record SetLimit(Power most, Duration lasts) implements Command {}

  record LeaveLimit(String id) implements Command {}

  record Sign(String contract, boolean signs) implements Command {}
}
