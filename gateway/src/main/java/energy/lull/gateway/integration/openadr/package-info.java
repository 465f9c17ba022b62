/** A virtual end node (VEN) for OpenADR 3.0.1 and 3.1.0. It polls a utility's server, the VTN. */
@NullMarked
package energy.lull.gateway.integration.openadr;

import org.jspecify.annotations.NullMarked;
