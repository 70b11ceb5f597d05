package org.megaspark.inspect;

import static org.assertj.core.api.Assertions.assertThat;

import com.microsoft.z3.Context;
import com.microsoft.z3.Native;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.megaspark.cli.Main;

/** Real corpora, commands and Z3, for the tests of the commands that look at a corpus. */
public final class Inspected {
  /** What a command line gave. */
  public record Result(int code, String out, String err) {}

  private Inspected() {}

  public static Result run(Object... args) {
    StringWriter out = new StringWriter();
    StringWriter err = new StringWriter();
    String[] words = Stream.of(args).map(Object::toString).toArray(String[]::new);
    int code = Main.run(new PrintWriter(out), new PrintWriter(err), words);
    return new Result(code, out.toString(), err.toString());
  }

  /** The output of a command that must succeed in silence. */
  public static String output(Object... args) {
    Result result = run(args);
    assertThat(result.err()).isEmpty();
    assertThat(result.code()).isZero();
    return result.out();
  }

  /** Samples scripts, given by id, into a new corpus under {@code folder}. */
  public static Path sample(Path folder, Map<String, String> scripts, String... flags)
      throws IOException {
    Path work = Files.createTempDirectory(folder, "run");
    Path inputs = Files.createDirectory(work.resolve("inputs"));
    for (Map.Entry<String, String> script : scripts.entrySet()) {
      Files.writeString(inputs.resolve(script.getKey() + ".smt2"), script.getValue());
    }
    Path corpus = work.resolve("corpus");
    Result result =
        run(
            Stream.concat(Stream.of("sample", inputs, "--out", corpus), Stream.of(flags))
                .toArray());
    assertThat(result.code()).as(result.err()).isIn(0, 3);
    return corpus;
  }

  /** What Z3 prints for a whole script. */
  public static List<String> z3(String script) {
    try (Context context = new Context()) {
      return Native.evalSmtlib2String(context.nCtx(), "(set-option :timeout 30000)" + script)
          .lines()
          .toList();
    }
  }
}
