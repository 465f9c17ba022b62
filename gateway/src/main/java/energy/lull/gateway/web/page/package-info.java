/** The pages for the household. Types are public for their templates' sake. */
@NullMarked
package energy.lull.gateway.web.page;

import org.jspecify.annotations.NullMarked;
