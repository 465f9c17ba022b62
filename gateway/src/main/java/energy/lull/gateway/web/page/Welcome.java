package energy.lull.gateway.web.page;

/**
 * The page on which the one-time code is exchanged for a password.
 *
 * @param settingUp whether more steps follow
 * @param code what was typed, so that a mistake in another field does not lose it
 */
public record Welcome(boolean settingUp, String code, String problem) {}
