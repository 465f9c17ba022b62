/** The command line. */
@NullMarked
package energy.lull.gateway.cli;

import org.jspecify.annotations.NullMarked;
