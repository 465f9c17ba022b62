package energy.lull.gateway.web.page;

import energy.lull.gateway.config.ConfigFile;
import energy.lull.gateway.text.Language;
import java.util.List;

/** The whole config file, with what is wrong with it. */
public record FileView(ConfigFile file, Language language) {
  public List<String> mistakes() {
    return file.fault().map(fault -> FormErrors.in(file.text(), fault, language)).orElse(List.of());
  }
}
