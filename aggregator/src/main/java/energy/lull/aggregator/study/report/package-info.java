/** What a study found, as text and as a page. */
@NullMarked
package energy.lull.aggregator.study.report;

import org.jspecify.annotations.NullMarked;
