/** What the page derives from a config file: a renamed appliance, and a copy without secrets. */
@NullMarked
package energy.lull.gateway.config.edit;

import org.jspecify.annotations.NullMarked;
