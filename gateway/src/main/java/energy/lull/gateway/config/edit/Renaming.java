package energy.lull.gateway.config.edit;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import energy.lull.gateway.config.Catalogue;
import energy.lull.gateway.config.ConfigText;
import energy.lull.gateway.input.Json;
import energy.lull.gateway.input.Spelling;
import energy.lull.gateway.text.BadInput;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** Gives an appliance another name wherever the config has it. */
public final class Renaming {
  private Renaming() {}

  public static ConfigText of(ConfigText config, String from, String to) {
    if (from.equals(to)) {
      return config;
    }
    if (to.isEmpty() || (!isSame(from, to) && !config.at("appliances", to).isMissingNode())) {
      throw new BadInput(
          to.isEmpty()
              ? "an appliance needs a name"
              : "the home has " + BadInput.quote(to) + " already");
    }
    ObjectNode patch = Json.object();
    ObjectNode appliances = patch.putObject("appliances");
    // Its type may have been found in the old name.
    if (config.at("appliances", from, "type").isMissingNode()) {
      Catalogue.typeIn(from, new Catalogue().types())
          .ifPresent(type -> appliances.putObject(from).put("type", type));
    }
    config
        .at("appliances")
        .forEachEntry(
            (name, any) -> {
              if (isSame(config.at("appliances", name, "after").asText(), from)) {
                appliances.putObject(name).put("after", to);
              }
            });
    config
        .at("groups")
        .forEachEntry(
            (group, any) ->
                members(config.at("groups", group, "appliances"), from, to)
                    .ifPresent(
                        members ->
                            patch
                                .withObjectProperty("groups")
                                .putObject(group)
                                .set("appliances", members)));
    members(config.at("grid_operator", "appliances"), from, to)
        .ifPresent(members -> patch.putObject("grid_operator").set("appliances", members));
    return config.patched(patch).renamed(List.of("appliances", from), to);
  }

  /** One name or a list of them with the new name in it, if the old one was. */
  private static Optional<JsonNode> members(JsonNode written, String from, String to) {
    List<String> names =
        (written.isArray() ? written.valueStream() : Stream.of(written))
            .map(JsonNode::asText)
            .toList();
    ArrayNode renamed = Json.array();
    names.forEach(name -> renamed.add(isSame(name, from) ? to : name));
    return names.stream().anyMatch(name -> isSame(name, from))
        ? Optional.of(renamed)
        : Optional.empty();
  }

  private static boolean isSame(String a, String b) {
    return Spelling.plain(a).equals(Spelling.plain(b));
  }
}
