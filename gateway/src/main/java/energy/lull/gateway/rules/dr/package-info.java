/**
 * Demand response as pure rules: Hansen's incentive offers, Shen's contracts, Vivekananthan's
 * indices and rebate, and the course of a limit.
 */
@NullMarked
package energy.lull.gateway.rules.dr;

import org.jspecify.annotations.NullMarked;
