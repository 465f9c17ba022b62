package energy.lull.gateway.model.home;

/** What makes an appliance's jobs. For all but the first, the schedule gives only the deadline. */
public sealed interface Trigger {
  Trigger SCHEDULE = new Schedule();

  /** Each window of the schedule. */
  record Schedule() implements Trigger {}

  /** A person presses start, and its plug sees it draw more than it does on standby. */
  record Start() implements Trigger {}

  /** A contact closes, as when a car is plugged in. */
  record Contact() implements Trigger {}
}
