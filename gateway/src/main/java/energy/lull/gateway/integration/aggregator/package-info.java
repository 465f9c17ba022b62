/** The link to an aggregator, as {@code docs/reference/link.md} describes it. */
@NullMarked
package energy.lull.gateway.integration.aggregator;

import org.jspecify.annotations.NullMarked;
