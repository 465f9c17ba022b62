package energy.lull.gateway.web.page;

import java.util.List;

/**
 * A form on its page.
 *
 * @param kind with {@code of}, what finds the same form again when it is posted
 * @param version of the file that it shows
 * @param step of set-up, or 0
 * @param added the appliances that set-up has so far
 */
public record Editor(
    Form form, String kind, String of, String version, int step, List<String> added) {}
