package org.megaspark.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;

class CommandsPageTest {
  private static final Path PAGE = Path.of("../docs/commands.md");

  @Test
  void thePageSaysWhatTheOptionsDo() throws IOException {
    String page = CommandsPage.of(Main.commandLine());
    if (System.getProperty("megaspark.rewrite") != null) {
      Files.writeString(PAGE, page);
    }
    assertThat(PAGE)
        .as("docs/commands.md; to bring it up to date, run: %s", CommandsPage.REWRITE)
        .hasContent(page);
  }
}
