/** Relays, contacts, pulse meters and thermometers on a Raspberry Pi's header. */
@NullMarked
package energy.lull.drivers.gpio;

import org.jspecify.annotations.NullMarked;
