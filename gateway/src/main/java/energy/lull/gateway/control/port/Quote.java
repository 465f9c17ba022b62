package energy.lull.gateway.control.port;

import energy.lull.gateway.rules.schedule.JobReport;

/**
 * What another deadline would mean.
 *
 * @param job as it would be planned
 * @param extraForHome what the whole home would pay more; less if negative
 */
public record Quote(JobReport job, double extraForHome) {}
