package energy.lull.gateway.web.page;

/** A page: its frame, and HTML that a template has already made safe. */
public record Whole(Frame frame, String html) {}
