package org.megaspark.process;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;
import java.nio.ByteBuffer;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.Function;
import org.megaspark.recast.Lift;
import org.megaspark.region.RegionCodec;
import org.megaspark.region.Widths;
import org.megaspark.scan.ScriptException;
import org.megaspark.search.Errand;
import org.megaspark.search.SearchRequest;
import org.megaspark.search.SearchResult;
import org.megaspark.search.Strategy;
import org.megaspark.steer.Strata;
import org.megaspark.task.Helpers;
import org.megaspark.term.Formula;
import org.megaspark.work.Counters;

/** The bodies of frames. Both ends run the same jar, so the layout needs no version. */
final class Messages {
  private Messages() {}

  /** A request, with the script in place of its formula. */
  static byte[] encode(byte[] script, SearchRequest request) {
    Writer out = new Writer();
    out.bytes(script);
    out.text(request.strategy().name());
    out.number(request.randomSeed());
    out.number(request.intBits().orElse(0));
    out.list(request.distinctOn(), name -> name.getBytes(UTF_8));
    out.number(request.timeLimit().toMillis());
    out.number(request.rows());
    out.list(request.widths().stream().toList(), Messages::encode);
    out.list(request.known(), RegionCodec::encode);
    out.text(request.errand().kind().name());
    out.number(request.errand().strata());
    out.number(request.past().rows());
    out.list(request.past().lift().stream().toList(), Lift::encode);
    return out.toByteArray();
  }

  static SearchRequest request(byte[] body) throws ScriptException {
    Reader in = new Reader(ByteBuffer.wrap(body));
    Formula formula = Strata.formulaOf(in.bytes());
    Strategy strategy = Strategy.valueOf(in.text());
    long randomSeed = in.number();
    int intBits = (int) in.number();
    List<String> distinctOn = in.list(name -> new String(name, UTF_8));
    Duration timeLimit = Duration.ofMillis(in.number());
    long rows = in.number();
    Optional<Widths> widths = in.list(Messages::widths).stream().findFirst();
    return new SearchRequest(
        formula,
        strategy,
        randomSeed,
        intBits == 0 ? OptionalInt.empty() : OptionalInt.of(intBits),
        distinctOn,
        timeLimit,
        rows,
        widths,
        in.list(RegionCodec::decode),
        new Errand(Errand.Kind.valueOf(in.text()), (int) in.number()),
        new SearchRequest.Past(in.number(), in.list(Lift::decode).stream().findFirst()));
  }

  static byte[] encode(Inquiry inquiry) {
    Writer out = new Writer();
    out.text(inquiry.topic.name());
    out.bytes(inquiry.script);
    out.bytes(encode(inquiry.widths));
    out.number(inquiry.limit.toMillis());
    out.bytes(encode(inquiry.points));
    out.bytes(encode(inquiry.known));
    return out.toByteArray();
  }

  static Inquiry inquiry(byte[] body) {
    Reader in = new Reader(ByteBuffer.wrap(body));
    return new Inquiry(
        Inquiry.Topic.valueOf(in.text()),
        in.bytes(),
        widths(in.bytes()),
        Duration.ofMillis(in.number()),
        numbers(in.bytes()),
        numbers(in.bytes()));
  }

  static byte[] encode(long[] numbers) {
    ByteBuffer out = ByteBuffer.allocate(Long.BYTES * numbers.length);
    out.asLongBuffer().put(numbers);
    return out.array();
  }

  static long[] numbers(byte[] body) {
    long[] numbers = new long[body.length / Long.BYTES];
    ByteBuffer.wrap(body).asLongBuffer().get(numbers);
    return numbers;
  }

  static byte[] encode(Widths widths) {
    ByteBuffer out = ByteBuffer.allocate(Integer.BYTES * widths.bits().size());
    widths.bits().forEach(out::putInt);
    return out.array();
  }

  static Widths widths(byte[] body) {
    List<Integer> bits = new ArrayList<>();
    for (ByteBuffer in = ByteBuffer.wrap(body); in.hasRemaining(); ) {
      bits.add(in.getInt());
    }
    return new Widths(bits);
  }

  static byte[] encode(SearchResult result) {
    Writer out = new Writer();
    out.text(result.outcome().name());
    out.text(result.message());
    out.number(result.epochs());
    out.number(result.solverCalls());
    return out.toByteArray();
  }

  static SearchResult result(byte[] body) {
    Reader in = new Reader(ByteBuffer.wrap(body));
    return new SearchResult(
        SearchResult.Outcome.valueOf(in.text()), in.text(), in.number(), in.number());
  }

  static byte[] encode(List<Counters> techniques) {
    Writer out = new Writer();
    out.number(techniques.size());
    for (Counters counters : techniques) {
      out.text(counters.technique());
      out.number(counters.counts().size());
      for (Counters.Count count : counters.counts()) {
        out.text(count.name());
        out.number(count.value());
      }
    }
    return out.toByteArray();
  }

  static List<Counters> counters(byte[] body) {
    Reader in = new Reader(ByteBuffer.wrap(body));
    List<Counters> techniques = new ArrayList<>();
    for (long left = in.number(); left > 0; left--) {
      Counters counters = Counters.of(in.text());
      for (long counts = in.number(); counts > 0; counts--) {
        counters = counters.with(in.text(), in.number());
      }
      techniques.add(counters);
    }
    return techniques;
  }

  /** The briefs of some tasks, and their time limit. */
  record Tasks(List<byte[]> briefs, Duration limit) {}

  static byte[] encode(List<byte[]> briefs, Duration limit) {
    Writer out = new Writer();
    out.list(briefs, brief -> brief);
    out.number(limit.toNanos());
    return out.toByteArray();
  }

  static Tasks tasks(byte[] body) {
    Reader in = new Reader(ByteBuffer.wrap(body));
    return new Tasks(in.list(brief -> brief), Duration.ofNanos(in.number()));
  }

  /** Results have the layout of tasks, and their absence has no bytes. */
  static byte[] encode(Optional<Helpers.Results> results) {
    return results.map(found -> encode(found.finds(), found.waited())).orElse(new byte[0]);
  }

  static Optional<Helpers.Results> results(byte[] body) {
    return Optional.of(body)
        .filter(bytes -> bytes.length > 0)
        .map(Messages::tasks)
        .map(read -> new Helpers.Results(read.briefs(), read.limit()));
  }

  private static final class Writer extends ByteArrayOutputStream {
    void number(long value) {
      writeBytes(ByteBuffer.allocate(Long.BYTES).putLong(value).array());
    }

    void bytes(byte[] value) {
      number(value.length);
      writeBytes(value);
    }

    void text(String value) {
      bytes(value.getBytes(UTF_8));
    }

    <T> void list(List<T> items, Function<T, byte[]> encoder) {
      number(items.size());
      items.forEach(item -> bytes(encoder.apply(item)));
    }
  }

  private record Reader(ByteBuffer buffer) {
    long number() {
      return buffer.getLong();
    }

    byte[] bytes() {
      byte[] value = new byte[Math.toIntExact(number())];
      buffer.get(value);
      return value;
    }

    String text() {
      return new String(bytes(), UTF_8);
    }

    <T> List<T> list(Function<byte[], T> decoder) {
      List<T> items = new ArrayList<>();
      for (long left = number(); left > 0; left--) {
        items.add(decoder.apply(bytes()));
      }
      return items;
    }
  }
}
