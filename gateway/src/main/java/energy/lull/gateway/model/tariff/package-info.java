/** What electricity costs. Lull keeps every price by the quarter hour and per kWh. */
@NullMarked
package energy.lull.gateway.model.tariff;

import org.jspecify.annotations.NullMarked;
