package energy.lull.gateway.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatCode;

import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ClassArchiveTest {
  @TempDir Path folder;

  @Test
  void the_rehearsal_gets_all_its_pages_and_ends() {
    assertThatCode(() -> Warmup.main(new String[0])).doesNotThrowAnyException();
  }

  @Test
  void the_launcher_hands_java_only_a_whole_archive() throws Exception {
    // The jar is packed after the tests, so a script stands in for Java.
    Path java = Files.createDirectory(folder.resolve("bin")).resolve("java");
    Files.writeString(
        java,
        """
        #!/bin/sh
        for flag; do
          case "$flag" in -XX:ArchiveClassesAtExit=*) echo classes >"${flag#*=}" ;; esac
        done
        echo "$@"
        """);
    assertThat(java.toFile().setExecutable(true)).isTrue();
    assertThat(launch("run")).endsWith("lull.jar run").doesNotContain("SharedArchiveFile");

    launch("prepare");
    assertThat(launch("run")).contains("SharedArchiveFile=" + folder.resolve("lull.jsa"));

    Files.writeString(folder.resolve("lull.jsa"), "clas");
    assertThat(launch("run")).endsWith("lull.jar run").doesNotContain("SharedArchiveFile");
  }

  private String launch(String command) throws Exception {
    ProcessBuilder lull = new ProcessBuilder("sh", "../systemd/lull", command);
    lull.environment().put("JAVA_HOME", folder.toString());
    lull.environment().put("LULL_JAR", folder.resolve("lull.jar").toString());
    Process process = lull.redirectErrorStream(true).start();
    String said = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
    assertThat(process.waitFor()).as(said).isZero();
    return said.strip();
  }
}
