package energy.lull.aggregator.study.report;

import com.fasterxml.jackson.databind.node.ObjectNode;
import gg.jte.ContentType;
import gg.jte.TemplateEngine;
import gg.jte.output.StringOutput;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * All that a study has to say.
 *
 * @param summary one or two sentences: what was run, and on which inputs
 * @param notes the method, and where the results differ from the paper's
 * @param json what {@code --json} prints
 */
public record Findings(
    String title,
    String summary,
    List<Sheet> sheets,
    List<Chart> charts,
    List<String> notes,
    ObjectNode json) {

  /** One page that needs no other file. */
  public String html() {
    StringOutput page = new StringOutput();
    TemplateEngine.createPrecompiled(ContentType.Html).render("study.jte", this, page);
    return page.toString();
  }

  public String text() {
    return Stream.concat(Stream.of(title + "\n" + summary), sheets.stream().map(Sheet::text))
        .collect(Collectors.joining("\n\n"));
  }
}
