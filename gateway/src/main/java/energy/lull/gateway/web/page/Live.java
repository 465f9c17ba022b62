package energy.lull.gateway.web.page;

/** A part that refreshes: where from, and HTML that a template has already made safe. */
public record Live(String address, String html) {}
