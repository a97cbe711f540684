package org.sonde.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.io.TempDir;

/** The manual and the examples say what the product does. */
class DocumentationIT {
  @TempDir Path folder;

  @Test
  void theReferenceIsCurrent() {
    boolean current =
        Sonde.run("schema", "--markdown")
            .ok()
            .out()
            .equals(Sonde.read(Sonde.PROJECT.resolve("docs/reference.md")));
    assertThat(current)
        .withFailMessage(
            "docs/reference.md is stale. Run: ./sonde schema --markdown > docs/reference.md")
        .isTrue();
  }

  @TestFactory
  Stream<DynamicTest> everyExampleIsSound() throws IOException {
    return files("workflows", ".yaml").stream()
        .map(
            file ->
                DynamicTest.dynamicTest(
                    file.toString(),
                    () -> assertSound(file, Sonde.PROJECT.relativize(file).toString())));
  }

  @TestFactory
  Stream<DynamicTest> everyWorkflowInTheManualIsSound() throws IOException {
    return pages()
        .flatMap(
            page ->
                Manual.blocks(page, "yaml").stream()
                    .map(
                        block ->
                            DynamicTest.dynamicTest(
                                page.toString(),
                                () ->
                                    assertSound(
                                        Sonde.write(
                                            Files.createTempDirectory(folder, "block")
                                                .resolve("workflow.yaml"),
                                            block),
                                        "this block of "
                                            + Sonde.PROJECT.relativize(page)
                                            + ":\n"
                                            + block))));
  }

  /** A part of a workflow has no inputs, and only the schema can judge it. */
  private static void assertSound(Path file, String where) {
    String text = Sonde.read(file);
    Stream.of("ngspice", "python3", "ccx", "xfoil").filter(text::contains).forEach(Sonde::require);
    boolean comparison = hasKey(text, "workflow|problems");
    boolean whole = hasKey(text, "inputs");
    if (comparison || whole) {
      Sonde.Result result =
          comparison ? Sonde.run("compare", file, "--check") : Sonde.run("check", file);
      assertThat(result.status()).withFailMessage("Mend %s%n%s", where, result.err()).isZero();
    }
    if (!comparison) {
      assertThat(WorkflowSchema.faults(whole ? text : "inputs: {}\n" + text))
          .as("what the schema finds in %s", where)
          .isEmpty();
    }
  }

  private static boolean hasKey(String text, String keys) {
    return Pattern.compile("(?m)^(" + keys + "):").matcher(text).find();
  }

  private static Stream<Path> pages() throws IOException {
    return Stream.concat(
        Stream.of(Sonde.PROJECT.resolve("README.md")), files("docs", ".md").stream());
  }

  private static List<Path> files(String under, String ending) throws IOException {
    try (Stream<Path> all = Files.walk(Sonde.PROJECT.resolve(under))) {
      return all.filter(
              file ->
                  file.toString().endsWith(ending)
                      && !Sonde.PROJECT.relativize(file).toString().contains("studies/"))
          .sorted()
          .toList();
    }
  }
}
