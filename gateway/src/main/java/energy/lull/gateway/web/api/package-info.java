/** The routes for other programs. */
@NullMarked
package energy.lull.gateway.web.api;

import org.jspecify.annotations.NullMarked;
