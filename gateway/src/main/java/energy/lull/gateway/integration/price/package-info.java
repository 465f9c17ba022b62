/** Where prices come from: each service's address and reply, files, and pushed messages. */
@NullMarked
package energy.lull.gateway.integration.price;

import org.jspecify.annotations.NullMarked;
