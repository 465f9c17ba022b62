/** Turns a battery's planned powers into a few modes that stay right when a forecast is wrong. */
@NullMarked
package energy.lull.gateway.rules.battery;

import org.jspecify.annotations.NullMarked;
