/** Who gets in: the one-time code, the password, sessions and API tokens. */
@NullMarked
package energy.lull.gateway.web.auth;

import org.jspecify.annotations.NullMarked;
