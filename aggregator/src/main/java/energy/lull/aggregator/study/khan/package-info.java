/** Khan 2012: prices that follow demand, and what homes save under them. */
@NullMarked
package energy.lull.aggregator.study.khan;

import org.jspecify.annotations.NullMarked;
