package org.megaspark.report;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.InputStream;
import java.io.StringReader;
import java.io.Writer;
import java.util.Base64;
import java.util.List;
import java.util.Properties;
import org.megaspark.storage.Sha256;

/**
 * The HTML around a report's data. All that comes from the corpus is in one JSON element, and the
 * page's policy lets the browser load nothing and run only our script.
 */
final class Page {
  /** How every report begins. */
  static final String START = "<!doctype html>\n<!-- megaspark report -->\n";

  private static final List<String> SCRIPTS =
      List.of("elements.js", "plots.js", "crosses.js", "formula.js", "suite.js", "main.js");

  private Page() {}

  static void write(Object data, Writer out) throws IOException {
    String library = library();
    StringBuilder script = new StringBuilder("/*\n" + resource(library + "LICENSE") + "*/\n");
    script.append(resource(library + "dist/uPlot.iife.min.js")).append('\n');
    for (String name : SCRIPTS) {
      script.append(resource(name));
    }
    // A browser reads line ends as LF, and hashes what it read.
    String code = script.toString().replace("\r\n", "\n");
    out.write(START);
    out.write(
        resource("head.html")
            .replace(
                "{script-hash}",
                Base64.getEncoder().encodeToString(Sha256.of(code.getBytes(UTF_8))))
            .replace(
                "{style}",
                resource(library + "dist/uPlot.min.css") + "\n" + resource("report.css")));
    out.write(
        "<script type=\"application/json\" id=\"data\">" + PageData.json(data) + "</script>\n");
    out.write("<script>" + code + "</script>\n");
  }

  /** The folder of uPlot in its WebJar. */
  private static String library() throws IOException {
    Properties pom = new Properties();
    pom.load(new StringReader(resource("/META-INF/maven/org.webjars.npm/uplot/pom.properties")));
    return "/META-INF/resources/webjars/uplot/" + pom.getProperty("version") + "/";
  }

  private static String resource(String name) throws IOException {
    try (InputStream in = requireNonNull(Page.class.getResourceAsStream(name), name)) {
      return new String(in.readAllBytes(), UTF_8);
    }
  }
}
