/** Tables of times and numbers that people bring: prices, usage and traces. */
@NullMarked
package energy.lull.gateway.input.table;

import org.jspecify.annotations.NullMarked;
