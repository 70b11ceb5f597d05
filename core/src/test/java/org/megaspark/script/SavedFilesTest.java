package org.megaspark.script;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.megaspark.script.Scripts.formula;
import static org.megaspark.script.Scripts.refusal;

import java.nio.charset.Charset;
import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.megaspark.scan.ScriptException;

class SavedFilesTest {
  private static final String SCRIPT =
      "; Prices in €\n(declare-const |café €| Int)\n(assert (> |café €| 0))\n";

  @ParameterizedTest
  @ValueSource(strings = {"UTF-8", "UTF-16LE", "UTF-16BE", "UTF-32LE", "UTF-32BE", "windows-1252"})
  void encodingAndLineEndsChangeNothing(String encoding) throws ScriptException {
    Charset charset = Charset.forName(encoding);
    for (String mark : encoding.startsWith("UTF") ? List.of("", "\uFEFF") : List.of("")) {
      for (String lineEnd : List.of("\n", "\r\n", "\r")) {
        String text = mark + SCRIPT.replace("\n", lineEnd);
        assertThat(formula(ScriptReader.read(text.getBytes(charset))))
            .isEqualTo("(and (> |café €| 0))");
        assertThat(refusal((text + "(assert (> |café €| y))").getBytes(charset)))
            .startsWith("INVALID line 4, column 21: 'y'");
      }
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiterString = " ==> ",
      textBlock =
          """
          '' ==> is empty
          '; a comment\\n' ==> is empty
          'version https://git-lfs.github.com/spec/v1\\noid sha256:00' ==> Git LFS pointer
          '; old\\n(benchmark b :logic QF_LIA :formula true)' ==> SMT-LIB 1
          'PK\3\4' ==> zip archive
          '(\u00b5/\u00fd' ==> zstd
          '<!DOCTYPE html>' ==> web page
          'sat\\n((define-fun x () Int 1))' ==> answer
          """)
  void saysWhatAnotherKindOfFileSeemsToBe(String text, String guess) {
    assertThat(refusal(text.replace("\\n", "\n").getBytes(ISO_8859_1)))
        .startsWith("INVALID")
        .contains(guess);
  }
}
