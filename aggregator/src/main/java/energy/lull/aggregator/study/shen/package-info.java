/** Shen et al. 2020: three kinds of contract, priced between profit and the customers' welfare. */
@NullMarked
package energy.lull.aggregator.study.shen;

import org.jspecify.annotations.NullMarked;
