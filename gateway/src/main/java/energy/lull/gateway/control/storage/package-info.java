/** Follows tanks, rooms and batteries between plans. */
@NullMarked
package energy.lull.gateway.control.storage;

import org.jspecify.annotations.NullMarked;
