package org.megaspark.report;

import static java.util.concurrent.TimeUnit.SECONDS;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.WebSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** One tab of headless Chromium, driven by its DevTools protocol on loopback. It has no network. */
final class Browser implements AutoCloseable {
  private static final ObjectMapper JSON = new ObjectMapper();
  private static final String LISTENING = "DevTools listening on ";
  private static final int PATIENCE_SECONDS = 60;
  private static final List<String> COMPLAINTS =
      List.of("Runtime.exceptionThrown", "Log.entryAdded", "Page.javascriptDialogOpening");

  private final Process process;
  private final WebSocket socket;
  private final Map<String, CompletableFuture<JsonNode>> awaited = new ConcurrentHashMap<>();
  private final List<String> complaints = new CopyOnWriteArrayList<>();
  private String session = "";
  private int calls;

  /** Skips the test if there is no browser, unless {@code MEGASPARK_REQUIRE_BROWSER} is 1. */
  static Path find() {
    Optional<Path> found =
        Stream.of("chromium", "chromium-browser", "google-chrome")
            .flatMap(
                name ->
                    Stream.of(System.getenv().getOrDefault("PATH", "").split(File.pathSeparator))
                        .map(folder -> Path.of(folder, name)))
            .filter(Files::isExecutable)
            .findFirst();
    if (found.isEmpty() && !"1".equals(System.getenv("MEGASPARK_REQUIRE_BROWSER"))) {
      String reason = "Skipped the report's browser tests: no chromium or google-chrome is on PATH";
      System.err.println(reason);
      assumeTrue(false, reason);
    }
    return found.orElseThrow(
        () -> new AssertionError("MEGASPARK_REQUIRE_BROWSER=1, but no chromium is on PATH"));
  }

  Browser(Path program, Path profile) throws IOException {
    process =
        new ProcessBuilder(
                program.toString(),
                "--headless",
                // Chromium's sandbox refuses root, as whom containers run tests.
                "--no-sandbox",
                "--disable-gpu",
                "--disable-dev-shm-usage",
                "--disable-background-networking",
                "--disable-component-update",
                "--no-first-run",
                "--host-resolver-rules=MAP * ~NOTFOUND",
                "--remote-debugging-port=0",
                "--user-data-dir=" + profile)
            .redirectErrorStream(true)
            .start();
    String address =
        process
            .inputReader()
            .lines()
            .filter(line -> line.startsWith(LISTENING))
            .findFirst()
            .orElseThrow(() -> new IOException("Cannot start " + program))
            .substring(LISTENING.length());
    socket =
        HttpClient.newHttpClient()
            .newWebSocketBuilder()
            .buildAsync(URI.create(address), new Listener())
            .join();
    String tab =
        call("Target.createTarget", Map.of("url", "about:blank")).path("targetId").asText();
    session =
        call("Target.attachToTarget", Map.of("targetId", tab, "flatten", true))
            .path("sessionId")
            .asText();
    Stream.of("Page", "Runtime", "Log").forEach(domain -> call(domain + ".enable", Map.of()));
    call(
        "Emulation.setDeviceMetricsOverride",
        Map.of("width", 1200, "height", 900, "deviceScaleFactor", 1, "mobile", false));
  }

  void open(Path page) {
    CompletableFuture<JsonNode> loaded = expect("Page.loadEventFired");
    call("Page.navigate", Map.of("url", page.toUri().toString()));
    loaded.join();
  }

  JsonNode evaluate(String expression) {
    JsonNode reply =
        call(
            "Runtime.evaluate",
            Map.of("expression", expression, "awaitPromise", true, "returnByValue", true));
    assertThat(reply.path("exceptionDetails").toString()).as(expression).isEmpty();
    return reply.path("result").path("value");
  }

  /** Waits for a frame in which a JavaScript condition holds. */
  void await(String condition) {
    evaluate(
        "new Promise(done => { const look = () => (%s) ? done() : requestAnimationFrame(look); look(); })"
            .formatted(condition));
  }

  /** The text of each element that a selector finds. */
  List<String> texts(String selector) {
    JsonNode texts =
        evaluate(
            "[...document.querySelectorAll('%s')].map(found => found.textContent)"
                .formatted(selector));
    return texts.valueStream().map(JsonNode::asText).toList();
  }

  void screenshot(Path file) throws IOException {
    String png =
        call("Page.captureScreenshot", Map.of("captureBeyondViewport", true)).path("data").asText();
    Files.createDirectories(file.toAbsolutePath().getParent());
    Files.write(file, Base64.getDecoder().decode(png));
  }

  /** Uncaught errors, refused loads and dialogs, since the browser started. */
  List<String> complaints() {
    return complaints;
  }

  @Override
  public void close() {
    List<ProcessHandle> all =
        Stream.concat(Stream.of(process.toHandle()), process.descendants()).toList();
    socket.abort();
    all.forEach(ProcessHandle::destroyForcibly);
    process.onExit().join();
  }

  private JsonNode call(String method, Map<String, Object> parameters) {
    CompletableFuture<JsonNode> reply = expect(String.valueOf(++calls));
    var message =
        JSON.createObjectNode()
            .put("id", calls)
            .put("method", method)
            .putPOJO("params", parameters);
    socket
        .sendText(
            (session.isEmpty() ? message : message.put("sessionId", session)).toString(), true)
        .join();
    assertThat(reply.join().path("error").toString()).as(method).isEmpty();
    return reply.join().path("result");
  }

  private CompletableFuture<JsonNode> expect(String idOrEvent) {
    CompletableFuture<JsonNode> reply = new CompletableFuture<>();
    awaited.put(idOrEvent, reply);
    return reply.orTimeout(PATIENCE_SECONDS, SECONDS);
  }

  private final class Listener implements WebSocket.Listener {
    private final StringBuilder text = new StringBuilder();

    @Override
    public @Nullable CompletionStage<?> onText(WebSocket from, CharSequence part, boolean last) {
      text.append(part);
      if (last) {
        try {
          hear(JSON.readTree(text.toString()));
        } catch (IOException e) {
          throw new UncheckedIOException(e);
        }
        text.setLength(0);
      }
      from.request(1);
      return null;
    }

    private void hear(JsonNode message) {
      String key = message.path(message.has("id") ? "id" : "method").asText();
      if (COMPLAINTS.contains(key)) {
        complaints.add(message.toString());
      }
      Optional.ofNullable(awaited.remove(key)).ifPresent(reply -> reply.complete(message));
    }
  }
}
