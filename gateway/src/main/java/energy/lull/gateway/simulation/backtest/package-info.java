/**
 * What a home would have paid over past prices: uncontrolled, on timers, with Lull, and with
 * foresight.
 */
@NullMarked
package energy.lull.gateway.simulation.backtest;

import org.jspecify.annotations.NullMarked;
