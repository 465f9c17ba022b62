/** All that happened, in one SQLite file. */
@NullMarked
package energy.lull.gateway.persistence;

import org.jspecify.annotations.NullMarked;
