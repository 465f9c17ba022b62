/** The study of Vivekananthan et al. (2014): homes give way to a transformer, for a rebate. */
@NullMarked
package energy.lull.aggregator.study.feeder;

import org.jspecify.annotations.NullMarked;
