package energy.lull.gateway.config;

import energy.lull.gateway.integration.feed.Addresses;
import energy.lull.gateway.text.Message;
import java.net.URI;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/**
 * How the page is reached.
 *
 * @param address the one that people type, if it has a public name or lies behind a proxy
 */
public record WebSettings(@Nullable URI address, @Nullable Path certificate, @Nullable Path key) {
  public static final WebSettings PLAIN = new WebSettings(null, null, null);

  static WebSettings read(Section block, Path configFile) {
    WebSettings web =
        new WebSettings(
            block.optional("url", text -> URI.create(Addresses.base(text))).orElse(null),
            block.optional("certificate", configFile::resolveSibling).orElse(null),
            block.optional("key", configFile::resolveSibling).orElse(null));
    if ((web.certificate == null) != (web.key == null)) {
      block.mistake("", Message.of("config.certificate_needs_key"));
    }
    if (!web.subPath().matches("(/[\\w.-]++)*+")) {
      block.mistake("url", Message.of("config.bad_sub_path"));
    }
    block.finish();
    return web;
  }

  /** Such as "/lull", or empty. */
  public String subPath() {
    return address == null ? "" : address.getRawPath();
  }
}
