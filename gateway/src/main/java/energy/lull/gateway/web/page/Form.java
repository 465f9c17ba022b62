package energy.lull.gateway.web.page;

import com.fasterxml.jackson.databind.node.ObjectNode;
import energy.lull.gateway.input.Json;
import energy.lull.gateway.web.server.Fields;
import java.util.List;
import java.util.function.Function;

/**
 * Some of the config, as a person edits it.
 *
 * @param windows the lines of an appliance's schedule and an empty one; none for anything else
 * @param patch the change that a posted form asks for
 */
public record Form(
    String title,
    List<Group> groups,
    List<Schedule.Row> windows,
    Trial trial,
    Function<Fields, ObjectNode> patch) {
  /** What can be tried before saving. */
  public enum Trial {
    NONE,
    PRICES,
    DEVICE
  }

  /** Fields under a heading. */
  public record Group(String title, List<Field> fields) {
    Group(String title, Field... fields) {
      this(title, List.of(fields));
    }
  }

  /**
   * A patch with just the fields that were changed, so that the rest of the file stays as it was
   * written.
   */
  static ObjectNode changes(List<Group> groups, Fields posted) {
    ObjectNode patch = Json.object();
    groups.forEach(group -> group.fields().forEach(field -> field.writeIfChanged(posted, patch)));
    return patch;
  }
}
