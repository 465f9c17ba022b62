package energy.lull.gateway.web.page;

/**
 * The page on which the one-time code buys a password.
 *
 * @param settingUp whether more steps follow
 * @param code what was typed, so that a slip elsewhere does not lose it
 */
public record Welcome(boolean settingUp, String code, String problem) {}
