package energy.lull.gateway.web.page;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import energy.lull.gateway.input.Json;
import energy.lull.gateway.model.home.Appliance;
import energy.lull.gateway.text.BadInput;
import energy.lull.gateway.web.server.Fields;
import java.time.DayOfWeek;
import java.time.format.TextStyle;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.stream.Collectors;

/** An appliance's windows as rows of a form, and back. */
public final class Schedule {
  private static final List<String> INLINE_KEYS =
      List.of("days", "not_before", "done_by", "usual_start");

  private Schedule() {}

  /** One window. One without a day or a time is none. */
  public record Row(Set<DayOfWeek> days, String from, String until, String usual) {
    static final Row EMPTY = new Row(Set.of(), "", "", "");

    public static String name(DayOfWeek day) {
      return day.getDisplayName(TextStyle.SHORT, Locale.ENGLISH);
    }

    private ObjectNode written() {
      String names =
          days.stream()
              .sorted()
              .map(day -> name(day).toLowerCase(Locale.ROOT))
              .collect(Collectors.joining(", "));
      return Json.object()
          .put("days", days.size() == 7 ? null : names)
          .put("not_before", from)
          .put("done_by", until)
          .put("usual_start", usual.isEmpty() ? null : usual);
    }
  }

  static List<Row> rows(Appliance appliance) {
    return appliance.schedule().stream()
        .map(
            routine ->
                new Row(
                    routine.days(),
                    routine.window().from().toString(),
                    routine.window().until().toString(),
                    routine.usualStart().equals(routine.window().from())
                        ? ""
                        : routine.usualStart().toString()))
        .toList();
  }

  /** Writes the posted rows, if they differ. A single window stays in the appliance's own lines. */
  static void writeIfChanged(
      List<Row> before, boolean inAnyCase, Fields posted, JsonNode written, ObjectNode patch) {
    List<Row> rows = new ArrayList<>();
    for (int i = 0; i <= before.size(); i++) {
      Row row =
          new Row(
              posted.all("days-" + i).stream().map(DayOfWeek::valueOf).collect(Collectors.toSet()),
              posted.get("from-" + i),
              posted.get("until-" + i),
              posted.get("usual-" + i));
      if (!row.days().isEmpty() && (row.from().isEmpty() || row.until().isEmpty())) {
        throw new BadInput("a window needs both of its times; to remove it, clear its days");
      } else if (i == before.size() && row.days().isEmpty() && !row.equals(Row.EMPTY)) {
        throw new BadInput("choose the days of the new window");
      } else if (!row.days().isEmpty()) {
        rows.add(row);
      }
    }
    if (rows.equals(before) && !inAnyCase) {
      return;
    }
    if (rows.size() == 1 && !written.isContainerNode()) {
      patch.setAll(rows.get(0).written());
      patch.putNull("schedule");
    } else {
      INLINE_KEYS.forEach(patch::putNull);
      patch.set(
          "schedule",
          rows.isEmpty()
              ? patch.textNode("on request")
              : Json.array().addAll(rows.stream().map(Row::written).toList()));
    }
  }
}
