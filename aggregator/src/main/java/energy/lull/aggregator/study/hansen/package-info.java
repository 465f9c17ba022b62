/** Hansen et al. 2016: thousands of homes under incentive prices, for a day or a month. */
@NullMarked
package energy.lull.aggregator.study.hansen;

import org.jspecify.annotations.NullMarked;
