package energy.lull.gateway.web.page;

/** The first page: the part that refreshes, and what the buttons around it need. */
public record Today(PageView view, Live live) {}
