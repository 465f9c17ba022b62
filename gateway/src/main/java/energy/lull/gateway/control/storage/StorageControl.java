package energy.lull.gateway.control.storage;

import energy.lull.gateway.model.home.SetPoint;
import energy.lull.gateway.model.home.Storage;
import energy.lull.gateway.rules.schedule.StoragePlan;
import energy.lull.gateway.rules.schedule.StorageReport;
import energy.lull.gateway.rules.schedule.StorageState;
import java.time.Instant;

/** What differs between the kinds of storage in the loop. */
sealed interface StorageControl permits ThermalControl, BatteryControl {
  Storage storage();

  StorageState state(double level, Instant now);

  /** Its set point while it has a reading, but no plan. */
  SetPoint unplanned();

  SetPoint planned(StoragePlan plan, Instant now);

  StorageReport report(double level, StoragePlan plan, Storages.Reporting context, Instant now);
}
