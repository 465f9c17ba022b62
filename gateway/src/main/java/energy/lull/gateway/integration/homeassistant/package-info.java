/** Lull as a device in Home Assistant, over MQTT discovery. */
@NullMarked
package energy.lull.gateway.integration.homeassistant;

import org.jspecify.annotations.NullMarked;
