/** Messages to the household's phones, through a webhook. */
@NullMarked
package energy.lull.gateway.integration.notify;

import org.jspecify.annotations.NullMarked;
