/** A job: what it asks for, and what it has drawn so far. */
@NullMarked
package energy.lull.gateway.model.job;

import org.jspecify.annotations.NullMarked;
